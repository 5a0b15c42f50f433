"""When the job runs unattended."""

from tailwatch.config.base import Section


class Schedule(Section):
    """`[schedule]`."""
