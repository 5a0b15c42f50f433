"""Silences, which hold back the notices of matching alerts for a while. Ended ones are kept."""

import datetime as dt
from collections.abc import Collection
from dataclasses import dataclass

import sqlalchemy as sa

from tailwatch.catalogue import MONITORS
from tailwatch.config.books import LevelRule
from tailwatch.config.risk import RiskLimit
from tailwatch.errors import InputError, did_you_mean
from tailwatch.storage.database import Database
from tailwatch.storage.schema import series, silences
from tailwatch.storage.stores.alert_actions import checked_signature
from tailwatch.storage.stores.book_store import all_books
from tailwatch.storage.stores.inserting import insert_row
from tailwatch.storage.stores.pair_store import PAIR_NAMES, named_pairs
from tailwatch.terms import Tail, now

LONGEST_SILENCE = dt.timedelta(days=366)
_LARGEST_ID = 2**31 - 1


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
        added = silences.c.id == insert_row(connection, silences, scope | signed)
        return Silence(**connection.execute(silences.select().where(added)).one()._asdict())


def lift_silence(database: Database, silence_id: int, *, by: str) -> None:
    by, _ = checked_signature(by, None)
    it = silences.c.id == (silence_id if 0 < silence_id <= _LARGEST_ID else 0)
    with database.write() as connection:
        row = connection.execute(silences.select().where(it).with_for_update()).first()
        if row is None:
            raise InputError(f"no silence {silence_id}. 'tailwatch silence --list' shows them.")
        if (status := Silence(**row._asdict()).status) != "active":
            raise InputError(f"silence {silence_id} is already {status}")
        connection.execute(silences.update().where(it), {"lifted_at": now(), "lifted_by": by})


def list_silences(connection: sa.Connection, *, ended_too: bool = False) -> list[Silence]:
    query = silences.select().order_by(silences.c.id)
    if not ended_too:
        query = query.where(silences.c.lifted_at.is_(None), silences.c.expires_at > now())
    return [Silence(**row._asdict()) for row in connection.execute(query)]


def _check_scope(
    connection: sa.Connection,
    book: str | None,
    x: str | None,
    y: str | None,
    tail: str | None,
    monitor: str | None,
) -> None:
    """A silence that could match nothing is a mistake, and its author would rely on it."""
    books = all_books(connection)
    rules = [rule for row in books.values() for rule in row.settings.get("levels", ())]
    names = connection.scalars(sa.select(series.c.name)).all()
    _require("book", book, books)
    _require("series", x, names)
    _require("series", y, names)
    _require("tail", tail, list(Tail))
    limits = [one for row in books.values() for one in row.settings.get("risk_limits", ())]
    named = [*(LevelRule(**r).name for r in rules), *(RiskLimit(**one).name for one in limits)]
    _require("monitor", monitor, [*MONITORS, *named])
    if x is None:
        return
    in_book, first, second = PAIR_NAMES
    has_each = [(first == name) | (second == name) for name in (x, y) if name is not None]
    query = sa.select(in_book).select_from(named_pairs).where(*has_each).limit(1)
    if book is not None:
        query = query.where(in_book == book)
    if x == y or connection.scalar(query) is None:
        where = "any book" if book is None else f"book {book!r}"
        what = f"with {x!r}" if y is None else f"of {x!r} and {y!r}"
        raise InputError(f"there is no pair {what} in {where}")


def _require(what: str, name: str | None, known: Collection[str]) -> None:
    if name is not None and name not in known:
        raise InputError(f"no {what} {name!r}.{did_you_mean(name, known)}")
