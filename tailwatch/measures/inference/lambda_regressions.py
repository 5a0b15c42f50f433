"""Section 4.2 of Lee, Joe and Krupskii in full: every regression, and what they compare with."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tailwatch.errors import InputError
from tailwatch.measures.definitions import lambda_hat as extrapolation
from tailwatch.measures.definitions.semicorrelation import correlation, semicorrelations
from tailwatch.measures.definitions.zeta import zeta
from tailwatch.measures.display import displayed
from tailwatch.measures.inputs import Floats, require
from tailwatch.measures.ranks import ranked

DEPTHS = np.arange(2, 11) / 20
"""The u = 0.1, 0.15, …, 0.5 at which DS1 and DS2 read the empirical copula."""


@displayed
@dataclass(frozen=True, eq=False)
class Regression:
    """An extrapolation to the tail dependence coefficient, with the points behind it.

    The points tend to the coefficient as `depth` falls to 0.

    Attributes
    ----------
    lambda_hat : float
        The estimate λ̂, by the regression that was picked.
    method : str
        The regression that the paper's diagnostic picks.
    estimates : dict of str to float
        λ̂ by every regression, picked or not.
    curvature : float
        The power b₃ of the regression M2 or DS2.
    depth : ndarray
        Where each point lies: 1/α in `zeta_regression`, and u in `copula_regression`.
    value : ndarray
        Each point's value: ζ_α, or C(u, u)/u.

    See Also
    --------
    zeta_regression : Extrapolate from the tail-weighted measures.
    copula_regression : Extrapolate from the empirical copula.

    Examples
    --------
    >>> from tailwatch import copula_regression
    >>> fit = copula_regression(range(100), range(100))
    >>> list(fit.estimates)
    ['DS1', 'DS2']
    """

    lambda_hat: float
    method: str
    estimates: dict[str, float]
    curvature: float
    depth: Floats
    value: Floats

    def fitted(self, depth: ArrayLike, *, method: str | None = None) -> Floats:
        """Evaluate a fitted curve, for instance to plot it through the points.

        Parameters
        ----------
        depth
            Where to evaluate it. At 0 the curve is that regression's λ̂.
        method
            One of the keys of `estimates`. By default, the regression that was picked.

        Returns
        -------
        ndarray
            The curve at each depth.

        Examples
        --------
        >>> from tailwatch import copula_regression
        >>> fit = copula_regression(range(100), range(100))
        >>> fit.fitted([0, 0.5]).round(6).tolist()
        [1.0, 1.0]
        """
        method = method or self.method
        if method not in self.estimates:
            raise InputError(f"method must be one of {', '.join(self.estimates)}, not {method!r}")
        at, limit = np.asarray(depth, dtype=np.float64), self.estimates[method]
        if method == "M3":
            return np.asarray(2 - (2 - limit) / (1 - (1 - limit) * at))
        power = self.curvature if method in ("M2", "DS2") else 1.0
        weights = self.depth ** {"M1": 1.0, "M2": 0.5}.get(method, 0.0)
        regressor = self.depth**power
        slope = weights @ (regressor * (self.value - limit)) / (weights @ regressor**2)
        return np.asarray(limit + slope * at**power)


@displayed
@dataclass(frozen=True)
class TailCorrelations:
    """Correlations within a joint tail, as `tail_correlations` returns them.

    Each is None where too few days leave it undefined.

    Attributes
    ----------
    rho_n : float or None
        The correlation of the normal scores of all days.
    semicorrelation : float or None
        The same, on the days when both series are on the tail's side of their medians.
    gaussian_semicorrelation : float or None
        The semicorrelation of a Gaussian copula with correlation `rho_n`.
    varrho : float or None
        Krupskii and Joe's tail-weighted correlation ϱ.

    See Also
    --------
    tail_correlations : Compute the correlations.

    Examples
    --------
    >>> from tailwatch import tail_correlations
    >>> from tailwatch.copulas import Clayton
    >>> x, y = Clayton(2).sample(500, seed=0).T
    >>> found = tail_correlations(x, y)
    >>> found.semicorrelation > found.gaussian_semicorrelation
    True
    """

    rho_n: float | None
    semicorrelation: float | None
    gaussian_semicorrelation: float | None
    varrho: float | None


def zeta_regression(
    x: ArrayLike, y: ArrayLike, tail: str = "lower", *, assume_tail_dependence: bool = False
) -> Regression:
    r"""Extrapolate the tail dependence coefficient λ̂ from ζ_α, and show the working.

    This is how `measure` finds `lambda_hat`. Three weighted regressions, called M1, M2 and M3, are
    fitted to ζ_α at α = 10, …, 20. In that order they are:

    .. math::

        ζ_α = b_1 + b_2/α, \quad
        ζ_α = b_1 + b_2/α^{b_3}, \quad
        ζ_α = 2 - b + \frac{b - b^2}{α + 1 - b}

    λ̂ is the limit as α grows, which is b₁ or 2 − b. M3 is picked if ζ_α rises with α. Otherwise M1
    is picked if the semicorrelation points to tail dependence or M2 is nearly linear, and M2 if
    neither holds.

    Parameters
    ----------
    x, y
        Two series of equal length with no missing value, paired by position. They should be
        filtered returns, such as `residuals` gives.
    tail
        "lower" for joint falls, or "upper" for joint rises.
    assume_tail_dependence
        Whether to keep `lambda_hat` to the regressions M1 and M3, which suit a pair that is known
        to be tail dependent.

    Returns
    -------
    Regression
        The estimate by each regression, the one picked, and the points.

    References
    ----------
    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Examples
    --------
    >>> from tailwatch import zeta_regression
    >>> from tailwatch.copulas import Clayton
    >>> fit = zeta_regression(*Clayton(2).sample(20_000, seed=0).T)
    >>> round(fit.lambda_hat, 1), list(fit.estimates)
    (0.7, ['M1', 'M2', 'M3'])
    """
    r, s = ranked(x, y, tail)
    zetas = zeta(r, s, extrapolation.ALPHAS)
    picked = extrapolation.extrapolate(
        zetas, len(r), semicorrelations(r, s).excess, assume_tail_dependence=assume_tail_dependence
    )
    curved = extrapolation.fit_m2(zetas, len(r))
    estimates = {
        "M1": extrapolation.fit_m1(zetas),
        "M2": curved.lambda_hat,
        "M3": extrapolation.fit_m3(zetas),
    }
    return Regression(*picked, estimates, curved.curvature, 1 / extrapolation.ALPHAS, zetas)


def copula_regression(x: ArrayLike, y: ArrayLike, tail: str = "lower") -> Regression:
    r"""Extrapolate the tail dependence coefficient λ̂ from the empirical copula C.

    Lee, Joe and Krupskii adapt this estimator from Dobrić and Schmid, as a benchmark for
    `zeta_regression`. Two regressions, called DS1 and DS2, are fitted at u = 0.1, 0.15, …, 0.5, and
    in both λ̂ is b₁:

    .. math::

        C(u, u)/u = b_1 + b_2 u, \quad C(u, u)/u = b_1 + b_2 u^{b_3}

    Parameters
    ----------
    x, y
        Two series of equal length with no missing value, paired by position. They should be
        filtered returns, such as `residuals` gives.
    tail
        "lower" for joint falls, or "upper" for joint rises.

    Returns
    -------
    Regression
        The estimate by each regression, the one picked, and the points.

    References
    ----------
    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Dobrić, J. and Schmid, F. (2005). "Nonparametric estimation of the lower tail dependence λ_L in
    bivariate copulas". Journal of Applied Statistics 32, 387–407.

    Examples
    --------
    >>> from tailwatch import copula_regression
    >>> fit = copula_regression(range(100), range(100))
    >>> round(fit.lambda_hat, 6), fit.method
    (1.0, 'DS1')
    """
    r, s = ranked(x, y, tail)
    n = len(r)
    ratios = np.mean(np.maximum(r, s)[:, None] - 0.5 < n * DEPTHS, axis=0) / DEPTHS

    powers = DEPTHS[:, None] ** extrapolation.CURVATURES
    centred = powers - powers.mean(axis=0)
    free_slopes = ratios @ centred / np.sum(centred**2, axis=0)
    intercepts = np.clip(ratios.mean() - free_slopes * powers.mean(axis=0), 0, 1)
    gaps = ratios[:, None] - intercepts
    slopes = np.sum(gaps * powers, axis=0) / np.sum(powers**2, axis=0)
    squares = np.sum((gaps - slopes * powers) ** 2, axis=0)
    best = np.flatnonzero(np.isclose(squares, squares.min(), rtol=0, atol=1e-15))[-1]

    curvature = float(extrapolation.CURVATURES[best])
    dependent = semicorrelations(r, s).excess > extrapolation.semicorrelation_cutoff(n)
    method = "DS1" if dependent or curvature > extrapolation.NEARLY_LINEAR else "DS2"
    estimates = {"DS1": float(intercepts[-1]), "DS2": float(intercepts[best])}
    return Regression(estimates[method], method, estimates, curvature, DEPTHS.copy(), ratios)


def tail_correlations(
    x: ArrayLike, y: ArrayLike, tail: str = "lower", *, power: float = 6, truncation: float = 0.5
) -> TailCorrelations:
    r"""Compute correlations within a joint tail, beside what a Gaussian copula would have.

    A semicorrelation above the Gaussian's suggests tail dependence. With R a day's rank in x
    counted from the most extreme, U = (R − ½)/n, and V likewise for y, the tail-weighted
    correlation is:

    .. math::

        ϱ = \mathrm{Cor}[(1 - U/p)^a, (1 - V/p)^a \mid U < p, V < p]

    Parameters
    ----------
    x, y
        Two series of equal length with no missing value, paired by position. They should be
        filtered returns, such as `residuals` gives.
    tail
        "lower" for joint falls, or "upper" for joint rises.
    power
        The power a, at least 1. A larger one gives the most extreme days more weight.
    truncation
        The share p of each series' days that ϱ looks at, at most 0.5.

    Returns
    -------
    TailCorrelations
        The correlation of normal scores, both semicorrelations, and ϱ.

    References
    ----------
    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Krupskii, P. and Joe, H. (2015). "Tail-weighted measures of dependence". Journal of Applied
    Statistics 42, 614–629.

    Examples
    --------
    >>> from tailwatch import tail_correlations
    >>> round(tail_correlations(range(100), range(100)).varrho, 6)
    1.0
    """
    require("power", power, "[)", 1)
    require("truncation", truncation, "(]", 0, 0.5)
    r, s = ranked(x, y, tail)
    a, b = (1 - (ranks - 0.5) / len(r) / truncation for ranks in (r, s))
    inside = (a > 0) & (b > 0)
    values = (*semicorrelations(r, s), correlation(a[inside] ** power, b[inside] ** power))
    return TailCorrelations(*(None if math.isnan(value) else value for value in values))
