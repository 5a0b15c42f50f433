"""The Clayton, BB1 and Frank copulas. Gumbel's is with the extreme-value families."""

import math
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from tailwatch.errors import InputError
from tailwatch.measures.copulas.base import Copula
from tailwatch.measures.copulas.extreme_value import logistic_limit, negative_logistic_limit
from tailwatch.measures.inputs import Floats, require


@dataclass(frozen=True)
class BB1(Copula):
    """The BB1 copula, which can be dependent in both tails, each to its own degree.

    .. math::

        C(u, v) = (1 + [(u^{-θ} - 1)^δ + (v^{-θ} - 1)^δ]^{1/δ})^{-1/θ}

    Parameters
    ----------
    theta
        θ, above 0. The lower tail grows more dependent with the product θδ.
    delta
        δ, at least 1. The upper tail is independent at 1, and grows more dependent with it.

    References
    ----------
    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Examples
    --------
    >>> from tailwatch.copulas import BB1
    >>> copula = BB1(0.5, 1.6)
    >>> round(copula.tdc(), 2), round(copula.tdc(tail="upper"), 2)
    (0.42, 0.46)
    """

    theta: float
    delta: float

    def __post_init__(self) -> None:
        require("theta", self.theta, "()", 0)
        require("delta", self.delta, "[)", 1)

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        # Genest and Rivest: an Archimedean pair is a uniform split of a radius. Here the radius
        # is a ratio of gammas, kept in logarithms since a large theta underflows the divisor.
        shape = 1 / self.theta
        log_frailty = np.log(rng.gamma(shape + 1, size=n)) - rng.exponential(size=n) / shape
        log_radius = np.log(rng.gamma(1 + (rng.random(n) < 1 / self.delta))) - log_frailty
        log_split = np.log(rng.dirichlet([1, 1], n)) / self.delta
        return np.asarray(np.exp(-np.logaddexp(0, log_radius[:, None] + log_split) / self.theta))

    def _cdf(self, u: Floats, v: Floats) -> Floats:
        def log_generator(w: Floats) -> Floats:
            power = self.theta * np.log(w)
            return np.asarray(self.delta * (np.log(-np.expm1(power)) - power))

        joined = np.logaddexp(log_generator(u), log_generator(v)) / self.delta
        return np.asarray(np.exp(-np.logaddexp(0, joined) / self.theta))

    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        if upper:
            return logistic_limit(u, v, self.delta)
        return negative_logistic_limit(u, v, self.theta * self.delta)


@dataclass(frozen=True)
class Clayton(BB1):
    """The Clayton copula, which is dependent in the lower tail alone.

    .. math::

        C(u, v) = (u^{-θ} + v^{-θ} - 1)^{-1/θ}

    Parameters
    ----------
    theta
        θ, above 0. The tail dependence coefficient is :math:`2^{-1/θ}`.

    See Also
    --------
    BB1 : The family of which this is the case δ = 1.

    Examples
    --------
    >>> from tailwatch.copulas import Clayton
    >>> round(Clayton(0.66).tdc(), 3)
    0.35
    """

    delta: float = field(default=1.0, init=False, repr=False)


@dataclass(frozen=True)
class Frank(Copula):
    r"""The Frank copula, which is independent in both tails.

    .. math::

        C(u, v) = -\frac{1}{θ} \log\left(1 + \frac{(e^{-θu} - 1)(e^{-θv} - 1)}{e^{-θ} - 1}\right)

    Parameters
    ----------
    theta
        θ, between −300 and 300 and not 0. Its sign is that of the dependence.

    References
    ----------
    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Examples
    --------
    >>> from tailwatch.copulas import Frank
    >>> Frank(5.74).tail_order()
    2.0
    """

    theta: float

    def __post_init__(self) -> None:
        require("theta", self.theta, "[]", -300, 300)  # beyond that, e^2θ is no float
        if self.theta == 0:
            raise InputError("theta must not be 0: use Independence().")

    def survival(self) -> Self:
        return self

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        u, w = rng.random((2, n))
        rest = (1 - w) * np.exp(-self.theta * u)
        v = np.log((w + rest) / (w * math.exp(-self.theta) + rest)) / self.theta
        return np.column_stack([u, v])

    def _cdf(self, u: Floats, v: Floats) -> Floats:
        a, b, whole = -self.theta * u, -self.theta * v, math.expm1(-self.theta)
        fraction = np.expm1(a) * np.expm1(b) / whole
        # 1 + fraction, without the cancellation that ruins it when theta is large.
        complement = (np.exp(a) * np.expm1(b) + np.exp(b) * np.expm1(-self.theta - b)) / whole
        near_one = np.log1p(np.maximum(fraction, -0.5))
        return -np.where(fraction > -0.5, near_one, np.log(complement)) / self.theta

    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        return np.zeros_like(u)
