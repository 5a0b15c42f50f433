"""The kernel's one entry point: every measure and score of every window, for both tails."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from tailwatch.measures.definitions.zeta import STORED_ALPHAS
from tailwatch.measures.inputs import Floats, Integers
from tailwatch.measures.kernel import workspace as column
from tailwatch.measures.kernel.corner import find_corner, measure_corner
from tailwatch.measures.kernel.influence import measure_asymmetry, score_newest_day
from tailwatch.measures.kernel.jit import entry, with_fixed_types
from tailwatch.measures.kernel.lambda_hat import extrapolate
from tailwatch.measures.kernel.ranks import (
    Ranks,
    is_constant,
    is_finite,
    rank_sorted,
    reflect,
    slide,
)
from tailwatch.measures.kernel.workspace import Corner, Mask, Scratch, Tables
from tailwatch.measures.kernel.zeta import measure_zetas
from tailwatch.measures.window import FIELDS


def _source_fingerprint() -> str:
    """Hash every file whose code or constants are compiled in."""
    measures = Path(__file__).parents[1]
    sources = sorted([*measures.glob("kernel/*.py"), *measures.glob("definitions/*.py")])
    content = b"".join(path.read_bytes() for path in sources)
    return hashlib.sha256(content + repr(FIELDS).encode()).hexdigest()


def _compile(fingerprint: str) -> Callable[..., bool]:
    # numba's cache notices edits to this file only. It does key on closure variables, so the
    # fingerprint keeps it from serving code that was compiled from older versions of the others.
    def measure_windows(
        x: Floats,
        y: Floats,
        order: Integers,
        ranks: Ranks,
        wanted: Mask,
        tables: Tables,
        corner: Corner,
        scratch: Scratch,
        values: Floats,
        scores: Floats,
    ) -> bool:
        """Fill `scores`, and `values` on the `wanted` days. One with no columns is left out.

        Both come in as NaN. `order` sorts the first window of x and of y; if it is empty, `ranks`
        already holds their ranks. That window is skipped if there is a row too few to fill.
        Returns False, having done nothing, unless x and y are finite.
        """
        _ = fingerprint
        if not (is_finite(x) and is_finite(y)):
            return False
        n, k, reach = len(corner.days), tables.k, tables.reach
        skipped = len(x) - n + 1 - len(values)
        if order.size:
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
            if wanted[day]:
                measure_zetas(r, s, corner.counting, scratch)
                extrapolate(r, s, tables, scratch, values[day])
            for tail in range(2):
                if tail:
                    reflect(r, scratch.reflected[0])
                    reflect(s, scratch.reflected[1])
                    r, s = scratch.reflected[0], scratch.reflected[1]
                if scores.size:
                    count = find_corner(r, s, reach, reach, corner)
                    score_newest_day(r, s, corner, count, reach, scratch, scores[day, tail])
                if wanted[day]:
                    row, zetas = values[day, tail], scratch.zetas[tail]
                    count = find_corner(r, s, 2 * k, 2 * n, corner)
                    measure_corner(corner, count, k, tables, scratch.steps, row)
                    measure_asymmetry(r, s, corner, count, k, scratch, row)
                    for index in range(len(STORED_ALPHAS)):
                        row[column.FIRST_ZETA + index] = zetas[STORED_ALPHAS[index]]
        return True

    return with_fixed_types(entry(measure_windows))


measure_windows = _compile(_source_fingerprint())
