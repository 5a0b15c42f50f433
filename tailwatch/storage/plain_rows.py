"""A whole table's rows, in one plain form that both kinds of database give and take.

Dates and moments are ISO text, the latter in UTC. Flags are 0 or 1. JSON is the stored text, never
parsed, so that its keys keep their order and its numbers their digits.
"""

import datetime as dt
import marshal
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from hashlib import blake2b
from typing import Any, NamedTuple

import sqlalchemy as sa

from tailwatch.storage.database import Database

Batch = Sequence[tuple[Any, ...]]

BATCH_ROWS = 5_000
# One JSON or binary value can take megabytes, as the state of a large book does.
BULKY_BATCH_ROWS = 16


class _Kind(NamedTuple):
    """How a type of column is read as plain values, and how those enter PostgreSQL's COPY."""

    wire_type: str
    from_postgres: str = "{}"
    from_sqlite: str = "{}"
    parse: Callable[[Any], Any] | None = None


def _moment(text: str) -> dt.datetime:
    return dt.datetime.fromisoformat(text).replace(tzinfo=dt.UTC)


_FLOAT = _Kind("float8")
# SQLite has no NaN and no negative zero. A run on it stores null and zero for them too.
_FLOAT_FOR_SQLITE = _Kind("float8", "NULLIF({}, 'NaN') + 0")
_KINDS: dict[type, _Kind] = {  # subclasses first
    sa.SmallInteger: _Kind("int2"),
    sa.BigInteger: _Kind("int8"),
    sa.Integer: _Kind("int4"),
    sa.Float: _FLOAT,
    sa.String: _Kind("text"),
    sa.LargeBinary: _Kind("bytea"),
    sa.JSON: _Kind("text", "CAST({} AS text)", "CAST({} AS TEXT)"),
    sa.Boolean: _Kind("bool", "CAST({} AS integer)", parse=bool),
    sa.Date: _Kind("date", "CAST({} AS text)", parse=dt.date.fromisoformat),
    sa.DateTime: _Kind(
        "timestamptz",
        "to_char({}, 'YYYY-MM-DD HH24:MI:SS.US')",
        "CASE length({0}) WHEN 19 THEN {0} || '.000000' ELSE {0} END",
        _moment,
    ),
}


@dataclass
class Tally:
    """The number of rows, and a sum of their hashes, which does not depend on their order."""

    rows: int = 0
    checksum: int = 0

    def add(self, batch: Batch) -> Batch:
        """Count these rows, and pass them on."""
        self.rows += len(batch)
        # Version 2 writes a float's eight bytes, and is the last to ignore objects' identities.
        hashes = (blake2b(marshal.dumps(row, 2), digest_size=16).digest() for row in batch)
        self.checksum += sum(map(int.from_bytes, hashes))
        return batch


@dataclass(frozen=True)
class PlainRows:
    """The tables of one database, as one of its transactions sees them."""

    database: Database
    connection: sa.Connection

    def read(
        self, table: sa.Table, *, to_store_in: Database | None = None
    ) -> Generator[Batch, None, None]:
        """Every row, a batch at a time.

        Parameters
        ----------
        table
            The table to read.
        to_store_in
            If given, the rows come in key order, and as that database can hold them.
        """
        cells = []
        for column in table.c:
            kind = _kind(column)
            if kind is _FLOAT and to_store_in and to_store_in.path:
                kind = _FLOAT_FOR_SQLITE
            form = kind.from_sqlite if self.database.path else kind.from_postgres
            cells.append(form.format(_qualified(column)))
        query = f'SELECT {", ".join(cells)} FROM "{table.name}"'
        if to_store_in and table.primary_key:
            query += f" ORDER BY {', '.join(map(_qualified, table.primary_key))}"
        bulky = any(isinstance(column.type, sa.JSON | sa.LargeBinary) for column in table.c)
        # On PostgreSQL, only a cursor with a name leaves the rows on the server until asked.
        options = {} if self.database.path else {"name": "plain_rows", "binary": True}
        with self.database.explaining_errors(), closing(self._driver.cursor(**options)) as cursor:
            cursor.execute(query)
            while batch := cursor.fetchmany(BULKY_BATCH_ROWS if bulky else BATCH_ROWS):
                yield batch

    def tally(self, table: sa.Table) -> Tally:
        """Tally every row that the table holds."""
        tally = Tally()
        for batch in self.read(table):
            tally.add(batch)
        return tally

    def write(self, table: sa.Table, batches: Iterable[Batch]) -> None:
        """Add these rows, by the driver's fastest path."""
        names = ", ".join(f'"{column.name}"' for column in table.c)
        target = f'"{table.name}" ({names})'
        with self.database.explaining_errors(), closing(self._driver.cursor()) as cursor:
            if self.database.path:
                slots = ", ".join("?" * len(table.c))
                for batch in batches:
                    cursor.executemany(f"INSERT INTO {target} VALUES ({slots})", batch)
                return
            kinds = [_kind(column) for column in table.c]
            with cursor.copy(f"COPY {target} FROM STDIN (FORMAT binary)") as copy:
                copy.set_types([kind.wire_type for kind in kinds])
                for batch in batches:
                    columns = map(_parsed, kinds, zip(*batch, strict=True))
                    for row in zip(*columns, strict=True):
                        copy.write_row(row)

    @property
    def _driver(self) -> Any:
        return self.connection.connection.driver_connection


def _kind(column: sa.Column[Any]) -> _Kind:
    stored = column.type.impl if isinstance(column.type, sa.TypeDecorator) else column.type
    for base, kind in _KINDS.items():
        if isinstance(stored, base):
            return kind
    raise NotImplementedError(f"{column} has the type {stored!r}, which has no plain form")


def _qualified(column: sa.Column[Any]) -> str:
    """Name a column together with its table.

    ORDER BY would take a bare name for the column's text, and not use the key's index.
    """
    return f'"{column.table.name}"."{column.name}"'


def _parsed(kind: _Kind, values: Sequence[Any]) -> Sequence[Any]:
    if kind.parse is None:
        return values
    return [None if value is None else kind.parse(value) for value in values]
