"""A notice is one piece of news for a channel. A digest is all that one run sends it."""

import datetime as dt
import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from tailwatch.alerts.describe import headline
from tailwatch.catalogue import MONITORS
from tailwatch.storage.records import NoticeRow
from tailwatch.terms import AlertStatus, IncidentCode, NoticeKind, Severity
from tailwatch.text import one_line


def stable_id(letter: str, *parts: object) -> str:
    return letter + hashlib.sha256(repr(parts).encode()).hexdigest()[:19]


@dataclass(frozen=True)
class Notice:
    id: str
    kind: NoticeKind
    severity: Severity
    created_at: dt.datetime
    alert: Mapping[str, Any] | None = None  # with the columns of `tail_alerts` or `tail_events`
    incident: Mapping[str, Any] | None = None  # id, code, subject, message
    lopsided: Mapping[str, Any] | None = None  # the same, and book, change, pairs

    @classmethod
    def from_row(cls, row: NoticeRow) -> Self:
        """Make a notice with the evidence as it was queued, and the alert's status of today."""
        if row.kind == NoticeKind.LOPSIDED:
            return cls(row.id, row.kind, row.severity, row.created_at, lopsided=row.payload)
        if row.alert_id is None:
            return cls(row.id, row.kind, row.severity, row.created_at, incident=row.payload)
        withdraws = row.kind == NoticeKind.WITHDRAWN
        alert = {**row.payload, "status": AlertStatus.WITHDRAWN if withdraws else row.status}
        return cls(row.id, row.kind, row.severity, row.created_at, alert=alert)

    @property
    def about(self) -> Mapping[str, Any]:
        return self.alert or self.incident or self.lopsided or {}

    @property
    def is_event(self) -> bool:
        return bool(self.alert and "scope" in self.alert and self.alert["monitor"] in MONITORS)

    @property
    def title(self) -> str:
        if self.alert:
            return headline(self.alert)
        form = _INCIDENT_TITLES.get(self.about["code"], "{}")
        return one_line(form.format(self.about["subject"]))

    @property
    def summary(self) -> str:
        if self.kind == NoticeKind.WITHDRAWN:
            return "Please disregard this alert: revised data no longer supports it."
        if self.kind == NoticeKind.RESOLVED:
            return _ALL_CLEARS.get(self.about["code"], "This is over.").format(
                one_line(self.about["subject"])
            )
        return one_line(self.about["summary" if self.alert else "message"])

    def link(self, dashboard_url: str | None) -> str | None:
        if not (dashboard_url and (self.alert or self.lopsided)):
            return None
        if not self.alert:
            return f"{dashboard_url}/lopsided"
        return (
            f"{dashboard_url}/{'events' if 'scope' in self.alert else 'alerts'}/{self.alert['id']}"
        )


_INCIDENT_TITLES = {
    IncidentCode.STALE: "{} is stale",
    IncidentCode.SKIPPED: "{} is skipped",
    IncidentCode.UNREADABLE: "{} cannot be read",
    IncidentCode.UNDELIVERED: "Delivery to channel {} fails",
    IncidentCode.HELD: "{}'s feed is held",
    IncidentCode.BOOK: "Book {} is not watched in full",
}
# An incident's own message gives advice, which would be wrong once it is over.
_ALL_CLEARS: dict[str, str] = {
    IncidentCode.STALE: "This is over: {} is no longer stale.",
    IncidentCode.SKIPPED: "This is over: {} is no longer skipped.",
    IncidentCode.UNREADABLE: "This is over: {} no longer fails to be read.",
    IncidentCode.UNDELIVERED: "This is over: nothing fails to reach channel {} any more.",
    IncidentCode.HELD: "This is over: no feed of {} is held any more.",
    IncidentCode.BOOK: "This is over: book {} is watched as the settings say.",
    NoticeKind.FAILURE: "This is over: a run has finished since.",
}


@dataclass(frozen=True)
class Digest:
    notices: tuple[Notice, ...]  # oldest first
    # For Alertmanager, which is told how things stand, and not what has changed.
    firing: tuple[Notice, ...] = ()
    ending: tuple[Notice, ...] = ()

    @property
    def id(self) -> str:
        """An id that is the same for the same notices, in whichever run they are tried."""
        return stable_id("d", *sorted(notice.id for notice in self.notices))
