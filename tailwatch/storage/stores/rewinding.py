"""Forget what was computed, so that the next steps compute it again.

A revision takes alarms with it, since the data no longer supports them. Before a change of
settings, `freeze` sets the alarms raised so far beyond the reach of any rewind.
"""

import datetime as dt
from collections.abc import Collection

import sqlalchemy as sa

from tailwatch.storage.schema import alarms, books, detector_states, measures, pairs
from tailwatch.storage.stores import summary_store

Which = sa.ColumnElement[bool]

_SINCE = sa.bindparam("since", type_=sa.Date)
_OUTDATE_DAYS = (
    books.update()
    .where(books.c.days_from.is_(None) | (books.c.days_from > _SINCE))
    .values(days_from=_SINCE)
)


def of_book(book_id: int) -> Which:
    return pairs.c.book_id == book_id


def of_series(series_id: int) -> Which:
    return (pairs.c.x_id == series_id) | (pairs.c.y_id == series_id)


def among(pair_ids: Collection[int]) -> Which:
    return pairs.c.id.in_(list(pair_ids))


def rewind(connection: sa.Connection, which: Which, since: dt.date = dt.date.min) -> None:
    if since == dt.date.min:
        done = pairs.update().where(which, pairs.c.computed_run != 0)
        connection.execute(done.values(computed_run=0))
    # Most nights there is nothing to do. Asked with a LIMIT, PostgreSQL may scan every pair for it.
    reach = sa.select(sa.func.max(pairs.c.last_date), sa.func.max(pairs.c.thinned_through))
    measured, thinned = connection.execute(reach.where(which)).one()
    month = since.replace(day=1)
    if thinned and month <= thinned and month < since:
        # Where rows are thinned, a change to a past day may make another the last of its month.
        is_past = (pairs.c.thinned_through >= month) & (pairs.c.seen_through >= since)
        _rewind(connection, which & is_past, month)
    if measured and measured >= since:
        _rewind(connection, which, since)


def last_day_in_reach(connection: sa.Connection) -> dt.date:
    """A rewind from any later day finds nothing to do."""
    return connection.scalar(sa.select(sa.func.max(pairs.c.seen_through))) or dt.date.min


def _rewind(connection: sa.Connection, which: Which, since: dt.date) -> None:
    affected = which & (pairs.c.last_date >= since)
    ids = sa.select(pairs.c.id).where(affected)
    book_ids = connection.scalars(sa.select(pairs.c.book_id).where(affected).distinct()).all()
    _outdate_pools(connection, books.c.id.in_(book_ids), since)
    summary_store.drop(connection, book_ids)
    for table in (measures, detector_states, alarms):
        outdated = table.delete().where(table.c.pair_id.in_(ids), table.c.date >= since)
        connection.execute(outdated.where(~alarms.c.frozen) if table is alarms else outdated)
    last = sa.select(sa.func.max(measures.c.date)).where(measures.c.pair_id == pairs.c.id)
    rewound = {"last_date": last.scalar_subquery(), "rewound": True, "computed_run": 0}
    connection.execute(pairs.update().where(affected).values(rewound))


def unthin(connection: sa.Connection, book_id: int) -> None:
    """Have the rows made again that thinning dropped, for a book that now keeps more."""
    rewind(connection, of_book(book_id) & pairs.c.thinned_through.is_not(None))


def outdate_pool(connection: sa.Connection, book_id: int, since: dt.date) -> None:
    """Have the book's events and lopsided pairs judged again from this day on."""
    _outdate_pools(connection, books.c.id == book_id, since)


def outdate_days(connection: sa.Connection, since: dt.date, book_id: int | None = None) -> None:
    """Have the days of this book, or of every book, scored again from this one on."""
    statement = _OUTDATE_DAYS if book_id is None else _OUTDATE_DAYS.where(books.c.id == book_id)
    connection.execute(statement, {"since": since})


def _outdate_pools(connection: sa.Connection, which_books: Which, since: dt.date) -> None:
    later = books.c.pool_from.is_(None) | (books.c.pool_from > since)
    connection.execute(books.update().where(which_books, later).values(pool_from=since))


def freeze(connection: sa.Connection, which: Which, limits: int, *, carry: bool = True) -> None:
    """Keep these pairs' alarms for good and, with `carry`, the state that their monitors reached.

    `limits` is how many the book has had so far.
    """
    frozen_through = sa.func.coalesce(pairs.c.frozen_through, sa.literal(dt.date.min, sa.Date))
    # A pair that is still being recomputed after an earlier change has nothing new to keep.
    whole = which & (pairs.c.last_date >= frozen_through)
    its_alarms = alarms.c.pair_id.in_(sa.select(pairs.c.id).where(whole))
    connection.execute(alarms.update().where(its_alarms).values(frozen=True))
    connection.execute(pairs.update().where(whole).values(frozen_limits=limits))
    states = detector_states.c
    latest = sa.select(states.state).where(
        states.pair_id == pairs.c.id, states.date == pairs.c.last_date
    )
    advanced = pairs.update().where(which, pairs.c.last_date > frozen_through)
    kept = {"frozen_through": pairs.c.last_date, "carried_state": latest.scalar_subquery()}
    connection.execute(advanced.values(kept))
    if not carry:
        connection.execute(pairs.update().where(which).values(carried_state=None))


def freeze_pool(connection: sa.Connection, book_id: int) -> None:
    """Keep the book's events and lopsided pairs, as far as they are up to date."""
    query = sa.select(*books.c["judged_through", "pool_from", "pool_frozen_through"])
    judged, outdated, frozen = connection.execute(query.where(books.c.id == book_id)).one()
    if judged and outdated != dt.date.min:
        through = min(judged, outdated - dt.timedelta(1)) if outdated else judged
        kept = books.update().values(pool_frozen_through=max(through, frozen or through))
        connection.execute(kept.where(books.c.id == book_id))


def thaw(connection: sa.Connection, book_id: int) -> None:
    """Let the book's whole past be judged again."""
    frozen = of_book(book_id) & pairs.c.frozen_through.is_not(None)
    its_alarms = alarms.c.pair_id.in_(sa.select(pairs.c.id).where(frozen))
    connection.execute(alarms.delete().where(its_alarms))
    rewind(connection, frozen)
    connection.execute(pairs.update().where(frozen).values(frozen_through=None, rewound=True))
    whole = books.update().values(pool_frozen_through=None, pool_from=dt.date.min)
    connection.execute(whole.where(books.c.id == book_id))


def replay(connection: sa.Connection, book_id: int) -> None:
    """Have the pairs' states and scores made again, and leave their measures and alarms be."""
    ids = sa.select(pairs.c.id).where(of_book(book_id))
    connection.execute(detector_states.delete().where(detector_states.c.pair_id.in_(ids)))
    connection.execute(pairs.update().where(of_book(book_id)).values(computed_run=0))
    outdate_pool(connection, book_id, dt.date.min)


def review_alerts(connection: sa.Connection, which: Which) -> None:
    """Have these pairs' alerts brought in step with their alarms, although no day is new."""
    connection.execute(pairs.update().where(which).values(rewound=True, computed_run=0))
