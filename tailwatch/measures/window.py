"""Every stored measure of one sample, by its plain definition."""

from dataclasses import dataclass, fields

from numpy.typing import ArrayLike

from tailwatch.measures.definitions.angular import AngularMeasure, atcm
from tailwatch.measures.definitions.asymmetry import asymmetry
from tailwatch.measures.definitions.eta import eta_ratio
from tailwatch.measures.definitions.lambda_hat import ALPHAS, Method, extrapolate
from tailwatch.measures.definitions.semicorrelation import semicorrelations
from tailwatch.measures.definitions.tail_copula import chi_bar, peak, tail_copula
from tailwatch.measures.definitions.zeta import STORED_ALPHAS, zeta
from tailwatch.measures.display import displayed
from tailwatch.measures.inputs import Floats
from tailwatch.measures.ranks import ranked
from tailwatch.measures.spec import Estimator, estimator_for


@displayed
@dataclass(frozen=True)
class TailMeasures:
    """Every measure of one joint tail, as `measure` returns them.

    The fields are the columns of the view `tail_metrics` from `n` on. Λ is the empirical tail
    copula, which `measure` defines.

    Attributes
    ----------
    n : int
        The number of days in the sample.
    k : int
        The number of days that count as each series' tail.
    tdc : float
        The tail dependence coefficient (TDC), Λ(1, 1). It is the share of one series' k most
        extreme days that are also among the other's.
    mtcm : float
        The maximal tail concordance measure (MTCM), which is the largest Λ(b, 1/b).
    atcm : float
        The average tail concordance measure (ATCM), which is a weighted mean of Λ(b, 1/b), scaled
        so that two series that move as one have 1.
    b_star : float
        The b at which the MTCM is reached. It is 1 for a symmetric tail. Below 1, x's most extreme
        days go with milder days of y's tail, and above 1 it is the other way round.
    b_star_scaled : float
        `b_star` up to 1, and ``2 - 1 / b_star`` above it. Swapping x and y reflects it about 1.
    zeta_1 : float
        The tail-weighted dependence measure ζ_α of `zeta_curve`, at α = 1.
    zeta_5 : float
        ζ_α at α = 5.
    zeta_10 : float
        ζ_α at α = 10.
    zeta_15 : float
        ζ_α at α = 15.
    zeta_20 : float
        ζ_α at α = 20.
    lambda_hat : float
        The limiting tail dependence coefficient λ̂, extrapolated from ζ_α by `zeta_regression`.
    lambda_method : str
        The regression that gave `lambda_hat`: "M1", "M2" or "M3".
    chi_bar : float or None
        The weak tail dependence coefficient χ̄, which is 0 under independence and tends to 1 under
        tail dependence. It is None if no day lies in both tails.
    eta_ratio : float or None
        The ratio η₁ of `eta_curves`, on exponential margins, at the threshold with k days beyond
        it. It is None if ties leave a series with no day in its tail.
    asymmetry : float
        The asymmetry index of `asymmetry_test`, which is 0 for a symmetric tail.
    asymmetry_se : float
        The standard error of `asymmetry`.

    See Also
    --------
    measure : Compute these measures.

    Examples
    --------
    >>> from tailwatch import measure
    >>> record = measure(range(100), range(100))
    >>> record.n, record.k, record.mtcm
    (100, 20, 1.0)
    """

    n: int
    k: int
    tdc: float
    mtcm: float
    atcm: float
    b_star: float
    b_star_scaled: float
    zeta_1: float
    zeta_5: float
    zeta_10: float
    zeta_15: float
    zeta_20: float
    lambda_hat: float
    lambda_method: Method
    chi_bar: float | None
    eta_ratio: float | None
    asymmetry: float
    asymmetry_se: float


FIELDS = tuple(field.name for field in fields(TailMeasures))[2:]
"""The measures proper, from `tdc` to `asymmetry_se`."""


def measure(
    x: ArrayLike,
    y: ArrayLike,
    tail: str = "lower",
    k: int | None = None,
    *,
    L: int = 100,
    angular: AngularMeasure | None = None,
    assume_tail_dependence: bool = False,
) -> TailMeasures:
    r"""Measure the strength and the asymmetry of one joint tail of two series.

    Only ranks matter. Let R and S be a day's ranks in x and y, with 1 for the most extreme. The
    empirical tail copula counts the days in rectangles of equal area:

    .. math::

        Λ(b, 1/b) = \#\{R ≤ kb \text{ and } S ≤ k/b\} / k

    Its value at b = 1 is the tail dependence coefficient (TDC). Its maximum over b is the maximal
    tail concordance measure (MTCM), and its weighted mean is the average tail concordance measure
    (ATCM).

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
    angular
        The weight that the ATCM gives to each b. By default, `AngularMeasure.discrete_uniform`.
    assume_tail_dependence
        Whether to keep `lambda_hat` to the regressions M1 and M3, which suit a pair that is known
        to be tail dependent.

    Returns
    -------
    TailMeasures
        These three measures, and all the others that a nightly run stores.

    Raises
    ------
    InputError
        If the series differ in length, hold a missing value, are constant, or have fewer than 10
        days.

    Warns
    -----
    DataWarning
        If there are heavy ties, which can put the measures out of range.

    References
    ----------
    Koike, T., Kato, S. and Hofert, M. (2023). "Measuring non-exchangeable tail dependence using
    tail copulas". Manuscript of 14 February 2023.

    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Fischer, M. J. and Klein, I. (2007). "Some results on weak and strong tail dependence
    coefficients for means of copulas". Diskussionspapier 78/2007, Universität Erlangen-Nürnberg.

    Pramanik, P., Hua, L. and Polansky, A. (2016). "On bivariate tail non-exchangeability".
    Manuscript of 27 September 2016.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import measure
    >>> x = np.arange(100.0)
    >>> record = measure(x, np.exp(x))
    >>> record.k, record.tdc, record.b_star, record.asymmetry
    (20, 1.0, 1.0, 0.0)
    """
    r, s = ranked(x, y, tail, k)
    return measure_ranks(r, s, estimator_for(len(r), k, L, angular, assume_tail_dependence))


def measure_ranks(r: Floats, s: Floats, estimator: Estimator) -> TailMeasures:
    """What `measure` gives, from ranks that are already checked."""
    n, k, L = estimator.window, estimator.k, estimator.L

    curve = tail_copula(r, s, k, L)
    tdc, highest = float(curve[L - 1]), peak(curve)
    zeta_1, zeta_5, zeta_10, zeta_15, zeta_20 = zeta(r, s, STORED_ALPHAS).tolist()
    limit = extrapolate(
        zeta(r, s, ALPHAS),
        n,
        semicorrelations(r, s).excess,
        assume_tail_dependence=estimator.assume_tail_dependence,
    )
    index = asymmetry(r, s, k)
    return TailMeasures(
        n=n,
        k=k,
        tdc=tdc,
        mtcm=highest.mtcm,
        atcm=atcm(r, s, k, estimator.angular, L),
        b_star=highest.b_star,
        b_star_scaled=highest.b_star_scaled,
        zeta_1=zeta_1,
        zeta_5=zeta_5,
        zeta_10=zeta_10,
        zeta_15=zeta_15,
        zeta_20=zeta_20,
        lambda_hat=limit.lambda_hat,
        lambda_method=limit.method,
        chi_bar=chi_bar(tdc, k, n),
        eta_ratio=eta_ratio(r, s, k),
        asymmetry=index.value,
        asymmetry_se=index.standard_error,
    )
