"""False events, delays and real sell-offs, for the detectors of a whole book.

    python -m benchmarks.detection.events [PART ...] [--indices FOLDER] [--cache FOLDER]

Nearly all the time goes on scoring pairs. `--cache` keeps the scores, so that a change to the
detectors is measured again in seconds; empty it when the scores or the books change.
"""

import argparse
import math
import pickle
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np
import polars as pl

from benchmarks.detection.books import LOPSIDED, STEADY, factor, index_residuals
from benchmarks.detection.pairs import BOOK_SERIES, BOOK_YEARS, seeded
from benchmarks.figure import Figure, at_most, print_and_exit
from tailwatch.measures.inputs import Floats
from tailwatch.measures.spec import estimator_for
from tailwatch.monitors.budget import DAYS_PER_YEAR
from tailwatch.monitors.calibration import HORIZON, RUN_IN
from tailwatch.monitors.events import SAME_EVENT_DAYS, Event, advance, new_state, pool_residuals
from tailwatch.monitors.pooling import Pool
from tailwatch.monitors.shifts import find_alarms
from tailwatch.terms import Severity

Value = TypeVar("Value")
WINDOW = 1250
SELL_OFFS = (
    *("1997-10-27", "1998-08-27", "2001-09-11", "2007-02-27", "2007-08-09"),
    *("2008-09-15", "2010-05-06", "2011-08-04", "2015-08-20"),
)
PROMPT = 20
RESAMPLED_YEARS = 400


@dataclass(frozen=True)
class Bench:
    indices: Path | None
    cache: Path | None
    seed: int

    def cached(self, make: Callable[[np.random.Generator], Value], *label: object) -> Value:
        path = self.cache / f"{' '.join(map(str, label))} {self.seed}" if self.cache else None
        if path and path.exists():
            kept: Value = pickle.loads(path.read_bytes())
            return kept
        made = make(seeded(*label, self.seed))
        if path:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(pickle.dumps(made))
        return made

    def steady(self, copula: str, series: int, window: int, years: int) -> Pool:
        days = window - 1 + years * DAYS_PER_YEAR
        label = (copula, series, window, years)
        return self.cached(lambda rng: pooled(STEADY[copula](days, series, rng), window), *label)

    def residuals(self) -> pl.DataFrame:
        if (folder := self.indices) is None:
            raise SystemExit("this part needs --indices")
        return self.cached(lambda _: index_residuals(folder), "residuals")


def pooled(residuals: Floats, window: int = WINDOW) -> Pool:
    pool = pool_residuals(residuals, estimator_for(window))
    return pool.take(np.flatnonzero(pool.counts.any(axis=1)))


def events_of(pool: Pool) -> list[Event]:
    return advance(new_state(pool.series), pool)


def folded(events: list[Event]) -> list[Event]:
    """Drop the repeats that only continue an event, counting five days to the week."""
    last: dict[tuple[object, ...], float] = {}
    kept = []
    for event in events:
        detector = (event.series, event.tail, event.monitor, event.direction)
        if (event.index - last.get(detector, -math.inf)) * 7 / 5 > SAME_EVENT_DAYS:
            kept.append(event)
        last[detector] = event.index
    return kept


def resampled(pool: Pool, years: int) -> Pool:
    """Days drawn with replacement. They are centred, or the sample's own mean would be a shift."""
    drawn = pool.take(seeded(pool.days, years).integers(pool.days, size=years * DAYS_PER_YEAR))
    drawn.sums -= np.rint(pool.sums.mean(axis=0)).astype(np.int32)
    return drawn


def false_events(name: str, pool: Pool) -> Iterator[Figure]:
    events, years = events_of(pool), pool.days / DAYS_PER_YEAR
    raised, kept = (Counter(each.severity for each in some) for some in (events, folded(events)))
    for severity in reversed(Severity):
        rate, least = raised[severity] / years, kept[severity] / years
        met, note = 0.5 <= least <= rate <= 1.25, f"{least:.2f} folded, in {years:.0f} years"
        yield Figure(f"{name}, {severity}", rate, "a year", "0.5 to 1.25", met, note)


