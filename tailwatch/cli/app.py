"""The `tailwatch` command."""

import atexit
import gc
import sys
from typing import Annotated

import typer

from tailwatch import __version__
from tailwatch.cli.commands.ack import ack, reopen, settle
from tailwatch.cli.commands.alerts import alerts
from tailwatch.cli.commands.backup import backup, copy
from tailwatch.cli.commands.calibrate import calibrate
from tailwatch.cli.commands.demo import demo
from tailwatch.cli.commands.events import events, lopsided
from tailwatch.cli.commands.init import init
from tailwatch.cli.commands.inspect import inspect
from tailwatch.cli.commands.metrics import metrics
from tailwatch.cli.commands.notify_test import notify_test
from tailwatch.cli.commands.report import report
from tailwatch.cli.commands.risk import backtest, risk
from tailwatch.cli.commands.run import RunCommand, run
from tailwatch.cli.commands.schedule import schedule
from tailwatch.cli.commands.serve import serve
from tailwatch.cli.commands.show import show
from tailwatch.cli.commands.silence import silence
from tailwatch.cli.commands.status import status
from tailwatch.cli.commands.study import study
from tailwatch.cli.commands.today import today
from tailwatch.cli.commands.upkeep import forget, rename, replaced, restore
from tailwatch.cli.streams import accept_any_text
from tailwatch.errors import TailwatchError

# In the order in which a newcomer meets them.
COMMANDS = (
    demo, inspect, init, run, today, events, lopsided, risk, metrics, show, alerts, ack, settle,
    reopen, silence, notify_test, serve, report, schedule, status, rename, forget, replaced,
    restore, backup, copy, study, calibrate, backtest,
)  # fmt: skip

# Plain help prints "[[sources]]" as written, and spares importing rich.
app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"terminal_width": 100},
)
for command in COMMANDS:
    app.command(cls=RunCommand if command is run else None)(command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"tailwatch {__version__}")
        raise typer.Exit


@app.callback()
def tailwatch(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """A nightly monitor of how markets crash together.

    Start with 'tailwatch demo', or with 'tailwatch run FILES' on your own prices.
    """


def main() -> None:
    # Imports make millions of objects and almost no cycles. Left to itself, the collector would
    # take a fifth of a small night's time, part of it at exit.
    gc.set_threshold(100_000, 50)
    atexit.register(gc.freeze)
    accept_any_text()
    try:
        app(prog_name="tailwatch")
    except TailwatchError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(error.exit_code)
