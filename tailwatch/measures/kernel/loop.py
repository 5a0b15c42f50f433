"""The kernel's one entry point: every measure of every window, for both tails."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from tailwatch.measures.estimator import Estimator
from tailwatch.measures.extrapolation import CURVATURES
from tailwatch.measures.inputs import Floats, Integers
from tailwatch.measures.kernel import tables as column
from tailwatch.measures.kernel.corner import find_tail_days, measure_corner
from tailwatch.measures.kernel.influence import measure_influence
from tailwatch.measures.kernel.jit import entry
from tailwatch.measures.kernel.limit import extrapolate, measure_zetas
from tailwatch.measures.kernel.ranks import Ranks, is_constant, rank_sorted, reflect, slide
from tailwatch.measures.kernel.tables import EVERY_ALPHA, EXTRAPOLATED_FROM, STORED_AT, Tables


class Scratch(NamedTuple):
    reflected: Ranks
    tail_days: Ranks
    steps: Integers
    net: Floats
    zetas: Floats
    fits: Floats
    influence: Floats


def scratch_for(estimator: Estimator) -> Scratch:
    n = estimator.window
    return Scratch(
        reflected=np.empty((2, n), np.uint32),
        tail_days=np.empty(n, np.uint32),
        steps=np.zeros(2 * estimator.L, np.int64),
        net=np.zeros((2, 2 * n + 1)),
        zetas=np.empty((2, len(EVERY_ALPHA))),
        fits=np.empty((3, len(CURVATURES))),
        influence=np.empty((n + 1, 6)),
    )


def _source_digest() -> str:
    """Of every file whose code or constants are compiled in."""
    here = Path(__file__).parent
    plain = ("extrapolation.py", "record.py", "semicorrelation.py", "zeta.py")
    sources = [*sorted(here.glob("*.py")), *(here.parent / name for name in plain)]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


def _compile(digest: str) -> Callable[..., None]:
    # numba's cache notices edits to this file only. It does key on closure variables, so the
    # digest keeps it from serving code that was compiled from older versions of the others.
    def measure_windows(
        x: Floats,
        y: Floats,
        order: Integers,
        ranks: Ranks,
        k: int,
        assume_tail_dependence: bool,
        tables: Tables,
        scratch: Scratch,
        values: Floats,
        scores: Floats,
    ) -> None:
        """Fill `values` and `scores`, which come in as NaN, with a row for each window.

        `order` sorts the first window of x and of y. If it is empty, `ranks` already holds the
        ranks of the window before the first, which starts at x[0].
        """
        _ = digest
        n = len(scratch.tail_days)
        skipped = len(x) - n + 1 - len(values)
        if not skipped:
            rank_sorted(x, order[0], ranks[0])
            rank_sorted(y, order[1], ranks[1])
        for day in range(len(values)):
            start = day + skipped
            if start:
                slide(x[start - 1 : start + n], ranks[0][start - 1 : start + n])
                slide(y[start - 1 : start + n], ranks[1][start - 1 : start + n])
            r, s = ranks[0][start : start + n], ranks[1][start : start + n]
            if is_constant(r) or is_constant(s):
                continue
            measure_zetas(r, s, tables.powers, scratch.net, scratch.zetas)
            for tail in range(2):
                if tail:
                    reflect(r, scratch.reflected[0])
                    reflect(s, scratch.reflected[1])
                    r, s = scratch.reflected[0], scratch.reflected[1]
                row, zetas = values[day, tail], scratch.zetas[tail]
                days = scratch.tail_days[: find_tail_days(r, s, k, scratch.tail_days)]
                measure_corner(r, s, days, k, tables, scratch.steps, row)
                measure_influence(r, s, days, k, scratch.influence, row, scores[day, tail])
                for index in range(len(STORED_AT)):
                    row[column.FIRST_ZETA + index] = zetas[STORED_AT[index]]
                row[column.LAMBDA_HAT], row[column.LAMBDA_METHOD] = extrapolate(
                    zetas[EXTRAPOLATED_FROM:],
                    r,
                    s,
                    tables.normal_scores,
                    assume_tail_dependence,
                    scratch.fits,
                )

    return entry(measure_windows)


measure_windows = _compile(_source_digest())
