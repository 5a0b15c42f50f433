"""`tailwatch study`."""

import datetime as dt
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from tailwatch.cli.options import ConfigOption, Format, FormatOption
from tailwatch.errors import DONE_IN_PART, InputError

if TYPE_CHECKING:
    from tailwatch.analysis.study import Finding


def study(
    files: Annotated[list[Path], typer.Argument(help="Files that hold two or more series.")],
    against: Annotated[
        str | None, typer.Option(help="Pair this series with each other.", show_default="all pairs")
    ] = None,
    start: Annotated[
        dt.datetime | None, typer.Option("--from", formats=["%Y-%m-%d"], help="The first return.")
    ] = None,
    end: Annotated[
        dt.datetime | None, typer.Option("--to", formats=["%Y-%m-%d"], help="The last return.")
    ] = None,
    years: Annotated[int, typer.Option(min=1, max=200, help="Calendar years in a window.")] = 5,
    tail: Annotated[Literal["lower", "upper"], typer.Option(help="The tail to study.")] = "lower",
    replicates: Annotated[int, typer.Option(min=2, help="Bootstrap samples a window.")] = 100,
    seed: Annotated[int, typer.Option(min=0, help="The bootstrap's seed.")] = 0,
    figure: Annotated[Path, typer.Option(help="Where to write the figure, as HTML.")] = Path(
        "tailwatch-study.html"
    ),
    form: FormatOption = Format.table,
    config: ConfigOption = None,
) -> None:
    """Repeat the five-year-window study of Koike, Kato and Hofert on your files.

    GARCH is refitted in each window. The result is a table with 90% intervals, and a figure.

    Example: tailwatch study DJ.csv FTSE.csv NIKKEI.csv --against DJ --from 1987-01-05
    """
    from tailwatch.analysis.study import Design
    from tailwatch.analysis.study import study as run_study
    from tailwatch.cli.render.progress import showing_progress
    from tailwatch.config.load import load_settings
    from tailwatch.web.charts.study import study_page

    if start and end and start > end:
        raise InputError(f"--from {start:%Y-%m-%d} is after --to {end:%Y-%m-%d}")
    if figure.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{figure}: the figure is a web page, so its name must end in .html")
    if not figure.parent.is_dir():
        raise InputError(f"{figure}: the folder {figure.parent} does not exist")
    design = Design(
        against, start and start.date(), end and end.date(), years, tail, replicates, seed
    )
    with showing_progress() as progress:
        result = run_study(files, design, load_settings(config), progress)

    _print(result.findings, form)
    for failure in result.failures:
        print(f"error: {failure}", file=sys.stderr)
    try:
        figure.write_text(study_page(result.findings, design), encoding="utf-8")
    except OSError as error:
        raise InputError(f"{figure}: cannot write the figure: {error.strerror}") from None
    print(f"The figure is in {figure}.", file=sys.stderr)
    if result.failures:
        raise typer.Exit(DONE_IN_PART)


def _print(findings: Sequence["Finding"], form: Format) -> None:
    from tailwatch.cli.render.table import print_rows

    records = []
    for each in findings:
        record: dict[str, object] = {
            key: getattr(each, key) for key in ("x", "y", "year", "n", "k")
        }
        for name, interval in each.measures.items():
            estimate, low, high = interval.estimate, interval.low, interval.high
            assert estimate is not None and low is not None and high is not None
            if form is Format.table:
                record[name] = f"{estimate:.3f} ±{max(high - estimate, estimate - low):.3f}"
            else:
                record |= {name: estimate, f"{name}_low": low, f"{name}_high": high}
        records.append(record)
    print_rows(list(records[0]), [list(record.values()) for record in records], form)
