"""Back a database up, or copy it into another of either kind. Neither changes the source."""

import os
import re
import stat
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path

from tailwatch.errors import InputError
from tailwatch.storage import copying
from tailwatch.storage.database import Database
from tailwatch.storage.exports import whole_file
from tailwatch.storage.lock import writer_lock
from tailwatch.storage.opening import LOCK_WAIT_SECONDS, NoDatabaseError, stored_format
from tailwatch.storage.stores.failure_store import read_failure, write_failure
from tailwatch.terms import now

# Taken for a file's name, a mistyped address would put its password on the screen or the disk.
_MEANT_FOR_A_SERVER = re.compile(r"^postgres[\w+]*:|\w\w:[^/\\]*@|password\s*=")


@dataclass(frozen=True)
class Copied:
    """What a backup or a copy holds. `source` and `target` are safe to print."""

    source: str
    target: str
    file: Path | None  # the target, unless it is PostgreSQL
    format: str
    rows: Mapping[str, int]  # by table


def back_up(address: str, destination: str = ".") -> Copied:
    """Write one consistent snapshot to a SQLite file, even during a run.

    Parameters
    ----------
    address
        The database, of either kind and of any format so far.
    destination
        A file, or a folder in which the file gets today's date in its name. An earlier backup
        there is replaced once the new one is whole and checked.

    Returns
    -------
    Copied
        Where the backup is, and what it holds.
    """
    if "://" in destination or _MEANT_FOR_A_SERVER.search(destination):
        raise InputError(
            "a backup goes to a file or a folder. Name the database to back up with --db, "
            "or fill another with 'tailwatch copy'."
        )
    with _database(address) as source:
        _format_of(source)
        file = _backup_file(source, destination)
        _check_apart(file, source)
        _check_replaceable(file, source)
        with _draft(file, source) as draft:
            if source.path:
                rows = copying.copy_pages(source, draft)
            else:
                rows = copying.copy_rows(source, draft, at_rest=False)
            revision = _format_of(draft)
            _check_replaceable(file, source)
        return Copied(source.label, str(file), file, revision, rows)


def copy(source_address: str, target_address: str, wait: float = LOCK_WAIT_SECONDS) -> Copied:
    """Copy everything into an empty database while no run can start, and verify it.

    Parameters
    ----------
    source_address, target_address
        SQLite files or PostgreSQL URLs. If the copy fails, the target stays as it was.
    wait
        The seconds to wait for a run to finish.

    Returns
    -------
    Copied
        Where the copy is, and what it holds.
    """
    with _database(source_address) as source, _database(target_address) as target:
        _check_apart(target.path, source)
        # Before the locks too: they would be waited for in vain, or left beside a stranger's file.
        copying.check_empty(target, _format_of(source))
        target.check_writable()
        with _keeping_runs_out(source, wait):
            revision, failure = _format_of(source), read_failure(source)
            if target.path and not target.path.exists():
                rows = _copy_to_new_file(source, target.path)
            else:
                with writer_lock(target, wait):
                    copying.check_empty(target, revision)
                    rows = copying.copy_rows(source, target, at_rest=True)
            write_failure(target, failure)  # each kind of database keeps it in another place
        return Copied(source.label, target.label, target.path, revision, rows)


def _database(address: str) -> closing[Database]:
    if "://" not in address and _MEANT_FOR_A_SERVER.search(address):
        raise InputError("the database URL is malformed: expected postgresql://…")
    return closing(Database(address))


def _format_of(source: Database) -> str:
    if (found := stored_format(source)) is None:
        raise NoDatabaseError(f"no Tailwatch database at {source.label}, so nothing was written")
    return found


def _keeping_runs_out(source: Database, wait: float) -> AbstractContextManager[None]:
    """The source's lock, or none for an unused file in a read-only folder, such as a backup."""
    if source.path:
        file = source.path.resolve()
        if not os.access(file.parent, os.W_OK) and not _log_beside(file):
            return nullcontext()
    return writer_lock(source, wait)


def _copy_to_new_file(source: Database, file: Path) -> dict[str, int]:
    _check_no_log(file)
    with _draft(file, source) as draft:
        rows = copying.copy_rows(source, draft, at_rest=True)
        if file.exists():
            raise InputError(f"{file} appeared during the copy, so it was left untouched")
    return rows


@contextmanager
def _draft(file: Path, source: Database) -> Iterator[Database]:
    """A new database that becomes `file` if all goes well, and is as private as its source."""
    with whole_file(file) as path, closing(Database(str(path))) as draft:
        draft.label = str(file)
        mode = stat.S_IMODE(source.path.stat().st_mode) if source.path else 0o666
        path.touch(mode & 0o666 | stat.S_IWUSR)
        yield draft


def _backup_file(source: Database, destination: str) -> Path:
    path = Path(destination).expanduser()
    if path.is_dir() or destination.endswith(("/", os.sep)):
        name = source.path.stem if source.path else source.engine.url.database or "tailwatch"
        return path / f"{name}-backup-{now().astimezone():%Y-%m-%d}.db"
    return path


def _check_replaceable(file: Path, source: Database) -> None:
    with closing(Database(str(file))) as present:
        if stored_format(present):
            if source.path and file.samefile(source.path):
                raise InputError(
                    f"{file} is the database itself. Name another file for its backup."
                )
            with present.read() as connection:
                # Every run turns the write-ahead log on, and a backup has it off.
                if connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal":
                    raise InputError(
                        f"{file} is a database that runs have used, not a backup, so it was left "
                        "untouched. Name another file, or remove this one first."
                    )
    _check_no_log(file)


def _check_apart(file: Path | None, source: Database) -> None:
    """Refuse one of the source's side files, which may be empty or absent and so look free."""
    if file and source.path:
        ends = ("-wal", "-shm", "-journal", ".lock", ".failed")
        if str(file.resolve()) in (f"{source.path.resolve()}{end}" for end in ends):
            raise InputError(f"{file} belongs to the database {source.label}. Name another file.")


def _log_beside(file: Path) -> str | None:
    logs = (f"{file.resolve()}{end}" for end in ("-wal", "-journal"))
    return next(filter(os.path.exists, logs), None)


def _check_no_log(file: Path) -> None:
    """Refuse a name that has an old log beside it, which SQLite would play into the new file."""
    if found := _log_beside(file):
        raise InputError(
            f"{found} is part of an earlier database of that name, so nothing was written. Stop "
            "whatever uses that database, and move its -wal, -shm and -journal files away too."
        )
