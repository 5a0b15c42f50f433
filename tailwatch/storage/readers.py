"""For readers that live long: the server, and a notebook."""

import sqlalchemy as sa

from tailwatch.storage.database import Database
from tailwatch.storage.opening import open_database


def open_for_long(address: str) -> Database:
    """A SQLite file is held only while a question is answered.

    An idle connection would keep the write-ahead log's index alive. If the file were then deleted
    or restored, the next run would meet that stale index, and fail.
    """
    database = open_database(address)
    if database.path:
        database.close()
        sa.event.listen(database.engine, "checkin", lambda held, entry: held and entry.close())
    return database
