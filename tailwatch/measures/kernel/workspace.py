"""What the kernel looks up, what it scribbles on, and where it writes."""

import threading
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tailwatch.measures.definitions.angular import mass_tables
from tailwatch.measures.definitions.detector_scores import doubled_reach
from tailwatch.measures.definitions.eta import severity
from tailwatch.measures.definitions.lambda_hat import ALPHAS, CURVATURES
from tailwatch.measures.definitions.semicorrelation import normal_scores
from tailwatch.measures.definitions.tail_copula import first_on_grid
from tailwatch.measures.inputs import Floats, Integers
from tailwatch.measures.kernel.lanes import BATCH
from tailwatch.measures.kernel.ranks import Ranks
from tailwatch.measures.ranks import every_rank
from tailwatch.measures.spec import Estimator
from tailwatch.measures.window import FIELDS

Mask = NDArray[np.bool_]

TDC, MTCM, ATCM, B_STAR, B_STAR_SCALED, FIRST_ZETA = map(
    FIELDS.index, ("tdc", "mtcm", "atcm", "b_star", "b_star_scaled", "zeta_1")
)
LAMBDA_HAT, LAMBDA_METHOD, CHI_BAR, ETA_RATIO, ASYMMETRY, ASYMMETRY_SE = map(
    FIELDS.index,
    ("lambda_hat", "lambda_method", "chi_bar", "eta_ratio", "asymmetry", "asymmetry_se"),
)

COLUMNS = 4
MASS_BELOW, MASS_UP_TO, SEVERITY, IN_TAIL = range(COLUMNS)
FIRST_ALPHA, LARGEST_ALPHA = int(ALPHAS[0]), int(ALPHAS[-1])


class Tables(NamedTuple):
    """What depends on the estimator alone. The arrays are indexed by doubled rank."""

    k: int
    reach: int
    assume_tail_dependence: bool
    first_on_grid: Ranks
    by_rank: Floats
    """`COLUMNS` in a row for each rank. They share a cache line, which counts in long windows."""
    normal_scores: Floats


@lru_cache(maxsize=16)
def tables_for(estimator: Estimator) -> Tables:
    n, k, L = estimator.window, estimator.k, estimator.L
    doubled = np.arange(2 * n + 1)
    by_rank = _aligned(1, COLUMNS * len(doubled)).reshape(-1, COLUMNS)[: len(doubled)]
    by_rank[:, MASS_BELOW], by_rank[:, MASS_UP_TO] = mass_tables(estimator.angular, L, n, k)
    by_rank[:, SEVERITY], by_rank[:, IN_TAIL] = severity(every_rank(n), n), doubled <= 2 * k
    return Tables(
        int(k),
        int(doubled_reach(n, k)),
        bool(estimator.assume_tail_dependence),
        first_on_grid(doubled, k, L).astype(np.uint32),
        by_rank.ravel(),
        normal_scores(n),
    )


class Corner(NamedTuple):
    """Room to list the days in a corner of the window, oldest first, with their doubled ranks."""

    days: Ranks
    r: Ranks
    s: Ranks
    counting: Ranks
    """0, 1, 2, …, past the highest doubled rank."""


class Scratch(NamedTuple):
    reflected: Ranks
    places: Ranks
    """Where each day's ranks are in `from_rank`, and a 0 for the day after."""
    steps: Integers
    net: NDArray[np.int32]
    zetas: Floats
    fits: Floats
    terms: Floats
    from_rank: Floats
    influence: Floats


def _aligned(rows: int, least: int) -> Floats:
    """Rows of at least so many floats, each starting a cache line: no vector straddles two."""
    width = least + -least % 8
    room = np.empty(rows * width + 8)
    return room[-room.ctypes.data % 64 // 8 :][: rows * width].reshape(rows, width)


def workspace(estimator: Estimator) -> tuple[Corner, Scratch]:
    n = estimator.window
    days, r, s = np.empty((3, n), np.uint32)
    return Corner(days, r, s, np.arange(2 * n + BATCH, dtype=np.uint32)), Scratch(
        reflected=np.empty((2, n), np.uint32),
        places=np.zeros((2, n + 1), np.uint32),
        steps=np.zeros((2, 2 * estimator.L), np.int64),
        net=np.empty((3, 2 * n + BATCH), np.int32),
        zetas=np.empty((2, LARGEST_ALPHA + 1)),
        fits=np.empty((3, len(CURVATURES))),
        terms=_aligned(6, 2 * n),
        from_rank=_aligned(1, 2 * n + 8)[0],
        influence=_aligned(2, n),
    )


class _Kept(threading.local):
    """Each thread's own workspace, since the kernel runs without the interpreter's lock."""

    estimator: Estimator | None = None
    equipment: tuple[Tables, Corner, Scratch]


_kept = _Kept()


def equipment_for(estimator: Estimator) -> tuple[Tables, Corner, Scratch]:
    """The tables and a workspace, which the calling thread keeps until the estimator changes."""
    if _kept.estimator is not estimator and _kept.estimator != estimator:
        _kept.equipment = tables_for(estimator), *workspace(estimator)
        _kept.estimator = estimator
    return _kept.equipment
