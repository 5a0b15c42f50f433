"""Read a SQLite file, ours or the user's, without the right to write to it or its folder.

Readers of a file with a write-ahead log meet its writers in two side files, which the last to leave
removes. A reader who may not write either cannot create them, or creates ones that shut the writer
out. So while they are absent, such a reader takes no locks, and checks afterwards that the file has
not changed. See "Read-Only Databases" in https://sqlite.org/wal.html.
"""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import lru_cache
from pathlib import Path, PurePath
from urllib.parse import quote

import sqlalchemy as sa

_NO_ACCESS = ("SQLITE_CANTOPEN", "SQLITE_READONLY")


def read_only_uri(path: PurePath) -> str:
    r"""The address at which SQLite opens a file for reading, and never creates it.

    `Path.as_uri` would make a host of a Windows share's server, which SQLite refuses.

    Examples
    --------
    >>> from pathlib import PureWindowsPath
    >>> read_only_uri(PureWindowsPath(r"\\desk\risk\px.db"))
    'file:%5C%5Cdesk%5Crisk%5Cpx.db?mode=ro'
    """
    return f"file:{quote(os.fsencode(path), safe='')}?mode=ro"


def is_write_protected(path: Path) -> bool:
    """Whether the file exists, and this user may not change it."""
    # In this order, or a file that another run created in between would look protected.
    return path.exists() and not os.access(path, os.W_OK)


@contextmanager
def snapshot(path: Path, engine: sa.Engine) -> Iterator[sa.Connection]:
    """A connection that sees one state of the file.

    Parameters
    ----------
    path
        The file.
    engine
        The ordinary way to open it, which is used wherever this user's rights allow.

    Raises
    ------
    sqlite3.OperationalError
        On leaving, if the file had to be read without locks and was changed meanwhile.
    """
    with ExitStack() as stack:
        state = _state_at_rest(path) if is_write_protected(path) else None
        if state is None:
            try:
                connection = stack.enter_context(engine.connect())
                connection.exec_driver_sql("BEGIN")
                connection.exec_driver_sql("PRAGMA schema_version").all()  # opens the side files
            except sa.exc.OperationalError as error:
                stack.close()
                refused = getattr(error.orig, "sqlite_errorname", "").startswith(_NO_ACCESS)
                if not refused or (state := _state_at_rest(path)) is None:
                    raise
        if state is not None:
            stack.callback(_check_unchanged, path, state)
            connection = stack.enter_context(_lockless_engine(path.resolve()).connect())
        yield connection


@lru_cache(maxsize=8)
def _lockless_engine(path: Path) -> sa.Engine:
    uri = f"{read_only_uri(path)}&immutable=1"
    return sa.create_engine(
        "sqlite://",
        creator=lambda: sqlite3.connect(uri, uri=True, check_same_thread=False),
        poolclass=sa.NullPool,
        hide_parameters=True,
    )


def _state(path: Path) -> tuple[int, ...] | None:
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_ino, found.st_size, found.st_mtime_ns


def _state_at_rest(path: Path) -> tuple[int, ...] | None:
    """Describe the file's state, or return None if part of the database is in a log or journal."""
    state = _state(path)  # first, so that no writer can come and go between the two looks
    in_use = any(_state(Path(f"{path.resolve()}-{side}")) for side in ("wal", "journal"))
    return None if in_use else state


def _check_unchanged(path: Path, state: tuple[int, ...]) -> None:
    if _state(path) != state:
        raise sqlite3.OperationalError(
            "the file changed while it was read without write access, so the answer may be wrong. "
            "Ask again."
        )
