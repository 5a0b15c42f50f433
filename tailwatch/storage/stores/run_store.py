"""The audit record of each run, and operational incidents."""

import datetime as dt
from collections.abc import Mapping, Sequence
from typing import Any

import sqlalchemy as sa

from tailwatch.storage.records import IncidentRow, records
from tailwatch.storage.schema import incidents, runs
from tailwatch.storage.stores.inserting import insert_row
from tailwatch.terms import IncidentCode, RunStatus, now


def start_run(
    connection: sa.Connection,
    as_of: dt.date | None,
    settings: Mapping[str, Any],
    versions: Mapping[str, str],
) -> int:
    # The caller holds the writer's lock, so whatever still claims to be running has died.
    connection.execute(
        runs.update().where(runs.c.status == RunStatus.RUNNING).values(status=RunStatus.INTERRUPTED)
    )
    started = {"started_at": now(), "status": RunStatus.RUNNING, "as_of": as_of}
    return insert_row(connection, runs, started | {"settings": settings, "versions": versions})


def update_run(connection: sa.Connection, run_id: int, **values: Any) -> None:
    connection.execute(runs.update().where(runs.c.id == run_id), values)


def open_incidents(connection: sa.Connection) -> Sequence[IncidentRow]:
    query = incidents.select().where(incidents.c.closed_at.is_(None))
    return records(IncidentRow, connection.execute(query.order_by(incidents.c.id)))


def add_incident(
    connection: sa.Connection, code: IncidentCode, subject: str, message: str, run_id: int
) -> int:
    what = {"code": code, "subject": subject, "message": message}
    return insert_row(connection, incidents, what | {"opened_at": now(), "run_id": run_id})


def update_incident(connection: sa.Connection, incident_id: int, **values: Any) -> None:
    connection.execute(incidents.update().where(incidents.c.id == incident_id), values)


def finished_since(connection: sa.Connection, moment: dt.datetime) -> bool:
    ended_well = runs.c.status.in_((RunStatus.DONE, RunStatus.PARTIAL))
    query = sa.select(runs.c.id).where(ended_well, runs.c.finished_at > moment)
    return connection.scalar(query.limit(1)) is not None
