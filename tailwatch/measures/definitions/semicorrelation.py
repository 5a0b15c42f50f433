"""Correlations of normal scores, overall and within the quadrant of the tail under study."""

import math
from functools import lru_cache
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from tailwatch.measures.inputs import Floats
from tailwatch.measures.ranks import doubled, every_rank

NO_SPREAD = 1e-12
"""A variance below this is rounding error."""


class Semicorrelations(NamedTuple):
    """Correlations of normal scores. Each is NaN if too few distinct points define it."""

    rho_n: float
    semicorrelation: float
    gaussian_semicorrelation: float

    @property
    def excess(self) -> float:
        """How much tighter the tail is than a Gaussian copula's of the same overall correlation."""
        return self.semicorrelation - self.gaussian_semicorrelation


@lru_cache(maxsize=32)
def normal_scores(n: int) -> Floats:
    """Φ⁻¹(1 − (R − ½)/n) by doubled rank: positive in the tail under study."""
    quantile = NormalDist().inv_cdf
    return np.array([-quantile(level) for level in ((every_rank(n) - 0.5) / n).tolist()])


def semicorrelations(r: Floats, s: Floats) -> Semicorrelations:
    scores = normal_scores(len(r))
    a, b = scores[doubled(r)], scores[doubled(s)]
    in_quadrant = (a > 0) & (b > 0)
    rho = correlation(a, b)
    return Semicorrelations(
        rho, correlation(a[in_quadrant], b[in_quadrant]), gaussian_semicorrelation(rho)
    )


def gaussian_semicorrelation(rho: float) -> float:
    """Cor(A, B | A > 0, B > 0) for standard normals with correlation `rho`.

    >>> round(gaussian_semicorrelation(0.455), 3)
    0.235
    """
    if not rho > -0.9999:  # the quadrant is all but empty, and the moments below cancel
        return math.nan
    rho = min(rho, 1.0)
    quadrant = 0.25 + math.asin(rho) / (2 * math.pi)
    mean = (1 + rho) / (2 * quadrant * math.sqrt(2 * math.pi))
    edge = math.sqrt(1 - rho * rho) / (2 * math.pi * quadrant)
    return (rho + edge - mean * mean) / (1 + rho * edge - mean * mean)


def correlation(a: Floats, b: Floats) -> float:
    """Pearson's correlation, or NaN if either array has no spread."""
    if len(a) < 2:
        return math.nan
    a, b = a - a.mean(), b - b.mean()
    spread_a, spread_b = float(a @ a), float(b @ b)
    if min(spread_a, spread_b) < NO_SPREAD * len(a):
        return math.nan
    return float(a @ b) / math.sqrt(spread_a * spread_b)
