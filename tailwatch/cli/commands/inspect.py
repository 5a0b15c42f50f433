"""`tailwatch inspect`: what would be read from a file, and why."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tailwatch.cli.options import Format, FormatOption
from tailwatch.cli.render.table import console, print_rows
from tailwatch.errors import DONE_IN_PART, InputError

if TYPE_CHECKING:
    from tailwatch.config.sources import Source
    from tailwatch.series.observations import Fetched
    from tailwatch.sources.reader.choices import Choice

_REASONS_PER_TOPIC = 3
_FAULTS_PER_SERIES = 5


def _option(flag: str, metavar: str, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text)


def inspect(
    file: Annotated[Path, typer.Argument(help="A file, a folder, or a glob in quotes.")],
    form: FormatOption = Format.table,
    kind: Annotated[
        str | None,
        _option(
            "--kind",
            "KIND",
            "prices, returns, percent-returns, log-returns or percent-log-returns.",
        ),
    ] = None,
    date_order: Annotated[
        str | None, _option("--date-order", "ORDER", "day-first, month-first or year-first.")
    ] = None,
    decimal: Annotated[str | None, _option("--decimal", "MARK", "A point or a comma.")] = None,
    encoding: Annotated[str | None, _option("--encoding", "NAME", "Such as cp1250.")] = None,
    delimiter: Annotated[
        str | None, _option("--delimiter", "MARK", "One character, or tab.")
    ] = None,
    timezone: Annotated[
        str | None, _option("--timezone", "ZONE", "The exchange's, such as Asia/Tokyo.")
    ] = None,
    sheets: Annotated[
        list[str] | None, _option("--sheet", "NAME", "Only this sheet. Repeatable.")
    ] = None,
    table: Annotated[
        int | None, _option("--table", "N", "Which of several stacked tables.")
    ] = None,
    date_column: Annotated[
        str | None, _option("--date-column", "HEADER", "The column of dates, or its number.")
    ] = None,
    series_column: Annotated[
        str | None, _option("--series-column", "HEADER", "The column that names each row's series.")
    ] = None,
    columns: Annotated[
        list[str] | None, _option("--column", "HEADER", "A column of values. Repeatable.")
    ] = None,
    missing: Annotated[
        list[str] | None, _option("--missing", "TEXT", "A mark for a missing value. Repeatable.")
    ] = None,
) -> None:
    """Show what would be read from a file, and why.

    As csv or json, prints series, date and value as read, before cleaning. Nothing is stored.

    Examples:

        tailwatch inspect prices.xlsx

        tailwatch inspect dax.csv --date-order day-first --decimal , --format csv
    """
    from tailwatch.sources.fetch import fetch_and_explain

    source = _source(
        path=file,
        kind=kind,
        date_order=date_order,
        decimal=decimal,
        encoding=encoding,
        delimiter=delimiter,
        timezone=timezone,
        sheets=sheets,
        table=table,
        date_column=date_column,
        series_column=series_column,
        columns=columns,
        missing=missing,
    )
    fetched, choices = fetch_and_explain(source)
    if not fetched.series:
        raise InputError("\n".join(failure.message for failure in fetched.failures))
    if form is Format.table:
        _print_summary(fetched, choices)
    else:
        print_rows(("series", "date", "value"), _rows(fetched), form)
    _print_problems(fetched)
    if fetched.failures:
        raise typer.Exit(DONE_IN_PART)


def _source(**given: Any) -> "Source":
    from pydantic import ValidationError

    from tailwatch.config.sources import Source
    from tailwatch.sources.reader.choices import flag_of

    try:
        return Source(**{key: value for key, value in given.items() if value is not None})
    except ValidationError as error:
        first = error.errors()[0]
        cause = first["msg"].removeprefix("Value error, ")
        raise InputError(f"{flag_of(str(first['loc'][0]))}: {cause}") from None


def _rows(fetched: "Fetched") -> Iterator[tuple[str, str, float | str]]:
    for series in fetched.series:
        for date, value in zip(series.dates.astype(str), series.values.tolist(), strict=True):
            # JSON has no infinity.
            yield series.name, str(date), value if math.isfinite(value) else str(value)


def _print_summary(fetched: "Fetched", choices: list["Choice"]) -> None:
    print_rows(
        ("series", "kind", "values", "first", "value", "last", "value"),
        (
            (
                series.name,
                series.kind,
                len(series.dates),
                *(str(series.dates[0]), f"{series.values[0]:.8g}"),
                *(str(series.dates[-1]), f"{series.values[-1]:.8g}"),
            )
            for series in fetched.series
        ),
        Format.table,
    )
    console().print()
    # A folder or workbook makes the same choice many times, each with its own example.
    topics: dict[str, dict[str, str]] = {}
    for choice in choices:
        topics.setdefault(choice.topic, {}).setdefault(choice.chosen, choice.why)
    rows = []
    for topic, reasons in topics.items():
        rows += [(topic, *reason) for reason in list(reasons.items())[:_REASONS_PER_TOPIC]]
        if len(reasons) > _REASONS_PER_TOPIC:
            rows.append((topic, f"and {len(reasons) - _REASONS_PER_TOPIC} more", ""))
    print_rows(("what", "chosen", "why"), rows, Format.table)


def _print_problems(fetched: "Fetched") -> None:
    errors = console(stderr=True)
    for series in fetched.series:
        for fault in series.faults[:_FAULTS_PER_SERIES]:
            errors.print(f"warning: {series.name} on {fault.date}: {fault.detail} ({fault.code})")
        if (more := len(series.faults) - _FAULTS_PER_SERIES) > 0:
            errors.print(f"warning: {series.name} has {more} more faults")
    for failure in fetched.failures:
        errors.print(f"error: {failure.message}", soft_wrap=True)
