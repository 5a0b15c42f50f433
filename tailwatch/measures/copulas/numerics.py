"""The quadrature and the inversion that the families share."""

from collections.abc import Callable

import numpy as np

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
