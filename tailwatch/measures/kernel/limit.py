"""ζ_α for both tails from one histogram, and λ̂ from ζ_α."""

import math

import numpy as np

from tailwatch.measures import extrapolation, semicorrelation
from tailwatch.measures.extrapolation import (
    ALPHAS,
    CURVATURES,
    FLAT_OBJECTIVE,
    M1,
    M2,
    M3_STEPS,
    NEARLY_LINEAR,
    TREND,
    PowerDesign,
)
from tailwatch.measures.inputs import Floats
from tailwatch.measures.kernel.jit import inner, inner_exact_sums
from tailwatch.measures.kernel.ranks import Ranks
from tailwatch.measures.kernel.tables import EVERY_ALPHA
from tailwatch.measures.semicorrelation import NO_SPREAD

_gaussian_semicorrelation = inner(semicorrelation.gaussian_semicorrelation)
_semicorrelation_cutoff = inner(extrapolation.semicorrelation_cutoff)


@inner
def measure_zetas(r: Ranks, s: Ranks, powers: Floats, net: Floats, zetas: Floats) -> None:
    """|U^α − V^α| is the power at min(R, S) less that at max(R, S): count +1 and −1 there."""
    n = len(r)
    lower, upper = net[0], net[1]
    for rank in range(2 * n + 1):
        lower[rank] = 0.0
    for day in range(n):
        lower[min(r[day], s[day])] += 1.0
        lower[max(r[day], s[day])] -= 1.0
    for rank in range(2 * n - 1):
        upper[np.uint64(rank + 2)] = -lower[np.uint64(2 * n - rank)]
    for index in range(len(EVERY_ALPHA)):
        alpha = EVERY_ALPHA[index]
        gaps = _two_dot_products(powers[index], lower, upper)
        for tail in range(2):
            nu = gaps[tail] / (2 * n)
            zetas[tail, index] = 2 - (alpha + alpha * (1 + alpha) * nu) / (alpha - (1 + alpha) * nu)


@inner_exact_sums
def _two_dot_products(shared: Floats, one: Floats, other: Floats) -> tuple[float, float]:
    first = second = 0.0
    for index in range(len(shared)):
        first += shared[index] * one[index]
        second += shared[index] * other[index]
    return first, second


@inner
def extrapolate(
    zetas: Floats, r: Ranks, s: Ranks, normal_scores: Floats, assume: bool, fits: Floats
) -> tuple[float, int]:
    """λ̂ and the number of its regression. `fits` is room for M2's intercepts and squares."""
    trend = 0.0
    for index in range(len(ALPHAS)):
        trend += (zetas[index] - zetas[0]) * TREND.slope[index, 0]
    if trend < 0:
        return _fit_m3(zetas), 3
    if not assume:
        chosen = _fit_powers(zetas, M2, FLAT_OBJECTIVE / len(r), fits)
        curved = CURVATURES[chosen] <= NEARLY_LINEAR
        if curved and not _excess(r, s, normal_scores) > _semicorrelation_cutoff(len(r)):
            return fits[0, chosen], 2
    return fits[0, _fit_powers(zetas, M1, 0.0, fits)], 1


@inner
def _fit_powers(zetas: Floats, design: PowerDesign, tolerance: float, fits: Floats) -> int:
    """Fit every curvature, and return the last that is within `tolerance` of the best."""
    intercepts, squares, slopes = fits[0], fits[1], fits[2]
    curvatures = len(design.mean)
    level = 0.0
    for index in range(len(ALPHAS)):
        level += design.weights[index] * (zetas[index] - zetas[0])
    level = zetas[0] + level / design.total
    for fit in range(curvatures):
        slopes[fit] = 0.0
    for index in range(len(ALPHAS)):
        centred = zetas[index] - level
        for fit in range(curvatures):
            slopes[fit] += centred * design.slope[index, fit]
    least = math.inf
    for fit in range(curvatures):
        free = level - slopes[fit] * design.mean[fit]
        intercepts[fit] = min(max(free, 0.0), 1.0)
        moved = intercepts[fit] - free
        # Up to the total sum of squares, which all curvatures share.
        squares[fit] = (
            design.stiffness[fit] * moved * moved - slopes[fit] * slopes[fit] * design.spread[fit]
        )
        least = min(least, squares[fit])
    chosen = curvatures - 1
    while squares[chosen] > least + tolerance:
        chosen -= 1
    return chosen


@inner
def _fit_m3(zetas: Floats) -> float:
    b = 1.5
    for _ in range(M3_STEPS):
        pull = stiffness = 0.0
        for index in range(len(ALPHAS)):
            alpha = ALPHAS[index]
            inverse_gap = 1 / (alpha + 1 - b)
            weighted_gradient = -(alpha + 1) * inverse_gap * inverse_gap
            pull += weighted_gradient * (zetas[index] - 2 + b * alpha * inverse_gap)
            stiffness += weighted_gradient * weighted_gradient * alpha
        b = min(max(b + pull / stiffness, 1.0), 2.0)
    return 2 - b


@inner
def _excess(r: Ranks, s: Ranks, normal_scores: Floats) -> float:
    overall = _correlation(r, s, normal_scores, 2 * len(r))
    in_quadrant = _correlation(r, s, normal_scores, len(r))
    return in_quadrant - _gaussian_semicorrelation(overall)


@inner
def _correlation(r: Ranks, s: Ranks, normal_scores: Floats, last_rank: int) -> float:
    count = sum_a = sum_b = sum_aa = sum_bb = sum_ab = 0.0
    for day in range(len(r)):
        counted = np.float64(max(r[day], s[day]) <= last_rank)
        a, b = counted * normal_scores[r[day]], counted * normal_scores[s[day]]
        count += counted
        sum_a += a
        sum_b += b
        sum_aa += a * a
        sum_bb += b * b
        sum_ab += a * b
    spread_a, spread_b = sum_aa - sum_a * sum_a / count, sum_bb - sum_b * sum_b / count
    if count < 2 or min(spread_a, spread_b) < NO_SPREAD * count:
        return math.nan
    return (sum_ab - sum_a * sum_b / count) / math.sqrt(spread_a * spread_b)
