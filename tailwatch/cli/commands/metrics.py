"""`tailwatch metrics`."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from tailwatch.catalogue import MEASURES
from tailwatch.cli import querying
from tailwatch.cli.options import BookOption, ConfigOption, DbOption, Format, FormatOption
from tailwatch.cli.render.table import print_rows, remark
from tailwatch.errors import InputError

if TYPE_CHECKING:
    import sqlalchemy as sa

    from tailwatch.storage.queries.query import Query

_TABLE_ROWS = 10_000
_TABLE_MOVERS = 20
_TABLE_DAYS = 14
_LEFT_OUT_OF_TABLES = [name for name, measure in MEASURES.items() if not measure.headline]


def metrics(
    pair: querying.PairOption = None,
    series: querying.SeriesOption = None,
    book: BookOption = None,
    tail: querying.TailOption = None,
    start: querying.FromOption = None,
    end: querying.ToOption = None,
    latest: Annotated[bool, typer.Option("--latest", help="Each pair's last day only.")] = False,
    movers: Annotated[
        str | None,
        typer.Option(
            metavar="MEASURE", help="Rank pairs by its change since --from, or in 30 days."
        ),
    ] = None,
    columns: querying.ColumnsOption = None,
    limit: querying.LimitOption = None,
    output: querying.OutputOption = None,
    form: FormatOption = Format.table,
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """Print or export stored measures.

    A table shows the main columns and recent days. CSV, JSON and files hold everything.

    Example: tailwatch metrics --pair DJ FTSE --latest

    Example: tailwatch metrics --movers tdc --tail lower

    Example: tailwatch metrics --from 2008-01-01 --to 2009-12-31 -o crisis.parquet
    """
    from tailwatch.storage.queries import metrics as stored

    if movers is not None and latest:
        raise InputError("--movers compares two days, so it cannot be combined with --latest")
    scope = querying.scope_of(book, pair, series, tail, start, end)
    for_people = form is Format.table and output is None
    note = None
    with querying.reading(config, db) as connection:
        if for_people and not (start or latest or movers or limit):
            scope.check(connection)
            if pair and (last := stored.last_measured(connection, scope)):
                scope = replace(scope, start=stored.days_before(last, _TABLE_DAYS - 1))
                note = f"These are the last {_TABLE_DAYS} days. Use --from for more."
            else:
                latest, note = True, "This is each pair's last day. Use --from for more."
        if movers is None:
            query = stored.metrics(connection, scope, latest=latest)
        else:
            query = stored.movers(connection, scope, movers)
        query = query.only(querying.split(columns))
        if not for_people:
            querying.emit(connection, query.page(limit), form, output)
        elif _print_table(connection, query, limit, bool(columns), bool(movers)) and note:
            remark(note)


def _print_table(
    connection: "sa.Connection", query: "Query", limit: int | None, as_asked: bool, ranked: bool
) -> bool:
    """Print the rows as a table, and return whether there were any."""
    most = limit or (_TABLE_MOVERS if ranked else _TABLE_ROWS)
    if not as_asked:
        query = query.only([name for name in query.columns if name not in _LEFT_OUT_OF_TABLES])
    records = query.page(limit or most + 1).records(connection)
    if not records:
        remark("No stored measures match. 'tailwatch metrics --latest' shows what there is.")
        return False
    shown, names = records[:most], list(query.columns)
    if not as_asked:
        one_book = ["book"] * (len({record["book"] for record in shown}) == 1)
        names = [name for name in names if name not in ("n", "k", *one_book)]
    print_rows(names, ([record[name] for name in names] for record in shown), Format.table)
    if {"tdc", "mtcm"} & set(names) and (baselines := _baselines(shown)):
        print(f"\nIndependent series would give a tdc of about {baselines} (k/n), not 0.")
    if len(records) > most:
        remark(f"These are the first {most:,} rows. Use --limit, --format csv or -o for more.")
    return True


def _baselines(records: list[dict[str, int]]) -> str:
    sizes = {(each["k"], each["n"]) for each in records if "k" in each and "n" in each}
    shares = sorted(f"{k / n:.2f}" for k, n in sizes)
    return " to ".join(dict.fromkeys(shares[:1] + shares[-1:]))
