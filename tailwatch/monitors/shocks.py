"""Shocks and turbulence: what one day of a book shows, where the detectors need weeks.

Both are ranks among earlier days. They are no tests, and need no model of dependence.
"""

import datetime as dt
import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from tailwatch.monitors.budget import DAYS_PER_YEAR

Floats = NDArray[np.float64]
Dates = NDArray[np.datetime64]

RANKED_DAYS = 1250
FEWEST_RESIDUALS = 100
"""A series counts once it has so many. That matters only with a short filter, or none."""
FEWEST_SCORES = 250
SHOCK_QUANTILE = 1 - 2 / DAYS_PER_YEAR
WORST_SHARE = 0.05
TURBULENT = 0.9
SAME_SHOCK_DAYS = 14
"""Shocks within so many calendar days of each other are one event."""
LIVE_DAYS = 14
"""A series that has not traded for longer is not waited for."""
TREND_DAYS = 10
_CACHED_WINDOWS = 100  # fit the processor's cache, which is three times as fast


class RankedSeries(NamedTuple):
    """One series on the days on which it counts."""

    dates: Dates
    residual_rank: Floats
    volatility_rank: Floats  # of the forecast for the next day; NaN without a filter
    move: Floats  # in percent; NaN for a series of differences


class JointScores(NamedTuple):
    """The days on which more than half of a book's live series traded, and at least two."""

    dates: Dates
    score: Floats
    turbulence: Floats
    move: Floats
    traded: NDArray[np.int64]
    in_tail: NDArray[np.int64]


def trailing_ranks(values: Floats, start: int) -> Floats:
    """From `start` on, each value's mid-rank among the last `RANKED_DAYS`, over their number.

    >>> trailing_ranks(np.array([3.0, 1, 2, 2]), 1).round(3).tolist()
    [0.5, 0.667, 0.625]
    """
    # Short integers in the same order compare several times as fast. The padding is above them all.
    order = np.unique(values, return_inverse=True)[1].astype(np.min_scalar_type(-2 * len(values)))
    windows = _windows(order, start, padding=len(values))
    parts = np.array_split(windows, len(windows) // _CACHED_WINDOWS + 1)
    signs = np.concatenate([np.sign(one[:, -1:] - one).sum(1, np.int16) for one in parts])
    days = np.minimum(np.arange(start, len(values)) + 1, RANKED_DAYS)
    return mid_ranks(signs + (RANKED_DAYS - days), days)


def mid_ranks(lead: NDArray[Any], days: NDArray[Any] | int) -> Floats:
    """A value's `lead` is how many more of the `days` lie below it than above."""
    return np.asarray((lead + days + 1) / 2 / days)


def joint_scores(series: Sequence[RankedSeries], since: dt.date = dt.date.min) -> JointScores:
    """Score each day from `since` on by the mean of −log(rank) over the series that traded.

    >>> days = np.datetime64("2024-07-01") + np.arange(2)
    >>> ranks = np.exp(-np.array([[1.0, 4], [3, 5]]))
    >>> found = joint_scores([RankedSeries(days, each, each, each) for each in ranks])
    >>> found.score.tolist(), found.in_tail.tolist()
    ([2.0, 4.5], [1, 2])
    """
    dates = np.unique(np.concatenate([np.empty(0, "datetime64[D]"), *(s.dates for s in series)]))
    total = np.zeros(len(dates))
    traded, live, in_tail = np.zeros((3, len(dates)), np.int64)
    volatility, move = np.full((2, len(dates), len(series)), np.nan, np.float32)
    for column, one in enumerate(series):  # in turn, so that a day's sum is the same in any run
        if not len(one.dates):
            continue
        rows = dates.searchsorted(one.dates)
        total[rows] -= np.log(one.residual_rank)
        traded[rows] += 1
        in_tail[rows] += one.residual_rank <= WORST_SHARE
        volatility[rows, column], move[rows, column] = one.volatility_rank, one.move
        latest = one.dates.searchsorted(dates, "right") - 1
        live += (latest >= 0) & (dates - one.dates[latest] <= np.timedelta64(LIVE_DAYS, "D"))
    kept = (2 * traded > np.maximum(live, 2)) & (dates >= np.datetime64(since))
    medians = _median(volatility[kept]), _median(move[kept])
    return JointScores(dates[kept], (total / traded)[kept], *medians, traded[kept], in_tail[kept])


def find_shocks(scores: Floats, start: int) -> tuple[NDArray[np.bool_], Floats, NDArray[np.int64]]:
    """Judge each score from `start` on against the `RANKED_DAYS` before it.

    Returns whether it is a shock, its rank with 1 the worst, and how many days it was ranked
    against. The rank is NaN while there are fewer than `FEWEST_SCORES`.
    """
    own, before = scores[start:], _windows(np.append(np.nan, scores[:-1]), start)[: len(scores)]
    among = np.minimum(np.arange(start, len(scores)), RANKED_DAYS)
    as_bad = np.count_nonzero(before >= own[:, None], axis=1)
    rank = np.where(among >= FEWEST_SCORES, as_bad + 1, np.nan)
    shock = rank <= 2 + among * (1 - SHOCK_QUANTILE)  # no other day can pass the quantile
    for at in np.flatnonzero(shock):
        shock[at] = own[at] > np.nanquantile(before[at], SHOCK_QUANTILE)
    return shock, rank, among


def trend(moves: Floats, start: int) -> Floats:
    """From `start` on, the last `TREND_DAYS` moves compounded. All are in percent.

    >>> trend(np.array([10.0, 10, -50]), 1).tolist()
    [21.0, -39.5]
    """
    growth = np.nanprod(1 + _windows(moves, start, TREND_DAYS) / 100, axis=1)
    return np.where(np.isnan(moves[start:]), np.nan, 100 * (growth - 1)).round(4)


def _windows(
    values: NDArray[Any], start: int, length: int = RANKED_DAYS, padding: float = np.nan
) -> NDArray[Any]:
    """A row for each value from `start` on, which ends with it. `padding` fills the early rows."""
    padded = np.pad(values, (length, 0), constant_values=padding)
    return sliding_window_view(padded, length)[start + 1 :]


def _median(days: NDArray[np.float32]) -> Floats:
    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # a day of NaN alone
        return np.asarray(np.nanmedian(days, axis=1), np.float64).round(4)
