"""Run the compiled kernel over a pair's history."""

from typing import NamedTuple

import numpy as np

from tailwatch.measures.definitions.detector_scores import SCORED
from tailwatch.measures.inputs import Floats
from tailwatch.measures.kernel.loop import measure_windows
from tailwatch.measures.kernel.ranks import Ranks
from tailwatch.measures.kernel.workspace import Mask, equipment_for
from tailwatch.measures.ranks import doubled, tail_ranks
from tailwatch.measures.spec import Estimator
from tailwatch.measures.window import FIELDS
from tailwatch.terms import TAILS

__all__ = ["FIELDS", "FirstRanks", "Sweep", "first_ranks", "sweep"]

_BOOLEANS = (bool, np.bool_)
_ALREADY_RANKED = np.empty((2, 0), np.int64)


class Sweep(NamedTuple):
    """One entry for each full window. All of it is NaN where a series is constant."""

    values: Floats
    """Day by tail (lower, upper) by `FIELDS`. Undefined is NaN; lambda_method is 1, 2 or 3."""
    scores: Floats
    """Day by tail by `SCORED`: the score of the window's newest day."""


class FirstRanks:
    """A series' ranks in one window, with the values that they rank. See `first_ranks`."""

    __slots__ = ("_doubled", "_values")

    def __init__(self, values: Floats) -> None:
        self._doubled = doubled(tail_ranks(values)).astype(np.uint32)
        self._values = values.tobytes()

    def of(self, values: Floats) -> Ranks:
        """The doubled mid-ranks. Those of other values would slide outside the kernel's tables."""
        if values.tobytes() != self._values:
            raise ValueError("a sweep needs the ranks of its own first window")
        return self._doubled


def first_ranks(series: Floats, window: int) -> FirstRanks:
    """Rank a series' first window once, for all the sweeps that begin with that window.

    Parameters
    ----------
    series
        At least `window` values. Only the first `window` are read.
    window
        The estimator's window.

    Returns
    -------
    FirstRanks
        For the `ranks` of `sweep`. It never changes, so threads can share it.

    Examples
    --------
    >>> x, y = np.random.default_rng(0).normal(size=(2, 51))
    >>> shared = first_ranks(x, 50), first_ranks(y, 50)
    >>> len(sweep(x, y, Estimator(50, 10), ranks=shared).scores)
    2
    """
    series = np.asarray(series, dtype=np.float64)
    if not (series.ndim == 1 and 0 < window <= len(series)):
        raise ValueError(f"ranks need one series of at least {window} values")
    return FirstRanks(series[:window])


def sweep(
    x: Floats,
    y: Floats,
    estimator: Estimator,
    *,
    values: bool | Mask = True,
    scores: bool = True,
    ranks: tuple[FirstRanks, FirstRanks] | None = None,
    carry: Ranks | None = None,
) -> Sweep:
    """Measure every window of two finite series, each to the same bits wherever they begin.

    Turning off `values` or `scores` saves their time and leaves them without columns. `values`
    may also be a boolean array with an entry for each window: the others' values are left NaN.

    `ranks`, the `first_ranks` of x and of y, saves sorting the first window.

    `carry`, at first zeros of shape (2, window), receives the ranks of the last window. Pass it
    again with series that begin with that window, and the sweep goes on from there with no sort.
    """
    n = estimator.window
    # Copies, so that compiled code meets one kind of array, which no other thread can change.
    x, y = np.array(x, dtype=np.float64), np.array(y, dtype=np.float64)
    # Compiled code checks no bounds.
    if not (x.ndim == 1 and x.shape == y.shape and len(x) >= n):
        raise ValueError(f"a sweep needs two series of one length, at least {n}")

    ranked, order, days = np.empty((2, len(x)), np.uint32), _ALREADY_RANKED, len(x) - n + 1
    if carry is not None and carry.any():
        ranked[:, :n], days = carry, days - 1
    elif ranks is not None:
        ranked[0, :n], ranked[1, :n] = ranks[0].of(x[:n]), ranks[1].of(y[:n])
    else:
        order = np.array([x[:n].argsort(), y[:n].argsort()], np.int64)

    wanted = np.empty(days, np.bool_)
    if isinstance(values, _BOOLEANS):
        wanted.fill(values)
    elif isinstance(values, np.ndarray) and values.dtype == bool and values.shape == (days,):
        wanted[:], values = values, True
    else:
        raise ValueError(f"a sweep needs True or False for all its {days} windows, or for each")
    measured = np.empty((days, len(TAILS), len(FIELDS) if values else 0))
    scored = np.empty((days, len(TAILS), len(SCORED) if scores else 0))
    measured.fill(np.nan)
    scored.fill(np.nan)
    tables, corner, scratch = equipment_for(estimator)
    if not measure_windows(x, y, order, ranked, wanted, tables, corner, scratch, measured, scored):
        raise ValueError("a sweep needs finite values")
    if carry is not None:
        carry[:] = ranked[:, -n:]
    return Sweep(measured, scored)
