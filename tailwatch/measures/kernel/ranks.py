"""Doubled mid-ranks, kept in time order and updated by comparisons alone."""

import numpy as np
from numpy.typing import NDArray

from tailwatch.measures.inputs import Floats, Integers
from tailwatch.measures.kernel.jit import inner

Ranks = NDArray[np.uint32]


@inner
def is_finite(values: Floats) -> bool:
    """Whether all values are finite. A NaN would take its ranks outside the tables."""
    finite = 0
    for day in range(len(values)):
        finite += abs(values[day]) < np.inf
    return finite == len(values)


@inner
def rank_sorted(values: Floats, order: Integers, ranks: Ranks) -> None:
    """Rank the first window, given the order that sorts it."""
    start = 0
    for stop in range(1, len(order) + 1):
        if stop == len(order) or values[order[stop]] != values[order[start]]:
            for tied in range(start, stop):
                ranks[order[tied]] = start + stop + 1
            start = stop


@inner
def slide(values: Floats, ranks: Ranks) -> None:
    """Let the first value leave and the last one enter.

    A doubled mid-rank is 2 plus, for each other value, 2 if that is smaller and 1 if it is equal.
    """
    n = len(values) - 1
    staying, their_ranks, newest = values[1:], ranks[1:], values[n]
    below = 0
    for day in range(n - 1):
        below += (staying[day] < newest) + (staying[day] <= newest)
    ranks[n] = min(below + 2, 2 * n)  # never more; the bound stops LLVM's slow count in 32 bits
    # Ranks are in the values' order, and twice as many of them fit a vector instruction.
    leaving, entering = np.int32(ranks[0]), np.int32(ranks[n] - 1)
    for day in range(n - 1):
        rank = np.int32(their_ranks[day])
        rank = np.int32(rank - (rank > leaving) - (rank >= leaving))
        their_ranks[day] = rank + (rank > entering) + (rank >= entering)


@inner
def reflect(ranks: Ranks, reflected: Ranks) -> None:
    """The ranks of the opposite tail."""
    for day in range(len(ranks)):
        reflected[day] = 2 * len(ranks) + 2 - ranks[day]


@inner
def is_constant(ranks: Ranks) -> bool:
    for day in range(len(ranks)):  # noqa: SIM110 - numba has no generator expressions
        if ranks[day] != ranks[0]:
            return False
    return True
