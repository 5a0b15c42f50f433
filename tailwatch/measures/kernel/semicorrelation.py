"""Each tail's semicorrelation, and the Gaussian copula's that it is held against."""

import math

from tailwatch.measures.definitions import semicorrelation
from tailwatch.measures.definitions.semicorrelation import NO_SPREAD
from tailwatch.measures.inputs import Floats
from tailwatch.measures.kernel.jit import inner, inner_sum
from tailwatch.measures.kernel.ranks import Ranks

_gaussian_semicorrelation = inner(semicorrelation.gaussian_semicorrelation)


@inner
def gaussian_benchmark(r: Ranks, s: Ranks, normal_scores: Floats, room: Floats) -> float:
    """The semicorrelation of a Gaussian copula as correlated as the lower tail's ranks.

    It leaves their normal scores in the first two rows of `room`.
    """
    first, second = room[0][: len(r)], room[1]
    for day in range(len(r)):
        first[day], second[day] = normal_scores[r[day]], normal_scores[s[day]]
    return _gaussian_semicorrelation(_correlation(first, second, 1.0, -math.inf))


@inner
def tail_semicorrelation(room: Floats, n: int, tail: int) -> float:
    """Correlate the scores that `gaussian_benchmark` left, in tail 0 (lower) or 1 (upper)."""
    return _correlation(room[0][:n], room[1], 1.0 - 2 * tail, 0.0)


@inner_sum
def _correlation(first: Floats, second: Floats, sign: float, floor: float) -> float:
    """Correlate the scores over the days on which both, times `sign`, are above `floor`."""
    count = sum_a = sum_b = sum_aa = sum_bb = sum_ab = 0.0
    for day in range(len(first)):
        counted = 1.0 if min(sign * first[day], sign * second[day]) > floor else 0.0
        a, b = counted * first[day], counted * second[day]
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
