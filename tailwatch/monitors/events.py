"""Events: shifts of a whole book, or of one series against the rest, from the pooled scores.

A mean of fair scores is fair however the pairs depend on each other, so it can be bet on as one
pair's score is. `pooled_bets` does that. This file says how the budget is shared, and which alarms
are news.
"""

import math
from collections.abc import Collection, Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from tailwatch.measures.definitions.detector_scores import SCORED
from tailwatch.measures.display import displayed
from tailwatch.measures.inputs import Floats, Integers
from tailwatch.measures.kernel.sweep import sweep
from tailwatch.measures.spec import Estimator, estimator_for
from tailwatch.monitors.budget import threshold
from tailwatch.monitors.event_budget import WEIGHTS, severity_of
from tailwatch.monitors.panel import as_panel, check_years
from tailwatch.monitors.pooled_bets import (
    DIRECTIONS,
    MARKET,
    SERIES,
    STREAM,
    Streams,
    bet_until_alarm,
    standing_out,
)
from tailwatch.monitors.pooling import Pool, quantise
from tailwatch.terms import TAILS, Severity

SAME_EVENT_DAYS = 30
"""An alarm within so many calendar days of the last of its detector continues that event."""
QUIET_DAYS = 250
"""A series' shift alarms until the window absorbs it. So many pooled days must pass between two
alarms for the second to be news."""
OVERSHOOT = 1.1
"""Evidence passes a threshold by a leap, which makes alarms rarer than the threshold implies."""

_STREAMS = (len(TAILS), len(SCORED))
_WIDTH = math.prod(_STREAMS) * STREAM.itemsize // np.dtype(float).itemsize


@displayed
@dataclass(frozen=True)
class Event:
    """A shift of the whole book, or of one series against the rest.

    Attributes
    ----------
    index : int
        The position of the day on which it was raised.
    onset : int
        The position of the likeliest first day of the shift.
    age : int
        The number of days with scores from the onset to the alarm, and at most 250.
    scope : str
        "market" or "series".
    series : hashable or None
        The series' position, or its column's name in a frame. It is None for the market.
    tail : str
        "lower" or "upper".
    monitor : str
        What shifted, such as "strength" or "asymmetry".
    direction : int
        +1 if strength rose, or if the series' worst days now drag the others more; otherwise −1.
    severity : str
        "critical" if the lower tail tightened or turned lopsided, and otherwise "warning".
    evidence : float
        The detector's statistic on the day of the alarm.
    threshold : float
        The value that the evidence had to pass.

    See Also
    --------
    detect_events : Find the events of a book.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import detect_events
    >>> days = np.random.default_rng(0).normal(size=(400, 3))
    >>> days[300:] += 3 * days[300:, :1]
    >>> event = detect_events(days, window=250)[-1]
    >>> event.onset <= event.index, event.evidence > event.threshold
    (True, True)
    """

    index: int
    onset: int
    age: int
    scope: str
    series: Hashable | None
    tail: str
    monitor: str
    direction: int
    severity: Severity
    evidence: float
    threshold: float


def new_state(series: int) -> Floats:
    """All that a book's detectors remember: a row for the market, then one for each series.

    A fresh row is all zeros, so a row can be added for a new series at any time.
    """
    return np.zeros((1 + series, _WIDTH))


def advance(
    state: Floats,
    pool: Pool,
    *,
    tails: Collection[str] = TAILS,
    monitors: Collection[str] = SCORED,
    years: float = 1.0,
) -> list[Event]:
    """Pass a pool's days through a book's detectors, updating `state`.

    Nothing depends on how days are split between calls, on the order of the series, or on series
    that have had no score.

    Parameters
    ----------
    state
        From `new_state`, with the pool's series in the pool's order.
    pool
        The days that follow those already seen.
    tails, monitors
        The detectors that may raise events, and so share the budget.
    years
        Years for each false critical event, and for each false warning.

    Returns
    -------
    list of Event
        By day, with positions in `pool`. An onset before its first day is negative.
    """
    if state.shape != (1 + pool.series, _WIDTH):  # compiled code checks no bounds
        raise ValueError("the state must have a row for the market and one for each series")
    limit = threshold(years) / OVERSHOOT
    standing = standing_out(pool)
    shares = _shares(_weights(tails, monitors), standing.sum(axis=1))
    rows = np.array(state, dtype=float, order="C")
    streams = rows.view(STREAM).reshape(len(rows), *_STREAMS)
    arguments = (streams, pool.sums, pool.counts, standing, shares, limit)
    events: list[Event] = []
    day = -1
    while (day := bet_until_alarm(*arguments, day + 1)) < pool.days:
        events += _news(streams, day, limit)
    state[:] = rows
    return events


