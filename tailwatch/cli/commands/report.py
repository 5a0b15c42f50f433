"""`tailwatch report`."""

import datetime as dt
from pathlib import Path
from typing import Annotated

import typer

from tailwatch.cli.options import BookOption, ConfigOption, DbOption
from tailwatch.cli.querying import opened
from tailwatch.cli.render.table import remark


def report(
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write.")] = Path(
        "tailwatch-report.html"
    ),
    book: BookOption = None,
    date: Annotated[
        dt.datetime | None,
        typer.Option(formats=["%Y-%m-%d"], help="As it stood on this day.", show_default="latest"),
    ] = None,
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """Write the morning view as one HTML file, to mail or archive.

    Example: tailwatch report -o morning.html
    """
    from tailwatch.web.report import write_report

    with opened(config, db) as database:
        write_report(database, output, book=book, date=date and date.date())
    remark(f"Wrote {output}.")
