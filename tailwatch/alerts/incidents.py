"""Incidents: each opens once when its trouble starts, and closes when it ends."""

from collections.abc import Collection, Mapping

import sqlalchemy as sa

from tailwatch.alerts.changes import Change, IncidentChange
from tailwatch.storage.stores import run_store
from tailwatch.terms import IncidentCode, now


def sync_incidents(
    connection: sa.Connection,
    troubles: Mapping[tuple[IncidentCode, str], str],
    run_id: int,
    codes: Collection[IncidentCode],
) -> list[Change]:
    """Open an incident for each of the `troubles`, and close all others of these codes."""
    changes: list[Change] = []
    new = dict(troubles)
    for row in run_store.open_incidents(connection):
        if row.code not in codes:
            continue
        message = new.pop((row.code, row.subject), None)
        if message is None:
            run_store.update_incident(connection, row.id, closed_at=now())
            changes.append(IncidentChange(row.id, "closed", row.code, row.subject, row.message))
        elif message != row.message:
            run_store.update_incident(connection, row.id, message=message)
    for (code, subject), message in new.items():
        incident_id = run_store.add_incident(connection, code, subject, message, run_id)
        changes.append(IncidentChange(incident_id, "opened", code, subject, message))
    return changes
