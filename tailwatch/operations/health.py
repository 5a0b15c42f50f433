"""Is the night's work getting done, and does anything need a person?

The answer comes from the database alone, so every reader gets the same one.
"""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tailwatch import terms
from tailwatch.operations.cron import Timetable
from tailwatch.pipeline.run_log import Note, fold_notes
from tailwatch.series.usable import is_too_short, never_moves
from tailwatch.storage.database import Database
from tailwatch.storage.lock import is_locked
from tailwatch.storage.records import DoubtfulFitRow, SeriesRow
from tailwatch.storage.stores import health_store, run_store
from tailwatch.storage.stores.failure_store import Failure, read_failure
from tailwatch.storage.stores.health_store import Pulse, Undelivered
from tailwatch.terms import (
    OF_BOOKS,
    FaultCode,
    FitStatus,
    IncidentCode,
    NoteCode,
    NoteLevel,
    RunStatus,
)
from tailwatch.text import counted

PULSE_INTERVAL = dt.timedelta(minutes=1)
_PULSE_LOST = 5 * PULSE_INTERVAL
_GRACE = dt.timedelta(hours=1)
_LONGEST_SILENCE = dt.timedelta(days=4)  # when no cron time is known: a weekend and a missed night
_STOPPED = ("overdue", "hung", "failed", "interrupted")
_RECENT_FAULT = dt.timedelta(days=7)
# Faults about which only a person can say whether the price was real.
_FAULTS_TO_JUDGE = {
    FaultCode.IMPOSSIBLE,
    FaultCode.JUMP,
    FaultCode.LARGE_MOVE,
    FaultCode.UNIT_SWITCH,
    FaultCode.SPLIT,
    FaultCode.LONE_JUMP,
}


@dataclass(frozen=True)
class Run:
    id: int
    started_at: dt.datetime
    finished_at: dt.datetime | None
    status: RunStatus
    as_of: dt.date | None
    seconds: float | None
    counts: Mapping[str, int]
    notes: Sequence[Note]
    error: str | None


@dataclass(frozen=True)
class Freshness:
    series: str
    state: str  # fresh, stale, skipped, unreadable, held
    last_date: dt.date | None
    last_move: dt.date | None
    age_days: int | None  # since the last move, on the day of the check or its `as_of`
    label: str | None = None


@dataclass(frozen=True)
class DoubtfulFit:
    series: str
    date: dt.date
    status: FitStatus
    problem: str | None
    in_use: bool


@dataclass(frozen=True)
class DataFault:
    series: str
    date: dt.date
    code: FaultCode
    detail: str
    recent: bool


@dataclass(frozen=True)
class Incident:
    code: IncidentCode
    subject: str
    message: str
    opened_at: dt.datetime


@dataclass(frozen=True)
class Problem:
    code: str
    message: str


@dataclass(frozen=True)
class Health:
    """What `check_health` found. Lists of dated things come newest first."""

    checked_at: dt.datetime
    problems: Sequence[Problem]  # what needs a person: all is well when there is none
    runs: Sequence[Run]
    series: Sequence[Freshness]
    fits: Sequence[DoubtfulFit]
    faults: Sequence[DataFault]
    incidents: Sequence[Incident]
    undelivered: Sequence[Undelivered]
    scheduler: str  # running, stopped, or unused where something else starts the runs
    timetable: Timetable | None
    next_run: dt.datetime | None
    as_of: dt.date | None  # the day on which the series are judged, if it is not today
    advice: Sequence[str] = ()  # on settings that work, but perhaps not as their owner thinks

    @property
    def is_up_to_date(self) -> bool:
        stopped = any(one.code in _STOPPED for one in self.problems)
        moving = (one for one in self.series if one.age_days is not None)
        return not stopped and any(one.state == "fresh" for one in moving)

    def problem_lines(self) -> list[str]:
        """The problems, with one line for all that say the same of several series."""
        incidents = {incident.message: incident for incident in self.incidents}
        about_data = [incidents[one.message] for one in self.problems if one.message in incidents]
        notes = [Note(NoteLevel.WARNING, one.code, one.subject, one.message) for one in about_data]
        others = [one for one in self.problems if one.message not in incidents]
        minor = [one.message for one in others if one.code in ("fault", "fit")]
        first = [one.message for one in others if one.message not in minor]
        return [*first, *(note.message for note in fold_notes(notes)), *minor]


