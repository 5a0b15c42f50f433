"""Events, the register of lopsided pairs, and the days and residuals behind them."""

import json
from collections.abc import Collection
from dataclasses import replace

import sqlalchemy as sa

from tailwatch.catalogue import MEASURES
from tailwatch.errors import InputError
from tailwatch.storage import schema
from tailwatch.storage.queries import alerts
from tailwatch.storage.queries.as_of import as_it_stood
from tailwatch.storage.queries.query import NotFoundError, Query, Record, one_of
from tailwatch.storage.queries.scope import NAMED_PAIRS, Scope, by_book_and_day
from tailwatch.storage.records import BookDay
from tailwatch.terms import AlertStatus, AuditAction, RunStatus

SCOPES = ("market", "series")
_NAMES = (
    "id", "book", "scope", "series", "tail", "monitor", "direction", "severity", "status", "date",
    "onset", "last_date", "summary", "details", "alarms", "settled_on", "acknowledged_by",
    "acknowledged_at", "note", "kind",
)  # fmt: skip
_TYPES = {name: column.type for name, column in schema.alerts.c.items()}
_view = sa.table("tail_events", *(sa.column(name, _TYPES.get(name, sa.Text())) for name in _NAMES))
_days = sa.table(
    "tail_days",
    sa.column("book", sa.Text()),
    *(sa.column(name, schema.book_days.c[name].type) for name in BookDay._fields),
)


def events(
    connection: sa.Connection,
    scope: Scope,
    *,
    about: str | None = None,
    status: Collection[str] = (),
    severity: str | None = None,
    monitor: str | None = None,
) -> Query:
    """The columns of `tail_events`: open ones first, then acknowledged, each newest first.

    `about` is "market" or "series". A pair keeps the events of either of its series.
    """
    scope.check(connection)
    view = as_it_stood(_view, schema.event_alarms, scope.as_of)
    event = view.c
    conditions = [*scope.within_dates(event.date), *scope.in_tail(event.tail)]
    conditions += alerts.filters(connection, event, status, severity, monitor)
    if scope.book is not None:
        conditions.append(event.book == scope.book)
    for names in filter(None, (scope.pair, scope.series and [scope.series])):
        conditions.append(event.series.in_(names))
    if about is not None:
        conditions.append(event.scope == one_of(about, SCOPES, "scope"))
    return Query(view.select().where(*conditions).order_by(*alerts.open_first(event)), _finish)


def newest_first(query: Query) -> Query:
    event = query.statement.selected_columns
    ordered = query.statement.order_by(None).order_by(event.date.desc(), event.id)
    return replace(query, statement=ordered)


def news_of_run(run_id: int) -> tuple[Query, Query]:
    """The events that a run raised, and the earlier ones to which it added an alarm.

    The unfinished runs just before it count as part of it.
    """
    run, entry, event = schema.runs.c, schema.alert_events.c, _view.c
    finished = run.id < run_id, run.status.in_((RunStatus.DONE, RunStatus.PARTIAL))
    previous = sa.select(sa.func.coalesce(sa.func.max(run.id), 0)).where(*finished)
    ours = entry.run_id.between(previous.scalar_subquery() + 1, run_id)
    touched = sa.select(entry.alert_id).where(ours)
    # One that was found in history has a note that says so.
    opened = event.id.in_(touched.where(entry.event == AuditAction.OPENED, entry.note.is_(None)))
    further = AuditAction.ESCALATED, AuditAction.REPEATED, AuditAction.REOPENED
    updated = event.id.in_(touched.where(entry.event.in_(further))) & ~opened
    standing = _view.select().where(event.status != AlertStatus.WITHDRAWN)
    listed = Query(standing.order_by(event.date, event.id), _finish)
    return listed.where(opened), listed.where(updated)


def one_event(connection: sa.Connection, id_or_prefix: str) -> Query:
    from tailwatch.storage.stores.action_store import find_alert

    try:
        event_id = find_alert(connection, id_or_prefix)
    except InputError as error:
        raise NotFoundError(str(error).replace("alert", "event")) from None
    query = Query(_view.select().where(_view.c.id == event_id), _finish)
    if not query.count(connection):
        raise NotFoundError(f"{event_id} is a pair's alert: see 'tailwatch alerts {event_id}'")
    return query


def lopsided(connection: sa.Connection, scope: Scope) -> Query:
    """The columns of `tail_lopsided` on the scope's last date, the clearest pairs first."""
    scope.check(connection)
    listing = schema.lopsided.c
    mirrored = MEASURES["asymmetry"].mirrored
    figures = (
        scope.oriented(listing[name], mirrored(listing[name])).label(name)
        for name in ("asymmetry", "z")
    )
    stands = listing.until.is_(None) & schema.pairs.c.watched
    if scope.end:
        stands = (listing.date <= scope.end) & (stands | (listing.until > scope.end))
    statement = (
        sa.select(*scope.names(), listing.tail, *figures, listing.since, listing.days)
        .select_from(NAMED_PAIRS.join(schema.lopsided, listing.pair_id == schema.pairs.c.id))
        .where(stands, *scope.matches(), *scope.in_tail(listing.tail))
    )
    return Query(statement.order_by(sa.func.abs(listing.z).desc(), listing.pair_id, listing.tail))


def residuals(connection: sa.Connection, scope: Scope) -> Query:
    """The columns of `tail_residuals`, series by series in date order."""
    scope.check(connection)
    table, name = schema.residuals, schema.series.c.name
    columns = table.c["date", "percent_return", "volatility", "residual"]
    statement = sa.select(name.label("series"), *columns).join_from(
        schema.series, table, table.c.series_id == schema.series.c.id
    )
    wanted = [] if scope.series is None else [name == scope.series]
    ordered = statement.order_by(table.c.series_id, table.c.date)
    return Query(ordered.where(*wanted, *scope.within_dates(table.c.date)))


def days(connection: sa.Connection, scope: Scope) -> Query:
    return by_book_and_day(connection, scope, _days)


def _finish(event: Record) -> Record:
    if isinstance(event["details"], str):  # PostgreSQL's driver leaves the view's text as it is
        event["details"] = json.loads(event["details"])
    return event
