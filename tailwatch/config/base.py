"""What every section of the settings file has in common."""

from pathlib import Path
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, BaseModel, ConfigDict, ValidationInfo, field_validator

from tailwatch.errors import did_you_mean


class Section(BaseModel):
    """A table of the settings file: immutable, and closed to unknown keys."""

    # Input is hidden because a misplaced password must not reach an error message.
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        hide_input_in_errors=True,
        allow_inf_nan=False,
    )

    @field_validator("*", mode="before")
    @classmethod
    def _true_is_not_one(cls, value: Any, info: ValidationInfo) -> Any:
        annotation = cls.model_fields[str(info.field_name)].annotation
        if isinstance(value, bool) and _takes_a_number(annotation):
            raise ValueError("Input should be a number")
        return value


def _takes_a_number(annotation: Any) -> bool:
    if get_origin(annotation) in (Union, UnionType, Annotated):
        return any(map(_takes_a_number, get_args(annotation)))
    return annotation in (int, float)


def checked_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = did_you_mean(name, available_timezones()) or " Write it like Europe/London."
        raise ValueError(f"unknown time zone {name!r}.{hint}") from None
    return name


def _beside_settings_file(path: Path, info: ValidationInfo) -> Path:
    folder: Path = (info.context or {}).get("folder", Path())
    return folder / path.expanduser()


# Relative to the settings file, so that cron's working directory does not matter.
SettingsPath = Annotated[Path, AfterValidator(_beside_settings_file)]
