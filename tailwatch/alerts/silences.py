"""Silences, which hold back the notices of matching alerts for a while."""

import datetime as dt
from collections.abc import Collection
from dataclasses import dataclass

import sqlalchemy as sa

from tailwatch.alerts.actions import checked_signature
from tailwatch.config.books import LevelRule
from tailwatch.config.risk import RiskLimit
from tailwatch.errors import InputError, did_you_mean
from tailwatch.storage.database import Database
from tailwatch.storage.queries.alerts import IN_EVERY_BOOK
from tailwatch.storage.stores import book_store, pair_store, series_store, silence_store
from tailwatch.terms import Tail, now

LONGEST_SILENCE = dt.timedelta(days=366)


@dataclass(frozen=True)
class Silence:
    """An order to hold back the notices of matching alerts.

    None matches everything. With `x` alone it covers every pair that holds that series.
    """

    id: int
    book: str | None
    x: str | None
    y: str | None
    tail: str | None
    monitor: str | None
    created_at: dt.datetime
    expires_at: dt.datetime
    created_by: str
    note: str | None
    lifted_at: dt.datetime | None
    lifted_by: str | None

    @property
    def status(self) -> str:
        return "lifted" if self.lifted_at else "active" if self.expires_at > now() else "expired"

    def _tail_as_seen_from(self, x: str | None) -> str:
        """A hedge's corner was named with the silence's own x first."""
        return Tail(str(self.tail)).mirrored if self.x not in (None, x) else str(self.tail)

    def covers(
        self, book: str | None, x: str | None, y: str | None, tail: str, monitor: str
    ) -> bool:
        return (
            {self.x, self.y} <= {x, y, None}
            and self.book in (None, book)
            and (self.tail is None or tail == self._tail_as_seen_from(x))
            and self.monitor in (None, monitor)
        )


def add_silence(
    database: Database,
    *,
    until: dt.datetime,
    by: str,
    note: str | None = None,
    book: str | None = None,
    x: str | None = None,
    y: str | None = None,
    tail: str | None = None,
    monitor: str | None = None,
) -> Silence:
    """Hold back the notices of matching alerts. `until` must carry a time zone."""
    by, note = checked_signature(by, note)
    created = now()
    if until <= created:
        raise InputError("a silence must end in the future")
    if until > created + LONGEST_SILENCE:
        raise InputError(f"a silence lasts at most {LONGEST_SILENCE.days} days")
    if x is None:
        x, y = y, None
    scope = {"book": book, "x": x, "y": y, "tail": tail, "monitor": monitor}
    with database.write() as connection:
        _check_scope(connection, **scope)
        signed = {"created_at": created, "expires_at": until, "created_by": by, "note": note}
        return Silence(**silence_store.add(connection, scope | signed))


def lift_silence(database: Database, silence_id: int, *, by: str) -> None:
    by, _ = checked_signature(by, None)
    with database.write() as connection:
        row = silence_store.locked(connection, silence_id)
        if row is None:
            raise InputError(f"no silence {silence_id}. 'tailwatch silence --list' shows them.")
        if (status := Silence(**row).status) != "active":
            raise InputError(f"silence {silence_id} is already {status}")
        silence_store.update(connection, silence_id, lifted_at=now(), lifted_by=by)


def list_silences(connection: sa.Connection, *, ended_too: bool = False) -> list[Silence]:
    return [
        Silence(**row) for row in silence_store.listed(connection, None if ended_too else now())
    ]


def _check_scope(
    connection: sa.Connection,
    book: str | None,
    x: str | None,
    y: str | None,
    tail: str | None,
    monitor: str | None,
) -> None:
    """A silence that could match nothing is a mistake, and its author would rely on it."""
    books = book_store.all_books(connection)
    rules = [rule for row in books.values() for rule in row.settings.get("levels", ())]
    names = series_store.names_by_id(connection).values()
    _require("book", book, books)
    _require("series", x, names)
    _require("series", y, names)
    _require("tail", tail, list(Tail))
    limits = [one for row in books.values() for one in row.settings.get("risk_limits", ())]
    named = [*(LevelRule(**r).name for r in rules), *(RiskLimit(**one).name for one in limits)]
    _require("monitor", monitor, [*IN_EVERY_BOOK, *named])
    if x is None:
        return
    if x == y or not pair_store.any_with(connection, book, filter(None, (x, y))):
        where = "any book" if book is None else f"book {book!r}"
        what = f"with {x!r}" if y is None else f"of {x!r} and {y!r}"
        raise InputError(f"there is no pair {what} in {where}")


def _require(what: str, name: str | None, known: Collection[str]) -> None:
    if name is not None and name not in known:
        raise InputError(f"no {what} {name!r}.{did_you_mean(name, known)}")
