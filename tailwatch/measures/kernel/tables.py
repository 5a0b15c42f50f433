"""What the kernel looks up, what it scribbles on, and where it writes."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tailwatch.measures.angular import mass_tables
from tailwatch.measures.estimator import Estimator
from tailwatch.measures.eta import severity
from tailwatch.measures.extrapolation import ALPHAS
from tailwatch.measures.inputs import Floats
from tailwatch.measures.ranks import every_rank
from tailwatch.measures.record import FIELDS
from tailwatch.measures.semicorrelation import normal_scores
from tailwatch.measures.tail_copula import first_on_grid
from tailwatch.measures.zeta import STORED_ALPHAS, score_powers

TDC, MTCM, ATCM, B_STAR, B_STAR_SCALED, FIRST_ZETA = map(
    FIELDS.index, ("tdc", "mtcm", "atcm", "b_star", "b_star_scaled", "zeta_1")
)
LAMBDA_HAT, LAMBDA_METHOD, CHI_BAR, ETA_RATIO, ASYMMETRY, ASYMMETRY_SE = map(
    FIELDS.index,
    ("lambda_hat", "lambda_method", "chi_bar", "eta_ratio", "asymmetry", "asymmetry_se"),
)

EVERY_ALPHA = np.union1d(STORED_ALPHAS, ALPHAS)
STORED_AT = np.searchsorted(EVERY_ALPHA, STORED_ALPHAS)
EXTRAPOLATED_FROM = len(EVERY_ALPHA) - len(ALPHAS)


class Tables(NamedTuple):
    """Functions of the doubled rank that depend on the estimator alone."""

    first_on_grid: NDArray[np.uint32]
    mass_below: Floats
    mass_up_to: Floats
    severity: Floats
    normal_scores: Floats
    powers: Floats


@lru_cache(maxsize=16)
def tables_for(estimator: Estimator) -> Tables:
    n, k, L = estimator.window, estimator.k, estimator.L
    # Rounded to a multiple of `unit`, any 2n of the powers add up without rounding. Their sum is
    # then the same in any order, which leaves the compiler free to use vector instructions.
    unit = 2.0 ** ((2 * n).bit_length() - 53)
    powers = np.round(score_powers(n, tuple(EVERY_ALPHA.tolist())) / unit) * unit
    return Tables(
        first_on_grid(np.arange(2 * n + 1), k, L).astype(np.uint32),
        *mass_tables(estimator.angular, L, n, k),
        severity(every_rank(n), n),
        normal_scores(n),
        np.ascontiguousarray(powers.T),
    )
