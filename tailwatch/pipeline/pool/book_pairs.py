"""A book's measured pairs and their series, by position."""

import datetime as dt
from collections.abc import Sequence

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from tailwatch.monitors.pair_log import unpack
from tailwatch.storage.stores import pool_store, series_store

Positions = NDArray[np.intp]
_EPOCH = dt.date(1970, 1, 1)


def day_number(date: dt.date) -> int:
    return (date - _EPOCH).days


def date_of(day: int | np.integer) -> dt.date:
    return _EPOCH + dt.timedelta(int(day))


class BookPairs:
    def __init__(self, connection: sa.Connection, book_id: int) -> None:
        batches = [
            np.array([*map(tuple, rows)]) for rows in pool_store.pooled_pairs(connection, book_id)
        ]
        table = np.concatenate([np.empty((0, 3), np.int64), *batches])
        self.book_id, self.ids = book_id, table[:, 0].copy()
        self.series_ids = np.unique(table[:, 1:])
        self.x, self.y = self.series_ids.searchsorted(table[:, 1:].T)
        names = series_store.names_by_id(connection)
        self.names = [names[series_id] for series_id in self.series_ids.tolist()]

    def entries(
        self, pair_ids: Sequence[int], logs: Sequence[bytes], kind: np.dtype[np.void]
    ) -> tuple[Positions, NDArray[np.void]]:
        """The entries of these logs, after the position of each one's pair."""
        entries, owners = unpack(logs, kind)
        return self.ids.searchsorted(pair_ids)[owners], entries

    def named(self, pair: int) -> tuple[str, str]:
        return self.names[self.x[pair]], self.names[self.y[pair]]
