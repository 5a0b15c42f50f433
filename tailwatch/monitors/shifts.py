"""Detectors of a shift in a tail's asymmetry or strength."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tailwatch.measures.estimator import estimator_for
from tailwatch.measures.inputs import TAILS, Floats, as_pair, check_tail
from tailwatch.measures.kernel.jit import entry
from tailwatch.measures.sweep import sweep
from tailwatch.monitors.budget import MONITORS, threshold

__all__ = ["MONITORS", "SEVERITIES", "Alarm", "advance", "detect_shifts", "new_state"]
SEVERITIES = ("warning", "critical")
BETS = np.array([0.1, 0.2, 0.4, -0.1, -0.2, -0.4])


@dataclass(frozen=True)
class Alarm:
    index: int
    tail: str
    monitor: str
    severity: str
    direction: int
    age: int
    evidence: float

    @property
    def onset(self) -> int:
        return self.index - self.age


def new_state() -> Floats:
    return np.zeros(2 * 2 * 2 * 6 * 3)


@entry
def _advance(
    state: Floats, scores: Floats, thresholds: Floats, evidence: Floats, found: Floats
) -> None:
    for day in range(len(scores)):
        for tail in range(2):
            for monitor in range(2):
                z = scores[day, tail, monitor]
                if math.isnan(z):
                    z = 0.0
                for severity in range(2):
                    bank = state[tail, monitor, severity]
                    total, best = 0.0, 0
                    for bet in range(6):
                        t = BETS[bet] * z
                        gain = math.exp(t - t * t / 2)
                        bank[bet, 0] = (1 + bank[bet, 0]) * gain
                        bank[bet, 2] = bank[bet, 2] + 1 if bank[bet, 1] > 1 else 0.0
                        bank[bet, 1] = max(bank[bet, 1], 1.0) * gain
                        total += bank[bet, 0] / 6
                        if bank[bet, 0] > bank[best, 0]:
                            best = bet
                    evidence[day, tail, monitor, severity] = total
                    if total > thresholds[monitor, severity]:
                        found[day, tail, monitor, severity] = math.copysign(
                            bank[best, 2] + 1, BETS[best]
                        )
                        for bet in range(6):
                            bank[bet, 0] = bank[bet, 1] = bank[bet, 2] = 0.0


def advance(state: Floats, scores: Floats, thresholds: Floats) -> tuple[Floats, list[Alarm]]:
    evidence, found = np.zeros((2, len(scores), 2, 2, 2))
    _advance(state.reshape(2, 2, 2, 6, 3), scores, thresholds, evidence, found)
    return evidence, [
        Alarm(
            d,
            TAILS[t],
            MONITORS[m],
            SEVERITIES[s],
            int(np.sign(found[d, t, m, s])),
            int(abs(found[d, t, m, s])) - 1,
            float(evidence[d, t, m, s]),
        )
        for d, t, m, s in np.argwhere(found).tolist()
    ]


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
    from dataclasses import replace

    tail, estimator = check_tail(tail), estimator_for(window, k)
    limits = np.full((2, 2), threshold(monitor, false_alarm_years, estimator))
    alarms = advance(new_state(), sweep(*as_pair(x, y, least=window), estimator).scores, limits)[1]
    return [
        replace(a, index=a.index + window - 1)
        for a in alarms
        if (a.tail, a.monitor, a.severity) == (tail, monitor, "warning")
    ]
