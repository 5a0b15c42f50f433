"""Copulas made from others: Khoudraji's device, and Fischer and Klein's two means."""

from dataclasses import dataclass

import numpy as np

from tailwatch.errors import InputError
from tailwatch.measures.copulas.base import Copula
from tailwatch.measures.copulas.extreme_value import ExtremeValue, dilute
from tailwatch.measures.inputs import Floats, require


def _require_copulas(**parts: object) -> None:
    for name, part in parts.items():
        if not isinstance(part, Copula):
            raise InputError(f"{name} must be a copula, such as Clayton(2), not {part!r}")


@dataclass(frozen=True)
class Khoudraji(Copula):
    r"""A copula B made lopsided by Khoudraji's device, which mixes in independent shocks.

    .. math::

        C(u, v) = u^{1-α} \, v^{1-β} \, B(u^α, v^β)

    Parameters
    ----------
    base
        The copula B.
    alpha, beta
        α and β, each above 0 and at most 1. The copula is not exchangeable when they differ.

    References
    ----------
    Pramanik, P., Hua, L. and Polansky, A. (2016). "On bivariate tail non-exchangeability".
    Manuscript of 27 September 2016.

    Examples
    --------
    >>> from tailwatch.copulas import Gumbel, Khoudraji
    >>> round(Khoudraji(Gumbel(10), 0.35, 0.75).mtcm(tail="upper"), 3)
    0.476
    """

    base: Copula
    alpha: float
    beta: float

    def __post_init__(self) -> None:
        _require_copulas(base=self.base)
        require("alpha", self.alpha, "(]", 0, 1)
        require("beta", self.beta, "(]", 0, 1)

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        return dilute(self.base._draw(n, rng), self.alpha, self.beta, rng)

    def _cdf(self, u: Floats, v: Floats) -> Floats:
        shocks = u ** (1 - self.alpha) * v ** (1 - self.beta)
        return np.asarray(shocks * self.base.cdf(u**self.alpha, v**self.beta))

    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        if upper or self.alpha == self.beta == 1:
            return self.base._limit(self.alpha * u, self.beta * v, upper)
        return np.zeros_like(u)

    def _decay(self, a: float, b: float, upper: bool) -> float:
        if not upper:
            shocks = (1 - self.alpha) * a + (1 - self.beta) * b
            return shocks + self.base._decay(self.alpha * a, self.beta * b, upper)
        inherited = self.base._decay(a, b, upper)
        return inherited if self.alpha == self.beta == 1 else min(inherited, a + b)


@dataclass(frozen=True)
class ArithmeticMean(Copula):
    """A mixture of two copulas, which draws each pair from one or the other.

    .. math::

        C = w C_1 + (1 - w) C_2

    Its weak tail dependence coefficient χ̄ is the larger of the two, whatever the weight.

    Parameters
    ----------
    first, second
        The two copulas.
    weight
        The weight w of the first, strictly between 0 and 1.

    References
    ----------
    Fischer, M. J. and Klein, I. (2007). "Some results on weak and strong tail dependence
    coefficients for means of copulas". Diskussionspapier 78/2007, Universität Erlangen-Nürnberg.

    Examples
    --------
    >>> from tailwatch.copulas import ArithmeticMean, Gaussian
    >>> round(ArithmeticMean(Gaussian(0.2), Gaussian(0.6), 0.99).chi_bar(), 3)
    0.6
    """

    first: Copula
    second: Copula
    weight: float = 0.5

    def __post_init__(self) -> None:
        _require_copulas(first=self.first, second=self.second)
        require("weight", self.weight, "()", 0, 1)

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        chosen = rng.random((n, 1)) < self.weight
        return np.where(chosen, self.first._draw(n, rng), self.second._draw(n, rng))

    def _cdf(self, u: Floats, v: Floats) -> Floats:
        return self.weight * self.first._cdf(u, v) + (1 - self.weight) * self.second._cdf(u, v)

    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        first, second = self.first._limit(u, v, upper), self.second._limit(u, v, upper)
        return self.weight * first + (1 - self.weight) * second

    def _decay(self, a: float, b: float, upper: bool) -> float:
        return min(self.first._decay(a, b, upper), self.second._decay(a, b, upper))


@dataclass(frozen=True)
class GeometricMean(ExtremeValue):
    r"""The weighted geometric mean of two extreme-value copulas, which is itself one.

    .. math::

        C = C_1^w \, C_2^{1-w}

    Parameters
    ----------
    first, second
        The two copulas. Each is a `Gumbel`, `Galambos`, `MarshallOlkin`, `Independence`,
        `Comonotone` or `GeometricMean`.
    weight
        The weight w of the first, strictly between 0 and 1.

    References
    ----------
    Fischer, M. J. and Klein, I. (2007). "Some results on weak and strong tail dependence
    coefficients for means of copulas". Diskussionspapier 78/2007, Universität Erlangen-Nürnberg.

    Examples
    --------
    >>> from tailwatch.copulas import Comonotone, GeometricMean, Independence
    >>> GeometricMean(Comonotone(), Independence(), 0.25).tdc(tail="upper")
    0.25
    """

    first: ExtremeValue
    second: ExtremeValue
    weight: float = 0.5

    def __post_init__(self) -> None:
        require("weight", self.weight, "()", 0, 1)
        for part in (self.first, self.second):
            if not isinstance(part, ExtremeValue):
                raise InputError(
                    f"{part!r} is not one of the extreme-value families, and only their "
                    "geometric mean is known to be a copula."
                )

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        first = self.first._draw(n, rng) ** (1 / self.weight)
        return np.maximum(first, self.second._draw(n, rng) ** (1 / (1 - self.weight)))

    def _upper_limit(self, u: Floats, v: Floats) -> Floats:
        first, second = self.first._upper_limit(u, v), self.second._upper_limit(u, v)
        return self.weight * first + (1 - self.weight) * second
