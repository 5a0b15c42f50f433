"""Why a pair's measure moved: the days that entered its window, or the old ones that left it."""

import datetime as dt
from dataclasses import dataclass, replace

import numpy as np
import sqlalchemy as sa

from tailwatch.config.books import Book
from tailwatch.measures.inputs import MIN_OBSERVATIONS
from tailwatch.measures.ranks import tail_ranks
from tailwatch.measures.spec import Estimator
from tailwatch.measures.window import measure_ranks
from tailwatch.pipeline.book_spec import estimator_of
from tailwatch.series.pairing import Paired, pair_up
from tailwatch.series.time_series import TimeSeries
from tailwatch.storage.queries.book_history import pair_source
from tailwatch.storage.queries.metrics import days_before
from tailwatch.storage.queries.query import Record
from tailwatch.storage.stores import pair_store, series_store
from tailwatch.terms import Tail

_MAINLY = 2 / 3


@dataclass(frozen=True)
class Cause:
    new_share: float
    """The part of the change that the new days made. Outside 0 to 1, the two parts were opposed."""
    left_from: dt.date
    left_to: dt.date

    @property
    def mainly(self) -> str:
        """Which days mainly caused the move: "new", "old" or "both"."""
        if self.new_share >= _MAINLY:
            return "new"
        return "old" if self.new_share <= 1 - _MAINLY else "both"

    @property
    def text(self) -> str:
        return {"new": "New days", "old": "Old days leaving", "both": "Both"}[self.mainly]

    @property
    def months_left(self) -> str:
        """The months of the days that left the window, in words.

        >>> Cause(0.1, dt.date(2020, 2, 24), dt.date(2020, 3, 24)).months_left
        'Feb–Mar 2020'
        """
        first, last = f"{self.left_from:%b %Y}", f"{self.left_to:%b %Y}"
        same_year = self.left_from.year == self.left_to.year
        return last if first == last else f"{first[:3] if same_year else first}–{last}"


class Causes:
    """Explains rows of `metrics.movers` in one transaction, and shares what it has read."""

    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection
        self._series: dict[tuple[int, dt.date, dt.date], TimeSeries] = {}

    def of(self, mover: Record) -> Cause | None:
        """Split a change in two, by also measuring the two windows' overlap and their union.

        The new days can be added before the old ones are dropped, or after. Their part is the
        mean of the two. The result is None if the windows have too few days in common.
        """
        tail, names = Tail(mover["tail"]), (mover["x"], mover["y"])
        pair = pair_source(self._connection, mover["book"], *names, hedge=tail.is_hedge)
        latest = pair_store.measured_day(self._connection, pair.id, mover["date"])
        assert latest
        estimator = estimator_of(Book.model_validate(pair.settings), latest.k)
        # Twice the window in calendar days is enough, unless the series have long gaps.
        for first in (days_before(mover["from_date"], 2 * estimator.window), dt.date.min):
            span = first, mover["date"]
            days = pair_up(self._load(pair.x_id, *span), self._load(pair.y_id, *span), pair.align)
            then = int(days.dates.searchsorted(np.datetime64(mover["from_date"]), "right"))
            if then >= estimator.window:
                break
        old_start, new_start = then - estimator.window, len(days) - estimator.window
        if old_start < 0 or then - new_start < MIN_OBSERVATIONS or not mover["change"]:
            return None
        x, y = (days.x, days.y) if pair.x == mover["x"] else (days.y, days.x)
        days = replace(days, x=x, y=-y if tail.is_hedge else y)
        both, either = (
            _measured(stretch, tail.plain, estimator, mover["measure"])
            for stretch in (days[new_start:then], days[old_start:])
        )
        if both is None or either is None:
            return None
        by_new = (mover["value"] - both + either - mover["from_value"]) / 2
        left = days.dates[old_start:new_start]
        return Cause(by_new / mover["change"], left[0].item(), left[-1].item())

    def _load(self, series_id: int, since: dt.date, until: dt.date) -> TimeSeries:
        if (key := (series_id, since, until)) not in self._series:
            self._series[key] = TimeSeries(*series_store.load_residuals(self._connection, *key))
        return self._series[key]


def _measured(days: Paired, tail: Tail, whole: Estimator, measure: str) -> float | None:
    """Measure these days, with the same share of them in the tail as a whole window has."""
    k = max(1, round(whole.k * len(days) / whole.window))
    ranks = tail_ranks(days.x, tail), tail_ranks(days.y, tail)
    value: float | None = getattr(
        measure_ranks(*ranks, replace(whole, window=len(days), k=k)), measure
    )
    return value
