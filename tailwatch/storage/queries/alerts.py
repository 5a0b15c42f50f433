"""Alerts and operational incidents."""

import datetime as dt
import json
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import sqlalchemy as sa

from tailwatch.catalogue import MEASURES, MONITORS
from tailwatch.errors import InputError
from tailwatch.storage import schema
from tailwatch.storage.alert import Alert
from tailwatch.storage.queries.as_of import as_it_stood
from tailwatch.storage.queries.query import NotFoundError, Query, Record, one_of
from tailwatch.storage.queries.scope import NAMED_PAIRS, Scope
from tailwatch.terms import (
    HEDGE_TAILS,
    LIMITS,
    RED_ZONE_MONITOR,
    SHOCK_MONITOR,
    UNSETTLED,
    AlertKind,
    AlertStatus,
    Severity,
    Tail,
)

PAIRS_LAG = dt.timedelta(days=120)
IN_EVERY_BOOK = (*MONITORS, SHOCK_MONITOR, RED_ZONE_MONITOR)
_NAMES = (
    "id", "book", "x", "y", "tail", "monitor", "direction", "severity", "status", "date", "onset",
    "last_date", "alarms", "settled_on", "summary", "details", "acknowledged_by",
    "acknowledged_at", "note", "kind",
)  # fmt: skip
_TYPES = {name: column.type for name, column in schema.alerts.c.items()}
_view = sa.table("tail_alerts", *(sa.column(name, _TYPES.get(name, sa.Text())) for name in _NAMES))


def alerts(
    connection: sa.Connection,
    scope: Scope,
    *,
    status: Collection[str] = (),
    severity: str | None = None,
    monitor: str | None = None,
) -> Query:
    """The columns of `tail_alerts`: open ones first, then acknowledged, each newest first.

    The dates apply to the day on which an alert was raised.
    """
    scope.check(connection)
    view = as_it_stood(_view, schema.alarms, scope.as_of)
    alert = view.c
    conditions = [*scope.matches(alert.book, alert.x, alert.y), *scope.within_dates(alert.date)]
    conditions += scope.in_tail(alert.tail, alert.x)
    conditions += filters(connection, alert, status, severity, monitor)
    if status and set(status) <= set(UNSETTLED) and not scope.as_of:  # which have an index
        conditions.append(alert.id.in_(sa.select(schema.alerts.c.id).where(schema.IS_UNSETTLED)))
    ordered = view.select().where(*conditions).order_by(*open_first(alert))
    return Query(ordered, partial(_finish, scope.pair and scope.pair[0]))


def read(connection: sa.Connection, query: Query) -> list[Alert]:
    """The answer to a query of alerts or of events."""
    return list(map(Alert.from_columns, query.records(connection)))


def filters(
    connection: sa.Connection,
    alert: Any,
    status: Collection[str],
    severity: str | None,
    monitor: str | None,
) -> list[sa.ColumnElement[bool]]:
    """Make the conditions for these filters, on the view of alerts or that of events."""
    conditions = []
    if status:
        conditions.append(
            alert.status.in_([one_of(each, list(AlertStatus), "status") for each in status])
        )
    if severity is not None:
        conditions.append(alert.severity == one_of(severity, list(Severity), "severity"))
    if monitor is not None:
        known = IN_EVERY_BOOK if monitor in IN_EVERY_BOOK else monitors(connection)
        conditions.append(alert.monitor == one_of(monitor, known, "monitor"))
    return conditions


def open_first(alert: Any) -> tuple[sa.ColumnElement[Any], ...]:
    places = {name.value: at for at, name in enumerate(UNSETTLED)}
    return sa.case(places, value=alert.status, else_=len(places)), alert.last_date.desc(), alert.id


def of_event(event: Alert, as_of: dt.date | None = None) -> Query:
    """The pair alerts that tell an event's story pair by pair, oldest first.

    They may come months later, since one pair gathers evidence slowly.
    """
    view = as_it_stood(_view, schema.alarms, as_of)
    wanted = view.select().where(_belongs_to(view.c, event))
    return Query(wanted.order_by(view.c.date, view.c.id), partial(_finish, None))


def apart_from(query: Query, events: Iterable[Alert]) -> Query:
    """Those of a query's alerts that belong to none of these events."""
    alert = query.statement.selected_columns
    return query.where(*(~_belongs_to(alert, event) for event in events))


def _belongs_to(alert: Any, event: Alert) -> sa.ColumnElement[bool]:
    conditions = [
        *(alert[name] == getattr(event, name) for name in ("book", "tail")),
        alert.monitor == ("strength" if event.kind == AlertKind.SHOCK else event.monitor),
        alert.status != AlertStatus.WITHDRAWN,
        alert.last_date >= event.onset,
        alert.onset <= event.last_date,
        alert.date <= event.last_date + PAIRS_LAG,
    ]
    direction: Any = event.direction
    if name := event.series:
        monitor = MONITORS[event.monitor]
        conditions.append((alert.x == name) | (alert.y == name))
        direction = sa.case((alert.x == name, direction), else_=direction * monitor.mirror_sign)
    return sa.and_(*conditions, alert.direction == direction)


