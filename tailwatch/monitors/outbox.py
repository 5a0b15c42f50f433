"""Turn a run's changes into notices, in the transaction that stores those changes."""

from collections.abc import Sequence

import sqlalchemy as sa

from tailwatch.config.settings import Settings
from tailwatch.monitors.changes import Change


def queue(
    connection: sa.Connection, changes: Sequence[Change], settings: Settings, run_id: int
) -> None:
    """No channel can be configured yet, so there is nobody to tell."""
