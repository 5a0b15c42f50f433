"""A whole book's figures on one day, and some of its pairs' through time."""

import datetime as dt
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from tailwatch.catalogue import COMPARABLE
from tailwatch.config.books import Align
from tailwatch.storage.bulk import numbers
from tailwatch.storage.queries.metrics import last_day
from tailwatch.storage.queries.scope import NAMED_PAIRS, STORED_X, Scope
from tailwatch.storage.records import Json
from tailwatch.storage.schema import books, measures, pairs
from tailwatch.storage.stores.id_sets import PAIR_ID
from tailwatch.terms import Tail

_PAIRS_PER_BATCH, _PAIRS_PER_PAGE = 20_000, 4000
PAIR_FIGURES = np.dtype(
    [
        *((name, np.int32) for name in ("id", "x_id", "y_id")),
        ("next_day", np.bool_),
        # The baseline is the TDC of independent series.
        *((name, np.float64) for name in ("tdc", "asymmetry", "asymmetry_se", "baseline")),
    ]
)


class PairSource(NamedTuple):
    """What it takes to measure a stored pair again."""

    id: int
    x: str  # as stored
    x_id: int
    y_id: int
    align: Align
    settings: Json


def pair_source(connection: sa.Connection, book: str, x: str, y: str, *, hedge: bool) -> PairSource:
    columns = pairs.c.id, STORED_X, *pairs.c["x_id", "y_id", "align"], books.c.settings
    wanted = *Scope(book=book, pair=(x, y)).matches(), pairs.c.opposite == hedge
    query = sa.select(*columns).select_from(NAMED_PAIRS).where(*wanted)
    return PairSource._make(connection.execute(query).one())


def pair_figures(
    connection: sa.Connection, book: str, tail: Tail, since: dt.date, day: dt.date | None
) -> NDArray[np.void]:
    """Read each watched pair on its last day up to `day`, unless that lies before `since`.

    They come as `PAIR_FIGURES` in the order of their ids, since there may be millions.
    """
    row = measures.c
    at_end = (row.pair_id == PAIR_ID) & (row.date == last_day(day)) & _in_tail(tail)
    figures = *row["tdc", "asymmetry", "asymmetry_se"], row.k.cast(sa.Double) / row.n
    query = sa.select(*pairs.c["id", "x_id", "y_id"], pairs.c.align == "next-day", *figures)
    query = query.select_from(pairs.join(books).join(measures, at_end))
    wanted = books.c.name == book, pairs.c.watched, row.date >= since, row.tdc.is_not(None)
    rows = connection.execute(query.where(*wanted).execution_options(yield_per=_PAIRS_PER_BATCH))
    found = np.fromiter(map(tuple, rows), PAIR_FIGURES)
    return found[found["id"].argsort()]


def latest_rows(
    connection: sa.Connection, book_id: int, span: tuple[int, int], late: dt.date, then: dt.date
) -> Iterator[NDArray[np.void]]:
    """Batches of both tails of each watched pair on its last day, in the order of the pairs' ids.

    A row is `on_time` unless it is older than `late`. Beside each measure that compares pairs
    stands its `earlier_` value, of the last day up to `then`. All fields are floats.
    """
    now, earlier = measures.c, measures.alias("earlier")
    columns = {
        **{name: pairs.c[name] for name in ("id", "x_id", "y_id")},
        "next_day": pairs.c.align == "next-day",
        "on_time": now.date >= late,
        "baseline": now.k.cast(sa.Double) / now.n,
        **{name: now[name] for name in ("tail", "asymmetry_se", *COMPARABLE)},
        **{f"earlier_{name}": earlier.c[name] for name in COMPARABLE},
    }
    at_end = (now.pair_id == PAIR_ID) & (now.date == pairs.c.last_date)
    same_tail = (earlier.c.pair_id == now.pair_id) & (earlier.c.tail == now.tail)
    at_start = same_tail & (earlier.c.date == last_day(then)) & (earlier.c.date != now.date)
    query = sa.select(*columns.values()).where(pairs.c.book_id == book_id, pairs.c.watched)
    fields = np.dtype([(name, np.float64) for name in columns])
    for start in range(span[0], span[1] + 1, _PAIRS_PER_PAGE):
        page = start, start + _PAIRS_PER_PAGE - 1
        # Unless it is told the page here too, PostgreSQL may read all measures for each.
        in_page = earlier.c.pair_id.between(*page)
        source = pairs.join(measures, at_end).outerjoin(earlier, at_start & in_page)
        wanted = query.select_from(source).where(pairs.c.id.between(*page)).order_by(pairs.c.id)
        yield numbers(connection, wanted).view(fields).ravel()


def tdc_on_days(
    connection: sa.Connection, pair_ids: Sequence[int], tail: Tail, days: Sequence[dt.date]
) -> NDArray[np.float64]:
    """Pairs by days: the last TDC stored up to each day, or NaN before the first."""
    listed = sa.values(sa.column("position", sa.Integer), sa.column("day", sa.Date))
    asked = listed.data(list(enumerate(days))).cte("asked")
    its_own = measures.c.pair_id == pairs.c.id, measures.c.date <= asked.c.day, _in_tail(tail)
    last = sa.select(measures.c.tdc).where(*its_own).order_by(measures.c.date.desc()).limit(1)
    query = sa.select(pairs.c.id, asked.c.position, last.scalar_subquery())
    query = query.join_from(pairs, asked, sa.true()).where(pairs.c.id.in_(pair_ids))
    found = np.full((len(pair_ids), len(days)), np.nan)
    ids, positions, tdc = numbers(connection, query).T
    order = np.argsort(pair_ids)
    found[order[np.searchsorted(pair_ids, ids, sorter=order)], positions.astype(int)] = tdc
    return found


def first_day(connection: sa.Connection, pair_ids: Collection[int]) -> dt.date:
    """The first day on which any of these measured pairs was."""
    own = sa.select(sa.func.min(measures.c.date)).where(measures.c.pair_id == pairs.c.id)
    each = sa.select(own.scalar_subquery()).where(pairs.c.id.in_(pair_ids))
    first: dt.date = min(connection.scalars(each))
    return first


def _in_tail(tail: Tail) -> sa.ColumnElement[bool]:
    return measures.c.tail == list(Tail).index(tail)
