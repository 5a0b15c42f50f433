"""Send what the outbox holds."""

from dataclasses import dataclass, field

from tailwatch.config.settings import Settings
from tailwatch.storage.database import Database


@dataclass(frozen=True)
class Delivered:
    sent: dict[str, int] = field(default_factory=dict)  # notices, by channel
    failed: dict[str, str] = field(default_factory=dict)  # the cause, by channel


def deliver(database: Database, settings: Settings, run_id: int) -> Delivered:
    """No channel can be configured yet, so there is nothing to send."""
    return Delivered()


def tell_operator(settings: Settings, subject: str, message: str) -> Delivered:
    """Send straight to the operator's channels, without the database."""
    return Delivered()
