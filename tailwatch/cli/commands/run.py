"""`tailwatch run`."""

import datetime as dt
import logging
from pathlib import Path
from typing import Annotated

import typer

from tailwatch.cli.options import ConfigOption, DbOption

PARTIAL_EXIT_CODE = 3


def register(app: typer.Typer) -> None:
    app.command()(run)


def run(
    files: Annotated[
        list[Path] | None, typer.Argument(help="Files to read, besides the settings' sources.")
    ] = None,
    as_of: Annotated[
        dt.datetime | None, typer.Option(formats=["%Y-%m-%d"], help="Ignore data after this day.")
    ] = None,
    wait: Annotated[
        float, typer.Option(min=0, help="Seconds to wait for another run to finish.")
    ] = 60,
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """Bring the database up to date.

    Example: tailwatch run DJ.csv FTSE.csv NIKKEI.csv
    """
    from tailwatch.cli.progress import showing_progress
    from tailwatch.cli.summary import summary_lines
    from tailwatch.config.load import load_settings
    from tailwatch.pipeline.run import run as run_job

    logging.basicConfig(level=logging.WARNING, format="%(message)s")
    logging.getLogger("tailwatch").setLevel(logging.INFO)
    settings = load_settings(config, db).with_files(files or ())
    with showing_progress() as progress:
        report = run_job(settings, as_of=as_of and as_of.date(), wait=wait, progress=progress)
    print("\n".join(summary_lines(report)))
    if report.partial:
        raise typer.Exit(PARTIAL_EXIT_CODE)
