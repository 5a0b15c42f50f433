"""Write a block of pairs' measures, alarms and detector states."""

import datetime as dt
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from tailwatch.storage.bulk import Columns, insert_columns
from tailwatch.storage.schema import alarms, detector_states, measures, pairs
from tailwatch.storage.stores.id_sets import among

_DAY = dt.timedelta(1)


class Reached(NamedTuple):
    last_date: dt.date | None
    seen_through: dt.date | None
    live_after: dt.date | None
    thinned_through: dt.date | None


def write_rows(
    connection: sa.Connection,
    new_measures: Columns,
    new_states: Columns,
    new_alarms: Sequence[Mapping[str, Any]],
    run_id: int,
) -> None:
    insert_columns(connection, measures, new_measures, run_id=run_id)
    insert_columns(connection, detector_states, new_states, run_id=run_id)
    if new_alarms:
        connection.execute(alarms.insert().values(run_id=run_id), new_alarms)


def drop_states(connection: sa.Connection, superseded: Mapping[dt.date, Collection[int]]) -> None:
    for date, ids in superseded.items():
        which = detector_states.c.date == date, among(detector_states.c.pair_id, ids)
        connection.execute(detector_states.delete().where(*which))


def thin(
    connection: sa.Connection, pair_ids: Collection[int], after: dt.date | None, through: dt.date
) -> int:
    """Delete these days' rows, but for month-ends and alarms' days. Returns how many went."""
    row, later = measures.c, measures.alias("later").c
    its_own = row.pair_id.in_(list(pair_ids))  # a list, so that each pair's days are sought by key
    earliest = sa.select(sa.func.min(row.date)).where(its_own)
    first = after + _DAY if after else connection.execute(earliest).scalar_one()
    alarmed = sa.exists().where(alarms.c.pair_id == row.pair_id, alarms.c.date == row.date)
    deleted = 0
    while first and first <= through:
        next_month = (first.replace(day=1) + 31 * _DAY).replace(day=1)
        days = row.date.between(first, min(through, next_month - _DAY))
        in_month = later.pair_id == row.pair_id, later.date > row.date, later.date < next_month
        statement = measures.delete().where(its_own, days, sa.exists().where(*in_month), ~alarmed)
        deleted += connection.execute(statement).rowcount
        first = next_month
    return deleted


def mark_measured(
    connection: sa.Connection,
    progress: Mapping[Reached, Collection[int]],
    alarm_digest: str,
    run_id: int,
) -> None:
    """Record how far these pairs are measured. `progress` groups those that are equally far."""
    done = pairs.update().values(alarm_digest=alarm_digest, rewound=False, computed_run=run_id)
    for reached, ids in progress.items():
        connection.execute(done.where(among(pairs.c.id, ids)).values(reached._asdict()))
