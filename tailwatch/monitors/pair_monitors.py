"""Pass pairs' measured days through their shift detectors and their limits."""

import datetime as dt
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tailwatch.catalogue import MEASURES, MONITORS
from tailwatch.measures.inputs import Floats
from tailwatch.measures.spec import Estimator
from tailwatch.monitors import shifts
from tailwatch.monitors.alarms import DatedAlarm, Frozen
from tailwatch.monitors.budget import threshold
from tailwatch.monitors.explain import explain_shift
from tailwatch.monitors.levels import watch_level
from tailwatch.monitors.rules import Era, Rules
from tailwatch.terms import TAILS, Severity, Tail

_COLUMNS = list(MEASURES)


class Days(NamedTuple):
    """The residuals of pairs that have the same days. Positions count from the first day here."""

    dates: NDArray[np.datetime64]
    x: Sequence[Floats]
    y: Sequence[Floats]  # negated for hedges
    tails: tuple[Tail, Tail]  # what the kernel's two rows then stand for


class PairMonitors:
    """Runs the detectors and limits of pairs that have the same days.

    `states` are the rows that `self.states` held after the day `judged_through`, if any.
    """

    def __init__(
        self,
        days: Days,
        estimator: Estimator,
        rules: Rules,
        frozen: Frozen | None,
        states: Sequence[bytes],
        judged_through: dt.date,
    ) -> None:
        self._days, self._estimator, self._rules, self._frozen = days, estimator, rules, frozen
        self._judged_through = judged_through
        count = len(rules.current.limits)
        # The limits' streaks come first, then the shift detectors' sums.
        self.states = np.tile(np.append(np.zeros(count), shifts.new_state()), (len(days.x), 1))
        if states:
            self.states[:] = np.frombuffer(b"".join(states)).reshape(self.states.shape)
        self._streaks, self._sums = self.states[:, :count], self.states[:, count:]
        changes = [era.since for era in rules.eras[1:]]
        changes += [frozen.through + dt.timedelta(1)] if frozen else []
        self._changes = sorted({int(days.dates.searchsorted(np.datetime64(on))) for on in changes})

    def judge(
        self, first: int, values: Floats, scores: Floats
    ) -> tuple[Floats, list[tuple[int, DatedAlarm]]]:
        """The evidence and the alarms of the next days, which start at `first`.

        The arrays are pair by day, and each alarm comes after its pair's position.
        """
        count = scores.shape[1]
        cuts = (at - first for at in self._changes if first < at < first + count)
        evidence, alarms, hedge = [], [], self._days.tails[0].is_hedge
        for start, end in pairwise([0, *cuts, count]):
            date = self._date(first + start)
            era = self._enter(date)
            found, shifted = shifts.advance_all(self._sums, scores[:, start:end], _thresholds(era))
            evidence.append(found)
            frozen = self._frozen if self._frozen and date <= self._frozen.through else None
            alarms += [
                (pair, self._shift_alarm(pair, alarm, first + start + alarm.index, era))
                for pair, alarm in shifted
                if (hedge or alarm.tail in era.tails)
                and alarm.monitor in era.monitors
                and not frozen
            ]
            alarms += [
                (pair, alarm)
                for pair in range(len(values) if era.limits else 0)
                for alarm in self._limit_alarms(
                    pair, values[pair, start:end], first + start, era, frozen
                )
            ]
            self._judged_through = self._date(first + end - 1)
        return np.concatenate(evidence, axis=1), alarms

    def _enter(self, date: dt.date) -> Era:
        """Carry the states over any change of settings since the last day judged."""
        frozen, previous, width = self._frozen, self._judged_through, self._sums.shape[1]
        if frozen and previous <= frozen.through < date:
            previous = frozen.through
            for pair, state in enumerate(frozen.states):
                if state:
                    carried = np.frombuffer(state)
                    streaks = carried[:-width][: self._streaks.shape[1]]
                    self._streaks[pair, : len(streaks)], self._sums[pair] = (
                        streaks,
                        carried[-width:],
                    )
        before, era = self._rules.on(previous), self._rules.on(date)
        if before is not era:
            for streaks, old, new in zip(self._streaks.T, before.limits, era.limits, strict=True):
                streaks[:] = np.where(
                    streaks >= old.days, new.days, np.minimum(streaks, new.days - 1)
                )
        return era

    def _shift_alarm(self, pair: int, alarm: shifts.Alarm, day: int, era: Era) -> DatedAlarm:
        window = self._estimator.window
        start, onset = max(0, day + 1 - 2 * window), day - min(alarm.age, window - 1)
        span = slice(start, day + 1)
        dates, x, y = self._days.dates[span], self._days.x[pair][span], self._days.y[pair][span]
        what = alarm.tail, alarm.monitor, alarm.direction
        shift = explain_shift(x, y, onset - start, *what, self._estimator)
        tail = self._days.tails[TAILS.index(Tail(alarm.tail))]
        sign = -1 if tail.is_hedge else 1
        critical = alarm.severity == Severity.CRITICAL
        years = era.critical_years if critical else era.false_alarm_years
        details = {
            "date": str(self._date(day)),
            "before": shift.before,
            "since": shift.since,
            "top_days": [
                {"date": str(dates[at]), "x": float(x[at]), "y": sign * float(y[at])}
                for at in shift.top_days
            ],
            "baseline_tdc": self._estimator.k / window,
            "evidence": alarm.evidence,
            "threshold": threshold(years),
            "false_alarm_years": years,
        }
        if critical:
            details["book_false_alarm_years"] = era.book_false_alarm_years
        return DatedAlarm(
            self._date(day), tail, alarm.monitor, alarm.severity, alarm.direction,
            self._date(onset), details,
        )  # fmt: skip

    def _limit_alarms(
        self, pair: int, values: Floats, first: int, era: Era, frozen: Frozen | None
    ) -> Iterator[DatedAlarm]:
        for at, rule in enumerate(era.limits):
            if rule.tail not in self._days.tails:
                continue
            column = values[:, TAILS.index(rule.tail.plain), _COLUMNS.index(rule.column)].tolist()
            for day, direction in watch_level(rule, self._streaks[pair, at : at + 1], column):
                if frozen and at < frozen.limits:
                    continue
                onset = first + day - min(rule.days, self._estimator.window) + 1
                details = {
                    "column": rule.column, "value": column[day], "limit": rule.limit,
                    "clear": rule.clear_level, "days": rule.days,
                }  # fmt: skip
                yield DatedAlarm(
                    self._date(first + day), rule.tail, rule.name, rule.severity, direction,
                    self._date(onset), details,
                )  # fmt: skip

    def _date(self, day: int) -> dt.date:
        date: dt.date = self._days.dates[day].item()
        return date


def _thresholds(era: Era) -> Floats:
    return _threshold_table(era.false_alarm_years, era.critical_years)


@lru_cache
def _threshold_table(warning_years: float, critical_years: float) -> Floats:
    return np.array([[threshold(warning_years), threshold(critical_years)]] * len(MONITORS))
