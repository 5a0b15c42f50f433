"""The empirical tail copula along Λ(b, 1/b), and its maximum.

Koike, Kato and Hofert, "Measuring non-exchangeable tail dependence using tail copulas".

    Λ(b, 1/b) = #{R ≤ k·b and S ≤ k/b} / k    for b = 1/L, …, 1, L/(L−1), …, L
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tailwatch.measures.inputs import Floats, Integers
from tailwatch.measures.ranks import doubled


class Peak(NamedTuple):
    mtcm: float
    b_star: float
    b_star_scaled: float


def _grid_fractions(L: int) -> tuple[Integers, Integers]:
    step = np.arange(1, 2 * L)
    return np.minimum(step, L), np.minimum(2 * L - step, L)


def grid(L: int = 100) -> Floats:
    """The 2L − 1 values of b. On the scale of their equation 14 they are 1/L, 2/L, …, 2 − 1/L.

    >>> grid(2).tolist()
    [0.5, 1.0, 2.0]
    """
    numerator, denominator = _grid_fractions(L)
    return numerator / denominator


def first_on_grid(doubled_ranks: Integers, k: int, L: int) -> Integers:
    """The index of the first b with R ≤ k·b, or 2L − 1 if there is none.

    The comparison is in integers: k·b in floating point lands on the wrong side of a rank.
    """
    return _highest_doubled_ranks(k, L).searchsorted(doubled_ranks)


@lru_cache
def _highest_doubled_ranks(k: int, L: int) -> Integers:
    numerator, denominator = _grid_fractions(L)
    return 2 * k * numerator // denominator


def tail_copula(r: Floats, s: Floats, k: int, L: int = 100) -> Floats:
    """Λ(b, 1/b) at each b of `grid(L)`. Entry L − 1 is the tail dependence coefficient.

    >>> tail_copula(np.array([1.0, 2, 3, 4]), np.array([4.0, 1, 2, 3]), k=2, L=2).tolist()
    [0.5, 0.5, 0.5]
    """
    # A day counts for the run of b from R/k to k/S, and the grid is its own mirror image.
    near = np.flatnonzero(r * s <= k * k)
    start = first_on_grid(doubled(r[near]), k, L)
    stop = 2 * L - 1 - first_on_grid(doubled(s[near]), k, L)
    counted = start < stop
    steps = np.bincount(start[counted], minlength=2 * L)
    steps -= np.bincount(stop[counted], minlength=2 * L)
    return np.cumsum(steps[:-1]) / k


def peak(curve: Floats) -> Peak:
    """The maximum of a `tail_copula` curve and where it lies.

    Of several maximisers the one nearest 1 is taken, and 1 itself if two are equally near, so
    that swapping x and y mirrors the answer exactly.

    >>> peak(np.array([0.5, 0.4, 0.1]))
    Peak(mtcm=0.5, b_star=0.5, b_star_scaled=0.5)
    """
    L = (len(curve) + 1) // 2
    offsets = np.flatnonzero(curve == curve.max()) - (L - 1)
    nearest = offsets[np.abs(offsets) == np.abs(offsets).min()]
    step = L + int(nearest.sum())
    return Peak(float(curve.max()), min(step, L) / min(2 * L - step, L), step / L)


def chi_bar(tdc: float, k: int, n: int) -> float | None:
    """Fischer and Klein's weak tail dependence: 0 under independence, 1 under tail dependence.

    >>> chi_bar(1.0, 250, 1250), chi_bar(0.0, 250, 1250)
    (1.0, None)
    """
    joint_days = round(tdc * k)
    if not 0 < joint_days < n:
        return None
    return 2 * math.log(k / n) / math.log(joint_days / n) - 1
