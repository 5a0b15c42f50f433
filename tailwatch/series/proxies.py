"""What stands in for a holding's missing days, and for a fit that it is too young to have."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from tailwatch.measures.inputs import Floats
from tailwatch.series.garch.fit import TYPICAL_ALPHA, TYPICAL_BETA, variance_path
from tailwatch.series.joint import DatedResiduals
from tailwatch.series.time_series import Dates

FEWEST_OWN_DAYS = 20
"""With fewer in the window, a holding shows no volatility to go by, and is left out."""
USUAL_CORRELATION = 0.5
_DAYS_OF_DOUBT = 30  # the usual correlation counts as so many days beside a holding's own
_DRAWS = 1 << 14


def typically_filtered(dates: Dates, returns: Floats, *, filtered: bool = True) -> DatedResiduals:
    """Filter with typical GARCH parameters, around the mean square of the returns so far.

    From `FEWEST_OWN_DAYS` on, no day's values depend on a later day.
    """
    zeros, variance = np.zeros(len(returns)), np.ones(len(returns) + 1)
    if filtered and len(returns):
        squares = returns**2
        level = np.cumsum(squares) / np.arange(1, len(squares) + 1)
        level[:FEWEST_OWN_DAYS] = level[:FEWEST_OWN_DAYS][-1]
        level = np.maximum(level, 1e-12)
        news = (1 - TYPICAL_ALPHA - TYPICAL_BETA) * level + TYPICAL_ALPHA * squares
        variance = variance_path(level[0], news, TYPICAL_BETA)
    scale = np.sqrt(variance)
    return DatedResiduals(dates, returns, zeros, scale[:-1], returns / scale[:-1], zeros, scale[1:])


def standardised(values: Floats, known: int) -> Floats:
    """Over the root mean square of the first `known`."""
    seen = values[:known][~np.isnan(values[:known])]
    return values / (np.sqrt(np.mean(seen**2)) if seen.any() else 1.0)


def filled(own: Floats, proxy: Floats, dates: Dates, known: int, usual: float) -> Floats:
    """Put `ρ·f + √(1 − ρ²)·e` in each gap of `own`, learning from the first `known` days alone.

    `f` is the `proxy`, and ρ their correlation, shrunk towards the `usual` one. `e` is drawn from
    what the proxy leaves unexplained of its own days. The date chooses the draw, so holdings that
    listed together draw the same day, and keep what they have in common beyond the proxy.
    """
    proxy = standardised(proxy, known)
    days = np.flatnonzero(has_moved(own[:known]))
    size = np.sqrt(np.mean(own[days] ** 2))
    rest, beside = own[days] / size, np.nan_to_num(proxy[days])
    shared, correlation = np.count_nonzero(beside), 0.0
    if shared > 1:
        together, squares = (rest * beside).sum(), (beside**2).sum()
        correlation = together / np.sqrt(squares * (rest[beside != 0] ** 2).sum())
        rest = rest - together / squares * beside
    rho = (shared * correlation + _DAYS_OF_DOUBT * usual) / (shared + _DAYS_OF_DOUBT)
    rest = standardised(rest - rest.mean(), len(rest))
    drawn = rest[(_uniforms()[dates.astype(np.int64) % _DRAWS] * len(rest)).astype(np.intp)]
    return np.where(np.isnan(own), size * (rho * proxy + np.sqrt(1 - rho**2) * drawn), own)


def has_moved(residuals: Floats) -> NDArray[np.bool_]:
    """Where a series has a day of its own: neither a gap nor a closed market's 0."""
    return np.asarray(abs(residuals) > 0)


@cache
def _uniforms() -> Floats:
    return np.random.default_rng(0).random(_DRAWS)
