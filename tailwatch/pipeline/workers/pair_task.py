"""The unit of work for pairs: residuals in; measures, alarms and detector states out.

It touches no database, so it runs the same in a loop, a pool or a cluster.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tailwatch.catalogue import EVIDENCE, MEASURES
from tailwatch.measures.inputs import Floats
from tailwatch.monitors.alarms import DatedAlarm
from tailwatch.monitors.pair_log import PairLogs, look_days, packed
from tailwatch.pipeline.book_spec import estimator_of
from tailwatch.pipeline.workers.blocks import (
    CHECKPOINT_DAYS,
    Block,
    BlockResult,
    Cohort,
    Resume,
    Span,
)
from tailwatch.series.pairing import meeting_days, moves_oppositely, next_day_gain
from tailwatch.series.thinning import kept_days
from tailwatch.terms import HEDGE_TAILS, TAILS, Tail

_Parts = dict[str, list[Any]]


def measure_block(block: Block) -> BlockResult:
    result = BlockResult()
    measures: _Parts = defaultdict(list)
    states: _Parts = defaultdict(list)
    for cohort in block.cohorts:
        work = _CohortWork(block, cohort)
        result.spans.append(work.run(result, measures, states) if len(work.dates) else None)
    result.measures = {name: np.concatenate(parts) for name, parts in measures.items()}
    for name, parts in states.items():
        blobs = isinstance(parts[0], list)
        result.states[name] = (
            [one for part in parts for one in part] if blobs else np.concatenate(parts)
        )
    return result


def compile_kernels() -> None:
    """Fill numba's cache on disk, so that the other workers need not each compile."""
    from tailwatch.monitors.events import detect_events
    from tailwatch.monitors.shifts import detect_shifts

    days = np.arange(60.0)
    detect_shifts(days, days, window=50)
    detect_events(np.column_stack([days, days]), window=50)


