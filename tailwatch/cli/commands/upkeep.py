"""`tailwatch rename`, `forget`, `replaced` and `restore`."""

import datetime as dt
import math
import sys
from typing import Annotated

import typer

from tailwatch.cli import querying
from tailwatch.cli.options import ConfigOption, DbOption, Format, FormatOption
from tailwatch.cli.render.table import paragraph
from tailwatch.errors import InputError
from tailwatch.text import counted

KindOption = Annotated[
    bool | None,
    typer.Option(
        "--book/--series", help="Which is meant, if both have the name.", show_default=False
    ),
]


def rename(
    old: Annotated[str, typer.Argument(help="A series or a book.")],
    new: Annotated[str, typer.Argument(help="Its new name.")],
    book: KindOption = None,
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """Rename a series or a book, and keep its history, alerts, acknowledgements and silences.

    Example: tailwatch rename FB META
    """
    from tailwatch.config.address import address_despite_errors
    from tailwatch.operations import upkeep

    was_book = upkeep.rename(address_despite_errors(config, db)[0], old, new, book=book)
    where = "the settings" if was_book else "its source and the settings"
    print(paragraph(f"Renamed {old} to {new}. Use the new name in {where} before the next run."))


def forget(
    name: Annotated[str, typer.Argument(help="A series or a book.")],
    book: KindOption = None,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask first.")] = False,
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """Delete a series or a book for good, with its measures, alerts and audit trails.

    To stop watching a series and keep all that, give it skip = true instead.

    Example: tailwatch forget LEHMQ
    """
    from tailwatch.config.address import address_despite_errors
    from tailwatch.operations import upkeep
    from tailwatch.storage.stores import renaming

    address = address_despite_errors(config, db)[0]
    with upkeep.between_runs(address) as connection:
        book = upkeep.is_book(connection, name, book)
        held = renaming.holdings(connection, name, book=book)
    what = f"the book {name}" if book else f"the series {name} and its prices"
    what += f", with {counted(held.pairs, 'pair')} and {counted(held.alerts, 'alert')}"
    if not yes:
        print(paragraph(f"This deletes {what}. It cannot be undone. Delete? [y/N]"), flush=True)
        if sys.stdin.readline().strip().lower() not in ("y", "yes"):
            raise InputError("nothing was deleted. Answer y, or give --yes")
    with upkeep.between_runs(address) as connection:
        renaming.forget(connection, name, book=book)
    print(paragraph(f"Deleted {what}. If the settings still name it, the next run starts it anew."))


def replaced(
    series: Annotated[str | None, typer.Argument(help="Only this series.")] = None,
    replacement: Annotated[
        int | None,
        typer.Argument(min=1, max=2**31 - 1, metavar="[ID]", help="Print its old values."),
    ] = None,
    output: querying.OutputOption = None,
    form: FormatOption = Format.table,
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """List the times that stored prices gave way to others, or print the old ones.

    Example: tailwatch replaced

    Example: tailwatch replaced DAX 12 -o old-dax.csv
    """
    from tailwatch.operations import upkeep
    from tailwatch.storage.queries import operations

    with querying.reading(config, db) as connection:
        if series is None or replacement is None:
            querying.emit(connection, operations.replacements(connection, series), form, output)
            return
        old = upkeep.replaced_values(connection, series, replacement)
    values = (None if math.isnan(value) else value for value in old.values.tolist())
    rows = list(zip(old.dates.tolist(), values, strict=True))
    querying.emit_batches({"date": dt.date, "value": float}, [rows], form, output)


def restore(
    series: Annotated[str, typer.Argument(help="The series.")],
    replacement: Annotated[
        int, typer.Argument(min=1, max=2**31 - 1, metavar="ID", help="From 'tailwatch replaced'.")
    ],
    db: DbOption = None,
    config: ConfigOption = None,
) -> None:
    """Put a series' prices back as they were before a replacement.

    Mend its source too, or the next run will meet the same values again.

    Example: tailwatch restore DAX 12
    """
    from tailwatch.config.load import load_settings
    from tailwatch.operations import upkeep

    history = upkeep.restore(load_settings(config, db).address, series, replacement)
    has = f"{counted(history.size, 'value')} to {history.last_date}"
    print(paragraph(f"{series} again has {has}. The next run recomputes what depends on them."))