def small_books(bench: Bench) -> Iterator[Figure]:
    for series, years, copulas in ((2, 300, ["mixed t"]), (3, 300, list(STEADY))):
        for copula in copulas:
            for window in (250, 500, WINDOW):
                pool = bench.steady(copula, series, window, years)
                yield from false_events(f"{series} {copula}, window {window}", pool)


def medium_books(bench: Bench) -> Iterator[Figure]:
    for copula in STEADY:
        yield from false_events(f"12 {copula}, window 250", bench.steady(copula, 12, 250, 60))
        pool = resampled(bench.steady(copula, 12, WINDOW, 10), RESAMPLED_YEARS)
        yield from false_events(f"12 {copula}, window {WINDOW}, resampled", pool)


def resampling(bench: Bench) -> Iterator[Figure]:
    """Whether resampled days give the rates of days scored one after another."""
    for window in (250, WINDOW):
        pool, name = bench.steady("mixed t", 12, window, 100), f"12 mixed t, window {window}"
        yield from false_events(name, pool)
        yield from false_events(f"{name}, resampled", resampled(pool, RESAMPLED_YEARS))


def large_books(bench: Bench) -> Iterator[Figure]:
    for copula, window, years in (("loose t", 250, 4), ("tight t", 250, 4), ("mixed t", WINDOW, 3)):
        pool = resampled(bench.steady(copula, 100, window, years), RESAMPLED_YEARS)
        yield from false_events(f"100 {copula}, window {window}, resampled", pool)


def shuffled_indices(bench: Bench) -> Iterator[Figure]:
    """Count false events on whole days, drawn at random from the time when all indices traded."""
    days = bench.residuals().drop("Date").to_numpy()
    days = days[np.isfinite(days).argmax(axis=0).max() :]
    for window in (250, WINDOW):

        def shuffle(rng: np.random.Generator, window: int = window) -> Pool:
            return pooled(days[rng.integers(len(days), size=window + 100 * DAYS_PER_YEAR)], window)

        pool = bench.cached(shuffle, "shuffled", window)
        yield from false_events(f"shuffled indices, window {window}", pool)


def sell_offs(bench: Bench) -> Iterator[Figure]:
    frame = bench.residuals()
    days = frame.drop("Date").to_numpy()
    pool = bench.cached(lambda _: pool_residuals(days, estimator_for(WINDOW)), "indices")
    rows = np.flatnonzero(pool.counts.any(axis=1))
    dates, events = frame["Date"].to_numpy()[rows], events_of(pool.take(rows))
    years = (dates[-1] - dates[0]) / np.timedelta64(1, "D") / 365.25
    for name, some in (("as raised", events), ("folded", folded(events))):
        critical = [event for event in some if event.severity is Severity.CRITICAL]
        market = [event.index for event in critical if event.scope == "market"]
        starts = np.searchsorted(dates, np.array(SELL_OFFS, "datetime64[D]")).tolist()
        delays = [min((at - day for at in market if at >= day), default=math.inf) for day in starts]
        flagged = sum(delay <= PROMPT for delay in delays)
        yield Figure(f"sell-offs, {name}", flagged, "of 9", "≥ 7", flagged >= 7, f"days {delays}")
        note = f"{len(market)} of {len(critical)} market-wide, in {years:.1f} years"
        yield at_most(f"critical events, {name}", len(critical) / years, "a year", 4, note)
        yield Figure(f"warnings, {name}", (len(some) - len(critical)) / years, "a year")


def _lopsided_run(plant: str, rng: np.random.Generator) -> tuple[Pool, list[float]]:
    """The pool, and the delay of the critical alarm of each pair that has changed."""
    before = WINDOW - 1 + RUN_IN
    days = LOPSIDED[plant](before, HORIZON, BOOK_SERIES, rng)
    delays = []
    for other in days.T[1:]:
        late = (
            alarm.index + 1 - before
            for alarm in find_alarms(days[:, 0], other, estimator_for(WINDOW), 10, BOOK_YEARS)
            if (alarm.tail, alarm.monitor, alarm.severity) == ("lower", "asymmetry", "critical")
        )
        delays.append(next((float(delay) for delay in late if delay > 0), math.inf))
    return pooled(days), delays


