"""One run: bring the database up to date with its sources.

Every step commits work that is whole, and finds what is left to do from the database alone.
So a run can die anywhere, and the next one ends where an undisturbed one would have.
"""

import datetime as dt
import logging
import platform
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from importlib.metadata import version

from tailwatch.alerts.incidents import sync_incidents
from tailwatch.config.settings import Settings
from tailwatch.delivery.briefing import queue_briefings
from tailwatch.delivery.enqueue import queue_for_operator
from tailwatch.delivery.send import deliver
from tailwatch.delivery.unheard import unheard
from tailwatch.errors import InputError, TailwatchError, did_you_mean
from tailwatch.pipeline.disk_space import refuse_if_too_large
from tailwatch.pipeline.run_log import Progress, RunLog, fold_notes
from tailwatch.pipeline.steps.book_risk import store_risk
from tailwatch.pipeline.steps.filter_series import filter_all
from tailwatch.pipeline.steps.measure_pairs import Measuring
from tailwatch.pipeline.steps.plan_series import SeriesPlan, plan_series
from tailwatch.pipeline.steps.pool_book import pool_book
from tailwatch.pipeline.steps.publishing import publish
from tailwatch.pipeline.steps.rehearse import consequences
from tailwatch.pipeline.steps.select_series import take_in
from tailwatch.pipeline.steps.sum_up import sum_up_books
from tailwatch.pipeline.steps.sync_books import store_books
from tailwatch.pipeline.steps.unsuitable_series import note_unsuitable_series
from tailwatch.pipeline.workers.pair_task import compile_kernels
from tailwatch.pipeline.workers.start import start_workers
from tailwatch.pipeline.workload import estimate
from tailwatch.series.observations import Fetched
from tailwatch.series.position_lines import LineKind
from tailwatch.series.usable import is_too_short, never_moves
from tailwatch.sources.calendars import calendars_of
from tailwatch.sources.fetch import fetch
from tailwatch.storage.compaction import compact
from tailwatch.storage.database import Database, DatabaseError
from tailwatch.storage.opening import LOCK_WAIT_SECONDS, open_for_run
from tailwatch.storage.rehearsal import open_for_rehearsal
from tailwatch.storage.stores import (
    alert_store,
    book_store,
    health_store,
    pair_store,
    pool_store,
    risk_store,
    run_store,
    series_store,
)
from tailwatch.storage.stores.failure_store import read_failure, write_failure
from tailwatch.terms import (
    UNSETTLED,
    AlertStatus,
    IncidentCode,
    NoteCode,
    NoteLevel,
    NoticeKind,
    RunStatus,
    now,
)
from tailwatch.text import counted

log = logging.getLogger(__name__)

_LIBRARIES = ("tailwatch", "arch", "numba", "numpy", "polars", "scipy", "sqlalchemy")
_INCIDENT_CODES = set(IncidentCode) - {IncidentCode.UNDELIVERED}  # which delivery keeps
_PAIRS_NAMED = 3
_ALWAYS_COUNTED = [
    noun + state
    for noun in ("alerts", "events")
    for state in ("", "_raised", "_open", "_acknowledged")
]


def run(
    settings: Settings,
    *,
    as_of: dt.date | None = None,
    wait: float = LOCK_WAIT_SECONDS,
    progress: Progress = lambda stage, done, total: None,
    accept: Collection[str] = (),
    dry_run: bool = False,
    ignore_disk_space: bool = False,
) -> RunLog:
    """Bring the database up to date with its sources, and send the news.

    Data after `as_of` is ignored, and staleness is judged as on that day.

    The held feeds of the series in `accept` are taken. A dry run stores and sends nothing. A run
    that would fill the disk is refused, unless `ignore_disk_space` is set.
    """
    if not settings.sources:
        raise InputError(
            "nothing to read: name some files, as in 'tailwatch run DJ.csv FTSE.csv', "
            "or list [[sources]] in the settings ('tailwatch init' writes them)"
        )
    opening = open_for_rehearsal if dry_run else open_for_run
    with opening(settings.address, wait) as database:
        versions = {"python": platform.python_version()} | {n: version(n) for n in _LIBRARIES}
        recorded = settings.model_dump(mode="json", exclude={"db"})
        with database.write() as connection:
            run_id = run_store.start_run(connection, as_of, recorded, versions)
        report = RunLog(run_id, database.label, would=[] if dry_run else None)
        steps = _Run(database, settings, as_of, accept, report, progress)
        try:
            with report.timing("total"):
                steps.execute(ignore_disk_space)
        except BaseException as error:
            # When the database is what failed, the next run marks this one as interrupted.
            with suppress(DatabaseError):
                steps.record(
                    RunStatus.FAILED if isinstance(error, Exception) else RunStatus.INTERRUPTED,
                    error,
                )
            raise
        steps.record(RunStatus.PARTIAL if report.partial else RunStatus.DONE)
        return report