def check_health(database: Database, *, runs: int = 10, now: dt.datetime | None = None) -> Health:
    now = now or terms.now()
    last_runs, latest_settings = _last_runs(database, runs)
    with database.read() as connection:
        pulse = health_store.read_pulse(connection)
        storing = health_store.last_storing_run(connection)
        series = health_store.watched_series(connection)
        fits = health_store.doubtful_fits(connection)
        faults = health_store.data_faults(connection)
        undelivered = health_store.pending_notices(connection)
        incidents = [
            Incident(row.code, row.subject, row.message, row.opened_at)
            for row in reversed(run_store.open_incidents(connection))
        ]

    last = last_runs[0] if last_runs else None
    # A run that stored nothing may have had any settings, so they say nothing about the database.
    schedule = storing.settings.get("schedule", {}) if storing else {}
    time_limit = latest_settings.get("schedule", {}).get("time_limit_minutes")
    scheduler, timetable, next_run = _outlook(pulse, schedule, last, now)
    as_of = storing.as_of if storing else None
    notes = (storing and storing.notes) or ()
    today = as_of or now.date()
    health = Health(
        checked_at=now,
        problems=(),
        runs=last_runs,
        series=[_freshness(row, incidents, today) for row in series],
        fits=[DoubtfulFit(f.name, f.date, f.status, f.problem, bool(f.in_use)) for f in fits],
        faults=[
            DataFault(f.name, f.date, f.code, f.detail, f.date > today - _RECENT_FAULT)
            for f in faults
        ],
        incidents=incidents,
        undelivered=undelivered,
        scheduler=scheduler,
        timetable=timetable,
        next_run=next_run,
        as_of=as_of,
        advice=[note["message"] for note in notes if note["code"] == NoteCode.UNHEARD],
    )
    problems = [
        *_scheduler_problems(health, pulse),
        *_unrecorded_failure(last, pulse, read_failure(database)),
        *_run_problems(health, time_limit),
        *_delivery_problems(undelivered),
        *_data_problems(health),
        *_fit_problems(fits),
    ]
    return replace(health, problems=problems)


def _last_runs(database: Database, limit: int) -> tuple[list[Run], Mapping[str, Any]]:
    """The runs, and the latest one's settings. One that runs without the lock has been killed."""
    with database.read() as connection:
        rows = health_store.last_runs(connection, limit)
    killed = None
    if rows and rows[0].status == RunStatus.RUNNING and not is_locked(database):
        killed = rows[0].id
        with database.read() as connection:  # it may have finished just now
            rows = health_store.last_runs(connection, limit)
    found = [
        Run(
            row.id,
            row.started_at,
            row.finished_at,
            RunStatus.INTERRUPTED
            if (row.id, row.status) == (killed, RunStatus.RUNNING)
            else row.status,
            row.as_of,
            (row.timings or {}).get("total"),
            row.counts or {},
            [Note(**note) for note in row.notes or ()],
            row.error,
        )
        for row in rows
    ]
    return found, rows[0].settings if rows else {}


def _outlook(
    pulse: Pulse | None, schedule: Mapping[str, Any], last: Run | None, now: dt.datetime
) -> tuple[str, Timetable | None, dt.datetime | None]:
    if pulse:
        timetable = Timetable(pulse.cron, pulse.timezone)
        if not pulse.stopped and now - pulse.seen_at < _PULSE_LOST:
            due = timetable.after(now)
            return "running", timetable, min(due, pulse.retry_at or due)
        # Once something else has done a night that the scheduler missed, it is not waited for.
        if not last or last.started_at < timetable.after(pulse.seen_at):
            return "stopped", timetable, None
    if not schedule.get("cron"):
        return "unused", None, None
    timetable = Timetable(schedule["cron"], schedule["timezone"])
    return "unused", timetable, timetable.after(now)


