"""Work out what tonight's data changes in one series, before anything is fitted or written."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np
import sqlalchemy as sa

from tailwatch.config.series import Filter, SeriesSettings
from tailwatch.config.settings import Settings
from tailwatch.pipeline.run_log import RunLog
from tailwatch.pipeline.steps.merge_feed import Joined, join_feed
from tailwatch.series.calendars import Calendar
from tailwatch.series.cleaning import Cleaned, clean
from tailwatch.series.fingerprint import fingerprint
from tailwatch.series.garch.refits import refit_positions, samples_at
from tailwatch.series.jumps import find_jumps
from tailwatch.series.observations import Observations
from tailwatch.series.revisions import Merged, Revision
from tailwatch.series.staleness import stale_by_calendar
from tailwatch.series.time_series import EMPTY, TimeSeries
from tailwatch.series.usable import crosses_zero, is_too_short, why_not_filter
from tailwatch.sources.calendars import calendar_of
from tailwatch.storage.records import FitRow, SeriesRow
from tailwatch.storage.stores import series_store
from tailwatch.terms import FitStatus, now

# Raise this when the same returns and fits would give other stored values.
FILTER_VERSION = 2
# Rescaled prices give the same returns up to rounding. In standard deviations of a return:
_ROUNDING = 1e-4
_NOT_SHAPING = {"stale_after_days", "skip", "label", "currency", "proxy"}


@dataclass
class SeriesPlan:
    row: SeriesRow
    joined: Joined
    arrived: Observations | None
    rules: SeriesSettings
    cleaned: Cleaned
    problem: str | None
    returns: TimeSeries  # those to filter: none if they cannot be
    stale_on: dt.date | None = None  # the run and the health check both go by this day
    restart: int = 0  # the first of them whose residual must be computed
    changed_from: dt.date | None = None
    redamped: bool = False
    refill: bool = False  # an earlier version of the filter stored its residuals
    reusable: dict[int, FitRow] = field(default_factory=dict)  # stored fits, by position
    to_fit: list[int] = field(default_factory=list)

    @property
    def merged(self) -> Merged:
        return self.joined.merged

    @property
    def young_returns(self) -> TimeSeries:
        """Its returns, while they are too few to be filtered."""
        return (
            self.cleaned.returns if is_too_short(self.problem) and not self.returns.size else EMPTY
        )

    def ready_date(self, spec: Filter) -> dt.date | None:
        if not self.returns.size:
            return None
        return self.returns.date(0 if spec.model == "none" else spec.window - 1)


def plan_series(
    connection: sa.Connection,
    row: SeriesRow,
    arrived: Observations | None,
    settings: Settings,
    accepted: bool,
    report: RunLog,
) -> SeriesPlan:
    joined = join_feed(connection, row, arrived, accepted, report)
    rules = settings.for_series(row.name)
    calendar = calendar_of(settings, row.name)
    cleaned = clean(joined.merged.history, joined.kind, rules, calendar)
    problem = crosses_zero(joined.merged.history, joined.kind, rules)
    problem = problem or why_not_filter(cleaned, settings.filter)
    returns = EMPTY if problem else cleaned.returns
    shortest = min(book.window for book in settings.books.values())
    if not problem and returns.size < shortest:
        problem = f"too short: {returns.size:,} daily returns, and the window needs {shortest:,}"
    plan = SeriesPlan(
        row, joined, None if joined.held else arrived, rules, cleaned, problem, returns
    )
    plan.stale_on = _stale_on(plan, settings, calendar)
    _find_restart(connection, plan, settings.filter)
    plan.refill = bool(plan.restart) and row.filter_version != FILTER_VERSION
    if plan.changed_from or plan.refill:
        _find_fits(connection, plan, settings.filter)
    return plan


@cache
def filter_fingerprint(spec: Filter) -> str:
    return fingerprint(spec.model_dump())


def rules_fingerprint(rules: SeriesSettings) -> str:
    """Hash the settings that shape a series' returns. Lists of dates count as data instead."""
    shaping = rules.model_dump(exclude_defaults=True, exclude=_NOT_SHAPING)
    return fingerprint({k: v for k, v in shaping.items() if not isinstance(v, tuple | dict)})


def sample_fingerprints(
    returns: TimeSeries, positions: Sequence[int], spec: Filter
) -> dict[int, str]:
    samples = zip(positions, samples_at(returns.values, positions, spec), strict=True)
    return {position: fingerprint(sample, spec.model_dump()) for position, sample in samples}


def _stale_on(plan: SeriesPlan, settings: Settings, calendar: Calendar | None) -> dt.date | None:
    if not (last_move := plan.cleaned.last_move):
        return None
    by_days = last_move + dt.timedelta(plan.rules.stale_after_days + 1)
    tables = settings.cleaning, settings.series.get(plan.row.name)
    if not calendar or any(one and "stale_after_days" in one.model_fields_set for one in tables):
        return by_days
    return stale_by_calendar(plan.merged.history, last_move, calendar, now()) or by_days


def _find_restart(connection: sa.Connection, plan: SeriesPlan, spec: Filter) -> None:
    row, returns = plan.row, plan.returns
    if not (row.returns_count and returns.size and row.filter_digest == filter_fingerprint(spec)):
        plan.changed_from = dt.date.min if row.returns_count or returns.size else None
        return
    stored = None
    if returns.fingerprint(row.returns_count) == row.returns_digest:
        plan.restart = row.returns_count
    else:
        stored = TimeSeries(*series_store.load_returns(connection, row.id))
        plan.restart = _first_difference(stored, returns, plan.merged.revisions)
    outdated = row.filter_version != FILTER_VERSION and spec.model != "none"
    if outdated and (jumps := find_jumps(returns.values)):  # the first version did not damp them
        plan.restart, plan.redamped = min(plan.restart, jumps[0].position), True
    # The first fit sees its whole window, so a change there reaches back to the start.
    if spec.model != "none" and plan.restart < spec.window:
        plan.restart, plan.changed_from = 0, dt.date.min
        return
    either = (series for series in (returns, stored) if series and series.size > plan.restart)
    plan.changed_from = min((series.date(plan.restart) for series in either), default=None)


def _first_difference(old: TimeSeries, new: TimeSeries, revisions: tuple[Revision, ...]) -> int:
    count = min(old.size, new.size)
    revised = [revision.date for revision in revisions if revision.kind != "rescaled"]
    unrevised = new.dates[:count] < np.datetime64(min(revised, default=dt.date.max))
    tolerance = _ROUNDING * new.values.std() * unrevised
    differs = np.abs(old.values[:count] - new.values[:count]) > tolerance
    differs |= old.dates[:count] != new.dates[:count]
    return int(np.argmax(differs)) if differs.any() else count


def _find_fits(connection: sa.Connection, plan: SeriesPlan, spec: Filter) -> None:
    """A stored fit serves again if it ended before the change, or its own sample is unchanged."""
    # One fit for the restart's own block, and one more for that to fall back on.
    earliest = 0 if plan.refill else plan.restart - 2 * spec.refit_every
    stored = {
        fit.position: fit for fit in series_store.load_fits(connection, plan.row.id, earliest)
    }
    positions = [at for at in refit_positions(plan.returns.size, spec) if at >= earliest]
    in_doubt = [at for at in positions if at in stored and at > plan.restart]
    digests = sample_fingerprints(plan.returns, in_doubt, spec)
    for position in positions:
        fit = stored.get(position)
        if fit and (
            position <= plan.restart
            or (fit.status != FitStatus.REPLACED and fit.sample_digest == digests[position])
        ):
            plan.reusable[position] = fit
        else:
            plan.to_fit.append(position)
