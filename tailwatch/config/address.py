"""The database's address, even from settings that cannot be used, so that health can be shown."""

import tomllib
from contextlib import suppress
from pathlib import Path

from tailwatch.config.load import (
    DEFAULT_FILE,
    Environment,
    address_from,
    encoding_of,
    load_settings,
)
from tailwatch.config.settings import DEFAULT_DB
from tailwatch.errors import InputError


def address_despite_errors(config: Path | None, db: str | None) -> tuple[str, str | None]:
    """The address, and what is wrong with the settings, if anything is."""
    try:
        return load_settings(config, db).address, None
    except InputError as error:
        environment = Environment()
        path = config or environment.config or DEFAULT_FILE
        if address := db or environment.db or _stated(path):
            return address, str(error)
        raise


def _stated(path: Path) -> str | None:
    """The database that the file names, read line by line since its syntax may be broken."""
    try:
        raw = path.read_bytes()
    except OSError:
        return None
    for line in raw.decode(encoding_of(raw), "replace").splitlines():
        if line.lstrip().startswith("["):
            break
        if line.partition("=")[0].strip() == "db":
            with suppress(tomllib.TOMLDecodeError):
                return address_from(path.absolute().parent, str(tomllib.loads(line)["db"]))
            return None
    return DEFAULT_DB
