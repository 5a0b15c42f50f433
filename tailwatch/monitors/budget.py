"""From a false-alarm budget to the threshold that keeps it."""

import math
from numbers import Real

from tailwatch.errors import InputError
from tailwatch.measures.scores import MONITORS

__all__ = ["DAYS_PER_YEAR", "MONITORS", "threshold"]

DAYS_PER_YEAR = 252


def threshold(false_alarm_years: float) -> float:
    """The evidence that chance alone reaches no more than once in `false_alarm_years`.

    Under fair bets the evidence grows by 1 a day on average, so it takes at least A days on
    average to reach A. The threshold is thus the budget in days, and nothing in it is fitted.

    >>> threshold(10)
    2520.0
    """
    years: object = false_alarm_years
    if not (isinstance(years, Real) and 0 < float(years) < math.inf):
        raise InputError(f"false_alarm_years must be a positive number, not {years!r}")
    return DAYS_PER_YEAR * float(years)
