"""Books' stored daily loss figures."""

import sqlalchemy as sa

from tailwatch.config.books import Align
from tailwatch.config.risk import RISK_COLUMNS
from tailwatch.storage.queries.query import Query
from tailwatch.storage.queries.scope import NAMED_PAIRS, STORED_X, STORED_Y, Scope, by_book_and_day
from tailwatch.storage.schema import pairs

_FIRST_FIGURES = [name for name in RISK_COLUMNS if "2_5" not in name]
_view = sa.table(
    "tail_risk",
    sa.column("book", sa.Text()),
    sa.column("date", sa.Date()),
    sa.column("n", sa.Integer()),
    *(sa.column(name, sa.Double()) for name in ("gross", "net", *_FIRST_FIGURES)),
    sa.column("stale", sa.Text()),
    *(sa.column(name, sa.Double()) for name in ("es_2_5", "es_2_5_percent", "loss")),
    sa.column("exceptions_250", sa.Integer()),
    sa.column("zone", sa.Text()),
    sa.column("hypothetical", sa.Boolean()),
    sa.column("doubts", sa.Text()),
    sa.column("covered", sa.Double()),
    sa.column("coverage", sa.Text()),
)


def risk_history(connection: sa.Connection, scope: Scope) -> Query:
    return by_book_and_day(connection, scope, _view)


def watched_pairs(connection: sa.Connection, scope: Scope) -> list[tuple[str, str, Align, bool]]:
    """List the watched pairs, each as x, y, its alignment and whether it is a hedge."""
    scope.check(connection)
    query = sa.select(STORED_X, STORED_Y, pairs.c.align, pairs.c.opposite).select_from(NAMED_PAIRS)
    wanted = query.where(pairs.c.watched, *scope.matches())
    rows = connection.execute(wanted.order_by(STORED_X, STORED_Y, pairs.c.opposite))
    return [(x, y, align, opposite) for x, y, align, opposite in rows]
