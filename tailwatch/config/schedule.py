"""When the job runs unattended, and how it shows that it did."""

import datetime as dt
from typing import Annotated, Self

from cronsim import CronSim, CronSimError
from pydantic import AfterValidator, Field, SecretStr, model_validator

from tailwatch.config.base import Section, SettingsPath, checked_zone
from tailwatch.config.sources import Variable, is_web_address

DEFAULT_CRON = "0 23 * * 1-5"  # in UTC, after New York closes and before Tokyo opens
_NICKNAMES = {
    "@hourly": "0 * * * *",
    "@daily": "0 0 * * *",
    "@midnight": "0 0 * * *",
    "@weekly": "0 0 * * 0",
    "@monthly": "0 0 1 * *",
}


def checked_cron(text: str) -> str:
    cron = _NICKNAMES.get(text.strip(), " ".join(text.split()))
    if len(cron.split()) != 5:
        raise ValueError(
            f"{text!r} must have five fields (minute, hour, day, month, weekday), "
            f"as in {DEFAULT_CRON!r}"
        )
    try:
        next(CronSim(cron, dt.datetime.now(dt.UTC)))
    except CronSimError as error:
        raise ValueError(f"{text!r} is not a cron time: {str(error).lower()}") from None
    except StopIteration:
        raise ValueError(f"{text!r} never comes") from None
    return cron


class Schedule(Section):
    """`[schedule]`: the nightly run."""

    cron: Annotated[str, AfterValidator(checked_cron)] | None = Field(
        default=None,
        description=f"When a run is due. Without it, `tailwatch schedule` uses `{DEFAULT_CRON}`.",
    )
    timezone: Annotated[str, AfterValidator(checked_zone)] = Field(
        default="UTC", description="The time zone of the cron time."
    )
    retries: int = Field(
        default=3, ge=0, le=100, description="Further tries at a night that failed or was late."
    )
    retry_minutes: float = Field(default=30, gt=0, le=1440, description="The pause before each.")
    time_limit_minutes: float = Field(
        default=360, gt=0, le=10_080, description="A run that takes longer counts as hung."
    )
    heartbeat_url: SecretStr | None = Field(
        default=None, description="An address to call after each run that is done in full."
    )
    heartbeat_url_env: Variable | None = Field(
        default=None, description="The variable that holds that address."
    )
    report: SettingsPath | None = Field(
        default=None, description="An HTML report to write after each run."
    )

    @model_validator(mode="after")
    def _one_good_heartbeat(self) -> Self:
        if self.heartbeat_url and self.heartbeat_url_env:
            raise ValueError("give heartbeat_url or heartbeat_url_env, not both")
        if self.report and self.report.suffix.lower() != ".html":
            raise ValueError("report is a web page, so its name must end in .html")
        if self.heartbeat_url and not is_web_address(self.heartbeat_url.get_secret_value()):
            raise ValueError("heartbeat_url must be an http:// or https:// address")
        return self
