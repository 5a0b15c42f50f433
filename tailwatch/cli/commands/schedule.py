"""`tailwatch schedule`."""

import logging
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tailwatch.cli.logs import LogFormat, LogFormatOption, logging_to_stderr
from tailwatch.cli.options import ConfigOption, DbOption
from tailwatch.errors import InputError

if TYPE_CHECKING:
    from tailwatch.config.settings import Settings
    from tailwatch.operations.supervised_run import RunRequest

log = logging.getLogger(__name__)


def schedule(
    files: Annotated[
        list[Path] | None, typer.Argument(help="Files to read, besides the settings' sources.")
    ] = None,
    cron: Annotated[
        str | None,
        typer.Option(help="When to run, as in a crontab.", show_default="0 23 * * 1-5"),
    ] = None,
    timezone: Annotated[
        str | None, typer.Option(help="The time zone of that time.", show_default="UTC")
    ] = None,
    log_format: LogFormatOption = LogFormat.text,
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """Run every night until stopped, catching up first if a night was missed.

    The options override the settings' schedule table.

    Example: tailwatch schedule --cron "30 18 * * 1-5" --timezone America/New_York
    """
    from tailwatch.operations.outcome import Stopped, explain, stopping_on_signals
    from tailwatch.operations.supervised_run import RunRequest

    request = RunRequest(tuple(files or ()), db, config, scheduled=True)
    with logging_to_stderr(log_format, stamped=True):
        try:
            with stopping_on_signals():
                _serve(request, log_format, _overrides(cron, timezone))
        except Stopped as stop:
            log.info("The scheduler was %s.", stop, extra={"event": "stopped"})
        except Exception as error:  # noqa: BLE001 - a traceback could hold a secret
            outcome = explain(error)
            fields = {"exit_code": outcome.exit_code}
            log.error("%s", outcome.error, extra={"event": "failed", "fields": fields})
            raise typer.Exit(outcome.exit_code) from None


def _overrides(cron: str | None, timezone: str | None) -> dict[str, str]:
    from tailwatch.config.base import checked_zone
    from tailwatch.config.schedule import checked_cron

    options: dict[str, tuple[str | None, Callable[[str], str]]] = {
        "cron": (cron, checked_cron),
        "timezone": (timezone, checked_zone),
    }
    overrides = {}
    for name, (value, checked) in options.items():
        if value is not None:
            try:
                overrides[name] = checked(value)
            except ValueError as error:
                raise InputError(f"--{name}: {error}") from None
    return overrides


def _serve(request: "RunRequest", log_format: LogFormat, overrides: dict[str, str]) -> None:
    from tailwatch.operations.child_process import in_own_process
    from tailwatch.operations.heartbeat import heartbeat_address
    from tailwatch.operations.scheduler import Scheduler

    def load() -> "Settings":
        settings = request.settings()
        schedule = settings.schedule.model_copy(update=overrides)
        return settings.model_copy(update={"schedule": schedule})

    program = ["tailwatch.cli.scheduled_run", log_format.value]
    scheduler = Scheduler(
        load, lambda now: in_own_process(request, program, now.schedule.time_limit_minutes)
    )
    # Refused now, while somebody is watching.
    if not scheduler.settings.sources:
        raise InputError("nothing to read: name some files, or list [[sources]] in the settings")
    heartbeat_address(scheduler.settings.schedule)
    with scheduler:
        scheduler.serve()
