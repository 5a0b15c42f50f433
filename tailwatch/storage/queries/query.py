"""A question that has been checked, and the ways to read its answer."""

import datetime as dt
from collections.abc import Callable, Collection, Generator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import sqlalchemy as sa

from tailwatch.errors import InputError, did_you_mean
from tailwatch.storage.schema import Instant

Select = sa.Select[*tuple[Any, ...]]
Record = dict[str, Any]
Batch = Sequence[Sequence[Any]]

_BATCH_ROWS = 5000
_LARGEST_SQL_INTEGER = 2**63 - 1
_KINDS = {
    sa.Boolean: bool, sa.Integer: int, sa.Float: float, sa.Date: dt.date, Instant: dt.datetime,
    sa.JSON: dict, sa.String: str,
}  # fmt: skip


class NotFoundError(InputError):
    """A name or an id that the database does not hold."""


@dataclass(frozen=True)
class Query:
    statement: Select
    finish: Callable[[Record], Record] | None = None  # for what SQL cannot do to a row
    chosen: tuple[str, ...] = ()

    @property
    def columns(self) -> dict[str, type]:
        """Each column's name and Python type, in order. `dict` stands for any JSON value."""
        kinds = {
            name: next(kind for sql, kind in _KINDS.items() if isinstance(column.type, sql))
            for name, column in self.statement.selected_columns.items()
        }
        # SQLAlchemy's names are a subclass of str, which makes JSON several times slower to write.
        return {str(name): kinds[name] for name in self.chosen or kinds}

    def only(self, names: Sequence[str] | None) -> Self:
        """Keep just these columns, in this order."""
        if not names:
            return self
        available = self.statement.selected_columns
        chosen = tuple(one_of(name, available.keys(), "column") for name in dict.fromkeys(names))
        if self.finish:
            return replace(self, chosen=chosen)
        narrowed = self.statement.with_only_columns(*(available[name] for name in chosen))
        return replace(self, statement=narrowed)

    def where(self, *conditions: sa.ColumnElement[bool]) -> Self:
        return replace(self, statement=self.statement.where(*conditions))

    def sorted_by(
        self, name: str, *, descending: bool = False, around: float | None = None
    ) -> Self:
        """Sort by one column, or by its distance from `around`.

        Ties go by the other columns in turn, so that pages do not overlap.
        """
        available = self.statement.selected_columns
        column = available[one_of(name, available.keys(), "column")]
        column = column if around is None else sa.func.abs(column - around)
        first = (column.desc() if descending else column.asc()).nulls_last()
        return replace(self, statement=self.statement.order_by(None).order_by(first, *available))

    def page(self, limit: int | None, offset: int = 0) -> Self:
        for name, count in (("limit", limit), ("offset", offset)):
            if count is not None and not 0 <= count <= _LARGEST_SQL_INTEGER:
                raise InputError(f"{name} must be a count of rows, not {count}")
        return replace(self, statement=self.statement.limit(limit).offset(offset or None))

    def batches(self, connection: sa.Connection) -> Generator[Batch, None, None]:
        """The rows, a few thousand at a time, so that memory does not grow with the answer."""
        names = self.columns
        with connection.execute(self.statement.execution_options(yield_per=_BATCH_ROWS)) as result:
            for rows in result.partitions():
                if self.finish:
                    records = (self.finish(row._asdict()) for row in rows)
                    yield [tuple(record[name] for name in names) for record in records]
                else:
                    yield rows

    def rows(self, connection: sa.Connection) -> list[Sequence[Any]]:
        return [row for batch in self.batches(connection) for row in batch]

    def records(self, connection: sa.Connection) -> list[Record]:
        names = list(self.columns)
        return [dict(zip(names, row, strict=True)) for row in self.rows(connection)]

    def count(self, connection: sa.Connection) -> int:
        """How many rows all the pages hold."""
        everything = self.statement.order_by(None).limit(None).offset(None).subquery()
        return connection.execute(sa.select(sa.func.count()).select_from(everything)).scalar_one()


def one_of(value: str, known: Collection[str], what: str) -> str:
    """Return the value if it is a known one, and otherwise refuse it.

    >>> one_of("lowr", ["lower", "upper"], "tail")
    Traceback (most recent call last):
    tailwatch.errors.InputError: no tail is named 'lowr'. Did you mean 'lower'?
    """
    if value not in known:
        hint = did_you_mean(str(value), known) or f" Choose from: {', '.join(known)}."
        raise InputError(f"no {what} is named {value!r}.{hint}")
    return value
