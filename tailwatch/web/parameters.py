"""What a URL may say. The API and the pages spell each filter the same way."""

import datetime as dt
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, Field, model_validator

from tailwatch.errors import InputError
from tailwatch.storage.queries.scope import Scope

Tail = Literal["lower", "upper", "lower-upper", "upper-lower"]
PageNumber = Annotated[int, Field(ge=1, le=1_000_000)]


def _iso_date(text: Any) -> dt.date:
    """Read a date. pydantic alone would take a bare number for seconds since 1970."""
    try:
        return dt.date.fromisoformat(str(text))
    except ValueError:
        raise ValueError(f"expected a date such as 2015-12-31, not {text!r}") from None


Day = Annotated[dt.date, BeforeValidator(_iso_date)]


class Parameters(BaseModel):
    @model_validator(mode="before")
    @classmethod
    def _without_blanks(cls, given: dict[str, Any]) -> dict[str, Any]:
        """Drop the empty fields, which a form sends too."""
        return {key: value for key, value in given.items() if value not in ("", None)}

    def given(self) -> dict[str, Any]:
        """The filters that are set, as a URL spells them."""
        fields = self.model_dump(by_alias=True, exclude={"page"})
        return {key: value for key, value in fields.items() if value}


class PairFilters(Parameters):
    book: str | None = Field(None, description="Only this book.")
    x: str | None = Field(None, description="With y, one pair. Either order works.")
    y: str | None = Field(None, description="The other series of the pair.")
    series: str | None = Field(None, description="Only pairs that hold this series.")

    @property
    def pair(self) -> tuple[str, str] | None:
        if self.x is not None and self.y is not None:
            return self.x, self.y
        if self.x or self.y:
            raise InputError("a pair needs both x and y. For every pair of one name, use series")
        return None

    def scope(self) -> Scope:
        return Scope(book=self.book, pair=self.pair, series=self.series)


class Filters(PairFilters):
    tail: Tail | None = Field(None, description="Only this tail.")
    start: Day | None = Field(None, alias="from", description="The first day.")
    end: Day | None = Field(None, alias="to", description="The last day.")

    def scope(self) -> Scope:
        return Scope(
            book=self.book,
            pair=self.pair,
            series=self.series,
            tail=self.tail,
            start=self.start,
            end=self.end,
        )


class AlertFilters(Filters):
    status: str | None = Field(
        None, description="open, acknowledged, settled or withdrawn, or several with commas."
    )
    severity: Literal["critical", "warning"] | None = Field(None, description="Only this severity.")
    monitor: str | None = Field(None, description="asymmetry, strength or a level rule's name.")


class EventFilters(AlertFilters):
    series: str | None = Field(None, description="Only events about this series.")
    monitor: str | None = Field(None, description="asymmetry, strength or a limit's name.")
    about: Literal["market", "series"] | None = Field(
        None, alias="scope", description="Only events about a whole book, or about one series."
    )


class LopsidedFilters(PairFilters):
    tail: Tail | None = Field(None, description="Only this tail.")
    date: Day | None = Field(None, description="As it stood on this day. By default the latest.")

    def scope(self) -> Scope:
        return replace(super().scope(), tail=self.tail, end=self.date)


def split(names: str | None) -> list[str]:
    return (names or "").replace(",", " ").split()
