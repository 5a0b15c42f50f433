"""Detect a shift in a tail's asymmetry or strength, by betting against "nothing has changed".

Each day starts a new product at 1, for "the shift began today". Every product is multiplied by
1 + λz, where z is the day's score. Their total is a Shiryaev–Roberts sum, kept for each bet λ:

    W ← (1 + W) · (1 + λz)

While nothing changes z has mean 0, so the bets are fair and W grows by 1 a day on average. After
a shift it grows exponentially. The mean of W over the bets is the *evidence*; when that passes
the threshold, an alarm is raised and every sum starts again.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from tailwatch.catalogue import MONITORS
from tailwatch.errors import InputError
from tailwatch.measures.definitions.detector_scores import SCORED
from tailwatch.measures.display import displayed
from tailwatch.measures.inputs import Floats, as_pair, check_tail
from tailwatch.measures.kernel.jit import entry
from tailwatch.measures.kernel.sweep import sweep
from tailwatch.measures.spec import Estimator, estimator_for
from tailwatch.measures.ties import warn_of_ties
from tailwatch.monitors.budget import threshold
from tailwatch.terms import TAILS, Severity

SEVERITIES = tuple(Severity)
BETS = (0.2, 0.4, -0.2, -0.4)
"""Clipping keeps |z| under 2.32, so no bet can lose everything."""

_DETECTORS = (len(TAILS), len(MONITORS), len(SEVERITIES))
# For each bet: the sum of the products, the largest of them, and the days since that one began.
_TOTAL, _LARGEST, _AGE = range(3)
_STATE = (*_DETECTORS, len(BETS), 3)


@displayed
@dataclass(frozen=True)
class Alarm:
    """A day on which one pair's detector had enough evidence of a shift.

    Attributes
    ----------
    index : int
        The position of the day on which it was raised.
    tail : str
        "lower" or "upper".
    monitor : str
        What shifted: "asymmetry" or "strength".
    severity : str
        "warning" or "critical". `detect_shifts` has one threshold, and always gives "warning".
    direction : int
        +1 if the asymmetry or strength rose, and −1 if it fell.
    age : int
        The number of days from the likeliest onset to the alarm.
    evidence : float
        The detector's statistic on the day that it passed the threshold.

    See Also
    --------
    detect_shifts : Find the alarms of two series.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import detect_shifts
    >>> x, y = np.random.default_rng(0).normal(size=(2, 700))
    >>> y[600:] += 2 * x[600:]
    >>> alarm = detect_shifts(x, y, monitor="strength", window=500)[0]
    >>> alarm.onset <= alarm.index
    True
    """

    index: int
    tail: str
    monitor: str
    severity: Severity
    direction: int
    age: int
    evidence: float

    @property
    def onset(self) -> int:
        """The position of the likeliest first day of the shift."""
        return self.index - self.age


def new_state() -> Floats:
    """All that one pair's detectors remember, before their first day."""
    return np.zeros(math.prod(_STATE))


def advance(state: Floats, scores: Floats, thresholds: Floats) -> tuple[Floats, list[Alarm]]:
    """Pass some days of `Sweep.scores` through a pair's detectors, updating `state`.

    `thresholds` is monitor by severity. The evidence returned is day by tail by monitor by
    severity, before any reset. How the days are split between calls changes nothing.
    """
    evidence, alarms = advance_all(state[None], scores[None], thresholds)
    return evidence[0], [alarm for _, alarm in alarms]


def advance_all(
    states: Floats, scores: Floats, thresholds: Floats
) -> tuple[Floats, list[tuple[int, Alarm]]]:
    """`advance` for the pairs along the first axes. Each alarm comes with its pair's position."""
    if scores.shape[2:] != _DETECTORS[:2] or thresholds.shape != _DETECTORS[1:]:
        raise ValueError("scores must be day by tail by monitor, thresholds monitor by severity")
    evidence, onsets = np.zeros((2, *scores.shape[:2], *_DETECTORS))
    detectors = states.reshape(len(scores), *_STATE).copy()
    _advance(detectors, scores.astype(float, "C"), thresholds.astype(float, "C"), evidence, onsets)
    states[:] = detectors.reshape(states.shape)

    alarms = []
    for position in np.flatnonzero(onsets).tolist():
        pair, day, tail, monitor, severity = map(int, np.unravel_index(position, onsets.shape))
        signed_days = int(onsets.flat[position])
        alarm = Alarm(
            index=day,
            tail=TAILS[tail],
            monitor=SCORED[monitor],
            severity=SEVERITIES[severity],
            direction=1 if signed_days > 0 else -1,
            age=abs(signed_days) - 1,
            evidence=float(evidence.flat[position]),
        )
        alarms.append((pair, alarm))
    return evidence, alarms


