"""What every reference copula offers, worked out from four things that each family supplies."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tailwatch.errors import InputError
from tailwatch.measures.copulas.numerics import tanh_sinh
from tailwatch.measures.definitions.angular import AngularMeasure, check_angular
from tailwatch.measures.inference.eta_curves import EtaCurves
from tailwatch.measures.inference.eta_margins import margin_named
from tailwatch.measures.inputs import Floats, as_positive, check_count, check_tail, require

_FAR = 1e300  # stands for infinity, which would make ∞ × 0 in a tail copula
_LAST_BELOW_ONE = 1 - 2.0**-53
_NODES, _WEIGHTS = tanh_sinh(601)


def is_upper(tail: str) -> bool:
    return check_tail(tail) == "upper"


class Copula(ABC):
    """A bivariate distribution with uniform margins, whose true tail measures are known.

    This is the base of every family. Use one to draw samples, and to see what the estimators should
    find in them. The measures of the tail copula are limits. Give ``level=k/n`` to get instead what
    an estimate from the k most extreme of n days aims at.

    References
    ----------
    Koike, T., Kato, S. and Hofert, M. (2023). "Measuring non-exchangeable tail dependence using
    tail copulas". Manuscript of 14 February 2023.

    Examples
    --------
    >>> from tailwatch.copulas import Clayton
    >>> copula = Clayton(1)
    >>> copula.tdc(), round(copula.tdc(level=0.2), 3)
    (0.5, 0.556)
    """

    @abstractmethod
    def _draw(self, n: int, rng: np.random.Generator) -> Floats: ...

    @abstractmethod
    def _cdf(self, u: Floats, v: Floats) -> Floats:
        """C(u, v) strictly inside the unit square."""

    @abstractmethod
    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        """The tail copula, for positive u and v."""

    def _decay(self, a: float, b: float, upper: bool) -> float:
        """The power of p at which the chance of the corner p^a × p^b vanishes."""
        dependent = self._limit(np.ones(1), np.ones(1), upper)[0] > 0
        return float(max(a, b) if dependent else a + b)

    def sample(self, n: int, seed: int | np.random.Generator | None = None) -> Floats:
        """Draw independent pairs from the copula.

        Parameters
        ----------
        n
            The number of pairs.
        seed
            A seed or a NumPy generator. Without one, each call gives different draws.

        Returns
        -------
        ndarray
            An array of shape (n, 2), strictly between 0 and 1.

        Examples
        --------
        >>> from tailwatch.copulas import Clayton
        >>> x, y = Clayton(2).sample(100, seed=0).T
        >>> x.shape
        (100,)
        """
        n = check_count(n, "n", 0)
        try:
            rng = np.random.default_rng(seed)
        except (TypeError, ValueError):
            raise InputError(f"seed must be a whole number of at least 0, not {seed!r}") from None
        return np.clip(self._draw(n, rng), 1 / _FAR, _LAST_BELOW_ONE)

    def survival(self) -> "Copula":
        """Turn the copula round, so that its two tails change places.

        Returns
        -------
        Copula
            The copula of (1 − U, 1 − V).

        Examples
        --------
        >>> from tailwatch.copulas import Clayton
        >>> Clayton(1).survival().tdc(tail="upper")
        0.5
        """
        return Survival(self)

    def cdf(self, u: ArrayLike, v: ArrayLike) -> Floats:
        """Evaluate the distribution function C(u, v) = P(U ≤ u, V ≤ v).

        Parameters
        ----------
        u, v
            Numbers or arrays, which are broadcast together and cut to the range from 0 to 1.

        Returns
        -------
        float or ndarray
            The probability at each point.

        Examples
        --------
        >>> from tailwatch.copulas import Independence
        >>> float(Independence().cdf(0.5, 0.5))
        0.25
        """
        u, v = np.broadcast_arrays(np.clip(_floats(u), 0, 1), np.clip(_floats(v), 0, 1))
        ceiling = np.minimum(u, v)
        edge = (ceiling == 0) | (np.maximum(u, v) == 1)
        inside = self._cdf(np.where(edge, 0.5, u), np.where(edge, 0.5, v))
        return np.where(edge, ceiling, np.clip(inside, 0, ceiling))[()]

    def tail_copula(
        self, u: ArrayLike, v: ArrayLike, *, tail: str = "lower", level: float = 0.0
    ) -> Floats:
        r"""Evaluate the tail copula, which describes the joint tail in every direction.

        For the lower tail it is:

        .. math::

            Λ(u, v) = \lim_{p \to 0} C(pu, pv) / p

        Parameters
        ----------
        u, v
            Numbers or arrays, which are broadcast together. One of the two may be infinite.
        tail
            "lower" or "upper".
        level
            The p at which to stop. 0 gives the limit.

        Returns
        -------
        float or ndarray
            The tail copula at each point.

        Examples
        --------
        >>> from tailwatch.copulas import Comonotone
        >>> float(Comonotone().tail_copula(0.5, 2))
        0.5
        """
        require("level", level, "[]", 0, 1)
        u, v = np.broadcast_arrays(np.minimum(_floats(u), _FAR), np.minimum(_floats(v), _FAR))
        if level:
            return self._facing(tail).cdf(level * u, level * v) / level
        edge = np.minimum(u, v) <= 0
        limit = self._limit(np.where(edge, 1, u), np.where(edge, 1, v), is_upper(tail))
        return np.where(edge, 0.0, limit)[()]

    def tdc(self, *, tail: str = "lower", level: float = 0.0) -> float:
        """Compute the tail dependence coefficient (TDC), Λ(1, 1).

        Parameters
        ----------
        tail
            "lower" or "upper".
        level
            0 gives the limit. k/n gives what an estimate from the k most extreme of n days aims at.

        Returns
        -------
        float
            The chance that one variable is extreme, given that the other is.

        Examples
        --------
        >>> from tailwatch.copulas import Clayton
        >>> Clayton(1).tdc(), Clayton(1).tdc(tail="upper")
        (0.5, 0.0)
        """
        return float(self.tail_copula(1, 1, tail=tail, level=level))

    def mtcm(self, *, tail: str = "lower", level: float = 0.0) -> float:
        """Compute the maximal tail concordance measure (MTCM), the largest Λ(b, 1/b).

        Parameters
        ----------
        tail
            "lower" or "upper".
        level
            0 gives the limit. k/n gives what an estimate from the k most extreme of n days aims at.

        Returns
        -------
        float
            A value between the TDC and 1.

        Examples
        --------
        >>> from tailwatch.copulas import MarshallOlkin
        >>> copula = MarshallOlkin(0.25, 1).survival()
        >>> copula.tdc(), round(copula.mtcm(), 6)
        (0.25, 0.5)
        """
        return self._peak(tail, level)[1]

    def b_star(self, *, tail: str = "lower", level: float = 0.0) -> float:
        """Find the b at which Λ(b, 1/b) is largest.

        Parameters
        ----------
        tail
            "lower" or "upper".
        level
            0 gives the limit. k/n gives what an estimate from the k most extreme of n days aims at.

        Returns
        -------
        float
            That b, or 1 if the curve is flat.

        Examples
        --------
        >>> from tailwatch.copulas import MarshallOlkin
        >>> copula = MarshallOlkin(0.25, 1).survival()
        >>> round(copula.b_star(), 6)
        2.0
        """
        return self._peak(tail, level)[0]

    def b_star_scaled(self, *, tail: str = "lower", level: float = 0.0) -> float:
        """Give `b_star` on a scale on which swapping the margins reflects it about 1.

        Parameters
        ----------
        tail
            "lower" or "upper".
        level
            0 gives the limit. k/n gives what an estimate from the k most extreme of n days aims at.

        Returns
        -------
        float
            b itself up to 1, and 2 − 1/b above it.

        Examples
        --------
        >>> from tailwatch.copulas import MarshallOlkin
        >>> copula = MarshallOlkin(0.25, 1).survival()
        >>> round(copula.b_star_scaled(), 6)
        1.5
        """
        b = self.b_star(tail=tail, level=level)
        return b if b <= 1 else 2 - 1 / b

    def atcm(
        self, *, angular: AngularMeasure | None = None, tail: str = "lower", level: float = 0.0
    ) -> float:
        """Compute the average tail concordance measure (ATCM), as `AngularMeasure` defines it.

        Parameters
        ----------
        angular
            The weight that the ATCM gives to each b. By default, `AngularMeasure.discrete_uniform`.
        tail
            "lower" or "upper".
        level
            0 gives the limit. k/n gives what an estimate from the k most extreme of n days aims at.

        Returns
        -------
        float
            A value between `minimal_atcm` and `maximal_atcm`, if `level` is 0.

        Examples
        --------
        >>> from tailwatch import AngularMeasure
        >>> from tailwatch.copulas import MarshallOlkin
        >>> copula = MarshallOlkin(0.25, 1).survival()
        >>> copula.atcm(angular=AngularMeasure.point(2))
        1.0
        """
        check_angular(angular)
        return (angular or AngularMeasure.discrete_uniform()).atcm_of(
            lambda u, v: self.tail_copula(u, v, tail=tail, level=level)
        )

    def minimal_atcm(self, *, tail: str = "lower") -> float:
        """Compute the least ATCM over all angular measures.

        Parameters
        ----------
        tail
            "lower" or "upper".

        Returns
        -------
        float
            The least value, which is the tail dependence coefficient.

        Examples
        --------
        >>> from tailwatch.copulas import MarshallOlkin
        >>> copula = MarshallOlkin(0.25, 1).survival()
        >>> copula.minimal_atcm()
        0.25
        """
        return self.tdc(tail=tail)

    def maximal_atcm(self, *, tail: str = "lower") -> float:
        """Compute the supremum of the ATCM over all angular measures.

        Parameters
        ----------
        tail
            "lower" or "upper".

        Returns
        -------
        float
            The larger of Λ(1, ∞) and Λ(∞, 1).

        Examples
        --------
        >>> from tailwatch.copulas import MarshallOlkin
        >>> copula = MarshallOlkin(0.25, 1).survival()
        >>> copula.maximal_atcm()
        1.0
        """
        return float(self.tail_copula([1, np.inf], [np.inf, 1], tail=tail).max())

    def asymmetry(self, *, tail: str = "lower", level: float = 0.0) -> float:
        r"""Compute the asymmetry index, which `tailwatch.asymmetry_test` estimates.

        .. math::

            A = \int_0^1 [Λ(b, 1/b) - Λ(1/b, b)] \, db

        Parameters
        ----------
        tail
            "lower" or "upper".
        level
            0 gives the limit. k/n gives what an estimate from the k most extreme of n days aims at.

        Returns
        -------
        float
            The index, which is 0 for a symmetric tail.

        Examples
        --------
        >>> from tailwatch.copulas import MarshallOlkin
        >>> copula = MarshallOlkin(0.25, 1).survival()
        >>> copula.asymmetry() < 0
        True
        """
        b = _NODES
        below, above = self.tail_copula([b, 1 / b], [1 / b, b], tail=tail, level=level)
        return float(_WEIGHTS @ (below - above))

    def zeta(self, alpha: float, *, tail: str = "lower") -> float:
        r"""Compute the tail-weighted measure ζ_α, which `tailwatch.zeta_curve` estimates.

        For the upper tail it is:

        .. math::

            ζ_α = 2 - α(1/γ - 1), \quad γ = \int_0^1 C(w^{1/α}, w^{1/α}) \, dw

        Parameters
        ----------
        alpha
            The power α, above 0. A larger one looks further into the tail.
        tail
            "lower" or "upper".

        Returns
        -------
        float
            The measure, which is 0 under independence and 1 for a comonotone pair.

        References
        ----------
        Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit
        being the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
        doi:10.1080/10485252.2017.1407414.

        Examples
        --------
        >>> from tailwatch.copulas import Comonotone
        >>> round(Comonotone().zeta(10), 6)
        1.0
        """
        require("alpha", alpha, "()", 0)
        depth = -np.expm1(np.log(_NODES) / alpha)
        shortfall = float(_WEIGHTS @ (2 * depth - self._facing(tail).cdf(depth, depth)))
        return 2 - alpha * shortfall / (1 - shortfall)

    def tail_order(self, *, tail: str = "lower", level: float = 0.0) -> float:
        """Compute the tail order κ, the power of p at which C(p, p) vanishes.

        Parameters
        ----------
        tail
            "lower" or "upper".
        level
            0 gives the limit. k/n gives what an estimate from the k most extreme of n days aims at.

        Returns
        -------
        float
            The order, which is 1 under tail dependence and 2 under independence.

        Examples
        --------
        >>> from tailwatch.copulas import Gaussian
        >>> round(Gaussian(0.5).tail_order(), 3)
        1.333
        """
        if level:
            require("level", level, "()", 0, 1)
            with np.errstate(divide="ignore"):
                return float(np.log(level * self.tdc(tail=tail, level=level)) / np.log(level))
        return self._decay(1, 1, is_upper(tail))

    def chi_bar(self, *, tail: str = "lower", level: float = 0.0) -> float:
        """Compute the weak tail dependence coefficient χ̄ = 2/κ − 1, from the tail order κ.

        Parameters
        ----------
        tail
            "lower" or "upper".
        level
            0 gives the limit. k/n gives what an estimate from the k most extreme of n days aims at.

        Returns
        -------
        float
            The coefficient, which is 1 under tail dependence and 0 under independence.

        References
        ----------
        Fischer, M. J. and Klein, I. (2007). "Some results on weak and strong tail dependence
        coefficients for means of copulas". Diskussionspapier 78/2007, Universität
        Erlangen-Nürnberg.

        Examples
        --------
        >>> from tailwatch.copulas import Clayton, Independence
        >>> Independence().chi_bar(), Clayton(2).chi_bar()
        (0.0, 1.0)
        """
        return 2 / self.tail_order(tail=tail, level=level) - 1

    def eta_curves(
        self,
        t: ArrayLike,
        *,
        tail: str = "lower",
        margin: str = "exponential",
        shape: float | None = None,
    ) -> EtaCurves:
        """Compute the true values of `tailwatch.eta_curves`, by numerical integration.

        The integral over x of P(X > x, Y > t) is P(Y > t) times the mean of X given Y > t. Its
        derivative in P(Y > t) is the mean of X given Y = t.

        Parameters
        ----------
        t
            One or more positive thresholds.
        tail
            "lower" or "upper".
        margin
            The distribution on which both series are put: "exponential", "pareto" or "weibull".
        shape
            The shape of that margin, by default 5 for "pareto" and 2 for "weibull". The exponential
            margin takes none.

        Returns
        -------
        EtaCurves
            Both ratios, and the four expectations in them.

        References
        ----------
        Pramanik, P., Hua, L. and Polansky, A. (2016). "On bivariate tail non-exchangeability".
        Manuscript of 27 September 2016.

        Examples
        --------
        >>> from tailwatch.copulas import Clayton
        >>> Clayton(2).eta_curves([1, 2]).eta_1.round(6).tolist()
        [1.0, 1.0]
        """
        scale, thresholds = margin_named(margin, shape), as_positive(t, "t")
        corner, weights = self._facing(tail), _WEIGHTS * scale.steepness(_NODES)
        p = scale.beyond(thresholds)
        step = 1e-3 * np.minimum(p, 1 - p)
        nearby = np.array([p - step, p, p + step])[..., None]
        x, y = corner.cdf(_NODES, nearby) @ weights, corner.cdf(nearby, _NODES) @ weights
        x_at, y_at = (x[2] - x[0]) / (2 * step), (y[2] - y[0]) / (2 * step)
        return EtaCurves(thresholds, x[1] / p, y[1] / p, x_at, y_at)

    def _facing(self, tail: str) -> "Copula":
        """The copula whose lower tail is this one's `tail`."""
        return self.survival() if is_upper(tail) else self

    def _peak(self, tail: str, level: float) -> tuple[float, float]:
        """Zoom in on the top of the curve. A derivative would fail at Marshall–Olkin's kink."""
        # Nearest first, so that of equal values the centre wins.
        offsets = np.array(sorted(np.linspace(-1, 1, 41), key=abs))
        best = 1.0
        for width in 10.0 ** -np.arange(-1, 10):
            b = best * np.exp(width * offsets)
            curve = self.tail_copula(b, 1 / b, tail=tail, level=level)
            top = np.argmax(curve >= curve.max() * (1 - 1e-13))
            best = float(b[top])
        return best, float(curve[top])


def _floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


@dataclass(frozen=True, repr=False)
class Survival(Copula):
    """The copula of (1 − U, 1 − V), where (U, V) has the copula `original`."""

    original: Copula

    def __repr__(self) -> str:
        return f"{self.original!r}.survival()"

    def survival(self) -> Copula:
        return self.original

    def _draw(self, n: int, rng: np.random.Generator) -> Floats:
        return 1 - self.original._draw(n, rng)

    def _cdf(self, u: Floats, v: Floats) -> Floats:
        return u + v - 1 + self.original.cdf(1 - u, 1 - v)

    def _limit(self, u: Floats, v: Floats, upper: bool) -> Floats:
        return self.original._limit(u, v, not upper)

    def _decay(self, a: float, b: float, upper: bool) -> float:
        return self.original._decay(a, b, not upper)
