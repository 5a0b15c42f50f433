"""The one quantile rule, and the one way from residuals to simple returns, that losses share."""

import math
from functools import lru_cache
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from tailwatch.errors import InputError
from tailwatch.measures.inputs import Floats

_SLACK = 1e-9  # a product such as 0.07 × 100 can land on the wrong side of a whole number


def check_level(level: float) -> float:
    if isinstance(level, bool) or not isinstance(level, Real) or not 0 < level <= 0.5:
        raise InputError(f"level must be above 0 and at most 0.5, such as 0.05, not {level!r}")
    return float(level)


def days_needed(level: float, tail_days: int = 1) -> int:
    """The shortest sample that has `tail_days` at or beyond its `level` quantile."""
    return math.ceil(tail_days / level - _SLACK) - 1


def weibull_rank(level: float, days: ArrayLike) -> Floats:
    """The rank of the `level` quantile, held inside the sample.

    A new day falls below the i-th lowest of n with chance i/(n + 1) whatever the distribution,
    so this rank is breached at the stated rate. NumPy's default is breached too often.
    """
    days = np.asarray(days)
    rank = level * (days + 1)
    whole = np.round(rank)
    return np.asarray(np.clip(np.where(abs(rank - whole) < _SLACK, whole, rank), 1, days))


@lru_cache(maxsize=256)
def one_rank(level: float, days: int) -> float:
    """Give `weibull_rank` for one sample. It is cached, since alerts ask for the same few."""
    return float(weibull_rank(level, days))


def at_rank(ordered: Floats, rank: ArrayLike) -> Floats:
    """Each sorted row's value at its rank, which counts from 1 and need not be whole."""
    rank = np.asarray(rank)
    rows, below = np.arange(len(ordered)), np.floor(rank).astype(np.int64)
    low, high = ordered[rows, below - 1], ordered[rows, np.ceil(rank).astype(np.int64) - 1]
    return np.asarray(low + (rank - below) * (high - low))


def quantile(ordered: Floats, level: float) -> float:
    """Interpolate the `level` quantile of one sorted sample.

    >>> quantile(np.arange(1.0, 100), 0.05)
    5.0
    """
    rank = one_rank(level, len(ordered))
    low, high = ordered[math.floor(rank) - 1], ordered[math.ceil(rank) - 1]
    return float(low + rank % 1 * (high - low))


def simple_returns(residuals: ArrayLike, mean: ArrayLike, volatility: ArrayLike) -> Floats:
    """Turn residuals into fractional returns, given a percent log return's mean and scale."""
    return np.asarray(np.expm1(np.add(mean, np.multiply(volatility, residuals)) / 100))
