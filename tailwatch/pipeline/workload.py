"""How much work lies ahead: enough to choose the workers, and to warn of a large backfill."""

import datetime as dt
import time
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tailwatch.config.series import Filter
from tailwatch.pipeline.steps.plan_series import SeriesPlan
from tailwatch.pipeline.stored_book import StoredBook
from tailwatch.storage.database import Database
from tailwatch.storage.stores import pair_store
from tailwatch.text import counted

# Rates of a core that takes `_SECONDS_PER_TRIAL` for the trial in `slowness`.
_SECONDS_PER_TRIAL = 0.001
_SECONDS_TO_START = 4
_SECONDS_PER_FIT = 0.008
_SECONDS_PER_PAIR = 0.00025
_SECONDS_PER_ROW = 0.00002  # at a window of 1,250
_SECONDS_TO_WRITE_A_ROW = 0.000008
_SECONDS_PER_SERIES_DAY = 0.00001  # to filter it, store it and read it back
_SECONDS_OF_TRIALS = 0.1
_BYTES_PER_ROW = {"sqlite": 225, "postgresql": 270}
_BYTES_PER_SERIES_DAY = {"sqlite": 105, "postgresql": 200}  # its price and its residual
_BYTES_PER_PAIR, _BYTES_PER_PAIR_DAY = 1000, 80  # for states and alerts, which are never thinned
_COMMON_SHARE_OF_WEEKDAYS = 0.94
_LARGE_SECONDS = 8
SUGGESTED_DAYS, _DAYS_PER_MONTH = 365, 21


@dataclass(frozen=True)
class Estimate:
    fits: int
    rows: int
    disk_bytes: int
    work_seconds: float  # on one core, apart from writing
    bytes_to_spare: int  # by keep_daily_days, in books that lack it
    pairs: int = 0
    series_days: int = 0
    series_bytes: int = 0  # the part of the disk that no book's settings change

    @property
    def is_large(self) -> bool:
        return self.work_seconds + self.series_days * _SECONDS_PER_SERIES_DAY > _LARGE_SECONDS

    def seconds(self, cores: int) -> float:
        """At the usual speed. Only the parent writes, and it stores the series before any pair."""
        writing = self.rows * _SECONDS_TO_WRITE_A_ROW
        fitting, storing = self.fits * _SECONDS_PER_FIT, self.series_days * _SECONDS_PER_SERIES_DAY
        stages = (fitting, storing), (self.work_seconds - fitting, writing)
        return _SECONDS_TO_START + sum(max(own, (spread + own) / cores) for spread, own in stages)

    def describe(self, cores: int, spent: float) -> str:
        """Foresee the whole run on this machine, given the seconds `spent` on reading."""
        seconds = spent + slowness() * self.seconds(cores)
        advice = (
            f" With keep_daily_days = {SUGGESTED_DAYS}, old rows would thin to month-ends and "
            f"take {size_text(self.bytes_to_spare)} less."
        )
        return (
            f"Ahead: {counted(self.fits, 'GARCH fit')} and about {counted(self.rows, 'row')}, "
            f"{size_text(self.disk_bytes)} of disk, {_duration(seconds)} on "
            f"{counted(cores, 'core')}, reading included."
        ) + advice * (2 * self.bytes_to_spare > self.disk_bytes)


def slowness() -> float:
    """Time a fixed mix of Python and NumPy by the clock, so that a busy machine counts as slow."""
    values, trials, started = np.sin(np.arange(1250.0)), 0, time.perf_counter()
    while (spent := time.perf_counter() - started) < _SECONDS_OF_TRIALS:
        for _ in range(4):
            dict(enumerate(map(str, np.exp(values).argsort(kind="stable").tolist())))
        trials += 1
    return spent / max(trials, 1) / _SECONDS_PER_TRIAL


def estimate(
    database: Database, books: Sequence[StoredBook], plans: Sequence[SeriesPlan], spec: Filter
) -> Estimate:
    fits = sum(len(plan.to_fit) for plan in plans)
    rows, to_spare, kept_bytes, seconds = 0, 0, 0, fits * _SECONDS_PER_FIT
    all_pairs = 0
    for book in books:
        pairs, days = _pairs_and_days(database, book, plans, spec)
        all_pairs += pairs
        keep = book.settings.keep_daily_days
        recent = min(days, pairs * (keep or SUGGESTED_DAYS) * 5 // 7)
        old = (days - recent) * (_DAYS_PER_MONTH - 1) // _DAYS_PER_MONTH
        rows += 2 * (days - old if keep else days)
        to_spare += 0 if keep else 2 * old
        kept_bytes += pairs * _BYTES_PER_PAIR + days * _BYTES_PER_PAIR_DAY
        seconds += pairs * _SECONDS_PER_PAIR
        seconds += 2 * days * _SECONDS_PER_ROW * book.settings.window / 1250
    dialect = database.engine.dialect.name
    series_days = sum(plan.returns.size - plan.restart for plan in plans)
    new_days = sum(max(plan.merged.history.size - plan.row.prices_count, 0) for plan in plans)
    row_bytes, series_bytes = _BYTES_PER_ROW[dialect], new_days * _BYTES_PER_SERIES_DAY[dialect]
    disk_bytes = rows * row_bytes + kept_bytes + series_bytes
    return Estimate(
        fits, rows, disk_bytes, seconds, to_spare * row_bytes, all_pairs, series_days, series_bytes
    )


def _pairs_and_days(
    database: Database, book: StoredBook, plans: Sequence[SeriesPlan], spec: Filter
) -> tuple[int, int]:
    window = book.settings.window
    never = dt.date.max.toordinal()
    # By series id, as ordinals: its first possible row, its first changed day, and its last day.
    first, changed, last = np.full((3, max((plan.row.id for plan in plans), default=0) + 1), never)
    for plan in plans:
        if plan.returns.size >= window and (ready := plan.ready_date(spec)):
            start = max(ready, plan.returns.date(window - 1), book.settings.start or ready)
            first[plan.row.id] = start.toordinal()
            changed[plan.row.id] = (plan.changed_from or dt.date.max).toordinal()
            last[plan.row.id] = plan.returns.date(-1).toordinal()

    pairs = days = 0
    with database.read() as connection:
        for page in pair_store.progress(connection, book.id):
            xs, ys, throughs = zip(*page, strict=True)
            x, y = np.array(xs), np.array(ys)
            next_day = np.array([day.toordinal() + 1 if day else 0 for day in throughs])
            since = np.max([first[x], first[y], np.min([next_day, changed[x], changed[y]], 0)], 0)
            until = np.minimum(last[x], last[y]) + 1
            due = (since < until) & (since < never)
            weekdays = np.busday_count(_as_dates(since[due]), _as_dates(until[due]))
            pairs += int(due.sum())
            days += int(np.ceil(weekdays * _COMMON_SHARE_OF_WEEKDAYS).sum())
    return pairs, days


def _as_dates(ordinals: np.ndarray) -> np.ndarray:
    dates: np.ndarray = np.datetime64(dt.date.min) + (ordinals - 1).astype("timedelta64[D]")
    return dates


def size_text(size: float) -> str:
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:,.0f} MB"


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} hours"