def weakened_hedges(query: Query) -> Query:
    alert = query.statement.selected_columns
    return query.where(
        alert.tail.in_(HEDGE_TAILS), alert.monitor == "strength", alert.direction < 0
    )


def without_limits(query: Query, *, without: Collection[str] = ()) -> Query:
    """Those of a query's alerts or events that are no limit, and have none of these ids."""
    alert = query.statement.selected_columns
    return query.where(alert.kind.not_in(LIMITS), alert.id.not_in(without))


def limits_only(query: Query) -> Query:
    """Those that are a pair's level rule, or a limit on a book's losses."""
    return query.where(query.statement.selected_columns.kind.in_(LIMITS))


def alarmed_since(query: Query, day: dt.date) -> Query:
    """Those of a query's alerts or events that had an alarm on or after `day`."""
    return query.where(query.statement.selected_columns.last_date >= day)


def most_pressing_first(query: Query, new_from: dt.date) -> Query:
    """Those with an alarm from `new_from` on come first. Among each, critical ones lead."""
    alert = query.statement.selected_columns
    order = alert.last_date < new_from, alert.severity != Severity.CRITICAL, alert.last_date.desc()
    return replace(query, statement=query.statement.order_by(None).order_by(*order, alert.id))


def whole_id(connection: sa.Connection, id_or_prefix: str) -> str:
    from tailwatch.storage.stores.action_store import find_alert

    try:
        return find_alert(connection, id_or_prefix)
    except InputError as error:
        raise NotFoundError(str(error)) from None


def one_alert(connection: sa.Connection, id_or_prefix: str) -> Query:
    alert_id = whole_id(connection, id_or_prefix)
    query = Query(_view.select().where(_view.c.id == alert_id), partial(_finish, None))
    if not query.count(connection):
        raise NotFoundError(f"{alert_id} is an event: see 'tailwatch events {alert_id}'")
    return query


def alarms(scope: Scope) -> Query:
    """The single alarms of which alerts are made, oldest first."""
    alarm = schema.alarms.c
    source = NAMED_PAIRS.join(schema.alarms, alarm.pair_id == schema.pairs.c.id)
    statement = sa.select(*alarm["date", "monitor", "severity"]).select_from(source)
    wanted = statement.where(
        *scope.matches(), *scope.within_dates(alarm.date), *scope.in_tail(alarm.tail)
    )
    return Query(wanted.order_by(alarm.date))


def monitors(connection: sa.Connection) -> list[str]:
    """The monitors that every book has, and the limits that have raised an alert."""
    raised = connection.scalars(sa.select(schema.alerts.c.monitor).distinct())
    return list(dict.fromkeys([*IN_EVERY_BOOK, *sorted(raised)]))


def incidents(*, only_open: bool = False) -> Query:
    """Operational alerts, such as a stale series: open ones first, then the newest."""
    incident = schema.incidents.c
    is_open = incident.closed_at.is_(None)
    statement = sa.select(
        *incident["id", "code", "subject"],
        sa.case((is_open, "open"), else_="closed").label("status"),
        *incident["opened_at", "closed_at", "message"],
    )
    wanted = statement.where(is_open) if only_open else statement
    return Query(wanted.order_by(~is_open, incident.id.desc()))


def _finish(first: str | None, alert: Record) -> Record:
    details = alert["details"]
    if isinstance(details, str):  # PostgreSQL's driver leaves the view's text as it is
        alert["details"] = details = json.loads(details)
    # A limit on b*, η or the asymmetry only makes sense the way round it was set.
    is_limit = alert["kind"] == AlertKind.PAIR_LIMIT
    if first in (None, alert["x"]) or (is_limit and MEASURES[details["column"]].mirror):
        return alert
    sign = 1 if is_limit else MONITORS[alert["monitor"]].mirror_sign
    return alert | {
        "x": alert["y"],
        "y": alert["x"],
        "tail": Tail(alert["tail"]).mirrored.value,
        "direction": sign * alert["direction"],
        "details": _mirrored(details),
    }


def _mirrored(details: Record) -> Record:
    changed: Record = {}
    for stretch in details.keys() & {"before", "since"}:
        changed[stretch] = {
            name: MEASURES[name].mirrored(value) if name in MEASURES else value
            for name, value in details[stretch].items()
        }
    if "top_days" in details:
        changed["top_days"] = [day | {"x": day["y"], "y": day["x"]} for day in details["top_days"]]
    return details | changed
