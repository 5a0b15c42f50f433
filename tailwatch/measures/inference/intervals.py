"""Confidence intervals for the stored measures, by resampling days."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from tailwatch import catalogue
from tailwatch.errors import InputError, did_you_mean
from tailwatch.measures.definitions.angular import AngularMeasure, atcm
from tailwatch.measures.definitions.asymmetry import asymmetry_value
from tailwatch.measures.definitions.eta import eta_ratio
from tailwatch.measures.definitions.lambda_hat import ALPHAS, extrapolate
from tailwatch.measures.definitions.semicorrelation import semicorrelations
from tailwatch.measures.definitions.tail_copula import chi_bar, peak, tail_copula
from tailwatch.measures.definitions.zeta import STORED_ALPHAS, zeta
from tailwatch.measures.display import displayed
from tailwatch.measures.inference.resampling import bootstrap, jackknife
from tailwatch.measures.inputs import Floats, check_confidence, check_count, generator
from tailwatch.measures.ranks import ranked
from tailwatch.measures.spec import Estimator, estimator_for
from tailwatch.measures.window import FIELDS, measure_ranks

MEASURES = tuple(name for name in FIELDS if name not in ("lambda_method", "asymmetry_se"))


@displayed
@dataclass(frozen=True)
class Interval:
    """One measure's estimate and confidence interval, as `intervals` returns them.

    What the sample leaves undefined is None.

    Attributes
    ----------
    estimate : float or None
        The value that `measure` gives.
    standard_error : float or None
        Its standard error, from resampling.
    low : float or None
        The lower end of the interval.
    high : float or None
        The upper end of the interval.

    See Also
    --------
    intervals : Compute the intervals.

    Examples
    --------
    >>> from tailwatch import intervals
    >>> from tailwatch.copulas import Clayton
    >>> x, y = Clayton(2).sample(500, seed=0).T
    >>> tdc = intervals(x, y, measures=["tdc"], replicates=20)["tdc"]
    >>> tdc.low < tdc.estimate < tdc.high
    True
    """

    estimate: float | None
    standard_error: float | None
    low: float | None
    high: float | None


def intervals(
    x: ArrayLike,
    y: ArrayLike,
    tail: str = "lower",
    k: int | None = None,
    *,
    L: int = 100,
    angular: AngularMeasure | None = None,
    assume_tail_dependence: bool = False,
    measures: Iterable[str] = MEASURES,
    confidence: float = 0.9,
    replicates: int = 200,
    deleted: int | None = None,
    seed: int | np.random.Generator = 0,
) -> dict[str, Interval]:
    """Compute confidence intervals for the measures of one joint tail, by resampling days.

    Each interval is the estimate ± z standard errors, cut to the measure's range, where z is the
    normal quantile for `confidence`. Bootstrap percentiles would do worse: they double the upward
    bias of `mtcm`, and are too wide for a count like `tdc`. The standard errors come from the
    bootstrap, and that of `lambda_hat` from a delete-d jackknife. Days are taken to be independent.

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
    measures
        The fields of `TailMeasures` that get an interval. By default, all from `tdc` on, apart from
        `lambda_method` and `asymmetry_se`. Naming fewer saves time, and changes no interval.
    confidence
        The share of samples in which an interval should hold the true value.
    replicates
        The number of bootstrap samples, and of jackknife samples.
    deleted
        How many days each jackknife sample leaves out: by default a fifth, and at most half.
    seed
        The seed of the resampling, or a NumPy generator. The same seed gives the same intervals.

    Returns
    -------
    dict of str to Interval
        The intervals by the measure's name. To see them as a table, use
        ``pandas.DataFrame(result.values(), index=list(result))``.

    References
    ----------
    Lee, D., Joe, H. and Krupskii, P. (2018). "Tail-weighted dependence measures with limit being
    the tail dependence coefficient". Journal of Nonparametric Statistics 30(2), 262–290,
    doi:10.1080/10485252.2017.1407414.

    Shao, J. and Wu, C. F. J. (1989). "A general theory for jackknife variance estimation". Annals
    of Statistics 17, 1176–1197.

    Examples
    --------
    >>> from tailwatch import intervals
    >>> from tailwatch.copulas import Clayton
    >>> tdc = intervals(*Clayton(2).sample(1250, seed=0).T, measures=["tdc"])["tdc"]
    >>> tdc.low < Clayton(2).tdc(level=0.2) < tdc.high
    True
    """
    r, s = ranked(x, y, tail, k)
    n = len(r)
    estimator = estimator_for(n, k, L, angular, assume_tail_dependence)
    names = _check_names(measures)
    replicates = check_count(replicates, "replicates", 2)
    deleted = n // 5 if deleted is None else check_count(deleted, "deleted", 1)
    if deleted > n // 2:
        raise InputError(f"deleted must be at most half of the {n} observations, not {deleted}")
    check_confidence(confidence)
    rng = generator(seed)

    # Separate streams, so that an interval does not depend on which others were asked for.
    for_bootstrap, for_jackknife = rng.spawn(2)
    errors = _bootstrap_errors(r, s, estimator, names, replicates, for_bootstrap)
    if "lambda_hat" in names:
        errors["lambda_hat"] = _jackknife_error(r, s, estimator, deleted, replicates, for_jackknife)

    record = measure_ranks(r, s, estimator)
    z = NormalDist().inv_cdf((1 + confidence) / 2)

    def interval(name: str) -> Interval:
        estimate, error = getattr(record, name), errors[name]
        if estimate is None or math.isnan(error):
            return Interval(estimate, None, None, None)
        if name == "b_star":  # symmetric on the scale on which b and 1/b are alike
            scaled = _around(record.b_star_scaled, z * errors["b_star_scaled"], 1 / L, 2 - 1 / L)
            return Interval(estimate, error, *(b if b <= 1 else 1 / (2 - b) for b in scaled))
        return Interval(estimate, error, *_around(estimate, z * error, *_range(name, L)))

    return {name: interval(name) for name in names}


def _check_names(measures: Iterable[str]) -> list[str]:
    names = [measures] if isinstance(measures, str) else list(measures)
    for name in names:
        if name not in MEASURES:
            raise InputError(f"there is no interval for {name!r}.{did_you_mean(name, MEASURES)}")
    return names


def _around(estimate: float, reach: float, least: float, most: float) -> tuple[float, float]:
    # Ties in the data can put an estimate just outside its range.
    least, most = min(least, estimate), max(most, estimate)
    return max(estimate - reach, least), min(estimate + reach, most)


def _range(name: str, L: int) -> tuple[float, float]:
    low, high = (1 / L, 2 - 1 / L) if name == "b_star_scaled" else catalogue.MEASURES[name].bounds
    return float(low), float(high)


def _bootstrap_errors(
    r: Floats,
    s: Floats,
    estimator: Estimator,
    names: list[str],
    replicates: int,
    rng: np.random.Generator,
) -> dict[str, float]:
    n, k, L = estimator.window, estimator.k, estimator.L

    def from_curve(r: Floats, s: Floats) -> list[float]:
        curve = tail_copula(r, s, k, L)
        weak = chi_bar(curve[L - 1], k, n)
        return [curve[L - 1], *peak(curve), -1 if weak is None else weak]  # −1 is its limit

    statistics: dict[tuple[str, ...], Callable[[Floats, Floats], ArrayLike]] = {
        ("tdc", "mtcm", "b_star", "b_star_scaled", "chi_bar"): from_curve,
        ("atcm",): lambda r, s: atcm(r, s, k, estimator.angular, L),
        tuple(f"zeta_{alpha}" for alpha in STORED_ALPHAS): lambda r, s: zeta(r, s, STORED_ALPHAS),
        ("eta_ratio",): lambda r, s: eta_ratio(r, s, k) or math.nan,
        ("asymmetry",): lambda r, s: asymmetry_value(r, s, k),
    }
    needed = {group: compute for group, compute in statistics.items() if set(group) & set(names)}
    if not needed:
        return {}
    draws = [
        np.hstack([compute(*ranks) for compute in needed.values()])
        for ranks in bootstrap(r, s, replicates, rng)
    ]
    columns = [name for group in needed for name in group]
    return dict(zip(columns, np.std(draws, axis=0, ddof=1).tolist(), strict=True))


def _jackknife_error(
    r: Floats,
    s: Floats,
    estimator: Estimator,
    deleted: int,
    replicates: int,
    rng: np.random.Generator,
) -> float:
    """Shao and Wu's delete-d standard error, with the regression picked afresh each time."""
    kept = len(r) - deleted
    draws = [
        extrapolate(
            zeta(*ranks, ALPHAS),
            kept,
            semicorrelations(*ranks).excess,
            assume_tail_dependence=estimator.assume_tail_dependence,
        ).lambda_hat
        for ranks in jackknife(r, s, deleted, replicates, rng)
    ]
    return float(np.std(draws, ddof=1)) * math.sqrt(kept / deleted)
