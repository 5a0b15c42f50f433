"""Which pairs, tail and dates a question is about, and which way round a pair is asked for."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from tailwatch.errors import InputError, did_you_mean
from tailwatch.storage.queries.query import NotFoundError, Query, one_of
from tailwatch.storage.schema import books, pairs, series
from tailwatch.storage.stores import summary_store
from tailwatch.terms import Tail

Column = sa.ColumnElement[Any]

_NAMES_LISTED = 12
_x, _y = series.alias("sx"), series.alias("sy")
BOOK, STORED_X, STORED_Y = books.c.name, _x.c.name, _y.c.name
NAMED_PAIRS = pairs.join(books).join(_x, _x.c.id == pairs.c.x_id).join(_y, _y.c.id == pairs.c.y_id)


@dataclass(frozen=True, kw_only=True)
class Scope:
    """The filters of a question. None leaves one open, and both dates are included."""

    book: str | None = None
    pair: tuple[str, str] | None = None
    series: str | None = None  # either member of a pair
    tail: str | None = None
    start: dt.date | None = None
    end: dt.date | None = None
    as_of: dt.date | None = None  # alerts and events are given as they stood on this day

    @property
    def is_whole(self) -> bool:
        """Whether it takes in every pair of its book, or of all books."""
        return self.pair is None and self.series is None

    def check(self, connection: sa.Connection) -> None:
        """Refuse a question that a slip of the finger would answer with no rows."""
        if self.tail is not None:
            one_of(self.tail, list(Tail), "tail")
        if self.start and self.end and self.start > self.end:
            raise InputError(f"the first date, {self.start}, is after the last, {self.end}")
        if self.book is not None:
            _check_name(connection, self.book, BOOK, "book")
        for name in (*(self.pair or ()), self.series):
            if name is not None:
                _check_name(connection, name, series.c.name, "series")
        if self.pair:
            self._check_pair(connection, *self.pair)

    def matches(
        self, book: Column = BOOK, x: Column = STORED_X, y: Column = STORED_Y
    ) -> list[Column]:
        conditions = []
        if self.book is not None:
            conditions.append(book == self.book)
        if self.pair:
            conditions += [x.in_(self.pair), y.in_(self.pair)]
        if self.series is not None and x is STORED_X:  # by id, so that its pairs are looked up
            own = sa.select(series.c.id).where(series.c.name == self.series).correlate(None)
            its_id = own.scalar_subquery()
            conditions.append((pairs.c.x_id == its_id) | (pairs.c.y_id == its_id))
        elif self.series is not None:
            conditions.append((x == self.series) | (y == self.series))
        return conditions

    def within_dates(self, date: Column) -> list[Column]:
        earliest = [date >= self.start] if self.start else []
        return [*earliest, date <= self.end] if self.end else earliest

    def oriented(self, stored: Column, mirrored: Column) -> Column:
        """Choose `mirrored` where the pair was asked for in the other order than it is stored."""
        if not self.pair:
            return stored
        as_stored = STORED_X.is_not_distinct_from(self.pair[0])
        return sa.type_coerce(sa.case((as_stored, stored), else_=mirrored), stored.type)

    def in_tail(self, tail: Column, x: Column = STORED_X) -> list[Column]:
        """Make the conditions that keep a column of tails' names to this scope's tail.

        A hedge's corner has the other name the other way round.
        """
        if not self.tail:
            return []
        asked = Tail(self.tail)
        if not (self.pair and asked.is_hedge):
            return [tail == asked.value]
        return [tail == sa.case((x == self.pair[0], asked.value), else_=asked.mirrored.value)]

    def names(self) -> list[Column]:
        x, y = self.oriented(STORED_X, STORED_Y), self.oriented(STORED_Y, STORED_X)
        return [BOOK.label("book"), x.label("x"), y.label("y")]

    def _check_pair(self, connection: sa.Connection, x: str, y: str) -> None:
        if x == y:
            raise InputError(f"a pair needs two different series, not {x!r} twice")
        stored = sa.select(pairs.c.id).select_from(NAMED_PAIRS)
        if not connection.scalar(stored.where(*Scope(book=self.book, pair=(x, y)).matches())):
            where = f"the book {self.book!r}" if self.book else "any book"
            raise NotFoundError(f"{x} and {y} are not a pair in {where}")


def list_pairs(connection: sa.Connection, scope: Scope, *, hedges: bool = False) -> Query:
    """Pairs, or hedges, as they are stored. `last_date` is null until one has a full window."""
    scope.check(connection)
    statement = sa.select(*Scope().names(), pairs.c.align, pairs.c.watched, pairs.c.last_date)
    wanted = statement.select_from(NAMED_PAIRS).where(*scope.matches(), pairs.c.opposite == hedges)
    return Query(wanted.order_by(BOOK, STORED_X, STORED_Y))


def by_book_and_day(connection: sa.Connection, scope: Scope, view: sa.TableClause) -> Query:
    """The rows of a view that has one for each day of a book, book by book in date order."""
    scope.check(connection)
    in_book = [] if scope.book is None else [view.c.book == scope.book]
    wanted = view.select().where(*in_book, *scope.within_dates(view.c.date))
    return Query(wanted.order_by(view.c.book, view.c.date))


def hedge_books(connection: sa.Connection, scope: Scope) -> set[str]:
    """The books in which a pair within the scope is measured as a hedge."""
    measured = pairs.c.opposite, pairs.c.last_date.is_not(None), *scope.matches()
    return set(connection.scalars(sa.select(BOOK).select_from(NAMED_PAIRS).where(*measured)))


def watched_books(connection: sa.Connection) -> dict[str, dt.date]:
    """The books that have measured pairs, the default one first, each with its latest day."""
    days = summary_store.last_days(connection)
    names = connection.scalars(sa.select(BOOK).order_by(BOOK != "default", BOOK)).all()
    if others := set(names) - days.keys():
        latest = sa.select(BOOK, sa.func.max(pairs.c.last_date)).join_from(pairs, books)
        measured = latest.where(pairs.c.watched, BOOK.in_(others)).group_by(BOOK)
        days |= dict(connection.execute(measured).all())
    return {name: day for name in names if (day := days.get(name))}


def series_names(connection: sa.Connection, book: str | None = None) -> list[str]:
    """The watched series, or those in one book's pairs."""
    names = sa.select(series.c.name).where(series.c.watched)
    if summary := summary_store.load(connection, book):
        names = names.where(series.c.id.in_(summary["series"]))
    elif book is not None:
        names = names.where(_in_book(book))
    return sorted(connection.scalars(names), key=str.casefold)


def members(connection: sa.Connection, book: str) -> list[int]:
    """The ids of the series in a book's watched pairs."""
    return sorted(connection.scalars(sa.select(series.c.id).where(_in_book(book))))


def _in_book(book: str) -> Column:
    its_pairs = (
        sa.select().select_from(pairs.join(books)).where(books.c.name == book, pairs.c.watched)
    )
    sides = its_pairs.add_columns(pairs.c.x_id).union(its_pairs.add_columns(pairs.c.y_id))
    return series.c.id.in_(sides)


def _check_name(connection: sa.Connection, name: str, column: Column, what: str) -> None:
    known = sorted(connection.scalars(sa.select(column)))
    if name not in known:
        more = ", …" if len(known) > _NAMES_LISTED else "."
        listed = f" The database has: {', '.join(known[:_NAMES_LISTED])}{more}" if known else ""
        raise NotFoundError(f"no {what} is named {name!r}.{did_you_mean(name, known) or listed}")
