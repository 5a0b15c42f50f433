"""Tailwatch: a nightly monitor of how markets crash together."""

__version__ = "0.1.0"
