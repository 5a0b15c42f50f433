"""Run the compiled kernel over a pair's history."""

from typing import NamedTuple

import numpy as np

from tailwatch.measures.estimator import Estimator
from tailwatch.measures.inputs import TAILS, Floats
from tailwatch.measures.kernel.loop import measure_windows, scratch_for
from tailwatch.measures.kernel.ranks import Ranks
from tailwatch.measures.kernel.tables import tables_for
from tailwatch.measures.record import FIELDS

__all__ = ["FIELDS", "Sweep", "sweep", "sweep_from"]


class Sweep(NamedTuple):
    """One entry for each full window. All of it is NaN where a series is constant."""

    values: Floats
    """Day by tail (lower, upper) by `FIELDS`. Undefined is NaN; lambda_method is 1, 2 or 3."""
    scores: Floats
    """Day by tail by score: what the detectors need to know of the window's newest day."""


def sweep(x: Floats, y: Floats, estimator: Estimator) -> Sweep:
    """Measure every window of two finite series, each to the same bits wherever they begin."""
    return sweep_from(x, y, estimator, None)[0]


def sweep_from(
    x: Floats, y: Floats, estimator: Estimator, known: Ranks | None
) -> tuple[Sweep, Ranks]:
    """`sweep`, and the ranks of its last window.

    Given those of an earlier call as `known`, the first window is taken as already measured.
    """
    n = estimator.window
    # Copies, so that numba meets one kind of array and never compiles again for a read-only one.
    x, y = np.array(x, dtype=np.float64), np.array(y, dtype=np.float64)
    # Compiled code checks no bounds, and a NaN would take its ranks outside the tables.
    if not (x.ndim == 1 and x.shape == y.shape and len(x) >= n):
        raise ValueError(f"a sweep needs two series of one length, at least {n}")
    if not (np.isfinite(x).all() and np.isfinite(y).all()):
        raise ValueError("a sweep needs finite values")

    ranks = np.empty((2, len(x)), np.uint32)
    if known is None:
        order, days = np.array([x[:n].argsort(), y[:n].argsort()]), len(x) - n + 1
    else:
        order, days = np.empty((2, 0), np.int64), len(x) - n
        ranks[:, :n] = known
    result = Sweep(
        np.full((days, len(TAILS), len(FIELDS)), np.nan), np.full((days, len(TAILS), 2), np.nan)
    )
    measure_windows(
        x,
        y,
        order,
        ranks,
        estimator.k,
        estimator.assume_tail_dependence,
        tables_for(estimator),
        scratch_for(estimator),
        *result,
    )
    return result, ranks[:, -n:]
