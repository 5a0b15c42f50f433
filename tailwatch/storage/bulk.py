"""Many rows at once, by each driver's fastest path."""

import io
from collections.abc import Mapping, Sequence
from itertools import chain, islice
from typing import Any

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

Columns = Mapping[str, Sequence[Any] | NDArray[Any]]  # dates as `datetime64[D]` arrays
_ROWS_AT_ONCE = 32  # in a statement, which SQLite runs a fifth faster than as many of one row


def insert_columns(
    connection: sa.Connection, table: sa.Table, columns: Columns, **constants: int
) -> None:
    """Insert rows given as columns, with `constants` in every row. NaN is stored as null."""
    (count,) = set(map(len, columns.values()))
    if not count:
        return
    quote = connection.dialect.identifier_preparer.quote
    target = f"{table.name} ({', '.join(map(quote, [*columns, *constants]))})"
    driver: Any = connection.connection.driver_connection
    if connection.dialect.name == "sqlite":
        slots = ["?"] * len(columns) + [str(int(value)) for value in constants.values()]
        cells = [iter(_sqlite_values(column)) for column in columns.values()]
        for rows, times in (_ROWS_AT_ONCE, count // _ROWS_AT_ONCE), (1, count % _ROWS_AT_ONCE):
            if times:
                values = ", ".join([f"({', '.join(slots)})"] * rows)
                batches = islice(zip(*cells * rows, strict=True), times)
                driver.executemany(f"INSERT INTO {target} VALUES {values}", batches)
    else:
        with driver.cursor().copy(f"COPY {target} FROM STDIN (FORMAT csv)") as copy:
            copy.write(_as_csv(table, columns, constants))


def plain_rows(
    connection: sa.Connection, query: Any, asked: Mapping[str, Any] | None = None
) -> Sequence[Any]:
    """The driver's own tuples, since a large book's night reads millions of them."""
    with connection.execute(query, asked) as result:
        return result.cursor.fetchall()


def numbers(
    connection: sa.Connection, query: Any, asked: Mapping[str, Any] | None = None
) -> NDArray[np.float64]:
    """An answer of numbers and truth values as rows by columns, with NaN for null."""
    rows, width = plain_rows(connection, query, asked), len(query.selected_columns)
    return np.fromiter(chain.from_iterable(rows), np.float64, len(rows) * width).reshape(-1, width)


def dated_values(
    connection: sa.Connection, column: sa.Column[Any], *conditions: sa.ColumnElement[bool]
) -> tuple[NDArray[np.datetime64], NDArray[np.float64]]:
    """A column of a dated table, in date order, as two arrays."""
    date = column.table.c.date
    # NumPy parses ISO text many times faster than it converts date objects.
    iso = date.cast(sa.Text) if connection.dialect.name == "sqlite" else _postgres_iso(date)
    query = sa.select(iso.label("day"), column).where(*conditions).order_by(date)
    cells = [*chain.from_iterable(plain_rows(connection, query))]
    return np.array(cells[::2], "datetime64[D]"), np.fromiter(cells[1::2], np.float64)


def _postgres_iso(date: sa.ColumnElement[Any]) -> sa.ColumnElement[str]:
    return sa.func.to_char(date.cast(sa.DateTime), "YYYY-MM-DD")


def _sqlite_values(column: Sequence[Any] | NDArray[Any]) -> Sequence[Any]:
    if not isinstance(column, np.ndarray):
        return column
    if column.dtype.kind == "M":  # most dates come many times, and are slow to write
        dates, which = np.unique(column, return_inverse=True)
        column = dates.astype(str).astype(object)[which]
    values: list[Any] = column.tolist()
    return values


def _as_csv(table: sa.Table, columns: Columns, constants: Mapping[str, int]) -> memoryview:
    import polars as pl  # not at the top: commands that only read should not wait for it

    def as_stored(name: str) -> pl.Expr:
        kind = table.c[name].type
        if isinstance(kind, sa.LargeBinary):
            return ("\\x" + pl.col(name).bin.encode("hex")).alias(name)
        return pl.col(name).cast(pl.Int64) if isinstance(kind, sa.Integer) else pl.col(name)

    text = io.BytesIO()
    frame = pl.DataFrame(dict(columns), nan_to_null=True).select(map(as_stored, columns))
    frame.with_columns(**constants).write_csv(text, include_header=False)
    return text.getbuffer()
