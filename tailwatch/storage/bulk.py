"""Many rows at once, by each driver's fastest path."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl
import sqlalchemy as sa
from numpy.typing import NDArray


def insert_frame(connection: sa.Connection, table: sa.Table, frame: pl.DataFrame) -> None:
    """Insert the frame's columns. NaN is stored as null."""
    if frame.is_empty():
        return
    quote = connection.dialect.identifier_preparer.quote
    target = f"{table.name} ({', '.join(map(quote, frame.columns))})"
    if connection.dialect.name == "sqlite":
        rows = zip(*(_sqlite_values(column) for column in frame), strict=True)
        statement = f"INSERT INTO {target} VALUES ({', '.join('?' * frame.width)})"
        _driver(connection).executemany(statement, rows)
    else:
        text = io.BytesIO()
        as_bytea = [
            ("\\x" + pl.col(name).bin.encode("hex")).alias(name)
            for name, kind in frame.schema.items()
            if kind == pl.Binary
        ]
        frame.fill_nan(None).with_columns(as_bytea).write_csv(text, include_header=False)
        with _driver(connection).cursor().copy(f"COPY {target} FROM STDIN (FORMAT csv)") as copy:
            copy.write(text.getbuffer())


def dated_values(
    connection: sa.Connection, column: sa.Column[Any], *conditions: sa.ColumnElement[bool]
) -> tuple[NDArray[np.datetime64], NDArray[np.float64]]:
    """A column of a dated table, in date order, as two arrays."""
    date = column.table.c.date
    # NumPy parses ISO text many times faster than it converts date objects.
    iso = date.cast(sa.Text) if connection.dialect.name == "sqlite" else _postgres_iso(date)
    rows = connection.execute(sa.select(iso, column).where(*conditions).order_by(date)).all()
    dates: Sequence[str] = [row[0] for row in rows]
    return np.array(dates, "datetime64[D]"), np.array([row[1] for row in rows], np.float64)


def _postgres_iso(date: sa.ColumnElement[Any]) -> sa.ColumnElement[str]:
    return sa.func.to_char(date.cast(sa.DateTime), "YYYY-MM-DD")


def _sqlite_values(column: pl.Series) -> list[Any]:
    return (column.cast(pl.String) if column.dtype == pl.Date else column).to_list()


def _driver(connection: sa.Connection) -> Any:
    return connection.connection.driver_connection
