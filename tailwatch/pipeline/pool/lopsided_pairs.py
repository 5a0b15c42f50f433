"""Keep a book's stored register of lopsided pairs in step with its pairs' looks."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from tailwatch.alerts.lopsided_news import Standing, lopsided_news
from tailwatch.monitors.register import Register
from tailwatch.pipeline.pool.book_pairs import BookPairs, Positions, day_number
from tailwatch.storage.records import Listing
from tailwatch.storage.stores import pool_store
from tailwatch.terms import TAILS

_Looks = list[tuple[Positions, NDArray[np.void]]]


class LopsidedPairs:
    """Reviews the days from `since` on, to which the stored register has been rewound."""

    def __init__(
        self, connection: sa.Connection, pairs: BookPairs, since: dt.date, run_id: int
    ) -> None:
        self._connection, self._pairs, self._run_id = connection, pairs, run_id
        self._since, self._register = day_number(since), Register(len(pairs.ids))
        self._due: _Looks = []
        self._listed = self._by_position(pool_store.listed(connection, pairs.book_id))
        for at, listing in self._listed.items():
            self._register.sides[at] = listing.side

    def collect(
        self, pair: Positions, looks: NDArray[np.void], first: dt.date, last: dt.date
    ) -> None:
        start, day = max(self._since, day_number(first)), looks["day"]
        earlier, due = day < start, (day >= start) & (day <= day_number(last))
        self._register.recall(pair[earlier], looks[earlier])
        self._due.append((pair[due], looks[due]))

    def advance(self) -> None:
        """Review the days that have been collected."""
        if not self._due:
            return
        stored, ended = set(self._listed), []
        added: list[tuple[Listing, dt.date | None]] = []
        for one in self._register.advance(*map(np.concatenate, zip(*self._due, strict=True))):
            at = one.pair, one.tail
            if (was := self._listed.pop(at, None)) and at in stored:
                ended.append((was, one.date))
            elif was:
                added.append((was, one.date))
            stored.discard(at)
            if one.side:
                since = was.since if was and was.side == one.side else one.date
                pair_id = int(self._pairs.ids[one.pair])
                figures = one.side, one.asymmetry, one.z, one.days
                self._listed[at] = Listing(pair_id, TAILS[one.tail], one.date, since, *figures)
        added += [(listing, None) for at, listing in self._listed.items() if at not in stored]
        pool_store.write_listings(self._connection, ended, added, self._run_id)
        self._due = []

    def news(self, book: str, before: Sequence[Listing], run_id: int) -> list[dict[str, Any]]:
        def standings(listed: dict[tuple[int, int], Listing]) -> list[Standing]:
            return [
                Standing(
                    *self._pairs.named(pair), one.tail, one.side, one.asymmetry, one.z, one.days
                )
                for (pair, _), one in listed.items()
            ]

        return lopsided_news(
            book, standings(self._by_position(before)), standings(self._listed), run_id
        )

    def _by_position(self, listings: Sequence[Listing]) -> dict[tuple[int, int], Listing]:
        """A pair that has lost its measures has no position, and so is left as it is."""
        ids = self._pairs.ids
        places = ids.searchsorted([one.pair_id for one in listings]).tolist()
        return {
            (at, TAILS.index(one.tail)): one
            for at, one in zip(places, listings, strict=True)
            if at < len(ids) and ids[at] == one.pair_id
        }
