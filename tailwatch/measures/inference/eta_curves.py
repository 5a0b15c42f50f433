"""η₁(t) and η₂(t) of Pramanik, Hua and Polansky, as curves.

    η₁(t) = E[X | Y > t] / E[Y | X > t]        η₂(t) = E[X | Y = t] / E[Y | X = t]

X and Y are the two series, put on one margin by their ranks, with large meaning extreme.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tailwatch.measures.display import displayed
from tailwatch.measures.inference.eta_margins import margin_named
from tailwatch.measures.inputs import Floats, as_positive
from tailwatch.measures.ranks import ranked

FEWEST_DAYS = 5
"""With fewer days beyond t, or near it, an expectation is NaN."""
BANDWIDTH = 1.5
"""In log rank, times the number of days beyond t to the power −1/5."""


@displayed
@dataclass(frozen=True, eq=False)
class EtaCurves:
    """Conditional expectations of each series given the other, as `eta_curves` returns them.

    An estimate that would rest on fewer than five days is NaN.

    Attributes
    ----------
    t : ndarray
        The thresholds, on the scale of the chosen margin.
    x_given_y_beyond : ndarray
        The mean of X given Y > t.
    y_given_x_beyond : ndarray
        The mean of Y given X > t.
    x_given_y_at : ndarray
        The mean of X given Y = t.
    y_given_x_at : ndarray
        The mean of Y given X = t.

    See Also
    --------
    eta_curves : Estimate the curves.

    Examples
    --------
    >>> from tailwatch import eta_curves
    >>> eta_curves(range(1000), range(1000), t=[1, 2]).eta_2.round(6).tolist()
    [1.0, 1.0]
    """

    t: Floats
    x_given_y_beyond: Floats
    y_given_x_beyond: Floats
    x_given_y_at: Floats
    y_given_x_at: Floats

    @property
    def eta_1(self) -> Floats:
        """The ratio η₁(t) of `x_given_y_beyond` to `y_given_x_beyond`."""
        return self.x_given_y_beyond / self.y_given_x_beyond

    @property
    def eta_2(self) -> Floats:
        """The ratio η₂(t) of `x_given_y_at` to `y_given_x_at`."""
        return self.x_given_y_at / self.y_given_x_at


def eta_curves(
    x: ArrayLike,
    y: ArrayLike,
    tail: str = "lower",
    *,
    t: ArrayLike | None = None,
    margin: str = "exponential",
    shape: float | None = None,
) -> EtaCurves:
    r"""Compare how extreme x is when y is extreme with how extreme y is when x is.

    X and Y are the two series, put on one margin by their ranks, with large meaning extreme. Both
    ratios are 1 if the pair is exchangeable, which means that swapping x and y changes nothing:

    .. math::

        η_1(t) = \frac{E[X \mid Y > t]}{E[Y \mid X > t]}, \quad
        η_2(t) = \frac{E[X \mid Y = t]}{E[Y \mid X = t]}

    The paper has no estimator of the expectations in η₂. Here they come from a local linear
    regression.

    Parameters
    ----------
    x, y
        Two series of equal length with no missing value, paired by position. They should be
        filtered returns, such as `residuals` gives.
    tail
        "lower" for joint falls, or "upper" for joint rises.
    t
        One or more positive thresholds. By default there are 25, from the median to the point with
        √n days beyond it.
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
    >>> from tailwatch import eta_curves
    >>> curves = eta_curves(range(1000), range(1000), t=[1, 2])
    >>> curves.eta_1.tolist(), curves.x_given_y_at.round(6).tolist()
    ([1.0, 1.0], [1.0, 2.0])
    """
    scale = margin_named(margin, shape)
    r, s = ranked(x, y, tail)
    n = len(r)
    thresholds = scale.value(np.geomspace(0.5, n**-0.5, 25)) if t is None else as_positive(t, "t")
    a, b = scale.value(r / (n + 1)), scale.value(s / (n + 1))
    rows = [
        (
            _mean(a[b > each]),
            _mean(b[a > each]),
            _local_mean(a, b - each, s, rank),
            _local_mean(b, a - each, r, rank),
        )
        for each, rank in zip(thresholds, (n + 1) * scale.beyond(thresholds), strict=True)
    ]
    return EtaCurves(thresholds, *np.array(rows).T)


def _mean(values: Floats) -> float:
    return float(values.mean()) if len(values) >= FEWEST_DAYS else math.nan


def _local_mean(values: Floats, offsets: Floats, ranks: Floats, rank: float) -> float:
    """The regression of `values` on `offsets` at offset 0, from the days ranked near `rank`."""
    if rank < FEWEST_DAYS:
        return math.nan
    weights = 1 - (np.log(ranks / rank) / (BANDWIDTH * rank**-0.2)) ** 2
    near = weights > 0
    if near.sum() < FEWEST_DAYS or np.ptp(offsets[near]) == 0:
        return math.nan
    return float(np.polyfit(offsets[near], values[near], 1, w=np.sqrt(weights[near]))[1])
