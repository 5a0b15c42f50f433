"""Returns over different spans: notice them, and make the spans agree.

A Monday's return covers one day in a series that trades at weekends, and three in one that does
not. Paired by date, the two look less dependent than they are.
"""

from collections.abc import Iterable, Mapping
from enum import Enum, auto
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from tailwatch.config.series import SeriesSettings, Weekday
from tailwatch.series.observations import Fault
from tailwatch.series.time_series import Dates, TimeSeries
from tailwatch.terms import FaultCode

_WEEKDAYS = get_args(Weekday)
_WORKING_DAYS = 5
_WEEKLY_SPAN = 5  # in days, and at the least: a holiday moves a weekly value by a day or two
_STRETCH = 6  # returns in a row; holidays give two at most
_RECENT = 120  # returns, by which a series' rhythm is told
_REGULAR_SHARE = 0.05  # of those returns, for a day of the week to count as a trading day


class _Rhythm(Enum):
    WEEKLY = auto()
    FIVE_DAYS = auto()
    WITH_WEEKENDS = auto()


def is_weekly(dates: Dates) -> bool:
    """Whether the dates are typically about a week apart, or more."""
    return len(dates) > 1 and bool(np.median(_spans(dates)) >= _WEEKLY_SPAN)


def on_wanted_days(dates: Dates, rules: SeriesSettings) -> NDArray[np.bool_]:
    """The days on which `weekly` and `weekends` let a return end."""
    if rules.weekly:
        return np.asarray(_weekday(dates) == _WEEKDAYS.index(rules.weekly))
    return np.ones(len(dates), bool) if rules.weekends else _weekday(dates) < _WORKING_DAYS


def compounded(moves: TimeSeries, wanted: NDArray[np.bool_]) -> TimeSeries:
    """Add each unwanted day's log return to the next wanted day's, once there is one."""
    ends = np.flatnonzero(wanted)
    if len(ends) in (0, moves.size):
        return moves.take(ends)
    sums = np.add.reduceat(moves.values[: ends[-1] + 1], np.append(0, ends[:-1] + 1))
    return TimeSeries(moves.dates[ends], sums)


def weekly_stretches(returns: TimeSeries, are_prices: bool) -> list[Fault]:
    """A fault for each run of weekly returns in a history that is daily elsewhere."""
    long = _spans(returns.dates) >= _WEEKLY_SPAN
    stretches = _runs(long)
    if not (stretches and _runs(~long)):
        return []
    faults = []
    for first, end in stretches:
        # Span i ends on day i + 1. A stretch that still grows keeps its words from night to night.
        ongoing = end == len(long)
        remedies = [] if ongoing else [f"start = {returns.date(end)}"]
        if are_prices:
            remedies.append(f"max_gap_days = {_WEEKLY_SPAN - 1}")
        until = "from here on" if ongoing else f"from here to {returns.date(end)}"
        advice = "Mend the feed."
        if remedies:
            advice = f"To leave them out, give the series {' or '.join(remedies)}."
        detail = f"the returns {until} span about a week or more, and others a day: kept. {advice}"
        faults.append(Fault(returns.date(first + 1 if first else 0), FaultCode.SPAN, detail))
    return faults


def span_mismatches(dates: Mapping[str, Dates], pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """A sentence for each series whose returns are shorter than those of a series that it meets.

    Parameters
    ----------
    dates : mapping
        The dates of each series' returns. Only the latest 120 are read.
    pairs : iterable of two names
        The series that meet. Pairs with a name that is not in `dates` are passed over.

    Returns
    -------
    dict
        By the name of the series that needs a setting.

    Examples
    --------
    >>> days = np.arange("2024-01", "2024-06", dtype="datetime64[D]")
    >>> list(span_mismatches({"BTC": days, "SPY": days[np.is_busday(days)]}, [("SPY", "BTC")]))
    ['BTC']
    """
    rhythms = {name: _rhythm(days[-_RECENT:]) for name, days in dates.items() if len(days) > 20}
    sentences: dict[str, str] = {}
    for pair in pairs:
        if not all(name in rhythms for name in pair):
            continue
        slow, quick = sorted(pair, key=lambda name: rhythms[name].value)
        if rhythms[slow] is rhythms[quick]:
            continue
        if rhythms[slow] is _Rhythm.WEEKLY:
            day = _WEEKDAYS[np.bincount(_weekday(dates[slow][-_RECENT:])).argmax()]
            sentences[quick] = (
                f"{quick}'s daily returns meet {slow}'s weekly ones, which understates their "
                f"dependence. To make the spans agree, feed daily values of {slow}, or give "
                f'{quick} weekly = "{day}".'
            )
        elif quick not in sentences:
            sentences[quick] = (
                f"{quick} trades at weekends and {slow} does not, so their returns on Mondays "
                "cover different days, which understates their dependence. To make the spans "
                f"agree, give {quick} weekends = false."
            )
    return sentences


def _rhythm(dates: Dates) -> _Rhythm:
    if is_weekly(dates):
        return _Rhythm.WEEKLY
    regular = np.bincount(_weekday(dates)) > _REGULAR_SHARE * len(dates)
    # A market that trades from Sunday to Thursday has a weekend too, only another one.
    return _Rhythm.WITH_WEEKENDS if regular.sum() > _WORKING_DAYS else _Rhythm.FIVE_DAYS


def _weekday(dates: Dates) -> NDArray[np.int64]:
    """Number each date's weekday from Monday as 0. Day 0, 1970-01-01, was a Thursday."""
    return (dates.view(np.int64) + 3) % 7


def _spans(dates: Dates) -> NDArray[np.int64]:
    return np.diff(dates).astype(np.int64)


def _runs(flags: NDArray[np.bool_]) -> list[tuple[int, int]]:
    """The start and end of each run of true flags that is long enough to be a stretch."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
    return [(first, end) for first, end in edges.tolist() if end - first >= _STRETCH]