@dataclass
class _Run:
    database: Database
    settings: Settings
    as_of: dt.date | None
    accept: Collection[str]
    report: RunLog
    progress: Progress

    def execute(self, ignore_disk_space: bool) -> None:
        database, settings, report = self.database, self.settings, self.report
        with report.timing("read"):
            calendars_of(settings)  # building one takes seconds, so not inside a transaction
            plans = self._plan(self._fetch())
        with report.timing("plan"):
            ids = {plan.row.name: plan.row.id for plan in plans}
            books = store_books(
                database, settings, ids, {plan.row.id: plan.returns for plan in plans}, report
            )
            for book in books:
                for message in unheard(settings, book.name):
                    report.warn(NoteCode.UNHEARD, book.name, message)
            ahead = estimate(database, books, plans, settings.filter)
            if not ignore_disk_space:
                refuse_if_too_large(database, ahead, books, plans, settings.filter)

        with start_workers(settings.compute, ahead.work_seconds) as workers:
            if ahead.is_large:
                log.info(
                    ahead.describe(workers.count, report.timings["read"] + report.timings["plan"])
                )
            with report.timing("filter"), workers.preparing(compile_kernels):
                filter_all(database, plans, settings, workers, report, self.progress)
            note_unsuitable_series(database, books, plans, report)
            with report.timing("measure"):
                dates = {plan.row.id: plan.returns.dates for plan in plans}
                for book in books:
                    Measuring(database, book, settings, report).run(
                        workers,
                        dates,
                        lambda rows: self.progress("Measuring pairs", rows, ahead.rows),
                    )
        with report.timing("pool"):  # after the workers have gone, and their memory with them
            for book in books:
                pool_book(database, book, settings, report)
                store_risk(database, book, settings, self.as_of, report)
                # Last, so that every step agrees on whether the book is still being tried out.
                with database.write() as connection:
                    book_store.mark_judged(connection, book.id)
        with report.timing("sum up"), database.write() as connection:
            sum_up_books(connection)
        self._note_series(plans, [book.id for book in books])
        self._sync_incidents()
        self._take_stock()
        self._queue_briefings()
        if report.would is not None:
            report.would += consequences(database, settings, report.run_id)
            return
        self._give_all_clear()
        with report.timing("deliver"):
            delivered = deliver(database, settings, report.run_id)
        report.counts["notices_sent"] = sum(delivered.sent.values())
        for channel, cause in delivered.failed.items():
            report.error(IncidentCode.UNDELIVERED, channel, f"Channel {channel}: {cause}.")
        if thinned := report.counts["rows_thinned"]:
            self._compact(thinned)

    def _compact(self, rows_thinned: int) -> None:
        """Give back the room of thinned rows. That takes room itself, so a failure only warns."""
        try:
            with self.report.timing("compact"):
                compact(self.database, rows_thinned)
        except DatabaseError as error:
            message = f"Old rows were thinned, but their room was not given back: {error}"
            self.report.warn(NoteCode.THINNED, "", message)

    def record(self, status: RunStatus, error: BaseException | None = None) -> None:
        report = self.report
        # Only our own messages are known to hold no secret.
        cause = error and (
            str(error) if isinstance(error, TailwatchError) else type(error).__name__
        )
        with self.database.write() as connection:
            run_store.update_run(
                connection,
                report.run_id,
                finished_at=now(),
                status=status,
                counts=dict(report.counts),
                timings=report.timings,
                notes=[asdict(note) for note in report.notes],
                error=cause,
            )

    def _fetch(self) -> list[Fetched]:
        fetched: list[Fetched] = []
        for source in self.settings.sources:
            self.progress("Reading", len(fetched), len(self.settings.sources))
            fetched.append(got := fetch(source, self.settings.ca_file))
            if self.report.would is not None:
                names = ", ".join(series.name for series in got.series) or "nothing"
                self.report.would.append(("read", f"{got.origin}: {names}"))
        return fetched

    def _plan(self, fetched: Sequence[Fetched]) -> list[SeriesPlan]:
        report = self.report
        digests = {name: digest for source in fetched for name, digest in source.digests.items()}
        with self.database.write() as connection:
            run_store.update_run(connection, report.run_id, inputs=digests)
        with self.database.write() as connection:
            intake = take_in(connection, fetched, self.settings, self.as_of, report)
            stored = series_store.all_series(connection)
        for name in set(self.accept) - intake.origins.keys():
            raise InputError(f"--accept: no series {name!r}.{did_you_mean(name, intake.origins)}")
        if not intake.arrived and not any(name in stored for name in intake.origins):
            causes = [note.message for note in report.notes if note.level == NoteLevel.ERROR]
            raise InputError("\n".join(causes) or "the sources give no series")
        with self.database.write() as connection:
            stored = series_store.register(connection, intake.origins, report.run_id)
        with self.database.read() as connection:
            return [
                plan_series(
                    connection,
                    stored[name],
                    intake.arrived.get(name),
                    self.settings,
                    name in self.accept,
                    report,
                )
                for name in intake.origins
            ]

    def _note_series(self, plans: Sequence[SeriesPlan], book_ids: Sequence[int]) -> None:
        today = self.as_of or now().date()
        unreadable = {
            name for code, name in self.report.incidents if code is IncidentCode.UNREADABLE
        }
        with self.database.read() as connection:
            held = [risk_store.portfolio_on(connection, book_id) for book_id in book_ids]
        cash = {n.name for one in held if one for n in one.aside if n.kind is LineKind.CASH}
        # With no series to watch meanwhile, a short history is the settings' fault.
        may_wait = any(not plan.problem for plan in plans)
        # A young series that keeps up with the others is not failing, even if all have stopped.
        newest = max(filter(None, (plan.cleaned.last_move for plan in plans)), default=today)
        for plan in plans:
            name, last_move = plan.row.name, plan.cleaned.last_move
            last_date = self.report.last_dates[name] = plan.merged.history.last_date
            is_trading = plan.stale_on and min(today, newest) < plan.stale_on
            if waits := is_too_short(plan.problem) and is_trading and may_wait:
                message = f"{name} is waiting for a full window of days, which pairs need."
                self.report.inform(NoteCode.WAITING, name, message)
            elif never_moves(plan.problem) and name in cash:
                self.report.inform(
                    NoteCode.RISKLESS, name, f"{name} is held as cash, at one price."
                )
            elif plan.problem and (last_date or name not in unreadable):
                self.report.error(
                    IncidentCode.SKIPPED, name, f"{name} is skipped as {plan.problem}."
                )
            if plan.stale_on and today >= plan.stale_on and (waits or not plan.problem):
                what = "no data" if last_date == last_move else "the same value"
                self.report.warn(
                    IncidentCode.STALE, name, f"{name} is stale: {what} since {last_move}."
                )

    def _sync_incidents(self) -> None:
        report = self.report
        with self.database.write() as connection:
            changes = sync_incidents(connection, report.incidents, report.run_id, _INCIDENT_CODES)
            publish(connection, changes, self.settings, report)

    def _queue_briefings(self) -> None:
        if not any(channel.briefing for channel in self.settings.channels.values()):
            return
        report = self.report
        troubles = [note for note in report.notes if isinstance(note.code, IncidentCode)]
        without_news = {note.subject for note in troubles}
        without_news |= {note.subject for note in report.notes if note.code == NoteCode.RISKLESS}
        with self.database.write() as connection:
            queue_briefings(
                connection,
                self.settings,
                report.run_id,
                as_of=self.as_of,
                problems=[note.message for note in fold_notes(troubles)],
                up_to_date=not report.last_dates.keys() <= without_news,
            )

    def _give_all_clear(self) -> None:
        """Tell whoever heard of a failed run that one has now finished."""
        failure = read_failure(self.database)
        with self.database.write() as connection:
            pulse = health_store.read_pulse(connection)  # a killed run leaves word only there
            killed = (
                pulse
                and pulse.failed_at
                and not run_store.finished_since(connection, pulse.failed_at)
            )
            if failure or killed:
                what = {"id": None, "code": NoticeKind.FAILURE, "subject": "The run failed"}
                what["message"] = "A run has finished since."
                queue_for_operator(
                    connection, self.settings, NoticeKind.RESOLVED, what, self.report.run_id
                )
        if failure:
            write_failure(self.database, None)

    def _take_stock(self) -> None:
        report, counts = self.report, self.report.counts
        counts.update(dict.fromkeys(_ALWAYS_COUNTED, 0), series=len(report.last_dates))
        with self.database.read() as connection:
            counts["pairs"], report.latest = pair_store.count_measured(connection)
            for kind, status, count in alert_store.count_alerts(connection):
                if status != AlertStatus.WITHDRAWN:
                    counts[f"{kind.noun}s"] += count
                if status in UNSETTLED:
                    counts[f"{kind.noun}s_{status}"] += count
            counts["lopsided"] = pool_store.count_lopsided(connection)
            lacking, total = pair_store.lacking_common_days(connection, _PAIRS_NAMED)
        if lacking:
            names = ", ".join(f"{row.x}–{row.y}" for row in lacking)
            more = ", …" if total > len(lacking) else ""
            message = (
                f"No full window of common days yet for {counted(total, 'pair')}: {names}{more}"
            )
            report.warn(NoteCode.NO_WINDOW, "", message)
