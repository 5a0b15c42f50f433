"""What the commands on stored rows share: the database, filters, and where the rows go."""

import datetime as dt
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from tailwatch.cli.options import Format
from tailwatch.cli.render.table import print_batches, remark
from tailwatch.terms import Tail
from tailwatch.text import counted

if TYPE_CHECKING:
    import sqlalchemy as sa

    from tailwatch.storage.database import Database
    from tailwatch.storage.queries.query import Query
    from tailwatch.storage.queries.scope import Scope

PairOption = Annotated[
    tuple[str, str] | None, typer.Option("--pair", metavar="X Y", help="One pair, in either order.")
]
SeriesOption = Annotated[str | None, typer.Option("--series", help="Only pairs with this series.")]
TailOption = Annotated[Tail | None, typer.Option("--tail", help="Only this tail.")]
FromOption = Annotated[
    dt.datetime | None, typer.Option("--from", formats=["%Y-%m-%d"], help="The first day.")
]
ToOption = Annotated[
    dt.datetime | None, typer.Option("--to", formats=["%Y-%m-%d"], help="The last day.")
]
StatusOption = Annotated[
    str | None,
    typer.Option("--status", help="open, acknowledged, settled or withdrawn; or several: a,b."),
]
SeverityOption = Annotated[str | None, typer.Option("--severity", help="critical or warning.")]
ColumnsOption = Annotated[
    str | None, typer.Option("--columns", help="Only these columns, separated by commas.")
]
LimitOption = Annotated[int | None, typer.Option("--limit", min=1, help="At most so many rows.")]
OutputOption = Annotated[
    Path | None, typer.Option("--output", "-o", help="Write a .csv, .json, .parquet or .xlsx file.")
]


def opened(config: Path | None, db: str | None) -> "closing[Database]":
    from tailwatch.config.load import load_settings
    from tailwatch.storage.opening import open_database

    return closing(open_database(load_settings(config, db).address))


@contextmanager
def reading(config: Path | None, db: str | None) -> Iterator["sa.Connection"]:
    with opened(config, db) as database, database.read() as connection:
        yield connection


def scope_of(
    book: str | None,
    pair: tuple[str, str] | None,
    series: str | None,
    tail: Tail | None,
    start: dt.datetime | None,
    end: dt.datetime | None,
) -> "Scope":
    from tailwatch.storage.queries.scope import Scope

    first, last = start and start.date(), end and end.date()
    return Scope(
        book=book, pair=pair, series=series, tail=tail and tail.value, start=first, end=last
    )


def split(names: str | None) -> list[str]:
    return (names or "").replace(",", " ").split()


def emit(connection: "sa.Connection", query: "Query", form: Format, output: Path | None) -> None:
    with closing(query.batches(connection)) as batches:
        emit_batches(query.columns, batches, form, output)


def emit_batches(
    columns: Mapping[str, type],
    batches: Iterable[Sequence[Sequence[Any]]],
    form: Format,
    output: Path | None,
) -> None:
    """Stream the rows to the file, or else to standard output."""
    from tailwatch.storage.exports import export

    if output is None:
        print_batches(list(columns), batches, form)
    else:
        remark(f"Wrote {counted(export(output, columns, batches), 'row')} to {output}.")
