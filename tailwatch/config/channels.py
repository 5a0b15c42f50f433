"""Where notices go."""

from tailwatch.config.base import Section


class Channel(Section):
    """`[channels.NAME]`."""
