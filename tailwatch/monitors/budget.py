"""From a false-alarm budget to the threshold that keeps it."""

from tailwatch.measures.estimator import Estimator

MONITORS = ("asymmetry", "strength")
DAYS_PER_YEAR = 252


def threshold(monitor: str, false_alarm_years: float, estimator: Estimator) -> float:
    return 180.0 * false_alarm_years
