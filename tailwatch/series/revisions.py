"""Merge what a feed gives tonight into the stored history, which it can revise but never erase."""

import datetime as dt
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from tailwatch.config.sources import Kind
from tailwatch.series.spans import is_weekly
from tailwatch.series.time_series import TimeSeries

# Vendors that keep prices in single precision return other last digits on every download.
_JITTER = 1e-6
_JITTER_DAYS = 10
# An adjustment moves this many days or more by one factor, give or take the prices' rounding.
_ADJUSTED_DAYS = 3
_ROUNDING = 1e-3
# A day's move is rewritten when it changes by more than this share of a typical move.
_REWRITTEN = 0.25
_TYPICAL_DAYS = 250
_FEWEST_TO_TELL = 4  # rewritten moves; fewer are a correction or two
_MOST_REWRITTEN, _MOST_REWRITTEN_SHARE = 250, 1 / 3
_ANOTHER_LEVEL = 0.1


@dataclass(frozen=True)
class Revision:
    date: dt.date
    kind: Literal["revised", "added", "rescaled"]  # rescaled: this day and all before it
    old_value: float | None
    new_value: float


@dataclass(frozen=True)
class Merged:
    history: TimeSeries
    changed: TimeSeries  # the days to write: new ones, and those whose value differs
    revisions: tuple[Revision, ...] = ()


def merge(stored: TimeSeries, incoming: TimeSeries, *, are_prices: bool) -> Merged:
    dates = np.union1d(stored.dates, incoming.dates)
    old, new = _spread(stored, dates), _spread(incoming, dates)
    shared = np.flatnonzero(~np.isnan(old) & ~np.isnan(new))
    values = np.where(np.isnan(new), old, new)
    revised = shared[old[shared] != new[shared]]
    revisions = []

    if are_prices:
        with np.errstate(all="ignore"):
            shift = np.log(new / old)
        jitter = revised[np.abs(shift[revised]) < _JITTER]
        if len(jitter) >= _JITTER_DAYS:
            values[jitter] = old[jitter]
            revised = np.setdiff1d(revised, jitter)
        if len(adjusted := _adjusted_days(shift, shared)):
            last = adjusted[-1]
            # Days that the feed no longer gives must follow, or the seam would pass for a crash.
            follow = np.isnan(new) & ((dates <= dates[last]) | (last == shared[-1]))
            values[follow] *= np.median(new[adjusted] / old[adjusted])
            revised = np.setdiff1d(revised, adjusted)
            revisions.append(Revision(dates[last].item(), "rescaled", old[last], new[last]))

    revisions += [Revision(dates[at].item(), "revised", old[at], new[at]) for at in revised]
    if stored.size:
        added = np.flatnonzero(np.isnan(old) & (dates < stored.dates[-1]))
        revisions += [Revision(dates[at].item(), "added", None, new[at]) for at in added]
    history = TimeSeries(dates, values)
    return Merged(history, history.take(values != old), tuple(revisions))


def conflict(stored: TimeSeries, incoming: TimeSeries, kind: Kind) -> str | None:
    """Why taking these values would rewrite the history rather than correct it, if it would.

    A split or a dividend changes many prices but few moves, so it is the moves that count.
    """
    _, at_old, at_new = np.intersect1d(stored.dates, incoming.dates, True, return_indices=True)
    old, new = stored.values[at_old], incoming.values[at_new]
    recent = stored.values[-_TYPICAL_DAYS:]
    prices = kind == "prices"
    logs = prices and len(old) > 0 and np.mean(old > 0) > 0.9
    with np.errstate(all="ignore"):
        if logs:
            old, new, recent = np.log(old), np.log(new), np.log(recent)
        shift = (new - old)[np.isfinite(new - old)]
        moves = np.abs(np.diff(recent) if prices else recent)
    if len(shift) < 2 or not len(moves := moves[np.isfinite(moves) & (moves > 0)]):
        return None
    material = _REWRITTEN * np.median(moves)
    steps = np.abs(np.diff(shift) if prices else shift) > material
    rewritten = np.count_nonzero(steps)
    if rewritten > min(_MOST_REWRITTEN, _MOST_REWRITTEN_SHARE * stored.size) >= _FEWEST_TO_TELL:
        return f"the new values move unlike the stored ones on {rewritten:,} of {len(steps):,} days"
    at_another_level = logs and np.abs(shift).min() > _ANOTHER_LEVEL
    if rewritten and at_another_level and len(steps) <= _FEWEST_TO_TELL:
        return "the new prices are at another level, and move unlike the stored ones"
    if 2 * rewritten <= len(steps) or 2 * np.count_nonzero(np.abs(shift) > material) <= len(shift):
        return None
    if is_weekly(incoming.dates) and not is_weekly(stored.dates[-_TYPICAL_DAYS:]):
        return "the new values are a week or more apart, and differ from the stored daily ones"
    if rewritten >= _FEWEST_TO_TELL or at_another_level:
        return "the new values move unlike the stored ones on most common days"
    return None


def same_values(stored: TimeSeries, incoming: TimeSeries, fewest: int = 3) -> bool:
    """Whether the two share some days, and agree on most of them."""
    _, at_old, at_new = np.intersect1d(stored.dates, incoming.dates, True, return_indices=True)
    agreed = stored.values[at_old][stored.values[at_old] == incoming.values[at_new]]
    return len(np.unique(agreed)) >= fewest and 2 * len(agreed) > len(at_old)


def displaced(before: TimeSeries, after: TimeSeries) -> TimeSeries:
    """What `after` changed of the days up to the end of `before`. NaN is a day that was absent."""
    after = after.take(after.dates <= before.dates[-1])
    dates = np.union1d(before.dates, after.dates)
    old = _spread(before, dates)
    return TimeSeries(dates, old).take(old != _spread(after, dates))


def undo(history: TimeSeries, old: TimeSeries, through: dt.date | None) -> TimeSeries:
    """Put back what `displaced` gave, and drop the days after `through`."""
    dates = np.union1d(history.dates, old.dates)
    values = _spread(history, dates)
    values[np.searchsorted(dates, old.dates)] = old.values
    kept = ~np.isnan(values) & (dates <= np.datetime64(through or dt.date.max))
    return TimeSeries(dates, values).take(kept)


def _spread(series: TimeSeries, dates: NDArray[np.datetime64]) -> NDArray[np.float64]:
    values = np.full(len(dates), np.nan)
    values[np.searchsorted(dates, series.dates)] = series.values
    return values


def _adjusted_days(shift: NDArray[np.float64], shared: NDArray[np.intp]) -> NDArray[np.intp]:
    """The leading shared days that all moved by one factor, as after a split or a dividend."""
    days = shared[np.isfinite(shift[shared])]
    if len(days) < 2 or abs(first := shift[days[0]]) < 10 * _JITTER:
        return days[:0]
    alike = np.abs(shift[days] - first) <= min(_ROUNDING, abs(first) / 10)
    if alike.all():
        return days
    count = int(np.argmin(alike))
    return days[:count] if count >= _ADJUSTED_DAYS else days[:0]
