"""The skew t copula of Smith, Gan and Kohn (2012), which Koike, Kato and Hofert simulate."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from tailwatch.measures.copulas.base import Copula
from tailwatch.measures.copulas.elliptical import bivariate_t_cdf, correlated_normals
from tailwatch.measures.copulas.numerics import invert, tanh_sinh
from tailwatch.measures.inputs import Floats, require

_DIRECTIONS = 8000  # a multiple of 4, so that no step of the circle straddles an axis
_BATCH = 200  # points of the distribution function at a time, to bound its memory


@dataclass(frozen=True)
class SkewT(Copula):
    r"""The skew t copula, whose two tails can differ and can each be lopsided.

    It is the copula of:

    .. math::

        X_j = (δ_j |W_j| + Z_j) / \sqrt{V / ν}, \quad j = 1, 2

    W₁ and W₂ are independent standard normals, Z₁ and Z₂ are correlated standard normals, and V is
    chi-squared with ν degrees of freedom. Nothing here has a closed form, so the measures come from
    quadrature.

    Parameters
    ----------
    nu
        The degrees of freedom ν, above 0.
    delta1, delta2
        The skewness δ of each variable. With both 0 this is `StudentT`.
    gamma
        The correlation of Z₁ and Z₂, strictly between −1 and 1.

    References
    ----------
    Smith, M. S., Gan, Q. and Kohn, R. J. (2012). "Modelling dependence using skew t copulas:
    Bayesian inference and applications". Journal of Applied Econometrics 27(3), 500–522.

    Koike, T., Kato, S. and Hofert, M. (2023). "Measuring non-exchangeable tail dependence using
    tail copulas". Manuscript of 14 February 2023.

    Examples
    --------
    >>> from tailwatch.copulas import SkewT
    >>> round(SkewT(5, 0.8, -0.8, 0.95).b_star_scaled(), 1)
    0.7
    """

    nu: float
    delta1: float
    delta2: float
    gamma: float

    def __post_init__(self) -> None:
        require("nu", self.nu, "()", 0)
        require("delta1", self.delta1, "()", -math.inf)
        require("delta2", self.delta2, "()", -math.inf)
        require("gamma", self.gamma, "()", -1, 1)

    def survival(self) -> Self:
        return replace(self, delta1=-self.delta1, delta2=-self.delta2)

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        skew = np.abs(rng.standard_normal((n, 2))) * [self.delta1, self.delta2]
        x = skew + correlated_normals(self.gamma, n, rng)
        x /= np.sqrt(rng.chisquare(self.nu, (n, 1)) / self.nu)
        return np.column_stack(
            [self._margin(x[:, 0], self.delta1), self._margin(x[:, 1], self.delta2)]
        )

    def _margin(self, x: Floats, delta: float) -> Floats:
        scale = math.hypot(1, delta)
        return 2 * bivariate_t_cdf(x / scale, np.zeros(()), -delta / scale, self.nu)

    def _quantile(self, u: Floats, delta: float) -> Floats:
        return np.sinh(invert(lambda z: self._margin(np.sinh(z), delta), u, -60.0, 60.0))

    def _cdf(self, u: Floats, v: Floats) -> Floats:
        batches = np.array_split(np.stack([u.ravel(), v.ravel()]), 1 + u.size // _BATCH, axis=1)
        return np.concatenate([self._integrate(*batch) for batch in batches]).reshape(u.shape)

    def _integrate(self, u: Floats, v: Floats) -> Floats:
        # Given the skewing pair, in polar coordinates, what is left is t with two more degrees.
        beyond, radial_weights = tanh_sinh(61)
        nodes, angular_weights = np.polynomial.legendre.leggauss(12)
        angle = (nodes[:, None] + 1) * np.pi / 4
        spread = self.nu * beyond ** (-2 / self.nu)
        radius, scale = np.sqrt(spread - self.nu), np.sqrt(spread / (self.nu + 2))
        x = self._quantile(u, self.delta1)[..., None, None] - self.delta1 * radius * np.cos(angle)
        y = self._quantile(v, self.delta2)[..., None, None] - self.delta2 * radius * np.sin(angle)
        given = bivariate_t_cdf(x / scale, y / scale, self.gamma, self.nu + 2)
        return given @ radial_weights @ angular_weights / 2

    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        # Λ(u, v) = Σ min(u·first, v·second), split where the minimum changes sides.
        first, second = self._extremes[upper]
        split = np.searchsorted(first / second, v / u)
        below = np.concatenate([[0], np.cumsum(first)])
        above = np.concatenate([np.cumsum(second[::-1])[::-1], [0]])
        return np.asarray(u * below[split] + v * above[split])

    @cached_property
    def _extremes(self) -> dict[bool, tuple[Floats, Floats]]:
        """By tail, the share of each margin's extremes that lies in each joint direction."""
        angle = (np.arange(_DIRECTIONS) + 0.5) * 2 * np.pi / _DIRECTIONS
        unit = np.array([np.sin(angle), np.cos(angle)])
        skew = np.diag([self.delta1, self.delta2])
        precision = np.linalg.inv(np.array([[1, self.gamma], [self.gamma, 1]]) + skew**2)
        form = np.sum(unit * (precision @ unit), axis=0)
        latent = np.eye(2) - skew @ precision @ skew
        sd = np.sqrt(np.diag(latent))
        x, y = skew @ precision @ unit * np.sqrt((self.nu + 2) / form) / sd[:, None]
        skewing = bivariate_t_cdf(x, y, latent[0, 1] / sd.prod(), self.nu + 2)
        density = skewing * form ** (-self.nu / 2 - 1)
        shares = {}
        for upper, sign in ((False, -1), (True, 1)):
            mass = np.maximum(sign * unit, 0) ** self.nu * density
            mass /= mass.sum(axis=1, keepdims=True)
            first, second = mass[:, (mass > 0).all(axis=0)]
            shares[upper] = first, second
        return shares
