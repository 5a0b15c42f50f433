"""Reads and writes of each day of a book: its shock score, its turbulence and its move."""

import datetime as dt
import operator
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from tailwatch.storage.bulk import Columns, insert_columns, numbers, plain_rows
from tailwatch.storage.records import BookDay, records
from tailwatch.storage.schema import book_days, event_alarms, residuals
from tailwatch.terms import SHOCK_MONITOR

_OF_SERIES = residuals.c.series_id == sa.bindparam("series_id")
_RANKED = residuals.c["residual", "next_volatility"]
_FROM = (
    sa.select(residuals.c.date, *_RANKED, residuals.c.percent_return)
    .where(_OF_SERIES, residuals.c.date >= sa.bindparam("day"))
    .order_by(residuals.c.date)
)
_BEFORE = (
    sa.select(*_RANKED)
    .where(_OF_SERIES, residuals.c.date < sa.bindparam("day"))
    .order_by(residuals.c.date.desc())
    .limit(sa.bindparam("most"))
)
_WINDOW = _BEFORE.subquery()
_COUNTS = sa.select(
    sa.func.count(),
    *(
        sa.func.count().filter(compare(column, sa.bindparam(column.name)))
        for compare in (operator.lt, operator.gt)
        for column in _WINDOW.c
    ),
)


def series_days(
    connection: sa.Connection, series_id: int, since: dt.date, earlier: int
) -> tuple[NDArray[np.datetime64], NDArray[np.float64], NDArray[np.float64]]:
    """A series' dates and percent returns from `since` on, and two rows to rank them by.

    The rows are its residuals and its forecast volatilities, with up to so many `earlier` days.
    """
    asked = {"series_id": series_id, "day": since}
    rows = plain_rows(connection, _FROM, asked)
    ranked = np.array([row[1:3] for row in rows], np.float64).reshape(-1, 2)
    if rows and earlier:
        ranked = np.vstack([numbers(connection, _BEFORE, asked | {"most": earlier})[::-1], ranked])
    dates = np.array([row[0] for row in rows], "datetime64[D]")
    return dates, np.array([row[3] for row in rows], np.float64), ranked.T


def count_before(
    connection: sa.Connection, series_id: int, day: dt.date, most: int, own: Sequence[float]
) -> tuple[int, NDArray[np.float64]]:
    """Compare a residual and a volatility with those of a series' last days before this one.

    Returns the number of days, and for each of the two how many more lie below it than above.
    """
    asked = {"series_id": series_id, "day": day, "most": most}
    (found,) = numbers(connection, _COUNTS, asked | dict(zip(_RANKED.keys(), own, strict=True)))
    return int(found[0]), found[1:3] - found[3:]


def moves_on(
    connection: sa.Connection, series_ids: Collection[int], day: dt.date
) -> dict[int, float]:
    """The change in percent of each of these series that traded."""
    query = sa.select(*residuals.c["series_id", "percent_return"])
    wanted = query.where(residuals.c.series_id.in_(list(series_ids)), residuals.c.date == day)
    return {one: float(100 * np.expm1(move / 100)) for one, move in connection.execute(wanted)}


def last_scores(connection: sa.Connection, book_id: int, most: int) -> NDArray[np.float64]:
    """Two rows: the scores and the moves of the book's last days, its warm-up included."""
    query = sa.select(*book_days.c["shock_score", "move"]).where(book_days.c.book_id == book_id)
    return numbers(connection, query.order_by(book_days.c.date.desc()).limit(most))[::-1].T


def last_day(
    connection: sa.Connection, book_id: int, until: dt.date = dt.date.max
) -> BookDay | None:
    its_own = book_days.c.book_id == book_id, book_days.c.date <= until, ~book_days.c.warm_up
    query = book_days.select().where(*its_own).order_by(book_days.c.date.desc()).limit(1)
    return next(iter(records(BookDay, connection.execute(query))), None)


def shock_dates(connection: sa.Connection, book_id: int) -> list[dt.date]:
    its_own = book_days.c.book_id == book_id, book_days.c.shock, ~book_days.c.warm_up
    return list(connection.scalars(sa.select(book_days.c.date).where(*its_own)))


def last_as_bad(
    connection: sa.Connection, book_id: int, day: dt.date, score: float
) -> dt.date | None:
    """The last day before this one whose score was as high."""
    earlier = book_days.c.book_id == book_id, book_days.c.date < day
    query = sa.select(sa.func.max(book_days.c.date)).where(*earlier)
    found: dt.date | None = connection.scalar(query.where(book_days.c.shock_score >= score))
    return found


def larger_falls(connection: sa.Connection, book_id: int, day: BookDay) -> int:
    """Count the days with a lower move, among those that this one is ranked against."""
    earlier = book_days.c.book_id == book_id, book_days.c.date < day.date
    query = sa.select(book_days.c.move).where(*earlier).order_by(book_days.c.date.desc())
    ranked = query.limit(day.days_ranked).subquery()
    lower = sa.select(sa.func.count()).where(ranked.c.move < (day.move or 0))
    return connection.execute(lower).scalar_one()


def forget_from(connection: sa.Connection, book_id: int, since: dt.date) -> None:
    """Delete the book's days from `since` on, and their shocks' alarms."""
    for table, *also in ((book_days,), (event_alarms, event_alarms.c.monitor == SHOCK_MONITOR)):
        outdated = table.c.book_id == book_id, table.c.date >= since
        connection.execute(table.delete().where(*outdated, *also))


def add_days(connection: sa.Connection, book_id: int, columns: Columns, run_id: int) -> None:
    insert_columns(connection, book_days, columns, book_id=book_id, run_id=run_id)


def last_shock(connection: sa.Connection, book_id: int, until: dt.date) -> dict[str, Any]:
    """The details of the book's last shock up to this day. There must be one."""
    alarm = event_alarms.c
    its_own = alarm.book_id == book_id, alarm.monitor == SHOCK_MONITOR, alarm.date <= until
    query = sa.select(alarm.details).where(*its_own).order_by(alarm.date.desc()).limit(1)
    details: dict[str, Any] = connection.execute(query).scalar_one()
    return details
