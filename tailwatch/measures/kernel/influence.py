"""Each day's influence: on the asymmetry index, for its standard error, and on the scores.

Both go the same way. Work out h and its two derivatives on the few days where they are not 0,
in a loop without branches that compiles to vector instructions; then sum the derivatives in a table
by rank, from the top down. A day's influence is its own h plus the entries of its two ranks: the
derivatives of the days that it outranks or ties.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from tailwatch.measures.definitions.detector_scores import CLIP, LEAST_SPREAD, SCORED
from tailwatch.measures.inputs import Floats
from tailwatch.measures.kernel import workspace as column
from tailwatch.measures.kernel.jit import inner, inner_sum
from tailwatch.measures.kernel.lanes import add, join, lane, load_four, load_two, only_if, store
from tailwatch.measures.kernel.ranks import Ranks
from tailwatch.measures.kernel.workspace import Corner, Scratch

# A monitor that is added to SCORED and not here is left without scores, which fails a test.
_ASYMMETRY, _STRENGTH = map(SCORED.index, ("asymmetry", "strength"))
_ODD, _EVEN = np.uint32(1), ~np.uint32(1)


@inner
def measure_asymmetry(
    r: Ranks, s: Ranks, corner: Corner, count: int, k: int, scratch: Scratch, row: Floats
) -> None:
    """Fill in the index and its standard error, from the `count` days with min(R, S) ≤ k."""
    h, by_r, by_s = scratch.terms[0], scratch.terms[1], scratch.terms[2]
    edge, per_edge, per_k = 2.0 * k, 1 / (2.0 * k), 1 / k
    for index in range(count):
        a, b = np.int32(corner.r[index]) - 1.0, np.int32(corner.s[index]) - 1.0
        top_a, top_b = max(a, edge), max(b, edge)
        in_x, in_y = a * top_b < edge * edge, b * top_a < edge * edge
        # At most one of the two is beyond k, so they can share a division.
        ceiling = edge / max(top_a, top_b)
        slope = ceiling * ceiling
        h[index] = only_if(in_x, ceiling - a * per_edge) - only_if(in_y, ceiling - b * per_edge)
        by_r[index] = (only_if(in_y & (a > edge), slope) - only_if(in_x, 1.0)) * per_k
        by_s[index] = (only_if(in_y, 1.0) - only_if(in_x & (b > edge), slope)) * per_k

    # Each rank has two entries, for r and for s.
    n, table, influence = len(r), scratch.from_rank, scratch.influence[0][: len(r)]
    for at in range(2 * n + 2):
        table[at] = 0.0
    for index in range(count):
        table[corner.r[index] & _EVEN] += by_r[index]
        table[corner.s[index] | _ODD] += by_s[index]
    _sum_two_from_rank(table, n)
    for day in range(n):
        influence[day] = table[r[day] & _EVEN] + table[s[day] | _ODD]
    for index in range(count):
        influence[corner.days[index]] += h[index]
    row[column.ASYMMETRY] = _clipped_sum(h[:count], -math.inf, math.inf) / k
    row[column.ASYMMETRY_SE] = _mean_and_spread(influence)[1] * math.sqrt(n) / k


@inner
def score_newest_day(
    r: Ranks, s: Ranks, corner: Corner, count: int, reach: int, scratch: Scratch, out: Floats
) -> None:
    """Score the newest day, from the `count` days whose doubled ranks are both within `reach`."""
    n, terms = len(r), scratch.terms
    corner_r, corner_s = corner.r[:count], corner.s[:count]
    _fill_terms(corner_r, corner_s, reach, terms)
    _fill_table(corner_r, corner_s, reach // 2, terms, scratch.from_rank)
    _look_up(r, s, reach // 2, scratch.from_rank, scratch.places, scratch.influence)
    for monitor in (_ASYMMETRY, _STRENGTH):
        h, influence = terms[3 * monitor], scratch.influence[monitor][:n]
        for index in range(count):
            influence[corner.days[index]] += h[index]
        mean, spread = _mean_and_spread(influence)
        low, high = mean - CLIP * spread, mean + CLIP * spread
        newest = min(max(influence[n - 1], low), high)
        centred = newest - _clipped_sum(influence, low, high) / n
        if spread > LEAST_SPREAD:
            out[monitor] = centred / spread


@inner
def _fill_terms(r: Ranks, s: Ranks, reach: int, terms: Floats) -> None:
    """Fill three rows for each monitor: h, and its derivatives by R and by S."""
    per_reach, first, second = 1 / reach, 3 * _ASYMMETRY, 3 * _STRENGTH
    for day in range(len(r)):
        a, b = np.int32(r[day]) - 1.0, np.int32(s[day]) - 1.0
        per_high, side = 1 / max(a, b), min(max(b - a, -1.0), 1.0)
        w, q = 1 - max(a, b) * per_reach, min(a, b) * per_high

        shape, by_low = 1 - q * q, w * (-2 * q) * per_high
        by_high = -q * by_low - shape * per_reach
        both, lean = side * (by_low + by_high), by_low - by_high
        terms[first, day] = side * w * shape
        terms[first + 1, day], terms[first + 2, day] = both + lean, both - lean

        shape, by_low = 1 + q, w * per_high
        by_high = -q * by_low - shape * per_reach
        both, lean = by_low + by_high, side * (by_low - by_high)
        terms[second, day] = w * shape
        terms[second + 1, day], terms[second + 2, day] = both + lean, both - lean


@inner
def _fill_table(r: Ranks, s: Ranks, last: int, terms: Floats, table: Floats) -> None:
    """Sum the derivatives by rank, from the top down.

    Four entries a rank, both monitors' for r and then for s. The rank after `last` has zeros.
    """
    for at in range(4 * (last + 2)):
        table[at] = 0.0
    for day in range(len(r)):
        r_at, s_at = 4 * (r[day] >> 1), 4 * (s[day] >> 1) + 2
        by_r, by_s = join(terms[1, day], terms[4, day]), join(terms[2, day], terms[5, day])
        store(table, r_at, add(load_two(table, r_at), by_r))
        store(table, s_at, add(load_two(table, s_at), by_s))
    _sum_four_from_rank(table, last)


@inner
def _look_up(
    r: Ranks, s: Ranks, last: int, table: Floats, places: Ranks, influence: Floats
) -> None:
    """Add each day's entries for r and s, two days at a time. An odd window runs one day over."""
    r_at, s_at, beyond = places[0], places[1], np.uint32(last + 1)
    for day in range(len(r)):
        r_at[day] = 4 * min(np.uint32(r[day] >> 1), beyond)
        s_at[day] = 4 * min(np.uint32(s[day] >> 1), beyond) + 2
    first, second = influence[0], influence[1]
    for half in range((len(r) + 1) // 2):
        day = 2 * half
        one = add(load_two(table, r_at[day]), load_two(table, s_at[day]))
        other = add(load_two(table, r_at[day + 1]), load_two(table, s_at[day + 1]))
        store(first, day, join(lane(one, 0), lane(other, 0)))
        store(second, day, join(lane(one, 1), lane(other, 1)))


def _summing(width: int, load: Any) -> Callable[[Floats, int], None]:
    def sum_from_rank(table: Floats, last: int) -> None:
        """Add to each rank's `width` entries those of the higher ranks, up to `last`."""
        total = load(table, 0)  # there is no rank 0, so these are zeros
        for step in range((last + 1) // 2):  # two at a time halves the wait on the running sums
            at = width * (last - 2 * step)
            upper = load(table, at)
            store(table, at, add(upper, total))
            total = add(total, add(upper, load(table, at - width)))
            store(table, at - width, total)

    return inner(sum_from_rank)


_sum_two_from_rank, _sum_four_from_rank = _summing(2, load_two), _summing(4, load_four)


@inner_sum
def _mean_and_spread(values: Floats) -> tuple[float, float]:
    total = squares = 0.0
    for index in range(len(values)):
        total += values[index]
        squares += values[index] * values[index]
    mean = total / len(values)
    return mean, math.sqrt(max(squares / len(values) - mean * mean, 0.0))


@inner_sum
def _clipped_sum(values: Floats, low: float, high: float) -> float:
    total = 0.0
    for index in range(len(values)):
        total += min(max(values[index], low), high)
    return total
