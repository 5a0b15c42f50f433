"""Measure the detectors on a user's own days: false alarms, and delays on planted shifts.

Shuffling a pair's days keeps its margins and its copula and destroys every change over time, so
any alarm on them is false.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaincinv

from tailwatch.catalogue import MONITORS
from tailwatch.measures.copulas import MarshallOlkin
from tailwatch.measures.inputs import Floats
from tailwatch.measures.kernel.sweep import FIELDS, sweep
from tailwatch.measures.ranks import tail_ranks
from tailwatch.measures.spec import Estimator
from tailwatch.monitors.budget import DAYS_PER_YEAR
from tailwatch.monitors.shifts import SEVERITIES, find_alarms
from tailwatch.terms import TAILS

NAIVE = "naive b*"
NAIVE_LIMIT, NAIVE_CLEAR = 0.2, 0.1
RULES = (*(f"{monitor} {severity}" for monitor in MONITORS for severity in SEVERITIES), NAIVE)

RUN_IN = 250
"""Days for which the detectors watch before a shift is planted, so that they do not start cold."""
HORIZON = 500
PROMPT = 250


@dataclass(frozen=True)
class Case:
    """A pair's residuals, a row for each day, with the tail to watch and its book's budgets."""

    days: Floats
    estimator: Estimator
    tail: str = "lower"
    warning_years: float = 10
    critical_years: float = 10

    def alarm_days(self, days: Floats) -> dict[str, list[int]]:
        """For each of `RULES`, the rows of `days` on which it raises an alarm."""
        x, y = days.T
        found: dict[str, list[int]] = {rule: [] for rule in RULES}
        for alarm in find_alarms(x, y, self.estimator, self.warning_years, self.critical_years):
            if alarm.tail == self.tail:
                found[f"{alarm.monitor} {alarm.severity}"].append(alarm.index)
        values = sweep(x, y, self.estimator, scores=False).values
        b_star = values[:, TAILS.index(self.tail), FIELDS.index("b_star_scaled")]
        found[NAIVE] = [day + self.estimator.window - 1 for day in naive_alarms(b_star)]
        return found

    def shuffled(self, count: int, rng: np.random.Generator) -> Floats:
        """`count` days, dealt from as many copies of the history as that takes."""
        copies = math.ceil(count / len(self.days))
        return self.days[rng.permutation(copies * len(self.days))[:count] % len(self.days)]


def naive_alarms(b_star_scaled: Floats) -> Iterator[int]:
    """The obvious rule: b* strays over 0.2 from 1. It must come back within 0.1 to fire again.

    >>> list(naive_alarms(np.array([1.0, 1.3, 1.15, 1.3, 1.05, 0.7])))
    [1, 5]
    """
    armed = True
    for day, distance in enumerate(np.abs(b_star_scaled - 1).round(9).tolist()):
        if armed and distance > NAIVE_LIMIT:
            armed = False
            yield day
        armed = armed or distance <= NAIVE_CLEAR


@dataclass(frozen=True)
class Rate:
    alarms: int
    years: float

    @property
    def per_decade(self) -> float:
        return 10 * self.alarms / self.years

    @property
    def interval(self) -> tuple[float, float]:
        """The exact 90% Poisson interval of `per_decade`.

        >>> [round(end, 2) for end in Rate(alarms=0, years=10).interval]
        [0.0, 3.0]
        """
        low = float(gammaincinv(self.alarms, 0.05)) if self.alarms else 0.0
        return 10 * low / self.years, 10 * float(gammaincinv(self.alarms + 1, 0.95)) / self.years


@dataclass(frozen=True)
class Delays:
    days: list[float]
    """For each run, the days of the shift seen when the alarm came; infinite if none did."""

    @property
    def median(self) -> float | None:
        """The median delay, or None if half the runs or more had no alarm within `HORIZON`."""
        median = float(np.median(self.days))
        return median if math.isfinite(median) else None

    @property
    def prompt_share(self) -> float:
        return sum(delay <= PROMPT for delay in self.days) / len(self.days)


def rates(trials: Iterator[tuple[Case, Floats]]) -> dict[str, Rate]:
    alarms: Counter[str] = Counter()
    years = 0.0
    for case, days in trials:
        alarms.update({rule: len(found) for rule, found in case.alarm_days(days).items()})
        years += (len(days) - case.estimator.window + 1) / DAYS_PER_YEAR
    return {rule: Rate(alarms[rule], years) for rule in RULES}


def false_alarms(cases: Sequence[Case], years: int, rng: np.random.Generator) -> dict[str, Rate]:
    """Count alarms on shuffled days, with `years` shared evenly between the cases."""
    watched = math.ceil(years * DAYS_PER_YEAR / len(cases))
    return rates((case, case.shuffled(case.estimator.window - 1 + watched, rng)) for case in cases)


def past_alarms(cases: Sequence[Case]) -> dict[str, Rate]:
    """Count alarms on the days in their true order, where real shifts add to the false ones."""
    return rates((case, case.days) for case in cases)


def delays(trials: Iterator[tuple[Case, Floats, Floats]]) -> dict[str, Delays]:
    """Time each rule's first alarm. A trial is a case, its days before a shift, and those after."""
    seen = defaultdict(list)
    for case, before, after in trials:
        for rule, found in case.alarm_days(np.concatenate([before, after])).items():
            late = (day + 1 - len(before) for day in found if day >= len(before))
            seen[rule].append(float(next(late, math.inf)))
    return {rule: Delays(days) for rule, days in seen.items()}


