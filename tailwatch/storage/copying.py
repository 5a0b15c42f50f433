"""Fill an empty database from one snapshot of another, and check the result.

The copy has the format of its source, so that neither a backup nor a restoration upgrades anything.
"""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

import sqlalchemy as sa

from tailwatch.errors import InputError, TailwatchError
from tailwatch.storage.database import Database, DatabaseError
from tailwatch.storage.opening import FORMATS, migrate, stored_format
from tailwatch.storage.plain_rows import PlainRows, Tally
from tailwatch.storage.schema import alert_events, metadata, scheduler_state, silences

# One statement moves a whole table, and each side is idle while the other works.
_NO_TIMEOUTS = "SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0"
_PAGES_AT_ONCE = 4096  # Ctrl-C is heard between steps
_NOT_KEPT = "so the copy was not kept"


class CopyError(TailwatchError):
    """A copy could not be made, or did not equal its source."""


def check_empty(target: Database, revision: str) -> None:
    """Raise an `InputError` unless the target can take a copy in this format, and lose nothing."""
    found = stored_format(target)
    if found is None:
        return
    with target.read() as connection:
        for table in _tables(found):
            # A scheduler leaves its pulse before it has anything to run.
            if table.name != scheduler_state.name and _has_rows(connection, table):
                raise InputError(
                    f"{target.label} already holds data, so it was left untouched. "
                    "Copy into a new file, or an empty database or schema."
                )
    if FORMATS.index(found) > FORMATS.index(revision):
        raise InputError(
            f"{target.label} has empty tables of format {found}, and the source has the older "
            f"format {revision}. Copy into a new file, or a database or schema without them."
        )


def copy_rows(source: Database, target: Database, *, at_rest: bool) -> dict[str, int]:
    """Copy every table in one transaction, which commits only if they all read back the same.

    Parameters
    ----------
    source, target
        Databases of either kind. The target has passed `check_empty`.
    at_rest
        Whether to fail if somebody acts on an alert or a silence meanwhile, which takes no lock.

    Returns
    -------
    dict
        The number of rows in each table.
    """
    counts = {}
    with target.write() as writing, _snapshot(source) as (old, revision):
        new = PlainRows(target, writing)
        with target.explaining_errors():
            if not target.path:
                writing.exec_driver_sql(_NO_TIMEOUTS)
            migrate(writing, revision)
            writing.execute(scheduler_state.delete())
        tables = _tables(revision)
        for table in tables:
            counts[table.name] = _copy_table(table, old, new)
        if not target.path:
            with target.explaining_errors():
                _make_ready(writing, tables)
        if at_rest:
            _check_no_actions(old, tables)
    return counts


def copy_pages(source: Database, target: Database) -> dict[str, int]:
    """Copy a SQLite file page by page, with whatever its owner has added, and check the new file.

    Returns
    -------
    dict
        The number of rows in each of Tailwatch's tables.
    """
    with _snapshot(source) as (old, revision):
        driver: Any = old.connection.connection.driver_connection
        with target.explaining_errors(), closing(sqlite3.connect(str(target.path))) as file:
            driver.backup(file, pages=_PAGES_AT_ONCE, progress=lambda *_: None)
            file.execute("PRAGMA journal_mode = DELETE")  # one file, which readers leave as it is
        tables = _tables(revision)
        counts = _counts(old.connection, tables)
    with target.read() as connection:
        verdict = connection.exec_driver_sql("PRAGMA integrity_check(1)").scalar_one()
        if verdict == "ok" and _counts(connection, tables) != counts:
            verdict = "its tables have other numbers of rows"
    if verdict != "ok":
        raise CopyError(
            f"the copy of {source.label} is damaged ({' '.join(verdict.split())}), so it was not "
            "kept. The database itself may be damaged."
        )
    return counts


@contextmanager
def _snapshot(source: Database) -> Iterator[tuple[PlainRows, str]]:
    """Open a snapshot, and read its format there, since a run may just have upgraded it."""
    with source.read() as connection:
        if not source.path:
            connection.exec_driver_sql(_NO_TIMEOUTS)
        revision = connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
        yield PlainRows(source, connection), revision


def _tables(revision: str) -> Sequence[sa.Table]:
    """List a format's tables, each after those that it refers to.

    Only the migrations know an older format's tables.
    """
    if revision == FORMATS[-1]:
        return metadata.sorted_tables
    older = sa.MetaData()
    with sa.create_engine("sqlite://", poolclass=sa.NullPool).begin() as connection:
        migrate(connection, revision)
        older.reflect(connection, only=lambda name, _: name != "alembic_version")
    return older.sorted_tables


def _copy_table(table: sa.Table, old: PlainRows, new: PlainRows) -> int:
    sent = Tally()
    try:
        with closing(old.read(table, to_store_in=new.database)) as batches:
            new.write(table, map(sent.add, batches))
    except (DatabaseError, TypeError, ValueError, OverflowError) as error:
        # SQLite lets any value into any column, and PostgreSQL's driver does not.
        raise CopyError(f"the table {table.name} failed, {_NOT_KEPT}: {error}") from None
    stored = new.tally(table)
    if stored != sent:
        how = (
            "other values" if stored.rows == sent.rows else f"{stored.rows:,} of {sent.rows:,} rows"
        )
        raise CopyError(
            f"the table {table.name} came back from {new.database.label} with {how}, {_NOT_KEPT}"
        )
    return sent.rows


def _make_ready(connection: sa.Connection, tables: Sequence[sa.Table]) -> None:
    """Make new ids follow the copied ones, and gather statistics for the first night's queries."""
    for table in tables:
        if (serial := table.autoincrement_column) is not None:
            sequence = sa.func.pg_get_serial_sequence(table.name, serial.name)
            following = sa.func.coalesce(sa.func.max(serial), 0) + 1
            connection.execute(sa.select(sa.func.setval(sequence, following, False)))
        connection.exec_driver_sql(f'ANALYZE "{table.name}"')


def _check_no_actions(old: PlainRows, tables: Sequence[sa.Table]) -> None:
    trails = [table for table in tables if table.name in (alert_events.name, silences.name)]
    with old.database.read() as connection:
        latest = PlainRows(old.database, connection)
        if any(latest.tally(table) != old.tally(table) for table in trails):
            raise CopyError(
                f"somebody acted on an alert or a silence in {old.database.label} while it was "
                f"copied, {_NOT_KEPT}. Stop the dashboard, and copy again."
            )


def _has_rows(connection: sa.Connection, table: sa.Table) -> bool:
    return connection.scalar(sa.select(sa.literal(1)).select_from(table).limit(1)) is not None


def _counts(connection: sa.Connection, tables: Sequence[sa.Table]) -> dict[str, int]:
    count = sa.select(sa.func.count())
    return {one.name: connection.execute(count.select_from(one)).scalar_one() for one in tables}