def _weights(tails: Collection[str], monitors: Collection[str]) -> Floats:
    """Weigh each bet, in an array of severity by scope by tail by monitor by direction."""
    if not (set(tails) <= set(TAILS) and set(monitors) <= set(SCORED)):
        raise ValueError(f"unknown tail or monitor among {tails!r} and {monitors!r}")
    weights = np.zeros((len(Severity), len((MARKET, SERIES)), *_STREAMS, len(DIRECTIONS)))
    for scope, tail, monitor, way in np.ndindex(weights.shape[1:]):
        if TAILS[tail] in tails and SCORED[monitor] in monitors:
            severity = severity_of(TAILS[tail], SCORED[monitor], DIRECTIONS[way])
            kind = severity, "series" if scope == SERIES else "market", SCORED[monitor]
            weight = WEIGHTS.get(kind, 0)
            weights[severity.rank, scope, tail, monitor, way] = weight
    return weights


def _shares(weights: Floats, standing: Integers) -> Floats:
    """Split each severity's budget among the kinds that bet on a day, and each kind's by series.

    `standing` counts the series that bet, by day and monitor.
    """
    among = np.ones((len(standing), *weights.shape[1:]), np.int64)
    among[:, SERIES] = standing[:, None, :, None]
    shares = np.zeros(among.shape)
    for of_severity in weights:
        betting = of_severity * (among > 0)
        shares += betting / np.maximum(betting.sum(axis=(1, 2, 3, 4), keepdims=True) * among, 1)
    return shares


def _news(streams: Streams, day: int, limit: float) -> Iterator[Event]:
    """Restart every detector that has passed the limit, and report those with something new."""
    for row, tail, monitor, way in np.argwhere(streams["evidence"] > limit).tolist():
        stream, direction = streams[row, tail, monitor], DIRECTIONS[way]
        age = int(stream["age"][way, stream["total"][way].argmax()])
        evidence, repeat = float(stream["evidence"][way]), stream["quiet"][way] > 0
        for field in ("total", "largest", "age", "evidence"):
            stream[field][way] = 0
        if row:
            if _is_echo(direction * streams["drift"][1:, tail, monitor], row - 1):
                continue
            stream["quiet"][way], stream["quiet"][1 - way] = QUIET_DAYS, 0
        if not repeat:
            yield Event(
                index=day,
                onset=day - age,
                age=age,
                scope="series" if row else "market",
                series=row - 1 if row else None,
                tail=TAILS[tail],
                monitor=SCORED[monitor],
                direction=direction,
                severity=severity_of(TAILS[tail], SCORED[monitor], direction),
                evidence=evidence,
                threshold=limit,
            )


def _is_echo(drifts: Floats, series: int) -> bool:
    """A series that shifts makes its partners seem to shift the other way, but by less."""
    return bool(drifts[series] < -drifts.min())


def pool_residuals(residuals: Floats, estimator: Estimator) -> Pool:
    """Score every pair of columns on the days that both have, with a day of the pool to a row."""
    pool, present = Pool(*residuals.shape), ~np.isnan(residuals)
    for x, y in combinations(range(pool.series), 2):
        common = np.flatnonzero(present[:, x] & present[:, y])
        if len(common) >= estimator.window:
            scores = sweep(residuals[common, x], residuals[common, y], estimator, values=False)
            days = common[estimator.window - 1 :]
            pool.add(days, np.full_like(days, x), np.full_like(days, y), quantise(scores.scores))
    return pool


def detect_events(
    residuals: object, window: int = 1250, *, k: int | None = None, years: float = 1.0
) -> list[Event]:
    """Find when a book's series began to crash together, or one of them changed against the rest.

    Every pair is scored on the days that both its series have. The scores are averaged over the
    book and over each series' pairs, and the averages are bet on as in `detect_shifts`.

    Parameters
    ----------
    residuals
        Filtered returns, days by series, oldest first: an array, or a pandas or polars frame,
        which may have a column of dates. NaN marks a day on which a series did not trade.
    window
        The days against which each new day is ranked. A pair has no score until it has as many.
    k
        The days of a window that count as its tail; a fifth unless given.
    years
        If nothing changes, expect about one critical event and one warning in so many years.

    Returns
    -------
    list of Event
        By day. `.index` and `.onset` are positions of rows. `.series` is a column's name for a
        frame, its position for an array, and None for the market. One long market-wide move can
        raise several events.

    See Also
    --------
    detect_shifts : The detector of one pair, and its formula.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import detect_events
    >>> rng = np.random.default_rng(0)
    >>> days = rng.normal(size=(700, 4))
    >>> days[600:] += 2 * rng.normal(size=(100, 1))
    >>> first = next(e for e in detect_events(days, window=500, years=10) if e.tail == "lower")
    >>> 600 < first.index < 650, first.scope, first.direction, str(first.severity)
    (True, 'market', 1, 'critical')
    """
    estimator = estimator_for(window, k)
    check_years(years)
    values, names = as_panel(residuals, estimator.window)
    pool = pool_residuals(values, estimator)
    rows = np.flatnonzero(pool.counts.any(axis=1))
    return [
        replace(
            event,
            index=int(rows[event.index]),
            onset=int(rows[event.onset]),
            series=None if event.series is None else names[event.series],
        )
        for event in advance(new_state(pool.series), pool.take(rows), years=years)
    ]
