"""Logs on standard error, as text or as one JSON object a line."""

import datetime as dt
import json
import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import StrEnum
from typing import Annotated

import typer

from tailwatch.muting import INDISCREET
from tailwatch.text import printable


class LogFormat(StrEnum):
    text = "text"
    json = "json"


LogFormatOption = Annotated[
    LogFormat, typer.Option("--log-format", help="Log text, or one JSON object a line.")
]


@contextmanager
def logging_to_stderr(form: LogFormat, *, stamped: bool = False) -> Iterator[None]:
    """Log to standard error. In JSON, a record's `event` and `fields` extras become keys."""
    handler = _Handler(form, stamped)
    logging.getLogger("tailwatch").setLevel(logging.INFO)
    logging.getLogger().addHandler(handler)
    logging.captureWarnings(True)
    try:
        yield
    finally:
        logging.captureWarnings(False)
        logging.getLogger().removeHandler(handler)


class _Handler(logging.Handler):
    """Writes each record without its traceback, whose messages could hold a secret."""

    def __init__(self, form: LogFormat, stamped: bool) -> None:
        super().__init__()
        self._form, self._stamped = form, stamped

    def emit(self, record: logging.LogRecord) -> None:
        if record.name.partition(".")[0] in INDISCREET:
            return
        time = dt.datetime.fromtimestamp(record.created, dt.UTC)
        line = (
            self._json(record, time) if self._form is LogFormat.json else self._text(record, time)
        )
        # A log on a full disk must not stop the run, or the notice of its failure.
        with suppress(OSError):
            sys.stderr.write(f"{line}\n")
            sys.stderr.flush()

    def _json(self, record: logging.LogRecord, time: dt.datetime) -> str:
        entry = {
            "time": time.isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "event": getattr(record, "event", "log"),
            "message": record.getMessage(),
        }
        return json.dumps(entry | getattr(record, "fields", {}), default=str)

    def _text(self, record: logging.LogRecord, time: dt.datetime) -> str:
        stamp = f"{time:%Y-%m-%dT%H:%M:%SZ} " if self._stamped else ""
        level = f"{record.levelname.lower()}: " if record.levelno > logging.INFO else ""
        return stamp + level + "\n".join(map(printable, record.getMessage().split("\n")))
