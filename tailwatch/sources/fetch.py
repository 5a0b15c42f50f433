"""Fetch whatever a source has now: files, a download, a query's rows or Yahoo Finance's prices."""

import hashlib
from pathlib import Path

from tailwatch.config.sources import Source
from tailwatch.errors import InputError
from tailwatch.series.observations import Fetched, ReadFailure
from tailwatch.sources.reader.choices import Choice
from tailwatch.sources.reader.reader import Reading, gather


def fetch(source: Source, ca_file: Path | None = None) -> Fetched:
    """Read a source's series. Bad data and dead feeds raise nothing, and come back as failures."""
    return fetch_and_explain(source, ca_file)[0]


def fetch_and_explain(source: Source, ca_file: Path | None = None) -> tuple[Fetched, list[Choice]]:
    origin = describe(source)
    try:
        return gather(origin, _read(source, origin, ca_file), source)
    except InputError as error:
        return Fetched(origin, {}, (), (ReadFailure(None, str(error)),)), []


def describe(source: Source) -> str:
    """A name for the source that is the same every night and holds no secret."""
    if source.query:
        digest = hashlib.sha256(source.query.encode()).hexdigest()
        return f"query {digest[:8]} on ${source.database_env}"
    if source.yahoo:
        return f"Yahoo Finance ({', '.join(source.yahoo)})"
    return str(source.path or source.url or f"${source.url_env}")


def _read(source: Source, origin: str, ca_file: Path | None) -> list[Reading]:
    # Each feed is imported only when used, since their libraries are slow to load.
    if source.path is not None:
        from tailwatch.sources.feeds.files import read_files

        return read_files(source.path, source)
    if source.query:
        from tailwatch.sources.feeds.sql import read_query

        return [read_query(source, origin)]
    if source.yahoo:
        from tailwatch.sources.feeds.yahoo import read_tickers

        return read_tickers(source, ca_file)
    from tailwatch.sources.feeds.download import read_download

    return read_download(source, origin, ca_file)