def lopsided(bench: Bench, runs: int = 50) -> Iterator[Figure]:
    for plant in LOPSIDED:
        delays, pair_delays, named = [], [], 0
        for run in range(runs):
            pool, of_pairs = bench.cached(partial(_lopsided_run, plant), plant, run)
            found = [
                event
                for event in events_of(pool)
                if (event.tail, event.monitor) == ("lower", "asymmetry") and event.index >= RUN_IN
            ]
            named += bool(found) and found[0].series == 0
            delays.append(next((e.index + 1 - RUN_IN for e in found if e.series == 0), math.inf))
            pair_delays.append(of_pairs)
        pair, first = np.median(pair_delays), np.median(np.min(pair_delays, axis=1))
        note = f"a pair's critical alert takes {pair:g}, and the first of the 11 takes {first:g}"
        limit = min(float(pair), HORIZON) / 2  # a pair's delay is known only up to the horizon
        yield at_most(f"{plant}, delay", float(np.median(delays)), "days", limit, note)
        note = f"{sum(map(math.isinf, delays))} of {runs} runs never name it"
        met = named >= 0.9 * runs
        yield Figure(f"{plant}, named first", 100 * named / runs, "%", "≥ 90", met, note)


def _tightening(series: int, rng: np.random.Generator) -> Pool:
    calm, tight = (0.4, 0.8, 4, 500 + RUN_IN), (0.8, 0.95, 4, 60)
    return pooled(np.concatenate([factor(*each, series, rng) for each in (calm, tight)]), 501)


def market_wide(bench: Bench, runs: int = 50) -> Iterator[Figure]:
    """A whole book tightens for 60 days: is that one story, or one for each series too?"""
    for series in (3, 12):
        delays, echoes = [], 0
        for run in range(runs):
            pool = bench.cached(partial(_tightening, series), "tightening", series, run)
            found = [event for event in events_of(pool) if event.index >= RUN_IN]
            critical = (e for e in found if (e.scope, e.severity) == ("market", "critical"))
            delays.append(next((event.index + 1 - RUN_IN for event in critical), math.inf))
            echoes += sum(event.scope == "series" for event in found)
        yield Figure(f"{series} series tighten, delay", float(np.median(delays)), "days")
        yield Figure(f"{series} series tighten, series events", echoes / runs, "a run")


def speed(bench: Bench) -> Iterator[Figure]:
    for series, days, limit in ((3000, 1, 10), (12, 7000, 500)):
        pool, state = Pool(days, series), new_state(series)
        pool.counts[:] = series - 1
        pool.sums[:] = seeded(bench.seed).integers(-9999, 10000, pool.sums.shape)
        advance(state, pool)  # loads the compiled code
        start = time.process_time()
        advance(state, pool)
        spent = 1000 * (time.process_time() - start)
        yield at_most(f"{days} days of {series} series", spent, "ms", limit)


SIMULATED = {
    "small": small_books,
    "medium": medium_books,
    "resampling": resampling,
    "large": large_books,
    "lopsided": lopsided,
    "market": market_wide,
    "speed": speed,
}
PARTS: dict[str, Callable[[Bench], Iterator[Figure]]] = {
    **SIMULATED,
    "shuffled": shuffled_indices,
    "sell-offs": sell_offs,
}


def main() -> None:
    parser = argparse.ArgumentParser(description="False events, delays and real sell-offs.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    parser.add_argument("--indices", type=Path, help="a folder of CSV files of Date and Close")
    parser.add_argument("--cache", type=Path, help="a folder in which to keep the scores")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    parts = options.parts or list(PARTS if options.indices else SIMULATED)
    if unknown := set(parts) - set(PARTS):
        parser.error(f"no part is called {min(unknown)}")
    bench = Bench(options.indices, options.cache, options.seed)
    print_and_exit(figure for part in parts for figure in PARTS[part](bench))


if __name__ == "__main__":
    main()
