"""What a finished run tells a program."""

import datetime as dt
from contextlib import closing
from dataclasses import dataclass, fields
from typing import Literal

from tailwatch.pipeline.run_log import RunLog
from tailwatch.storage.opening import open_database
from tailwatch.storage.queries.events import news_of_run

_ZERO_IF_ABSENT = ("new_prices", "fits", "rows")


@dataclass(frozen=True)
class RunNote:
    """Something that a run has to say about a series, a book or a channel.

    Attributes
    ----------
    level : str
        "error", "warning" or "info". An error makes the run partial.
    code : str
        What kind of note it is, such as "stale" or "unreadable".
    subject : str
        The name of what it is about. It may be empty.
    message : str
        The note in words.

    See Also
    --------
    RunSummary : Holds a run's notes.

    Examples
    --------
    >>> from tailwatch import run
    >>> [note.subject for note in run().notes if note.code == "stale"]  # doctest: +SKIP
    ['FTSE']
    """

    level: str
    code: str
    subject: str
    message: str


@dataclass(frozen=True)
class RunEvent:
    """A shock, a shift or a breach, as the view `tail_events` has it.

    Attributes
    ----------
    id : str
        The id that ``tailwatch ack`` takes.
    kind : str
        "shock", "market_shift", "series_shift", "risk_limit" or "red_zone".
    book : str
        The book's name.
    series : str or None
        The series that shifted. It is None for an event of the whole book.
    severity : str
        "warning" or "critical".
    date : datetime.date
        The day of its first alarm.
    summary : str
        The event in one line.

    See Also
    --------
    Client.events : All events, with their evidence.

    Examples
    --------
    >>> from tailwatch import run
    >>> [(event.kind, event.severity) for event in run().new_events]  # doctest: +SKIP
    [('shock', 'critical')]
    """

    id: str
    kind: str
    book: str
    series: str | None
    severity: str
    date: dt.date
    summary: str


@dataclass(frozen=True)
class RunSummary:
    """What a run did.

    Attributes
    ----------
    run_id : int
        The number that ``tailwatch status --run`` takes.
    status : str
        "done", or "partial" if a series, a delivery or the report failed. The notes say which.
    latest : datetime.date or None
        The last day that has been measured.
    counts : dict of str to int
        The run's counts, such as "series", "pairs", "new_prices", "alerts_raised" and
        "notices_sent".
    notes : tuple of RunNote
        Errors, warnings and remarks.
    new_events : tuple of RunEvent
        The events raised since the last run that finished, oldest first. So a retry also gives
        those of the try that failed. Events that a first run finds in history are not new.
    updated_events : tuple of RunEvent
        The earlier events that have had a further alarm since that run. The second day of a crash
        is here, even if it is worse than the first.

    See Also
    --------
    run : Do a run.

    Examples
    --------
    >>> from tailwatch import run
    >>> run().status  # doctest: +SKIP
    'done'
    """

    run_id: int
    status: Literal["done", "partial"]
    latest: dt.date | None
    counts: dict[str, int]
    notes: tuple[RunNote, ...]
    new_events: tuple[RunEvent, ...]
    updated_events: tuple[RunEvent, ...]


def summary_of(report: RunLog, address: str, failure: str | None) -> RunSummary:
    """Sum up a stored run. `failure` says why its report could not be written."""
    columns = [field.name for field in fields(RunEvent)]
    with closing(open_database(address)) as database, database.read() as connection:
        new, updated = (
            tuple(RunEvent(*row) for row in query.only(columns).rows(connection))
            for query in news_of_run(report.run_id)
        )
    notes = [RunNote(str(n.level), str(n.code), n.subject, n.message) for n in report.notes]
    notes += [RunNote("error", "report", "", failure)] if failure else []
    status: Literal["done", "partial"] = "partial" if report.partial or failure else "done"
    counts = dict.fromkeys(_ZERO_IF_ABSENT, 0) | report.counts
    return RunSummary(report.run_id, status, report.latest, counts, tuple(notes), new, updated)
