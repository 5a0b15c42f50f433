"""Detectors, the life cycle of alerts, and their delivery."""