# A plant turns days' levels (uniform, and small in the tail) into levels with another copula.
Plant = Callable[[Floats, np.random.Generator], Floats]


def _marshall_olkin(levels: Floats, rng: np.random.Generator) -> Floats:
    return MarshallOlkin(0.353, 0.75).survival().sample(len(levels), rng)


def _tilted(levels: Floats, rng: np.random.Generator) -> Floats:
    """Give half of y's extreme falls to an independent shock (Khoudraji's device)."""
    calm = np.maximum(1 - levels[:, 1], rng.random(len(levels))) ** 2
    return np.column_stack([levels[:, 0], 1 - calm])


def _tighter(levels: Floats, rng: np.random.Generator) -> Floats:
    return _replace_half(levels, levels[:, 0], rng)


def _looser(levels: Floats, rng: np.random.Generator) -> Floats:
    return _replace_half(levels, rng.random(len(levels)), rng)


def _replace_half(levels: Floats, new_y: Floats, rng: np.random.Generator) -> Floats:
    replaced = rng.random(len(levels)) < 0.5
    return np.column_stack([levels[:, 0], np.where(replaced, new_y, levels[:, 1])])


PLANTS: dict[str, tuple[str, Plant]] = {
    "marshall-olkin": ("asymmetry", _marshall_olkin),
    "tilted": ("asymmetry", _tilted),
    "tighter": ("strength", _tighter),
    "looser": ("strength", _looser),
}
"""By name: the monitor that should notice, and the change."""


def planted(case: Case, plant: Plant, count: int, rng: np.random.Generator) -> Floats:
    """Shuffled days whose copula is changed by `plant`, and whose margins are the pair's own."""
    size, sign = len(case.days), 1 if case.tail == "lower" else -1
    levels = np.column_stack([tail_ranks(series, case.tail) - 0.5 for series in case.days.T]) / size
    changed = plant(levels[rng.integers(size, size=count)], rng)
    places = np.minimum((changed * size).astype(np.int64), size - 1)
    return sign * np.take_along_axis(np.sort(sign * case.days, axis=0), places, axis=0)


def planted_delays(
    cases: Sequence[Case], name: str, runs: int, rng: np.random.Generator
) -> dict[str, Delays]:
    """Time the rules that ought to notice the plant called `name`. The cases take turns."""
    monitor, plant = PLANTS[name]
    found = delays(
        (
            case,
            case.shuffled(case.estimator.window + RUN_IN, rng),
            planted(case, plant, HORIZON, rng),
        )
        for case in (cases[run % len(cases)] for run in range(runs))
    )
    concerned = (monitor, NAIVE) if monitor == "asymmetry" else (monitor,)
    return {rule: found[rule] for rule in RULES if rule.startswith(concerned)}
