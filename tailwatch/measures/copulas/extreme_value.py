"""Extreme-value copulas. They are dependent in the upper tail: take `.survival()` for the lower."""

from abc import abstractmethod
from dataclasses import KW_ONLY, dataclass

import numpy as np

from tailwatch.measures.copulas.base import Copula
from tailwatch.measures.copulas.numerics import invert
from tailwatch.measures.inputs import Floats, require


def logistic_limit(u: Floats, v: Floats, theta: float) -> Floats:
    """u + v − (u^θ + v^θ)^(1/θ), accurate however unequal u and v are."""
    if theta == 1:
        return np.zeros_like(u)
    low, high = np.minimum(u, v), np.maximum(u, v)
    return np.asarray(low - high * np.expm1(np.log1p((low / high) ** theta) / theta))


def negative_logistic_limit(u: Floats, v: Floats, theta: float) -> Floats:
    """(u^−θ + v^−θ)^(−1/θ), accurate however unequal u and v are."""
    low, high = np.minimum(u, v), np.maximum(u, v)
    return np.asarray(low * (1 + (low / high) ** theta) ** (-1 / theta))


def dilute(pairs: Floats, alpha: float, beta: float, rng: np.random.Generator) -> Floats:
    """Khoudraji's device on a sample: each value is the larger of its own and a fresh shock."""
    weights = np.array([alpha, beta], dtype=float)
    with np.errstate(divide="ignore"):
        own, fresh = 1 / weights, 1 / (1 - weights)
    return np.asarray(np.maximum(pairs**own, rng.random(pairs.shape) ** fresh))


class ExtremeValue(Copula):
    """C(e^−x, e^−y) = exp(Λ(x, y) − x − y), where Λ is the upper tail copula."""

    @abstractmethod
    def _upper_limit(self, u: Floats, v: Floats) -> Floats: ...

    def _cdf(self, u: Floats, v: Floats) -> Floats:
        return np.asarray(u * v * np.exp(self._upper_limit(-np.log(u), -np.log(v))))

    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        comonotone = self._decay(1, 1, upper=False) == 1
        return self._upper_limit(u, v) if upper or comonotone else np.zeros_like(u)

    def _decay(self, a: float, b: float, upper: bool) -> float:
        if upper:
            return super()._decay(a, b, upper)
        return a + b - float(self._upper_limit(np.array(float(a)), np.array(float(b))))


@dataclass(frozen=True)
class Independence(ExtremeValue):
    """The copula of two independent variables, C(u, v) = uv.

    See Also
    --------
    Comonotone : The other extreme.

    Examples
    --------
    >>> from tailwatch.copulas import Independence
    >>> Independence().tdc(), Independence().tail_order()
    (0.0, 2.0)
    """

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        return rng.random((n, 2))

    def _upper_limit(self, u: Floats, v: Floats) -> Floats:
        return np.zeros_like(u)


@dataclass(frozen=True)
class Comonotone(ExtremeValue):
    """The copula of two variables that move as one, C(u, v) = min(u, v).

    See Also
    --------
    Independence : The other extreme.

    Examples
    --------
    >>> from tailwatch.copulas import Comonotone
    >>> Comonotone().tdc(), Comonotone().tail_order()
    (1.0, 1.0)
    """

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        return np.repeat(rng.random((n, 1)), 2, axis=1)

    def _upper_limit(self, u: Floats, v: Floats) -> Floats:
        return np.minimum(u, v)


@dataclass(frozen=True)
class MarshallOlkin(ExtremeValue):
    r"""The Marshall–Olkin copula, the simplest model of a lopsided tail.

    It is dependent in the upper tail, so take `survival` for joint falls. The copula and its upper
    tail copula are:

    .. math::

        C(u, v) = \min(u^{1-α} v, u v^{1-β}), \quad Λ(u, v) = \min(αu, βv)

    Parameters
    ----------
    alpha, beta
        α and β, each above 0 and at most 1. The tail is lopsided when they differ.

    References
    ----------
    Koike, T., Kato, S. and Hofert, M. (2023). "Measuring non-exchangeable tail dependence using
    tail copulas". Manuscript of 14 February 2023.

    Examples
    --------
    >>> from tailwatch.copulas import MarshallOlkin
    >>> round(MarshallOlkin(0.353, 0.75).survival().b_star_scaled(), 3)
    1.314
    """

    alpha: float
    beta: float

    def __post_init__(self) -> None:
        require("alpha", self.alpha, "(]", 0, 1)
        require("beta", self.beta, "(]", 0, 1)

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        return dilute(Comonotone()._draw(n, rng), self.alpha, self.beta, rng)

    def _upper_limit(self, u: Floats, v: Floats) -> Floats:
        return np.minimum(self.alpha * u, self.beta * v)


