"""A stored pair's residuals, as the run paired them: for `show`, `calibrate` and the dashboard."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import sqlalchemy as sa

from tailwatch.config.books import Align, Book
from tailwatch.errors import InputError, look_up
from tailwatch.measures.spec import Estimator
from tailwatch.pipeline.book_spec import estimator_of
from tailwatch.series.pairing import Paired, meeting_days, next_day_gain, pair_up
from tailwatch.series.time_series import TimeSeries
from tailwatch.storage.database import Database
from tailwatch.storage.records import MeasuredDay, NamedPair
from tailwatch.storage.stores import book_store, pair_store, series_store
from tailwatch.terms import Tail


@dataclass(frozen=True)
class StoredPair:
    """Names and values are in the order asked for, which may mirror the stored one."""

    book: str
    x: str
    y: str
    mirrored: bool
    align: Align  # under "next-day", the stored x (here y, if mirrored) is the earlier day
    settings: Book
    critical_years: float
    estimator: Estimator
    date: dt.date  # the measured day on or before the one asked for
    history: Paired  # every paired day up to `date`
    next_day_hint: str | None
    tail: Tail = Tail.LOWER  # as asked for. For a hedge's corner, `history` has y negated

    @property
    def plain_tail(self) -> Tail:
        """The tail of `history` that is the one asked for."""
        return self.tail.plain

    @property
    def window(self) -> Paired:
        return self.history[-self.estimator.window :]


def list_pairs(database: Database, book: str | None = None) -> list[tuple[str, str, str]]:
    """The (book, x, y) that are watched and have measures."""
    with database.read() as connection:
        rows = _in_book(connection, pair_store.measured_pairs(connection), book)
    return [(row.book, row.x, row.y) for row in rows if row.watched]


def load_pair(
    database: Database,
    x: str,
    y: str,
    book: str | None = None,
    date: dt.date | None = None,
    tail: str = Tail.LOWER,
) -> StoredPair:
    """Load one pair's stored days and settings.

    Without a book: the default one if it has the pair, or else the first that has.
    """
    with database.read() as connection:
        row = _find(connection, x, y, book, Tail(tail).is_hedge)
        day = pair_store.measured_day(connection, row.id, date or dt.date.max)
        if date and date <= (row.thinned_through or dt.date.min):
            day = _thinned_day(connection, row, date)
        if day is None:
            raise InputError(f"{x} and {y} have no measures on or before {date}")
        first, second = (
            TimeSeries(*series_store.load_residuals(connection, series_id, dt.date.min, day.date))
            for series_id in (row.x_id, row.y_id)
        )
    settings = Book.model_validate(row.settings)
    gain = (
        next_day_gain(first, second, settings.window, day.k)
        if row.align == "same-day" and not row.opposite
        else None
    )
    days = pair_up(first, second, row.align)
    mirrored = row.x != x
    first_asked, second_asked = (days.y, days.x) if mirrored else (days.x, days.y)
    return StoredPair(
        book=row.book,
        x=x,
        y=y,
        mirrored=mirrored,
        align=row.align,
        settings=settings,
        critical_years=row.critical_years,
        estimator=estimator_of(settings, day.k),
        date=day.date,
        history=Paired(
            days.dates, days.x_dates, first_asked, -second_asked if row.opposite else second_asked
        ),
        tail=Tail(tail),
        next_day_hint=gain.sentence(row.x, row.y) if gain else None,
    )


def _thinned_day(connection: sa.Connection, row: NamedPair, date: dt.date) -> MeasuredDay | None:
    """The pair's last measured day by that date, whether or not its row was kept."""
    first = pair_store.first_state(connection, row.id)
    x, y = (
        series_store.load_residuals(connection, one, dt.date.min, max(date, first.date))[0]
        for one in (row.x_id, row.y_id)
    )
    days = y[meeting_days(x, y, row.align)[1]]
    days = days[int(days.searchsorted(np.datetime64(first.date))) + 1 - first.days :]
    days = days[days <= np.datetime64(date)]
    return MeasuredDay(days[-1].item(), first.k) if len(days) else None


def _find(connection: sa.Connection, x: str, y: str, book: str | None, hedge: bool) -> NamedPair:
    known = series_store.all_series(connection)
    for name in (x, y):
        look_up(name, known, "series")
    if x == y:
        raise InputError(f"a pair needs two different series, not {x!r} twice")
    rows = _in_book(connection, pair_store.measured_pairs(connection, (x, y), hedges=hedge), book)
    if not rows:
        where = f"the book {book!r}" if book else "any book"
        if hedge:
            raise InputError(
                f"{x} and {y} are not watched as a hedge in {where}: see the book's hedges"
            )
        raise InputError(f"{x} and {y} are not measured as a pair in {where}")
    return min(rows, key=lambda row: (not row.watched, row.book != "default"))


def _in_book(
    connection: sa.Connection, rows: Sequence[NamedPair], book: str | None
) -> list[NamedPair]:
    if book is not None:
        look_up(book, book_store.all_books(connection), "book")
    return [row for row in rows if book in (None, row.book)]
