"""Quadrature, inversion and parameter checks that the families share."""

import math
from collections.abc import Callable
from numbers import Real

import numpy as np

from tailwatch.errors import InputError
from tailwatch.measures.inputs import Floats


def tanh_sinh(count: int) -> tuple[Floats, Floats]:
    """Nodes and weights on (0, 1) that crowd towards both ends, where tails make integrands steep.

    >>> nodes, weights = tanh_sinh(81)
    >>> round(float(weights @ np.log(nodes)), 10)
    -1.0
    """
    # At 3.1 the last node is the last float below 1.
    t, step = np.linspace(-3.1, 3.1, count, retstep=True)
    stretched = np.pi * np.sinh(t)
    weights = step * np.pi * np.cosh(t) / (2 + 2 * np.cosh(stretched))
    return 1 / (1 + np.exp(-stretched)), weights


def invert(rising: Callable[[Floats], Floats], target: Floats, low: float, high: float) -> Floats:
    """Where an increasing function reaches each target, by bisection of [low, high]."""
    left = np.full(target.shape, low)
    width = high - low
    for _ in range(52):
        width /= 2
        left = np.where(rising(left + width) < target, left + width, left)
    return left + width / 2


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