@dataclass(frozen=True)
class Gumbel(ExtremeValue):
    """The Gumbel extreme-value copula, with an optional asymmetry.

    It is dependent in the upper tail, so take `survival` for joint falls. Its upper tail copula is:

    .. math::

        Λ(u, v) = αu + βv - [(αu)^θ + (βv)^θ]^{1/θ}

    Parameters
    ----------
    theta
        θ, at least 1. It gives independence at 1, and more dependence as it grows.
    alpha, beta
        α and β, each above 0 and at most 1. The tail is lopsided when they differ.

    References
    ----------
    Koike, T., Kato, S. and Hofert, M. (2023). "Measuring non-exchangeable tail dependence using
    tail copulas". Manuscript of 14 February 2023.

    Examples
    --------
    >>> from tailwatch.copulas import Gumbel
    >>> round(Gumbel(10, alpha=0.35, beta=0.75).survival().mtcm(), 3)
    0.476
    """

    theta: float
    _: KW_ONLY
    alpha: float = 1.0
    beta: float = 1.0

    def __post_init__(self) -> None:
        require("theta", self.theta, "[)", 1)
        require("alpha", self.alpha, "(]", 0, 1)
        require("beta", self.beta, "(]", 0, 1)

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        # A uniform split of a radius that is a mixture of two gammas (Genest and Rivest).
        radius = rng.gamma(1 + (rng.random((n, 1)) < 1 / self.theta))
        symmetric = np.exp(-radius * rng.dirichlet([1, 1], n) ** (1 / self.theta))
        return dilute(symmetric, self.alpha, self.beta, rng)

    def _upper_limit(self, u: Floats, v: Floats) -> Floats:
        return logistic_limit(self.alpha * u, self.beta * v, self.theta)


@dataclass(frozen=True)
class Galambos(ExtremeValue):
    """The Galambos extreme-value copula, with an optional asymmetry.

    It is dependent in the upper tail, so take `survival` for joint falls. Its upper tail copula is:

    .. math::

        Λ(u, v) = [(αu)^{-θ} + (βv)^{-θ}]^{-1/θ}

    Parameters
    ----------
    theta
        θ, above 0. Dependence grows with it.
    alpha, beta
        α and β, each above 0 and at most 1. The tail is lopsided when they differ.

    References
    ----------
    Koike, T., Kato, S. and Hofert, M. (2023). "Measuring non-exchangeable tail dependence using
    tail copulas". Manuscript of 14 February 2023.

    Examples
    --------
    >>> from tailwatch.copulas import Galambos
    >>> round(Galambos(10, alpha=0.35, beta=0.75).survival().mtcm(), 3)
    0.478
    """

    theta: float
    _: KW_ONLY
    alpha: float = 1.0
    beta: float = 1.0

    def __post_init__(self) -> None:
        require("theta", self.theta, "()", 0)
        require("alpha", self.alpha, "(]", 0, 1)
        require("beta", self.beta, "(]", 0, 1)

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        x = rng.exponential(size=n)

        def above(log_y: Floats) -> Floats:
            """P(V > e^−y | U = e^−x)."""
            y = np.exp(log_y)
            limit = negative_logistic_limit(x, y, self.theta)
            return np.asarray(1 - np.exp(limit - y) * (1 - (limit / x) ** (1 + self.theta)))

        y = np.exp(invert(above, rng.random(n), -36.0, 4.0))
        return dilute(np.exp(-np.column_stack([x, y])), self.alpha, self.beta, rng)

    def _upper_limit(self, u: Floats, v: Floats) -> Floats:
        return negative_logistic_limit(self.alpha * u, self.beta * v, self.theta)
