"""Carry out the series' plans: fit what is due, then store each series in one transaction."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict, fields
from functools import partial
from itertools import chain, islice

import sqlalchemy as sa

from tailwatch.config.series import Filter
from tailwatch.config.settings import Settings
from tailwatch.pipeline.run_log import Progress, RunLog
from tailwatch.pipeline.steps.plan_series import (
    FILTER_VERSION,
    SeriesPlan,
    filter_fingerprint,
    rules_fingerprint,
    sample_fingerprints,
)
from tailwatch.pipeline.steps.sync_books import keep_pasts
from tailwatch.pipeline.workers.base import Workers
from tailwatch.series.exchanges import suggest
from tailwatch.series.garch.fit import Fit, Floats, fit_each
from tailwatch.series.garch.refits import filtered_from, samples_at, with_fallbacks
from tailwatch.series.time_series import EMPTY
from tailwatch.sources.feeds.kinds import feed_of
from tailwatch.storage.database import Database
from tailwatch.storage.records import FitRow
from tailwatch.storage.stores import replacement_store, rewinding, series_store, young_store
from tailwatch.terms import FaultCode, FitStatus, NoteCode
from tailwatch.text import counted

_FITS_PER_UNIT = 6
_FAULTS_SPELLED_OUT = 3
_FAULTS_OF_READING = {
    FaultCode.NOT_A_NUMBER, FaultCode.EMPTY, FaultCode.DUPLICATE, FaultCode.CONFLICT,
    FaultCode.FUTURE, FaultCode.REDATED,
}  # fmt: skip


def filter_all(
    database: Database,
    plans: Sequence[SeriesPlan],
    settings: Settings,
    workers: Workers,
    report: RunLog,
    progress: Progress,
) -> None:
    spec = settings.filter
    total = sum(len(plan.to_fit) for plan in plans)
    fitted = chain.from_iterable(workers.map(partial(fit_each, spec=spec), _units(plans, spec)))
    with database.read() as connection:  # once, and not in each series' pairs
        in_reach = rewinding.last_day_in_reach(connection)
    labels = _suggested_labels(settings)
    for plan in plans:
        fits = {position: _as_fit(row) for position, row in plan.reusable.items()}
        for position in plan.to_fit:
            progress("Fitting GARCH", report.counts["fits"], total)
            fits[position] = next(fitted)
            report.counts["fits"] += 1
        with database.write() as connection:
            _store_prices(connection, plan, report)
            _store_faults(connection, plan, report)
            if plan.changed_from or plan.refill:
                _store_residuals(connection, plan, with_fallbacks(fits, spec), settings, report)
            if plan.changed_from and plan.changed_from <= in_reach:
                rewinding.rewind(connection, rewinding.of_series(plan.row.id), plan.changed_from)
            _store_series(connection, plan, spec, labels.get(plan.row.name), report.run_id)
        _note_fits(plan, [fits[position] for position in plan.to_fit], report)
    if total:
        progress("Fitting GARCH", total, total)


def _units(plans: Sequence[SeriesPlan], spec: Filter) -> Iterator[list[Floats]]:
    samples = (one for plan in plans for one in samples_at(plan.returns.values, plan.to_fit, spec))
    while unit := list(islice(samples, _FITS_PER_UNIT)):
        yield unit


def _as_fit(row: FitRow) -> Fit:
    return Fit(**{field.name: getattr(row, field.name) for field in fields(Fit)})


def _store_prices(connection: sa.Connection, plan: SeriesPlan, report: RunLog) -> None:
    row, merged = plan.row, plan.merged
    old_values, reason = plan.joined.old_values, plan.joined.reason
    replacement_store.keep(connection, row, old_values, reason, report.run_id)
    if plan.joined.replaces_history:
        series_store.delete_prices(connection, row.id)
    series_store.write_prices(connection, row.id, merged.changed, row.last_date, report.run_id)
    revisions = [asdict(revision) for revision in merged.revisions]
    series_store.write_revisions(connection, row.id, revisions, report.run_id)

    report.counts["new_prices"] += merged.history.size - row.prices_count
    report.counts["revisions"] += len(revisions)
    if (repeats := plan.cleaned.repeats - row.repeats) > 0:
        report.counts["repeats_dropped"] += repeats
        message = f"{row.name}: {counted(repeats, 'repeated close')} dropped as filled holidays."
        report.inform(NoteCode.REPEATS, row.name, message)
    if revisions:
        report.warn(NoteCode.REVISED, row.name, f"{row.name}: {_describe_revisions(plan)}")


def _describe_revisions(plan: SeriesPlan) -> str:
    revisions = plan.merged.revisions
    kinds = Counter(revision.kind for revision in revisions if revision.kind != "rescaled")
    parts = [f"{counted(count, 'earlier value')} {kind}" for kind, count in kinds.items()]
    if (first := revisions[0]).kind == "rescaled" and first.old_value:
        parts.insert(
            0, f"history to {first.date} rescaled by {first.new_value / first.old_value:.6g}"
        )
    if plan.restart >= plan.row.returns_count:
        return f"{', '.join(parts)}. No stored return changed."
    since = (
        plan.returns.date(plan.restart) if plan.restart < plan.returns.size else plan.changed_from
    )
    return f"{', '.join(parts)}. Recomputed from {since}."


def _store_faults(connection: sa.Connection, plan: SeriesPlan, report: RunLog) -> None:
    """Store every fault, but report only new ones: a nightly reminder gets ignored."""
    name = plan.row.name
    read = plan.arrived.faults if plan.arrived else ()
    found = {(fault.date, fault.code): fault.detail for fault in (*plan.cleaned.faults, *read)}
    given = plan.arrived.dates if plan.arrived else EMPTY.dates
    first, last = given[[0, -1]].tolist() if len(given) else (dt.date.max, dt.date.max)
    if plan.merged.history.size and plan.merged.history.date(0) < first:
        found.pop((first, FaultCode.REDATED), None)  # a short feed has a new first day each night

    def unseen(date: dt.date, code: FaultCode) -> bool:
        """A feed shows the faults of its own days alone. Those at its end pass by themselves."""
        beyond = date > last and code not in (FaultCode.EMPTY, FaultCode.FUTURE)
        return code in _FAULTS_OF_READING and (date < first or beyond)

    new_dates = defaultdict(list)
    for date, code in series_store.sync_faults(
        connection, plan.row.id, found, unseen, report.run_id
    ):
        new_dates[code].append(date)
    for code, dates in new_dates.items():
        report.counts["new_faults"] += len(dates)
        for date in dates[:_FAULTS_SPELLED_OUT]:
            report.warn(code, name, f"{name} {date}: {found[date, code]}")
        if more := dates[_FAULTS_SPELLED_OUT:]:
            report.warn(code, name, f"{name}: {len(more):,} more like that, up to {more[-1]}.")


def _store_residuals(
    connection: sa.Connection,
    plan: SeriesPlan,
    fits: dict[int, Fit],
    settings: Settings,
    report: RunLog,
) -> None:
    row, spec, start = plan.row, settings.filter, 0 if plan.refill else plan.restart
    filtered = filtered_from(start, plan.returns.values, fits, spec)
    by_settings = plan.redamped or row.filter_digest != filter_fingerprint(spec)
    by_settings |= row.rules_digest not in (None, rules_fingerprint(plan.rules))
    if plan.refill:  # the measures rest on these very bits
        stored = series_store.load_residuals(connection, row.id, dt.date.min)[1]
        filtered.residual[: plan.restart] = stored[: plan.restart]

    fresh = plan.returns.take(slice(start, None))
    columns = {"date": fresh.dates, "percent_return": fresh.values, **filtered._asdict()}
    del columns["mean"]
    since = dt.date.min if plan.refill else plan.changed_from or dt.date.min
    series_store.replace_residuals(connection, row.id, since, columns, report.run_id)
    _store_fits(connection, plan, fits, spec, report.run_id)
    if plan.changed_from and by_settings and row.returns_count:
        keep_pasts(connection, settings, row.id)
    rewinding.outdate_days(connection, since)
    report.counts["residuals"] += fresh.size


def _store_fits(
    connection: sa.Connection, plan: SeriesPlan, fits: dict[int, Fit], spec: Filter, run_id: int
) -> None:
    returns = plan.returns
    # A refit due exactly at the end of the series is not stored until a day needs it.
    first_open = plan.restart + (plan.restart < returns.size or plan.restart == spec.window)
    first_written = min([first_open, *plan.to_fit])
    digests = sample_fingerprints(returns, [at for at in fits if at >= first_written], spec)
    rows = [
        vars(fits[position])
        | {
            "position": position,
            "date": returns.date(position - 1),
            "sample_digest": digest,
            "run_id": plan.reusable[position].run_id if position in plan.reusable else run_id,
        }
        for position, digest in digests.items()
    ]
    series_store.replace_fits(connection, plan.row.id, first_written, rows)


def _store_series(
    connection: sa.Connection, plan: SeriesPlan, spec: Filter, label: str | None, run_id: int
) -> None:
    history, has_changed = plan.merged.history, bool(plan.changed_from)
    if plan.problem or plan.row.problem:
        has_changed |= young_store.sync(connection, plan.row.id, plan.young_returns, run_id)
    wanted = {
        "kind": plan.joined.kind,
        "problem": plan.problem,
        "last_date": history.last_date,
        "last_move": plan.cleaned.last_move,
        "repeats": plan.cleaned.repeats,
        "prices_count": history.size,
        "prices_digest": history.fingerprint(),
        "returns_count": plan.returns.size,
        "returns_digest": plan.returns.fingerprint(),
        "filter_digest": filter_fingerprint(spec),
        "filter_version": FILTER_VERSION,
        "rules_digest": rules_fingerprint(plan.rules),
        "label": plan.rules.label or label,
        "differences": plan.rules.changes == "differences",
        "filter_window": None if spec.model == "none" else spec.window,
        "currency": plan.rules.currency,
        "proxy": plan.rules.proxy,
        "stale_on": plan.stale_on,
        "ready_date": plan.ready_date(spec),
        "changed_run": run_id if has_changed else plan.row.changed_run,
    }
    series_store.update(connection, plan.row, wanted, run_id)


def _suggested_labels(settings: Settings) -> dict[str, str]:
    """Suggest one only for a Yahoo ticker under its own name, whose meaning is certain.

    >>> sources = [{"yahoo": ["^N225", "IBM"]}, {"yahoo": ["^HSI"], "name": "HSI"}]
    >>> _suggested_labels(Settings(sources=sources))
    {'^N225': 'Nikkei 225'}
    """
    return {
        name: found.label
        for source in settings.sources
        for name, ticker in feed_of(source).tickers(source).items()
        if ticker == name and (found := suggest(name, is_ticker=True))
    }


def _note_fits(plan: SeriesPlan, fits: Sequence[Fit], report: RunLog) -> None:
    name = plan.row.name
    outcomes = {
        FitStatus.RETRIED: "succeeded only on a retry",
        FitStatus.REPLACED: "failed, so the last good parameters (or typical ones) stand in",
    }
    for status, outcome in outcomes.items():
        if doubtful := [fit for fit in fits if fit.status == status]:
            report.counts[f"fits_{status}"] += len(doubtful)
            message = f"{name}: {counted(len(doubtful), 'GARCH fit')} {outcome}."
            tell = report.warn if status == FitStatus.REPLACED else report.inform
            tell(
                NoteCode(f"fit-{status}"), name, f"{message} Latest cause: {doubtful[-1].problem}."
            )
