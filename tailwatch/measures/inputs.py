"""Checks on what a caller hands to the measures."""

import math
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tailwatch.errors import InputError
from tailwatch.terms import TAILS, Tail

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

MIN_OBSERVATIONS = 10


class DataWarning(UserWarning):
    """The result was computed, but something in the data bears on how to read it.

    Heavy ties cause it, and so do prices that look wrong.

    See Also
    --------
    InputError : Raised when no result can be computed.

    Examples
    --------
    >>> import warnings
    >>> from tailwatch import DataWarning, measure
    >>> with warnings.catch_warnings(action="ignore", category=DataWarning):
    ...     record = measure([0] * 50 + [1] * 50, range(100))
    """


def as_pair(x: ArrayLike, y: ArrayLike, *, least: int = MIN_OBSERVATIONS) -> tuple[Floats, Floats]:
    """Two equally long, finite, non-constant float arrays, paired by position."""
    first, second = as_series(x, "x"), as_series(y, "y")
    if len(first) != len(second):
        raise InputError(
            f"x and y must have the same length, but x has {len(first)} values "
            f"and y has {len(second)}"
        )
    if _dates_differ(x, y):
        raise InputError(
            "x and y are indexed by different dates. Join them on date first, "
            "or pass plain arrays to pair them by position"
        )
    if len(first) < least:
        raise InputError(f"x and y are too short: {len(first)} values, and {least} are needed")
    for name, series in (("x", first), ("y", second)):
        if series.min() == series.max():
            raise InputError(f"{name} is constant, so it has no tail")
    return first, second


def as_series(values: ArrayLike, name: str) -> Floats:
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"found {array.dtype.name} values")
        array = np.array(array, dtype=np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must hold real numbers: {error}") from None
    if array.ndim != 1:
        raise InputError(f"{name} must be one-dimensional, but its shape is {array.shape}")
    if isinstance(values, np.ma.MaskedArray):
        array[np.ma.getmaskarray(values)] = np.nan
    bad = np.flatnonzero(~np.isfinite(array))
    if len(bad):
        raise InputError(
            f"{name} has {len(bad)} missing (NaN) or infinite value(s), the first at position "
            f"{bad[0]}. Drop those rows from both series"
        )
    return array


def as_positive(values: ArrayLike, name: str) -> Floats:
    """Read one positive number, or several, as an array."""
    array = as_series(np.atleast_1d(values), name)
    if not len(array) or array.min() <= 0:
        raise InputError(f"{name} must be one or more positive numbers, not {values!r}")
    return array


def _dates_differ(x: Any, y: Any) -> bool:
    first, second = (getattr(series, "index", None) for series in (x, y))
    dated = all(type(index).__name__ == "DatetimeIndex" for index in (first, second))
    return dated and not x.index.equals(y.index)


def check_tail(tail: str) -> Tail:
    if tail not in TAILS:
        raise InputError(f"tail must be 'lower' or 'upper', not {tail!r}")
    return Tail(tail)


def check_count(value: object, name: str, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} must be a whole number of at least {least}, not {value!r}")
    return int(value)


def check_k(k: int | None, n: int) -> int:
    """The number of days that count as the tail: a fifth of `n` unless given."""
    if k is None:
        return n // 5
    k = check_count(k, "k", 1)
    if k >= n:
        raise InputError(f"k must be less than the number of observations ({n}), not {k}")
    return k


def require(name: str, value: float, bounds: str, low: float, high: float = math.inf) -> None:
    """Refuse a value outside the interval from low to high, closed as `bounds`, such as "(]"."""
    inside = isinstance(value, Real) and (
        low < value < high
        or (value == low and bounds[0] == "[")
        or (value == high and bounds[1] == "]")
    )
    if not inside:
        raise InputError(
            f"{name} must lie in {bounds[0]}{low:g}, {high:g}{bounds[1]}, not {value!r}"
        )


def check_confidence(confidence: float) -> None:
    if not (isinstance(confidence, Real) and 0 < confidence < 1):
        raise InputError(f"confidence must lie between 0 and 1, such as 0.9, not {confidence!r}")


def generator(seed: int | np.random.Generator) -> np.random.Generator:
    """Start a random generator from a caller's seed, unless the seed is one."""
    if isinstance(seed, np.random.Generator):
        return seed
    return np.random.default_rng(check_count(seed, "seed", 0))