@entry
def _advance(
    detectors: Floats, scores: Floats, thresholds: Floats, evidence: Floats, onsets: Floats
) -> None:
    """Bet on each day's scores, and fill in `evidence` and `onsets`.

    At an alarm, `onsets` gets the number of days in the shift so far, signed by direction.
    """
    for pair, day in np.ndindex(scores.shape[:2]):
        for tail, monitor, severity in np.ndindex(detectors.shape[1:4]):
            sums, z = detectors[pair, tail, monitor, severity], scores[pair, day, tail, monitor]
            total, leader = 0.0, 0
            for bet in range(len(BETS)):
                if math.isnan(z):  # a day without a score is no evidence: the sums pause
                    sums[bet, _AGE] += 1
                else:
                    gain = 1 + BETS[bet] * z
                    sums[bet, _TOTAL] = (1 + sums[bet, _TOTAL]) * gain
                    sums[bet, _AGE] = sums[bet, _AGE] + 1 if sums[bet, _LARGEST] > 1 else 0.0
                    sums[bet, _LARGEST] = max(sums[bet, _LARGEST], 1.0) * gain
                total += sums[bet, _TOTAL]
                if sums[bet, _TOTAL] > sums[leader, _TOTAL]:
                    leader = bet
            evidence[pair, day, tail, monitor, severity] = total / len(BETS)
            if total / len(BETS) > thresholds[monitor, severity]:
                days = sums[leader, _AGE] + 1
                onsets[pair, day, tail, monitor, severity] = math.copysign(days, BETS[leader])
                for bet in range(len(BETS)):
                    sums[bet, _TOTAL] = sums[bet, _LARGEST] = sums[bet, _AGE] = 0.0


def find_alarms(
    x: Floats, y: Floats, estimator: Estimator, warning_years: float, critical_years: float
) -> list[Alarm]:
    """Every detector's alarms over a whole history, indexed by position in x and y."""
    limits = [[threshold(warning_years), threshold(critical_years)]] * len(MONITORS)
    _, alarms = advance(new_state(), sweep(x, y, estimator, values=False).scores, np.array(limits))
    return [replace(alarm, index=alarm.index + estimator.window - 1) for alarm in alarms]


def detect_shifts(
    x: ArrayLike,
    y: ArrayLike,
    tail: str = "lower",
    monitor: str = "asymmetry",
    window: int = 1250,
    false_alarm_years: float = 10,
    *,
    k: int | None = None,
) -> list[Alarm]:
    """Find the days on which a pair's tail is seen to change in asymmetry or in strength.

    Each new day is ranked against the window before it, and gets a score z whose mean is 0 while
    nothing changes. For each of four bets λ, a Shiryaev–Roberts sum W gathers the scores:

    .. math::

        W_t = (1 + W_{t-1})(1 + λ z_t)

    W grows by 1 a day on average while nothing changes, and exponentially after a shift. When its
    mean over the bets passes a threshold, an alarm is raised and the sums start again.

    Parameters
    ----------
    x, y
        Two series of equal length with no missing value, paired by position. They should be
        filtered returns, such as `residuals` gives.
    tail
        "lower" for joint falls, or "upper" for joint rises.
    monitor
        "asymmetry" watches how lopsided the tail is, and "strength" how often the two series are
        extreme together.
    window
        The number of days against which each new day is ranked.
    false_alarm_years
        If nothing changes, expect about one alarm in so many years of 252 days, or fewer.
    k
        How many of a window's most extreme days count as its tail. By default, a fifth of them.

    Returns
    -------
    list of Alarm
        The alarms in order of time, each with its day, its likeliest onset and its direction.

    See Also
    --------
    detect_events : The same for a whole book of series.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import detect_shifts
    >>> x, y = np.random.default_rng(0).normal(size=(2, 700))
    >>> y[600:] += 2 * x[600:]
    >>> first = detect_shifts(x, y, monitor="strength", window=500)[0]
    >>> 600 < first.index < 700, first.direction
    (True, 1)
    """
    wanted = check_tail(tail), monitor, Severity.WARNING
    estimator = estimator_for(window, k)
    if monitor not in MONITORS:
        raise InputError(f"monitor must be {' or '.join(map(repr, MONITORS))}, not {monitor!r}")
    first, second = as_pair(x, y, least=estimator.window)
    warn_of_ties(first, second, estimator.k, [tail], estimator.window)
    alarms = find_alarms(first, second, estimator, false_alarm_years, false_alarm_years)
    return [alarm for alarm in alarms if (alarm.tail, alarm.monitor, alarm.severity) == wanted]
