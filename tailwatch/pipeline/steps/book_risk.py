"""Store a book's positions and daily loss figures, and judge its limits on them.

Revised or late prices recompute a day with the positions that it had.
"""

import datetime as dt
from collections.abc import Mapping
from functools import partial

from tailwatch.alerts import red_zone, risk_limits
from tailwatch.config.settings import Settings
from tailwatch.pipeline.risk import doubts, figures
from tailwatch.pipeline.risk.book_run import BookRun
from tailwatch.pipeline.risk.coverage import report_coverage
from tailwatch.pipeline.risk.outcomes import store_outcomes
from tailwatch.pipeline.run_log import RunLog
from tailwatch.pipeline.steps.publishing import publish
from tailwatch.pipeline.stored_book import StoredBook
from tailwatch.pipeline.trying_out import keeps_history
from tailwatch.series.fingerprint import fingerprint
from tailwatch.storage.database import Database
from tailwatch.storage.stores import book_store, residual_store, risk_store
from tailwatch.storage.stores.risk_store import RiskState
from tailwatch.terms import NoteCode

_DAY = dt.timedelta(1)


def store_risk(
    database: Database, book: StoredBook, settings: Settings, as_of: dt.date | None, report: RunLog
) -> None:
    """Compute and store a book's forecasts of loss, in one transaction.

    Trouble with the positions is this book's incident, and stops nothing.
    """
    if book.settings.positions is None:
        with database.read() as connection:
            held = risk_store.portfolio_on(connection, book.id)
        if not (held and held.has_figures):
            return
    with database.write() as connection:
        state = risk_store.state_of(connection, book.id) or RiskState(0, {}, {})
        last = risk_store.last_day(connection, book.id)
        row = book_store.all_books(connection)[book.name]
        keeps = last is not None and keeps_history(connection, row, settings)
        _step(BookRun(connection, book, settings, as_of, report, state, last, keeps))


def _step(run: BookRun) -> None:
    from tailwatch.pipeline.risk.positions import follow_positions  # whose readers load slowly

    connection, book, old, report = run.connection, run.book, run.state, run.report
    followed = follow_positions(run)
    if not (current := risk_store.portfolio_on(connection, book.id)):
        return
    ever_held = risk_store.ever_held(connection, book.id)
    rules = {
        str(row.id): fingerprint(row.filter_digest, row.rules_digest)
        for row in run.series.values()
        if row.id in ever_held
    }
    frozen = old.frozen_through
    if run.keeps_history and any(rules.get(k, was) != was for k, was in old.series_rules.items()):
        frozen = run.last_day
    revised = max(_revised_from(run, rules), frozen + _DAY if frozen else dt.date.min)
    if current.is_flat:
        revised = min(revised, max(current.since, run.next_day))
    figures.store_figures(run, followed.written, revised)
    # An earlier release kept no night, and no outcomes either.
    store_outcomes(run, min([*followed.written, revised]) if old.night else dt.date.min)

    last = risk_store.last_day(connection, book.id)
    if current.amounts and not last:
        message = f"Book {book.name}: its positions have too few days in common for a figure."
        report.warn(NoteCode.NO_WINDOW, book.name, message)
    report_coverage(run, followed.night.day)
    doubts.raise_tonights(run, followed.night.day, last)
    state = old._replace(
        run_id=report.run_id,
        series_rules=rules,
        limits=risk_limits.amended(
            old.limits, book.settings.risk_limits, run.next_day, run.last_day and last
        ),
        live_after=old.live_after or last,
        frozen_through=frozen,
        night=followed.night.day,
        night_began=followed.night.began,
    )
    risk_store.write_state(connection, book.id, state)
    if last:
        _judge(run, state)


def _revised_from(run: BookRun, ever_held: Mapping[str, str]) -> dt.date:
    """A late feed looked like a holiday, so its days count from the last one it had given."""
    seen, first = run.state.run_id, dt.date.max
    for row in run.series.values():
        if str(row.id) in ever_held and row.changed_run > seen:
            same = residual_store.unchanged_through(run.connection, row, seen)
            first = min(first, same + _DAY if same else dt.date.min)
    return first


def _judge(run: BookRun, state: RiskState) -> None:
    connection, book, run_id = run.connection, run.book, run.report.run_id
    days = risk_store.days_of(connection, book.id)
    first_new = run.next_day if run.last_day else dt.date.max
    judged = risk_limits.Judged(book.id, book.name, days, first_new, run_id)
    changes = [
        *risk_limits.reconcile(connection, judged, state.limits, partial(figures.drivers, run)),
        *risk_limits.end_retired(connection, judged, run.state.run_id),
        *red_zone.reconcile(connection, judged, state.live_after),
    ]
    publish(connection, changes, run.settings, run.report)
