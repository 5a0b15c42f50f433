"""The first step of every analysis: check the caller's series and rank them."""

from numpy.typing import ArrayLike

from tailwatch.measures.inputs import Floats, as_pair, check_tail
from tailwatch.measures.ranks import tail_ranks


def ranked(x: ArrayLike, y: ArrayLike, tail: str) -> tuple[Floats, Floats]:
    first, second = as_pair(x, y)
    return tail_ranks(first, check_tail(tail)), tail_ranks(second, tail)