class _CohortWork:
    def __init__(self, block: Block, cohort: Cohort) -> None:
        self._block, self._cohort, self._window = block, cohort, block.book.window
        x, y = block.residuals[cohort.x_ids[0]], block.residuals[cohort.y_ids[0]]
        self._at_x, self._at_y = meeting_days(x.dates, y.dates, cohort.align)
        self._all_dates, self._x_dates = y.dates[self._at_y], x.dates[self._at_x]
        if resume := cohort.resume:
            self._first = int(self._all_dates.searchsorted(np.datetime64(resume.date), "right"))
        else:
            started = int(self._all_dates.searchsorted(np.datetime64(cohort.start)))
            self._first = max(started, self._window - 1)
        self.dates = self._all_dates[self._first :]  # those to be measured

    def run(self, result: BlockResult, measures: _Parts, states: _Parts) -> Span:
        """Add the cohort's rows and states to these, and its alarms and hints to the result."""
        cohort, residuals = self._cohort, self._block.residuals
        xs = {one: residuals[one].values[self._at_x] for one in set(cohort.x_ids)}
        ys = {one: residuals[one].values[self._at_y] for one in set(cohort.y_ids)}
        ys = {one: -values for one, values in ys.items()} if cohort.opposite else ys
        self._x, self._y = [xs[one] for one in cohort.x_ids], [ys[one] for one in cohort.y_ids]
        self._tails = HEDGE_TAILS if cohort.opposite else TAILS
        before = cohort.resume or Resume(dt.date.min, 0, self._choose_k(), (), (), (), ())
        self._estimator = estimator_of(self._block.book, before.k)

        new = self.dates > np.datetime64(cohort.stored_through or dt.date.min)
        kept = new & kept_days(self.dates, self._block.book.keep_daily_days)
        computed = kept.copy()
        computed[look_days(before.days)] = True
        computed |= any(limit.tail in self._tails for limit in self._block.rules.current.limits)
        values, scores = self._sweep(computed)
        evidence, alarms = self._judge(before, values, scores, states)

        rows = np.tile(kept, (len(values), 1))
        for pair, alarm in alarms:
            if new[day := int(self.dates.searchsorted(np.datetime64(alarm.date)))]:
                result.alarms.append((cohort.pair_ids[pair], alarm))
                rows[pair, day] = True
                if not computed[day]:
                    values[pair, day] = self._one_window(pair, day)
        self._add_rows(rows, values, evidence, measures)
        if cohort.wants_hints:
            self._add_hints(result)
        return Span(self.dates[new][0].item() if new.any() else None, self.dates[-1].item())

    def _choose_k(self) -> int:
        """Choose k on the first window alone: a k that moved would look like a shift.

        A pair that needs one is a cohort of its own.
        """
        book, days = self._block.book, slice(self._first + 1 - self._window, self._first + 1)
        x, y = self._x[0][days], self._y[0][days]
        if book.k != "plateau" or not (np.ptp(x) and np.ptp(y)):
            return book.fixed_k
        from tailwatch.measures.inference.plateau import plateau_k

        return plateau_k(x, y)

    def _sweep(self, computed: NDArray[np.bool_]) -> tuple[Floats, Floats]:
        # Imported here, so that a process that only hands out work never loads numba.
        from tailwatch.measures.kernel.sweep import first_ranks, sweep

        start, cohort = self._first + 1 - self._window, self._cohort
        x_ranks, y_ranks = (
            {one: first_ranks(days[start:], self._window) for one, days in dict(side).items()}
            for side in (
                zip(cohort.x_ids, self._x, strict=True),
                zip(cohort.y_ids, self._y, strict=True),
            )
        )
        wanted = True if computed.all() else computed
        swept = [
            sweep(
                x[start:],
                y[start:],
                self._estimator,
                values=wanted,
                ranks=(x_ranks[x_id], y_ranks[y_id]),
            )
            for x, y, x_id, y_id in zip(self._x, self._y, cohort.x_ids, cohort.y_ids, strict=True)
        ]
        return np.array([one.values for one in swept]), np.array([one.scores for one in swept])

    def _one_window(self, pair: int, day: int) -> Floats:
        from tailwatch.measures.kernel.sweep import sweep

        days = slice(self._first + day + 1 - self._window, self._first + day + 1)
        values: Floats = sweep(
            self._x[pair][days], self._y[pair][days], self._estimator, scores=False
        ).values[0]
        return values

    def _judge(
        self, before: Resume, values: Floats, scores: Floats, states: _Parts
    ) -> tuple[Floats, list[tuple[int, DatedAlarm]]]:
        from tailwatch.monitors.pair_monitors import Days, PairMonitors

        cohort, pairs = self._cohort, len(values)
        monitors = PairMonitors(
            Days(self._all_dates, self._x, self._y, self._tails),
            self._estimator, self._block.rules, cohort.frozen, before.states, before.date,
        )  # fmt: skip
        logs = PairLogs(pairs, self._window, before.standings, before.scores, before.looks)
        evidence, alarms = [], []
        for start, end in _stretches(before.days, len(self.dates)):
            days = np.s_[:, start:end]
            its_evidence, its_alarms = monitors.judge(
                self._first + start, values[days], scores[days]
            )
            evidence.append(its_evidence)
            alarms += its_alarms
            if not (before.days + start) % CHECKPOINT_DAYS:
                logs.start_again()
            logs.add(before.days + start, self.dates[start:end], values[days], scores[days])
            shared = {
                "date": self.dates[end - 1],
                "days": before.days + end,
                "k": before.k,
                # An alarm is explained by the window before its onset, which may be a window back.
                "needs_from": self._x_dates[max(0, self._first + end - 2 * self._window)],
            }
            own = {"state": packed(monitors.states), "standing": packed(logs.standings)}
            own |= {"scores": list(logs.scores), "looks": list(logs.looks)}
            states["pair_id"].append(np.array(cohort.pair_ids))
            for name, value in shared.items():
                states[name].append(np.full(pairs, value))
            for name, blobs in own.items():
                states[name].append(blobs)
        return np.concatenate(evidence, axis=1), alarms

    def _add_rows(
        self, rows: NDArray[np.bool_], values: Floats, evidence: Floats, measures: _Parts
    ) -> None:
        pair, day = np.nonzero(rows)
        count = len(TAILS) * len(pair)
        numbers = (
            values[rows].reshape(count, len(MEASURES)),
            evidence[rows].reshape(count, len(EVIDENCE)),
        )
        columns = {
            "pair_id": np.array(self._cohort.pair_ids)[pair].repeat(len(TAILS)),
            "date": self.dates[day].repeat(len(TAILS)),
            "tail": np.tile([list(Tail).index(tail) for tail in self._tails], len(pair)),
            "n": np.full(count, self._window),
            "k": np.full(count, self._estimator.k),
            **dict(zip([*MEASURES, *EVIDENCE], np.hstack(numbers).T, strict=True)),
        }
        for name, column in columns.items():
            measures[name].append(column)

    def _add_hints(self, result: BlockResult) -> None:
        cohort, residuals, window = self._cohort, self._block.residuals, self._window
        for x, y, x_id, y_id in zip(self._x, self._y, cohort.x_ids, cohort.y_ids, strict=True):
            if moves_oppositely(x[-window:], y[-window:]):
                result.moving_oppositely.append((x_id, y_id))
            elif gain := next_day_gain(residuals[x_id], residuals[y_id], window, self._estimator.k):
                result.gains[x_id, y_id] = gain


def _stretches(judged: int, days: int) -> Iterator[tuple[int, int]]:
    """Cut `days` new days wherever the count of judged days reaches a checkpoint."""
    start = 0
    while start < days:
        end = min(days, start + CHECKPOINT_DAYS - (judged + start) % CHECKPOINT_DAYS)
        yield start, end
        start = end
