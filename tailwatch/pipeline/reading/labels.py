"""Find the column that says which series each row of a long table belongs to."""

import polars as pl

from tailwatch.config.sources import ReadOptions
from tailwatch.errors import InputError, did_you_mean
from tailwatch.pipeline.reading.choices import STATED, Choice, quote
from tailwatch.pipeline.reading.headers import Headers
from tailwatch.pipeline.reading.numbers import is_missing, is_number
from tailwatch.pipeline.reading.tables import Table
from tailwatch.pipeline.reading.vocabulary import Role, role_of


def find_label_column(
    table: Table, headers: Headers, options: ReadOptions, choices: list[Choice]
) -> int | None:
    position: int | None
    if options.series_column:
        if options.series_column not in headers.titles:
            raise InputError(
                f"{table.grid.label}: has no column {options.series_column!r}."
                + did_you_mean(options.series_column, headers.titles)
            )
        position, why = headers.titles.index(options.series_column), STATED
    else:
        position, why = _detect(table, headers), "it names the series of each row"
    if position is not None:
        title = headers.titles[position] or f"column {position + 1}"
        choices.append(Choice("series_column", quote(title), why))
    return position


def _detect(table: Table, headers: Headers) -> int | None:
    roles = {}
    for position, cells in enumerate(table.sample):
        role = role_of(headers.titles[position])
        filled = [cell for cell in cells if not is_missing(cell)]
        if position in table.date_columns or not filled:
            continue
        is_text = not any(map(is_number, filled))
        is_code = role is not None and role.is_label and all(str(c).isalnum() for c in filled)
        is_time = all(":" in str(cell) and str(cell)[0].isdigit() for cell in filled)
        if (is_text and not is_time) or is_code:
            roles[position] = (role if role and role.is_label else None, is_text)
    if not roles:
        return None

    body = table.grid.cells[table.start : table.stop].filter(table.is_dated)
    dates = body.to_series(table.date_columns[0])
    days = dates.n_unique()
    dates_repeat = days < 0.75 * len(dates)

    def distinct(*columns: pl.Series) -> int:
        return pl.DataFrame(columns).n_unique()

    def qualifies(position: int) -> bool:
        role, is_text = roles[position]
        column = body.to_series(position)
        if role in (Role.IDENTIFIER, Role.TICKER) and not dates_repeat:
            return True
        if not dates_repeat:
            # Only a constant: otherwise "Index" may be a price, and "Name" a holiday's.
            return (
                role is not None and is_text and column.n_unique() == 1 and not column.has_nulls()
            )
        is_counter = not is_text and role is Role.NAME and column.n_unique() > len(column) / 2
        return not is_counter and distinct(dates, column) >= 0.9 * pairs

    pairs = (
        distinct(dates, *(body.to_series(at) for at in roles if roles[at][1]))
        if dates_repeat
        else 0
    )
    ranked = sorted(roles, key=lambda at: (roles[at][0] or 99, body.to_series(at).null_count()))
    found = [position for position in ranked if qualifies(position)]
    if (
        len(found) > 1
        and roles[found[0]][0] is Role.IDENTIFIER
        and roles[found[1]][0] is Role.TICKER
    ):
        # The ticker reads better, but is only safe if it never changed.
        identifier, ticker = body.to_series(found[0]), body.to_series(found[1])
        if not ticker.has_nulls() and (
            distinct(identifier, ticker) == identifier.n_unique() == ticker.n_unique()
        ):
            return found[1]
    return found[0] if found else None
