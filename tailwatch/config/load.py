"""Read the settings from the command line, the environment and the file, in that order."""

import tomllib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, get_args, get_origin

from pydantic import BaseModel, SecretStr, ValidationError
from pydantic_core import ErrorDetails
from pydantic_settings import BaseSettings, SettingsConfigDict

from tailwatch.config.settings import Settings
from tailwatch.errors import InputError, did_you_mean

DEFAULT_FILE = Path("tailwatch.toml")
_HEADINGS: dict[object, str] = {dict: "[{}.NAME]", tuple: "[[{}]]"}


class Environment(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TAILWATCH_", env_ignore_empty=True)

    config: Path | None = None
    db: str | None = None
    ca_file: Path | None = None
    dask_scheduler: str | None = None


def load_settings(config: Path | None = None, db: str | None = None) -> Settings:
    environment = Environment()
    path = config or environment.config or (DEFAULT_FILE if DEFAULT_FILE.exists() else None)
    settings = _from_file(path) if path else Settings()
    if address := db or environment.db:
        settings = settings.model_copy(update={"db": SecretStr(address)})
    if ca_file := environment.ca_file:
        settings = settings.model_copy(update={"ca_file": ca_file.expanduser().absolute()})
    if scheduler := environment.dask_scheduler:
        compute = settings.compute.model_copy(update={"dask_scheduler": scheduler})
        settings = settings.model_copy(update={"compute": compute})
    return settings


def address_from(folder: Path, db: str) -> str:
    """The database that `db` names in a settings file in this folder."""
    return db if "://" in db else str(folder / Path(db).expanduser())


def encoding_of(raw: bytes) -> str:
    """The encoding of a settings file, which PowerShell and Notepad may save as UTF-16."""
    return "utf-16" if raw.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig"


def _from_file(path: Path) -> Settings:
    table = _read_toml(path)
    folder = path.absolute().parent
    if isinstance(db := table.get("db"), str):
        table["db"] = address_from(folder, db)
    try:
        return Settings.model_validate(table, context={"folder": folder})
    except ValidationError as error:
        problems = dict.fromkeys(_describe(problem) for problem in error.errors())
        raise InputError("\n".join(f"{path}: {problem}" for problem in problems)) from None


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        raw = path.read_bytes()
        return tomllib.loads(raw.decode(encoding_of(raw)))
    except OSError as error:
        raise InputError(f"{path}: cannot read the settings: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise InputError(f"{path}, line {line}: not UTF-8. Save the file as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None


def _describe(problem: ErrorDetails) -> str:
    location = problem["loc"]
    if problem["type"] == "extra_forbidden":
        cause = f"unknown key.{_right_key(str(location[-1]), location[:-1])}"
    else:
        cause = problem["msg"].removeprefix("Value error, ").replace("valid tuple", "list")
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in location)
    return f"{''.join(steps).removeprefix('.')}: {cause}" if location else cause


def _right_key(key: str, table: Sequence[int | str]) -> str:
    """Suggest a key of this table, or else the table in which the key belongs."""
    model: type[BaseModel] = Settings
    named = False
    for step in table:
        if named:
            named = False
        elif isinstance(step, str) and step in model.model_fields:
            annotation = model.model_fields[step].annotation
            named = get_origin(annotation) is dict
            model = next(_models(annotation), model)
    if suggestion := did_you_mean(key, model.model_fields, cutoff=0.75):
        return suggestion
    homes = [
        _HEADINGS.get(get_origin(field.annotation), "[{}]").format(name)
        for name, field in Settings.model_fields.items()
        if any(key in section.model_fields for section in _models(field.annotation))
    ]
    if homes:
        return f" It belongs under {' or '.join(homes)}."
    known = model.model_fields
    return did_you_mean(key, known) or f" The keys here are: {', '.join(known)}."


def _models(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models(argument)
