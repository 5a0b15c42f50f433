"""Fetch whatever a source has now."""

from tailwatch.config.sources import Source
from tailwatch.errors import InputError
from tailwatch.pipeline.observations import Failure, Fetched
from tailwatch.pipeline.reading import read_file


def fetch(source: Source) -> Fetched:
    if source.path is None:
        raise InputError("only files can be read")
    try:
        return read_file(source.path, source)
    except InputError as error:
        return Fetched(str(source.path), {}, (), (Failure(None, str(error)),))
