"""The curves behind the stored numbers: Λ(b, 1/b) against b, and ζ_α against α."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tailwatch.measures.definitions.asymmetry import sum_from_rank
from tailwatch.measures.definitions.tail_copula import chi_bar, grid, tail_copula
from tailwatch.measures.definitions.zeta import STORED_ALPHAS, zeta
from tailwatch.measures.display import displayed
from tailwatch.measures.inputs import Floats, as_positive, check_count, check_k
from tailwatch.measures.ranks import ranked


@displayed
@dataclass(frozen=True, eq=False)
class TailCurve:
    """The empirical tail copula Λ(b, 1/b) against b, as `tail_curve` returns it.

    Attributes
    ----------
    b : ndarray
        The shape of each rectangle, in rising order.
    b_scaled : ndarray
        b up to 1, and 2 − 1/b above it. These points are evenly spaced, which suits a plot.
    value : ndarray
        Λ(b, 1/b) at each b.
    independence : ndarray
        What independent series would give at this k.

    See Also
    --------
    tail_curve : Compute the curve.

    Examples
    --------
    >>> from tailwatch import tail_curve
    >>> tail_curve(range(100), range(100), L=2).b_scaled.tolist()
    [0.5, 1.0, 1.5]
    """

    b: Floats
    b_scaled: Floats
    value: Floats
    independence: Floats


@displayed
@dataclass(frozen=True, eq=False)
class ZetaCurve:
    """The tail-weighted dependence measure ζ_α against α, as `zeta_curve` returns it.

    Attributes
    ----------
    alpha : ndarray
        The powers α that were asked for.
    zeta : ndarray
        ζ_α at each of them.
    standard_error : ndarray
        The standard error of each ζ_α.

    See Also
    --------
    zeta_curve : Compute the curve.

    Examples
    --------
    >>> from tailwatch import zeta_curve
    >>> zeta_curve(range(100), range(100)).alpha.tolist()
    [1.0, 5.0, 10.0, 15.0, 20.0]
    """

    alpha: Floats
    zeta: Floats
    standard_error: Floats


def tail_curve(
    x: ArrayLike, y: ArrayLike, tail: str = "lower", k: int | None = None, *, L: int = 100
) -> TailCurve:
    r"""Estimate the tail copula over rectangles of equal area and different shapes.

    With R and S a day's ranks in x and y, counted from the most extreme:

    .. math::

        Λ(b, 1/b) = \#\{R ≤ kb \text{ and } S ≤ k/b\} / k

    The middle of the curve is the tail dependence coefficient, and its peak is the maximal tail
    concordance measure (MTCM). A peak away from b = 1 suggests a lopsided tail.

    Parameters
    ----------
    x, y
        Two series of equal length with no missing value, paired by position. They should be
        filtered returns, such as `residuals` gives.
    tail
        "lower" for joint falls, or "upper" for joint rises.
    k
        How many of each series' most extreme days count as its tail. By default, a fifth of them.
    L
        The fineness of the grid of b, which has the 2L − 1 points 1/L, 2/L, …, 1, …, L/2, L.

    Returns
    -------
    TailCurve
        The curve, beside that of independent series.

    References
    ----------
    Koike, T., Kato, S. and Hofert, M. (2023). "Measuring non-exchangeable tail dependence using
    tail copulas". Manuscript of 14 February 2023.

    Examples
    --------
    >>> from tailwatch import tail_curve
    >>> curve = tail_curve(range(100), range(100), L=2)
    >>> curve.b.tolist(), curve.value.tolist(), curve.independence.tolist()
    ([0.5, 1.0, 2.0], [0.5, 1.0, 0.5], [0.2, 0.2, 0.2])
    """
    r, s = ranked(x, y, tail, k)
    k, L = check_k(k, len(r)), check_count(L, "L", 1)
    b = grid(L)
    independence = np.minimum(k / len(r), np.minimum(b, 1 / b))
    return TailCurve(b, np.arange(1, 2 * L) / L, tail_copula(r, s, k, L), independence)


def tail_order(
    x: ArrayLike, y: ArrayLike, tail: str = "lower", k: int | None = None
) -> float | None:
    r"""Estimate the tail order κ, which says how fast joint extremes become rare.

    If the chance that both series are among their most extreme share p of days falls like the power
    κ of p, then κ is 1 under tail dependence and 2 under independence. With χ̄ the weak tail
    dependence coefficient, and m the number of the n days that lie in both tails:

    .. math::

        κ = 2 / (1 + \bar χ) = \log(m/n) / \log(k/n)

    Parameters
    ----------
    x, y
        Two series of equal length with no missing value, paired by position. They should be
        filtered returns, such as `residuals` gives.
    tail
        "lower" for joint falls, or "upper" for joint rises.
    k
        How many of each series' most extreme days count as its tail. By default, a fifth of them.

    Returns
    -------
    float or None
        The estimate, or None if no day lies in both tails.

    References
    ----------
    Fischer, M. J. and Klein, I. (2007). "Some results on weak and strong tail dependence
    coefficients for means of copulas". Diskussionspapier 78/2007, Universität Erlangen-Nürnberg.

    Examples
    --------
    >>> from tailwatch import tail_order
    >>> tail_order(range(100), range(100))
    1.0
    """
    r, s = ranked(x, y, tail, k)
    k = check_k(k, len(r))
    weak = chi_bar(float(tail_copula(r, s, k, 1)[0]), k, len(r))
    return None if weak is None else 2 / (1 + weak)


def zeta_curve(
    x: ArrayLike, y: ArrayLike, tail: str = "lower", *, alpha: ArrayLike = STORED_ALPHAS
) -> ZetaCurve:
    r"""Estimate the tail-weighted dependence measure ζ_α, with its standard error.

    It is 0 under independence and 1 for series that move as one. A larger α looks further into the
    tail, and the limit is the tail dependence coefficient. With R a day's rank in x counted from
    the most extreme, U = 1 − (R − ½)/n, and V likewise for y:

    .. math::

        ζ_α = 2 - \frac{α + α(1 + α)ν}{α - (1 + α)ν}, \quad ν = \frac{1}{2n} \sum |U^α - V^α|

    The standard error is that of the paper's Proposition 3.3.

    Parameters
    ----------
    x, y
        Two series of equal length with no missing value, paired by position. They should be
        filtered returns, such as `residuals` gives.
    tail
        "lower" for joint falls, or "upper" for joint rises.
    alpha
        One or more positive powers. About n/α days carry the estimate, so the standard error needs
        α well below n.

    Returns
    -------
    ZetaCurve
        The estimate and its standard error at each α.

    References
    ----------
    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Examples
    --------
    >>> from tailwatch import zeta_curve
    >>> curve = zeta_curve(range(100), range(100), alpha=[0.5, 30])
    >>> curve.zeta.tolist(), curve.standard_error.tolist()
    ([1.0, 1.0], [0.0, 0.0])
    """
    r, s = ranked(x, y, tail)
    alphas = as_positive(alpha, "alpha")
    zetas = zeta(r, s, alphas)
    errors = [_standard_error(r, s, *each) for each in zip(alphas, zetas, strict=True)]
    return ZetaCurve(alphas, zetas, np.array(errors))


def _standard_error(r: Floats, s: Floats, alpha: float, estimate: float) -> float:
    """Find ζ_α's standard error from each day's own term in ν, and its push on others' ranks."""
    n = len(r)
    u, v = 1 - (r - 0.5) / n, 1 - (s - 0.5) / n
    influence = np.abs(u**alpha - v**alpha) / 2
    for ranks, score, other in ((r, u, v), (s, v, u)):
        slope = np.sign(score - other) * alpha * score ** (alpha - 1) / (2 * n)
        # Ties, the day itself among them, count half.
        influence += (sum_from_rank(n + 1 - ranks, slope) - sum_from_rank(ranks, slope)) / 2
    return (alpha + 2 - estimate) ** 2 / alpha * float(influence.std()) / math.sqrt(n)
