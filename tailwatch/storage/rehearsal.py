"""A database on which a whole run can be tried, and which keeps none of it."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import sqlalchemy as sa

from tailwatch.storage.database import Database
from tailwatch.storage.lock import writer_lock
from tailwatch.storage.opening import FORMATS, stored_format, upgrade


class _Rehearsal(Database):
    """A database whose reads and writes all share one transaction."""

    connection: sa.Connection

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        with self.explaining_errors():
            yield self.connection

    write = read


@contextmanager
def open_for_rehearsal(address: str, wait: float) -> Iterator[Database]:
    with ExitStack() as stack:
        real = stack.enter_context(closing(Database(address)))
        rehearsal = stack.enter_context(closing(_Rehearsal(address)))
        found = stored_format(real)
        if real.path and not found:  # even connecting would leave a file behind
            folder = stack.enter_context(tempfile.TemporaryDirectory())
            real = stack.enter_context(closing(Database(str(Path(folder, "rehearsal.db")))))
        stack.enter_context(writer_lock(real, wait))
        rehearsal.connection = stack.enter_context(real.write())
        stack.callback(rehearsal.connection.rollback)
        if found != FORMATS[-1]:
            upgrade(rehearsal)
        yield rehearsal