def _freshness(row: SeriesRow, incidents: Sequence[Incident], today: dt.date) -> Freshness:
    is_cash = never_moves(row.problem)  # and so it has no age, and says nothing of the feed
    age = (today - row.last_move).days if row.last_move and not is_cash else None
    stale = not is_cash and (age is None or today >= (row.stale_on or dt.date.max))
    about_it = (one.code for one in incidents if one.subject in (row.name, row.origin))
    troubles = [code for code in about_it if code not in (IncidentCode.UNDELIVERED, *OF_BOOKS)]
    state = "stale" if stale else "waiting" if is_too_short(row.problem) else "fresh"
    state = troubles[0] if troubles else state
    return Freshness(row.name, state, row.last_date, row.last_move, age, row.label)


def _scheduler_problems(health: Health, pulse: Pulse | None) -> Iterator[Problem]:
    if pulse and health.scheduler == "stopped":
        how = "was stopped at" if pulse.stopped else "has given no sign of life since"
        message = f"The scheduler {how} {_utc(pulse.seen_at)}. Start 'tailwatch schedule'."
        yield Problem("scheduler", message)


def _unrecorded_failure(
    last: Run | None, pulse: Pulse | None, failure: Failure | None
) -> Iterator[Problem]:
    """Report a failure that came after the last stored run, and so has no run of its own."""
    seen = [Failure(pulse.failed_at, str(pulse.failure))] if pulse and pulse.failed_at else []
    latest = max([*seen, *filter(None, [failure])], default=None)
    if latest and (not last or last.started_at < latest.started_at):
        yield Problem("failed", f"The run of {_utc(latest.started_at)} failed: {latest.cause}")


def _run_problems(health: Health, limit_minutes: float | None) -> Iterator[Problem]:
    if not health.runs:
        yield Problem("overdue", "There has been no run yet.")
        return
    last, now = health.runs[0], health.checked_at
    name = f"Run {last.id}, started {_utc(last.started_at)},"
    if last.status == RunStatus.RUNNING:
        if limit_minutes and now - last.started_at > dt.timedelta(minutes=limit_minutes):
            yield Problem("hung", f"{name} is still going after {limit_minutes:g} minutes.")
        return
    if last.status == RunStatus.FAILED:
        yield Problem("failed", f"{name} failed: {last.error}")
    elif last.status == RunStatus.INTERRUPTED:
        yield Problem("interrupted", f"{name} did not finish. The next run resumes its work.")
    if health.timetable:
        due = health.timetable.after(last.finished_at or last.started_at)
        if now > due + _GRACE:
            yield Problem("overdue", f"The run due on {health.timetable.show(due)} never started.")
    elif now - last.started_at > _LONGEST_SILENCE:
        yield Problem("overdue", f"There has been no run since {_utc(last.started_at)}.")


def _delivery_problems(undelivered: Sequence[Undelivered]) -> Iterator[Problem]:
    for queue in undelivered:
        if queue.attempts:
            waiting = f"{counted(queue.notices, 'notice')} undelivered since {_utc(queue.since)}"
            cause = queue.error or "the attempt was cut short"
            yield Problem("undelivered", f"Channel {queue.channel} has {waiting}: {cause}")


def _data_problems(health: Health) -> Iterator[Problem]:
    failing = {queue.channel for queue in health.undelivered if queue.attempts}  # told above
    for incident in health.incidents:
        if incident.code != IncidentCode.UNDELIVERED or incident.subject not in failing:
            yield Problem(incident.code, incident.message)
    for fault in health.faults:
        if fault.recent and fault.code in _FAULTS_TO_JUDGE:
            yield Problem("fault", f"{fault.series} {fault.date}: {fault.detail}")


def _fit_problems(fits: Sequence[DoubtfulFitRow]) -> Iterator[Problem]:
    """Report failed fits in use, unless the fit just before was good and so stands in."""
    for fit in fits:
        if (
            fit.in_use
            and fit.status == FitStatus.REPLACED
            and fit.before in (FitStatus.REPLACED, None)
        ):
            message = f"{fit.name} has no recent GARCH fit. That of {fit.date} failed"
            yield Problem("fit", f"{message}: {fit.problem}.")


def _utc(moment: dt.datetime) -> str:
    return f"{moment:%Y-%m-%d %H:%M} UTC"
