"""What people do about alerts: acknowledge, settle and reopen them. All of it is kept."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import sqlalchemy as sa

from tailwatch.errors import InputError
from tailwatch.storage.database import Database
from tailwatch.storage.records import AlertRow, AuditEntry, records
from tailwatch.storage.schema import alert_events, alerts
from tailwatch.storage.stores.alert_store import select_alerts
from tailwatch.terms import UNSETTLED, AlertStatus, AuditAction, now

_LONGEST_NAME, _LONGEST_NOTE = 200, 4000
_MATCHES_SHOWN = 5


def find_alert(connection: sa.Connection, id_or_prefix: str) -> str:
    """The whole id of the only alert whose id starts like this."""
    prefix = id_or_prefix.strip().lower()
    found: Sequence[str] = ()
    if prefix.isascii() and prefix.isalnum():
        query = sa.select(alerts.c.id).where(alerts.c.id.startswith(prefix))
        found = connection.scalars(query.order_by(alerts.c.id).limit(_MATCHES_SHOWN + 1)).all()
    if not found:
        raise InputError(f"no alert {id_or_prefix!r}. 'tailwatch alerts' lists them.")
    if len(found) > 1:
        shown = ", ".join(found[:_MATCHES_SHOWN]) + (", …" if found[_MATCHES_SHOWN:] else "")
        raise InputError(f"{id_or_prefix!r} starts several ids ({shown}): give more of it")
    return found[0]


def find_alerts(
    database: Database, ids_or_prefixes: Iterable[str], check: Callable[[AlertRow], None]
) -> list[str]:
    """Find and check all these alerts, so that a mistyped id is caught before any is changed."""
    with database.write() as connection:
        found = [_locked_alert(connection, one) for one in ids_or_prefixes]
    for alert in found:
        check(alert)
    return list(dict.fromkeys(alert.id for alert in found))


def check_unsettled(alert: AlertRow) -> None:
    if alert.status not in UNSETTLED:
        hint = "" if _why_not_reopen(alert) else f". 'tailwatch reopen {alert.id}' opens it again"
        raise InputError(f"alert {alert.id} is already {alert.status}{hint}")


def check_reopenable(alert: AlertRow) -> None:
    if reason := _why_not_reopen(alert):
        raise InputError(f"alert {alert.id} cannot be reopened: {reason}")


def can_reopen(connection: sa.Connection, alert_id: str) -> bool:
    (alert,) = select_alerts(connection, alerts.c.id == alert_id, locked=False)
    return _why_not_reopen(alert) is None


def _why_not_reopen(alert: AlertRow) -> str | None:
    if alert.status in (AlertStatus.OPEN, AlertStatus.WITHDRAWN):
        return f"it is {alert.status}"
    if alert.settled_on:
        return f"the data settled it on {alert.settled_on}"
    return "it is not watched, and reopens by itself when it is" if alert.suspended else None


def acknowledge(database: Database, id_or_prefix: str, *, by: str, note: str | None = None) -> str:
    """Record that somebody has seen the alert. Returns its whole id."""
    by, note = checked_signature(by, note)
    seen = {"acknowledged_at": now(), "acknowledged_by": by, "note": note}
    through = {"acknowledged_through": alerts.c.last_date}
    action = AuditAction.ACKNOWLEDGED
    return _act(database, id_or_prefix, check_unsettled, seen | through, action, by, note)


def settle(database: Database, id_or_prefix: str, *, by: str, note: str | None = None) -> str:
    """Close the alert until another alarm reopens it. Returns its whole id."""
    closed = {"closed_at": now()}
    return _act(database, id_or_prefix, check_unsettled, closed, AuditAction.SETTLED, by, note)


def reopen(database: Database, id_or_prefix: str, *, by: str, note: str | None = None) -> str:
    """Undo a person's settling or acknowledging of the alert. Returns its whole id."""
    opened = dict.fromkeys(("closed_at", "acknowledged_at", "acknowledged_by", "note"))
    return _act(database, id_or_prefix, check_reopenable, opened, AuditAction.REOPENED, by, note)


def history(connection: sa.Connection, alert_id: str) -> list[AuditEntry]:
    """The alert's audit trail, oldest first: at, event, actor, note, run_id."""
    columns = alert_events.c["at", "event", "actor", "note", "run_id"]
    query = sa.select(*columns).where(alert_events.c.alert_id == alert_id)
    return records(AuditEntry, connection.execute(query.order_by(alert_events.c.id)))


def _locked_alert(connection: sa.Connection, id_or_prefix: str) -> AlertRow:
    if found := select_alerts(connection, alerts.c.id == find_alert(connection, id_or_prefix)):
        return found[0]
    raise InputError(f"alert {id_or_prefix!r} has just been removed by a run")


def _act(
    database: Database,
    id_or_prefix: str,
    check: Callable[[AlertRow], None],
    values: Mapping[str, Any],
    action: AuditAction,
    by: str,
    note: str | None,
) -> str:
    by, note = checked_signature(by, note)
    with database.write() as connection:
        check(alert := _locked_alert(connection, id_or_prefix))
        connection.execute(alerts.update().where(alerts.c.id == alert.id).values(dict(values)))
        entry = {"alert_id": alert.id, "at": now(), "event": action, "actor": by, "note": note}
        connection.execute(alert_events.insert(), entry)
    return alert.id


def checked_signature(by: str, note: str | None) -> tuple[str, str | None]:
    by, note = " ".join(by.split()), (note or "").strip()
    if not by:
        raise InputError("say who you are: the audit trail needs a name")
    for what, text, limit in (("name", by, _LONGEST_NAME), ("note", note, _LONGEST_NOTE)):
        if len(text) > limit:
            raise InputError(f"the {what} has {len(text):,} characters; the limit is {limit:,}")
        # PostgreSQL stores no NUL, and neither database stores bytes that were not decoded.
        if any(char == "\0" or "\ud800" <= char <= "\udfff" for char in text):
            raise InputError(f"the {what} holds bytes that are not text")
    return by, note or None
