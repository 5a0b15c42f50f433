"""What became of one alert: its measure in the days after it, against the days before its onset."""

import datetime as dt
import random
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from tailwatch.config.books import Book
from tailwatch.measures.definitions.asymmetry import asymmetry_value
from tailwatch.measures.inputs import Floats
from tailwatch.measures.ranks import tail_ranks
from tailwatch.series.pairing import Paired, pair_up
from tailwatch.series.time_series import TimeSeries
from tailwatch.storage.stores import series_store, track_record_store
from tailwatch.storage.stores.track_record_store import PairSides, PastAlert
from tailwatch.terms import Tail

HORIZON = 126
"""The paired days after an alert on which it is judged: half a year."""
EVENT_PAIRS = 12
"""An event is judged on at most so many pairs, and a series' strength against as many others."""
_PANEL_PAIRS = 66  # every pair of 12 series
_FALLS = [tail for tail in Tail if tail.plain == Tail.LOWER]
_FEWEST_DAYS = 25  # as for the figures that an alert shows, at the default k


class Outcome(NamedTuple):
    """Changes in a measure from before the onset. Positive is the way that the alert said."""

    later: float
    stated: float | None  # None if the alert came too soon after its onset to measure a size


class Hindsight:
    """Judges a book's alerts on its residuals up to `through`."""

    def __init__(
        self, connection: sa.Connection, book_id: int, book: Book, through: dt.date
    ) -> None:
        self._connection, self._book_id, self._book = connection, book_id, book
        self._through = through
        self._series: dict[int, TimeSeries] = {}
        self._paired: dict[PairSides, Paired] = {}
        self._own: dict[int, list[PairSides]] = {}
        self._panel = track_record_store.longest_pairs(connection, book_id, _PANEL_PAIRS)
        random.Random(0).shuffle(self._panel)
        self.panel_series = {side for pair in self._panel for side in (pair.x_id, pair.y_id)}

    def outcome(self, alert: PastAlert, monitor: str) -> Outcome | None:
        """Measure what followed an alert, or return None if too few days lie on either side."""
        if alert.pair:
            return self._of_pair(alert, alert.pair, monitor)
        if alert.series_id is None:
            return self._mean(alert, monitor, self._panel)
        if alert.series_id not in self._own:
            self._own[alert.series_id] = track_record_store.longest_pairs(
                self._connection, self._book_id, EVENT_PAIRS, alert.series_id
            )
        found = self._mean(alert, monitor, self._own[alert.series_id])
        if found is None or monitor == "asymmetry":
            return found
        # The event said that the series moved against the rest, so their change is taken off.
        others = (pair for pair in self._panel if alert.series_id not in (pair.x_id, pair.y_id))
        if (rest := self._mean(alert, monitor, others)) is None:
            return None
        stated = None if found.stated is None or rest.stated is None else found.stated - rest.stated
        return Outcome(found.later - rest.later, stated)

    def _of_pair(self, alert: PastAlert, pair: PairSides, monitor: str) -> Outcome | None:
        column = "tdc" if monitor == "strength" else monitor
        before, since = (alert.details[stretch][column] for stretch in ("before", "since"))
        after = _after(self._days_from(pair, alert.date), alert.date)
        if before is None or len(after) < HORIZON:
            return None
        later = _measure(after, alert.tail, monitor, alert.details["baseline_tdc"])
        return _outcome(alert.direction, before, since, later)

    def _mean(self, alert: PastAlert, monitor: str, pairs: Iterable[PairSides]) -> Outcome | None:
        found = list(islice(self._on_each(alert, monitor, pairs), EVENT_PAIRS))
        if not found:
            return None
        stated = [one.stated for one in found if one.stated is not None]
        later = sum(one.later for one in found) / len(found)
        return Outcome(later, sum(stated) / len(stated) if stated else None)

    def _on_each(
        self, event: PastAlert, monitor: str, pairs: Iterable[PairSides]
    ) -> Iterator[Outcome]:
        window = self._book.window
        how = event.tail, monitor, self._book.fixed_k / window
        for pair in pairs:
            days = self._days(pair)
            onset, end = _position(days, event.onset, 0), _position(days, event.date, 1)
            if end < window or onset < _FEWEST_DAYS or end + HORIZON > len(days):
                continue
            before = _measure(days[max(onset - window, 0) : onset], *how)
            since = _measure(days[onset:end], *how) if end - onset >= _FEWEST_DAYS else None
            towards = -1 if monitor == "asymmetry" and pair.y_id == event.series_id else 1
            later = _measure(days[end : end + HORIZON], *how)
            yield _outcome(towards * event.direction, before, since, later)

    def _days(self, pair: PairSides) -> Paired:
        if pair not in self._paired:
            self._paired[pair] = _pair(pair, self._whole(pair.x_id), self._whole(pair.y_id))
        return self._paired[pair]

    def _days_from(self, pair: PairSides, date: dt.date) -> Paired:
        """Pair the days from `date` on. Series outside the panel are read only as needed."""
        if {pair.x_id, pair.y_id} <= self.panel_series:
            return self._days(pair)
        span = date, self._through, 2 * HORIZON
        x, y = (
            TimeSeries(*track_record_store.residuals_from(self._connection, side, *span))
            for side in (pair.x_id, pair.y_id)
        )
        return _pair(pair, x, y)

    def _whole(self, series_id: int) -> TimeSeries:
        if series_id not in self._series:
            self._series[series_id] = TimeSeries(
                *series_store.load_residuals(
                    self._connection, series_id, dt.date.min, self._through
                )
            )
        return self._series[series_id]


def _pair(pair: PairSides, x: TimeSeries, y: TimeSeries) -> Paired:
    days = pair_up(x, y, pair.align)
    return Paired(days.dates, days.x_dates, days.x, -days.y) if pair.opposite else days


def _position(days: Paired, date: dt.date, days_on: int) -> int:
    return int(days.dates.searchsorted(np.datetime64(date + dt.timedelta(days_on))))


def _after(days: Paired, date: dt.date) -> Paired:
    start = _position(days, date, 1)
    return days[start : start + HORIZON]


def _measure(days: Paired, tail: str, monitor: str, tail_share: float) -> float:
    """Measure a stretch by its own ranks, with a full window's share of days in the tail."""
    x, y = (days.x, days.y) if tail in _FALLS else (-days.x, -days.y)
    k = max(1, round(len(x) * tail_share))
    if monitor == "asymmetry":
        return asymmetry_value(tail_ranks(x), tail_ranks(y), k)
    return int(np.count_nonzero(_lowest(x, k) & _lowest(y, k))) / k


def _lowest(values: Floats, k: int) -> NDArray[np.bool_]:
    """The days whose mid-rank is at most k, several times faster than ranking them all.

    >>> _lowest(np.array([1.0, 2, 2, 3]), 2).tolist(), _lowest(np.array([2.0, 2, 2, 3]), 2).tolist()
    ([True, False, False, False], [True, True, True, False])
    """
    edge = np.partition(values, k - 1)[k - 1]
    below, up_to = values < edge, values <= edge
    doubled_rank = np.count_nonzero(below) + np.count_nonzero(up_to) + 1
    return np.asarray(up_to if doubled_rank <= 2 * k else below)


def _outcome(sign: int, before: float, since: float | None, later: float) -> Outcome:
    return Outcome(sign * (later - before), None if since is None else sign * (since - before))
