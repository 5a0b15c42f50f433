"""Stored residuals with their forecasts, read only as far back as a window needs."""

import datetime as dt
from collections.abc import Mapping

import numpy as np
import sqlalchemy as sa

from tailwatch.config.books import Align
from tailwatch.errors import InputError
from tailwatch.series.book_history import BookHistory
from tailwatch.series.holdings import Portfolio
from tailwatch.series.joint import DatedResiduals
from tailwatch.series.pairing import Paired, pair_up
from tailwatch.series.proxies import typically_filtered
from tailwatch.series.time_series import TimeSeries
from tailwatch.storage.bulk import plain_rows
from tailwatch.storage.records import SeriesRow
from tailwatch.storage.schema import residuals, young_returns
from tailwatch.storage.stores import young_store

_CALENDAR_DAYS = 1.55  # for each trading day, with room for holidays
_VALUES = "percent_return", "volatility", "residual", "next_mean", "next_volatility"


def load_dated(
    connection: sa.Connection,
    series: SeriesRow,
    since: dt.date = dt.date.min,
    until: dt.date = dt.date.max,
    *,
    last: int | None = None,
) -> DatedResiduals:
    """The series between two dates, or only so many of its `last` days there."""
    date = residuals.c.date
    # NumPy parses ISO text many times faster than it converts date objects.
    day = date.cast(sa.Text) if connection.dialect.name == "sqlite" else date
    query = sa.select(day, *residuals.c[_VALUES]).order_by(date.desc()).limit(last)
    wanted = query.where(residuals.c.series_id == series.id, date.between(since, until))
    rows = plain_rows(connection, wanted)[::-1]
    dates, *columns = zip(*rows, strict=True) if rows else [()] * (1 + len(_VALUES))
    values = np.array(columns, np.float64)
    if np.isnan(values).any():
        raise InputError(
            f"{series.name} was stored by an earlier version, which kept no volatilities. "
            "The next 'tailwatch run' adds them"
        )
    change, volatility, residual, *forecasts = values
    mean = change - volatility * residual
    return DatedResiduals(
        np.array(dates, "datetime64[D]"), change, mean, volatility, residual, *forecasts
    )


class KeptResiduals:
    """Reads each series once, for a caller that asks for many spans in one transaction."""

    def __init__(self, connection: sa.Connection, until: dt.date = dt.date.max) -> None:
        self._connection, self._until = connection, until
        self._kept: dict[int, tuple[dt.date, DatedResiduals]] = {}
        self._unfitted: dict[int, DatedResiduals] = {}

    def between(self, series: SeriesRow, since: dt.date, until: dt.date) -> DatedResiduals:
        if not series.ready_date:
            return self.unfitted(series).between(since, until)
        if series.id not in self._kept or since < self._kept[series.id][0]:
            self._kept[series.id] = since, load_dated(self._connection, series, since, self._until)
        return self._kept[series.id][1].between(since, until)

    def unfitted(self, series: SeriesRow) -> DatedResiduals:
        """Its days up to its first fit, as typical parameters filter them."""
        if series.id not in self._unfitted:
            if series.ready_date:
                days = self.between(series, dt.date.min, series.ready_date)
                returns = TimeSeries(days.dates, days.percent_return)
            else:
                returns = young_store.load(self._connection, series.id)
            self._unfitted[series.id] = typically_filtered(
                returns.dates, returns.values, filtered=bool(series.filter_window)
            )
        return self._unfitted[series.id]


def load_history(
    connection: sa.Connection,
    portfolio: Portfolio,
    known: Mapping[str, SeriesRow],
    before: dt.date,
    until: dt.date,
    kept: KeptResiduals | None = None,
) -> BookHistory:
    """The days from `before` to `until`, and a window ahead of them, as all history would give."""
    kept = kept or KeptResiduals(connection, until)
    rows = [known[name] for name in portfolio.series]
    last = max(known[name].last_date or dt.date.min for name, a in portfolio.amounts.items() if a)
    before = min(before, until, last).replace(day=1)
    first_fit = min(row.ready_date or dt.date.max for row in rows)
    # Just after the cut, a closed market cannot be told from one that has not started.
    unsure = portfolio.stale_after_days + 14
    span = int(portfolio.window * _CALENDAR_DAYS) + unsure

    def from_cut(row: SeriesRow, cut: dt.date) -> DatedResiduals:
        """A series that stopped before the cut gives its last day, which shows that it is dead."""
        if len((days := kept.between(row, cut, until)).dates) or not row.ready_date:
            return days
        return load_dated(connection, row, until=until, last=1)

    while True:
        cut = dt.date.fromordinal(max(before.toordinal() - span, 1))
        sure = np.datetime64(cut) + unsure
        fitted = {row.name: from_cut(row, cut) for row in rows if row.ready_date}
        unfitted = {
            row.name: kept.unfitted(row).between(cut if row.ready_date else dt.date.min, until)
            for row in rows
            if not row.ready_date or (row.filter_window and row.ready_date > max(before, first_fit))
        }
        ready = {row.name: row.ready_date for row in rows}
        history = BookHistory.of(portfolio, fitted, unfitted, ready, until)
        ahead = history.joint_days_between(sure, before)
        # The last day can lie in an earlier month than `before`, if the holdings were silent.
        if (month := history.joint.dates[-1].item().replace(day=1)) < before:
            before = month
        elif ahead > portfolio.window or all(_starts_after(connection, row, cut) for row in rows):
            return history
        else:
            span *= 2


def load_pair(
    connection: sa.Connection,
    both: tuple[SeriesRow, SeriesRow],
    align: Align,
    window: int,
    date: dt.date,
) -> tuple[list[DatedResiduals], Paired]:
    """Each series up to `date`, and the window of their paired residuals that ends there."""
    # One paired day is spare, since the first may lack the day that it would have met.
    for last in (window * 3 // 2, None):
        own = [load_dated(connection, row, until=date, last=last) for row in both]
        first, second = (TimeSeries(each.dates, each.residual) for each in own)
        if len(days := pair_up(first, second, align)) > window:
            break
    return own, days[-window:]


def unchanged_through(connection: sa.Connection, series: SeriesRow, run_id: int) -> dt.date | None:
    """The last of the series' days that no run after this one has written."""
    days = residuals.c if series.ready_date else young_returns.c
    old = days.series_id == series.id, days.run_id <= run_id
    day: dt.date | None = connection.scalar(
        sa.select(days.date).where(*old).order_by(days.date.desc()).limit(1)
    )
    return day


def _starts_after(connection: sa.Connection, series: SeriesRow, day: dt.date) -> bool:
    earlier = residuals.c.series_id == series.id, residuals.c.date < day
    return connection.scalar(sa.select(residuals.c.date).where(*earlier).limit(1)) is None
