"""Notice ties so heavy that the measures lose their meaning.

Tied values share one rank, so they enter a tail all together or not at all. The tail then holds
more or fewer than k days, and a count divided by k can pass 1.
"""

import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from tailwatch.measures.inputs import DataWarning, Floats
from tailwatch.terms import TAILS

# A share of k. Half of a tie lies beyond its mid-rank, so a lighter one adds at most 0.05 to a TDC.
_HEAVY_SHARE = 0.1
_LEAST_TIE = 3
_PACKAGE = str(Path(__file__).parents[1])


def heavy_ties(values: Floats, k: int | None = None, tails: Sequence[str] = TAILS) -> str | None:
    """What to say after a series' name if one value fills over a tenth of a tail, or else None.

    Parameters
    ----------
    values : array
        One window of one series.
    k : int, optional
        The number of days in a tail, by default a fifth of them.
    tails : sequence of str
        The tails to look at, by default both.

    Examples
    --------
    >>> heavy_ties(np.arange(100.0)) is None
    True
    >>> heavy_ties(np.arange(100.0) // 50)[:65]
    'has heavy ties: 50 of 100 values equal 0, in the lower tail of 20'
    """
    k = k or len(values) // 5
    distinct, counts = np.unique(values, return_counts=True)
    for tail in tails:
        inwards = slice(None, None, 1 if tail == "lower" else -1)
        sizes = counts[inwards]
        in_tail = sizes[np.cumsum(sizes) - sizes < k]
        if (largest := in_tail.max(initial=0)) >= _LEAST_TIE and largest > _HEAVY_SHARE * k:
            return (
                f"has heavy ties: {largest:,} of {len(values):,} values equal "
                f"{distinct[inwards][in_tail.argmax()]:g}, in the {tail} tail of {k:,}. "
                "The measures assume continuous values, so here they can even leave their range."
            )
    return None


def warn_of_ties(
    x: Floats,
    y: Floats,
    k: int | None = None,
    tails: Sequence[str] = TAILS,
    window: int | None = None,
) -> bool:
    """Warn once if either series has heavy ties, in any of some overlapping windows."""
    window = window or len(x)
    ends = [*range(window, len(x), max(window // 4, 1)), len(x)]
    for name, values in (("x", x), ("y", y)):
        for end in ends:
            if found := heavy_ties(values[end - window : end], k, tails):
                warnings.warn(f"{name} {found}", DataWarning, stacklevel=_callers_level())
                return True
    return False


def _callers_level() -> int:
    """The first frame outside Tailwatch, so that the warning points at the caller's own line."""
    frame, level = sys._getframe(1), 1
    while frame.f_back and Path(frame.f_code.co_filename).is_relative_to(_PACKAGE):
        frame, level = frame.f_back, level + 1
    return level
