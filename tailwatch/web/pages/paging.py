"""One page of a long list."""

from dataclasses import dataclass

import sqlalchemy as sa

from tailwatch.storage.queries.query import Query, Record


@dataclass(frozen=True)
class Paged:
    rows: list[Record]
    number: int
    pages: int
    total: int


def paged(connection: sa.Connection, query: Query, number: int, size: int = 50) -> Paged:
    """Read one page. Past the end it is the last, since a list can shrink under a saved link."""
    total = query.count(connection)
    pages = max(1, -(-total // size))
    number = min(number, pages)
    return Paged(query.page(size, (number - 1) * size).records(connection), number, pages, total)
