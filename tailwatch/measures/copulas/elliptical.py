"""The Gaussian and Student t copulas."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import special

from tailwatch.measures.copulas.base import Copula
from tailwatch.measures.copulas.numerics import tanh_sinh
from tailwatch.measures.inputs import Floats, require

_NODES, _WEIGHTS = tanh_sinh(121)


def correlated_normals(rho: float, n: int, rng: np.random.Generator) -> Floats:
    z = rng.standard_normal((n, 2))
    z[:, 1] = rho * z[:, 0] + math.sqrt(1 - rho**2) * z[:, 1]
    return z


def bivariate_t_cdf(x: Floats, y: Floats, rho: float, nu: float) -> Floats:
    """The standard bivariate t distribution function; normal when `nu` is infinite.

    Its derivative in the correlation is elementary (Plackett's identity), so it is integrated
    up from a correlation of −1. Every term is positive, which keeps the far tail accurate, and
    unlike SciPy's quasi-Monte Carlo routine the result is deterministic.
    """
    normal = math.isinf(nu)
    low, high = np.minimum(x, y), np.maximum(x, y)
    if normal:
        opposed = special.ndtr(low) - special.ndtr(-high)
    else:
        opposed = special.stdtr(nu, low) - special.stdtr(nu, -high)
    total: Floats = np.maximum(opposed, 0)
    span = math.acos(-rho)
    squared_sum, product = (x + y) ** 2, x * y
    for angle, weight in zip(span * _NODES, span * _WEIGHTS / (2 * math.pi), strict=True):
        form = squared_sum / math.sin(angle) ** 2 - product / math.cos(angle / 2) ** 2
        total = total + weight * np.exp(-form / 2 if normal else -nu / 2 * np.log1p(form / nu))
    return total


@dataclass(frozen=True)
class Gaussian(Copula):
    """The copula of a bivariate normal distribution, which has no tail dependence.

    Its weak tail dependence coefficient χ̄ is its correlation.

    Parameters
    ----------
    rho
        The correlation, strictly between −1 and 1.

    References
    ----------
    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Examples
    --------
    >>> from tailwatch.copulas import Gaussian
    >>> round(Gaussian(0.5).chi_bar(), 3)
    0.5
    """

    rho: float

    def __post_init__(self) -> None:
        require("rho", self.rho, "()", -1, 1)

    def survival(self) -> Self:
        return self

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        return np.asarray(special.ndtr(correlated_normals(self.rho, n, rng)))

    def _cdf(self, u: Floats, v: Floats) -> Floats:
        return bivariate_t_cdf(special.ndtri(u), special.ndtri(v), self.rho, math.inf)

    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        return np.zeros_like(u)

    def _decay(self, a: float, b: float, upper: bool) -> float:
        if self.rho >= math.sqrt(min(a, b) / max(a, b)):
            return max(a, b)
        return (a + b - 2 * self.rho * math.sqrt(a * b)) / (1 - self.rho**2)


@dataclass(frozen=True)
class StudentT(Copula):
    r"""The copula of a bivariate t distribution, which is equally dependent in both tails.

    With T the distribution function of Student's t, its tail dependence coefficient is:

    .. math::

        λ = 2 \, T_{ν + 1}\left(-\sqrt{(ν + 1)(1 - ρ) / (1 + ρ)}\right)

    Parameters
    ----------
    rho
        The correlation, strictly between −1 and 1.
    nu
        The degrees of freedom ν, above 0. Fewer give more tail dependence.

    References
    ----------
    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Examples
    --------
    >>> from tailwatch.copulas import StudentT
    >>> round(StudentT(0.5, 4).tdc(), 3)
    0.253
    """

    rho: float
    nu: float

    def __post_init__(self) -> None:
        require("rho", self.rho, "()", -1, 1)
        require("nu", self.nu, "()", 0)

    def survival(self) -> Self:
        return self

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        normals = correlated_normals(self.rho, n, rng)
        scale = np.sqrt(rng.chisquare(self.nu, (n, 1)) / self.nu)
        return np.asarray(special.stdtr(self.nu, normals / scale))

    def _cdf(self, u: Floats, v: Floats) -> Floats:
        x, y = special.stdtrit(self.nu, u), special.stdtrit(self.nu, v)
        return bivariate_t_cdf(x, y, self.rho, self.nu)

    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        slope = math.sqrt((self.nu + 1) / (1 - self.rho**2))

        def share(a: Floats, b: Floats) -> Floats:
            ratio = (a / b) ** (1 / self.nu)
            return np.asarray(a * special.stdtr(self.nu + 1, slope * (self.rho - ratio)))

        with np.errstate(over="ignore"):
            return share(u, v) + share(v, u)
