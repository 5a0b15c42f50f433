"""What y loses when x is in distress: the chance of joining it, CoVaR and MES."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tailwatch.errors import InputError
from tailwatch.measures.display import displayed
from tailwatch.measures.inputs import (
    Floats,
    as_pair,
    check_confidence,
    check_count,
    generator,
)
from tailwatch.measures.losses.normal import NORMAL, NormalDistress
from tailwatch.measures.losses.quantiles import (
    at_rank,
    check_level,
    days_needed,
    one_rank,
    quantile,
    simple_returns,
)

FEWEST_DISTRESS_DAYS = 5


@displayed
@dataclass(frozen=True)
class Bounds:
    """The confidence interval of one conditional figure.

    An end that the sample cannot fix is None.

    Attributes
    ----------
    low : float or None
        The lower end of the interval.
    high : float or None
        The upper end of the interval.

    See Also
    --------
    conditional_risk : Compute these figures.

    Examples
    --------
    >>> from tailwatch import Bounds
    >>> Bounds(1.5, None).high is None
    True
    """

    low: float | None
    high: float | None

    def through(self, rising: Callable[[float], float]) -> "Bounds":
        """Carry the interval over to another scale.

        Parameters
        ----------
        rising
            An increasing function, which is applied to each end that is known.

        Returns
        -------
        Bounds
            The interval on the new scale.

        Examples
        --------
        >>> from tailwatch import Bounds
        >>> Bounds(1.5, None).through(lambda loss: 2 * loss)
        Bounds(low=3.0, high=None)
        """
        return Bounds(*(None if end is None else rising(end) for end in (self.low, self.high)))


@displayed
@dataclass(frozen=True)
class ConditionalFigures:
    """The three figures that say how y fares when x is in distress.

    Attributes
    ----------
    probability : float
        The chance that y is in distress when x is.
    covar : float
        The conditional value at risk (CoVaR): the loss that y passes on a share `level` of x's
        distress days.
    mes : float
        The marginal expected shortfall (MES): y's mean loss on x's distress days. It is negative if
        y gains on them.

    See Also
    --------
    conditional_risk : Compute these figures.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import conditional_risk
    >>> x = np.arange(-199.0, 200) / 100
    >>> risk = conditional_risk(x, 2 * x, intervals=False)
    >>> risk.normal.mes > 0
    True
    """

    probability: float
    covar: float
    mes: float


@displayed
@dataclass(frozen=True)
class ConditionalIntervals:
    """The confidence interval of each of the three `ConditionalFigures`.

    Attributes
    ----------
    probability : Bounds
        Wilson's interval, on as many trials as would give the bootstrap's standard error.
    covar : Bounds
        An interval from the order statistics of y on x's distress days.
    mes : Bounds
        Student's interval, with the bootstrap's standard error.

    See Also
    --------
    conditional_risk : Compute these figures.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import conditional_risk
    >>> x = np.arange(-199.0, 200) / 100
    >>> risk = conditional_risk(x, 2 * x, replicates=20)
    >>> risk.intervals.mes.low < risk.mes < risk.intervals.mes.high
    True
    """

    probability: Bounds
    covar: Bounds
    mes: Bounds


@displayed
@dataclass(frozen=True)
class ConditionalLosses(ConditionalFigures):
    """The sample's conditional figures, with their intervals and a normal model's figures.

    Attributes
    ----------
    probability : float
        The chance that y is in distress when x is.
    covar : float
        The conditional value at risk, as `ConditionalFigures` defines it.
    mes : float
        The marginal expected shortfall, as `ConditionalFigures` defines it.
    intervals : ConditionalIntervals or None
        The confidence interval of each figure, if they were asked for.
    normal : ConditionalFigures
        The figures of a normal pair with the sample's means, standard deviations and correlation.

    See Also
    --------
    ConditionalRisk.in_percent : Get these figures in percent of a price.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import conditional_risk
    >>> x = np.arange(-199.0, 200) / 100
    >>> risk = conditional_risk(x, 2 * x, intervals=False)
    >>> round(risk.in_percent(mean=0.0, volatility=1.5).covar, 1)
    5.8
    """

    intervals: ConditionalIntervals | None
    normal: ConditionalFigures


@displayed
@dataclass(frozen=True)
class ConditionalRisk(ConditionalLosses):
    """What y loses when x is in distress, as `conditional_risk` returns it.

    Losses are positive and in y's units. If y held residuals, `in_percent` turns them into percent
    of tomorrow's price.

    Attributes
    ----------
    probability : float
        The chance that y is in distress when x is.
    covar : float
        The conditional value at risk, as `ConditionalFigures` defines it.
    mes : float
        The marginal expected shortfall, as `ConditionalFigures` defines it.
    intervals : ConditionalIntervals or None
        The confidence interval of each figure, if they were asked for.
    normal : ConditionalFigures
        The figures of a normal pair with the sample's means, standard deviations and correlation.
    level : float
        The share of days that count as distress.
    days : int
        The number of days in the sample.
    distress_days : int
        The number of them on which x was in distress.
    independent_probability : float
        What `probability` would be by chance alone: about `level`, and more if y is tied.
    correlation : float
        The ordinary correlation of x and y.

    See Also
    --------
    conditional_risk : Compute these figures.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import conditional_risk
    >>> x = np.arange(-199.0, 200) / 100
    >>> risk = conditional_risk(x, 2 * x, intervals=False)
    >>> risk.days, risk.distress_days, risk.probability
    (399, 20, 1.0)
    """

    level: float
    days: int
    distress_days: int
    independent_probability: float
    correlation: float
    _in_distress: Floats = field(repr=False, compare=False)
    _moments: tuple[float, float] = field(repr=False, compare=False)

    @property
    def covar_is_floor(self) -> bool:
        """Whether too few days leave `covar` at the worst of them, which is likely too low."""
        return self.distress_days < days_needed(self.level)

    def in_percent(
        self, mean: float, volatility: float, *, negated: bool = False
    ) -> ConditionalLosses:
        """Express the losses in percent of y's price, where y held residuals.

        A residual z stands for the percent log return ``mean + volatility * z``.

        Parameters
        ----------
        mean, volatility
            The forecast of the series' percent log return, never negated.
        negated
            Whether −y was passed. The figures are then y's rise, which a short position loses.

        Returns
        -------
        ConditionalLosses
            The same figures and intervals in percent. The probability does not change.

        Examples
        --------
        >>> import numpy as np
        >>> from tailwatch import conditional_risk
        >>> x = np.arange(-199.0, 200) / 100
        >>> risk = conditional_risk(x, 2 * x, intervals=False)
        >>> round(risk.in_percent(mean=0.0, volatility=1.5).mes, 2)
        5.53
        """
        if not (math.isfinite(mean) and math.isfinite(volatility) and volatility > 0):
            raise InputError(
                "mean must be finite and volatility above 0, "
                f"but they are {mean!r} and {volatility!r}"
            )
        sign = -1 if negated else 1
        scale = sign * volatility

        def percent(loss: float) -> float:
            return -100 * sign * math.expm1((mean - scale * loss) / 100)

        mes = -100 * sign * float(simple_returns(self._in_distress, mean, scale).mean())
        centre, spread = self._moments
        growth = NormalDistress(self.correlation, self.level).mean_growth(scale * spread / 100)
        normal_mes = -100 * sign * (math.exp((mean + scale * centre) / 100) * growth - 1)
        intervals = self.intervals and ConditionalIntervals(
            self.intervals.probability,
            self.intervals.covar.through(percent),
            self.intervals.mes.through(lambda end: percent(end) - percent(self.mes) + mes),
        )
        normal = ConditionalFigures(self.normal.probability, percent(self.normal.covar), normal_mes)
        return ConditionalLosses(self.probability, percent(self.covar), mes, intervals, normal)


def conditional_risk(
    x: ArrayLike,
    y: ArrayLike,
    level: float = 0.05,
    *,
    intervals: bool = True,
    confidence: float = 0.9,
    replicates: int = 200,
    seed: int | np.random.Generator = 0,
) -> ConditionalRisk:
    r"""Estimate what y loses on x's worst days, beside what a normal model says.

    A series is in distress when it is at or below its `level` quantile, ties included. With q that
    level and D the days of x's distress, the conditional value at risk (CoVaR) and the marginal
    expected shortfall (MES) are given by:

    .. math::

        P(y ≤ -\mathrm{CoVaR} \mid D) = q, \quad \mathrm{MES} = -E[y \mid D]

    Quantiles use Weibull's plotting positions. Pass −x or −y for the other corners.

    Parameters
    ----------
    x, y
        Residuals or returns, paired by position. Days are taken to be independent.
    level
        The share of days that count as distress. It must give at least five of them.
    intervals
        Whether to compute confidence intervals, which take nearly all of the time.
    confidence
        The share of samples in which an interval should hold the true value.
    replicates
        The number of bootstrap samples.
    seed
        The seed of the resampling, or a NumPy generator. The same seed gives the same intervals.

    Returns
    -------
    ConditionalRisk
        The chance that y joins x in distress, the CoVaR and the MES, with losses positive and in
        y's units.

    References
    ----------
    Girardi, G. and Ergün, A. T. (2013). "Systemic risk measurement: multivariate GARCH estimation
    of CoVaR". Journal of Banking & Finance 37(8), 3169–3180.

    Acharya, V. V., Pedersen, L. H., Philippon, T. and Richardson, M. (2017). "Measuring systemic
    risk". Review of Financial Studies 30(1), 2–47.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import conditional_risk
    >>> x = np.arange(-199.0, 200) / 100
    >>> risk = conditional_risk(x, 2 * x)
    >>> risk.distress_days, risk.probability, round(risk.covar, 2), round(risk.mes, 2)
    (20, 1.0, 3.98, 3.79)
    >>> round(risk.in_percent(mean=0.0, volatility=1.5).mes, 2)
    5.53
    """
    level = check_level(level)
    first, second = as_pair(x, y, least=days_needed(level, FEWEST_DISTRESS_DAYS))
    replicates = check_count(replicates, "replicates", 2)
    check_confidence(confidence)
    rng = generator(seed)

    days, rank = len(first), int(one_rank(level, len(first)))
    x_in, y_in = _in_distress(first, rank), _in_distress(second, rank)
    outcomes = np.sort(second[x_in])
    if len(outcomes) > max(days / 2, 1.5 * rank):
        raise InputError(
            f"x has no distinct worst days: ties put {len(outcomes)} of its {days} values at or "
            f"below its {level:g} quantile"
        )
    figures = ConditionalFigures(
        float(y_in[x_in].mean()), -quantile(outcomes, level), -float(outcomes.mean())
    )
    bounds = None
    if intervals:
        errors = _bootstrap_errors(first, second, rank, replicates, rng)
        bounds = _intervals(figures, errors, outcomes, level, confidence)

    centre = float(second.mean())
    a, b = first - first.mean(), second - centre
    spread = math.sqrt(b @ b / (days - 1))
    correlation = min(max(float(a @ b) / math.sqrt(a @ a) / math.sqrt(b @ b), -1.0), 1.0)
    model = NormalDistress(correlation, level)
    normal = ConditionalFigures(
        model.probability(), -centre - spread * model.quantile(), -centre - spread * model.mean()
    )
    return ConditionalRisk(
        figures.probability,
        figures.covar,
        figures.mes,
        bounds,
        normal,
        level=level,
        days=days,
        distress_days=len(outcomes),
        independent_probability=float(y_in.mean()),
        correlation=correlation,
        _in_distress=outcomes,
        _moments=(centre, spread),
    )


def _in_distress(values: Floats, rank: int) -> NDArray[np.bool_]:
    return np.asarray(values <= np.partition(values, rank - 1)[rank - 1])


def _bootstrap_errors(
    x: Floats, y: Floats, rank: int, replicates: int, rng: np.random.Generator
) -> tuple[float, float]:
    """Bootstrap the errors of the probability and the MES, finding both thresholds afresh."""
    order = np.lexsort((y, x))  # so that the order of the rows cannot change the draws
    x, y = x[order], y[order]
    draws = []
    for _ in range(replicates):
        days = rng.integers(len(x), size=len(x))
        drawn, x_in = y[days], _in_distress(x[days], rank)
        draws.append((_in_distress(drawn, rank)[x_in].mean(), drawn[x_in].mean()))
    probability, mes = np.std(draws, axis=0, ddof=1).tolist()
    return probability, mes


def _intervals(
    figures: ConditionalFigures,
    errors: tuple[float, float],
    outcomes: Floats,
    level: float,
    confidence: float,
) -> ConditionalIntervals:
    from scipy.special import stdtrit

    p, count, beyond = figures.probability, len(outcomes), (1 - confidence) / 2
    # Wilson's interval, on as many independent trials as would give the bootstrap's error.
    trials = p * (1 - p) / errors[0] ** 2 if 0 < p < 1 and errors[0] else count
    pull = NORMAL.inv_cdf(beyond) ** 2 / trials
    centre, reach = p + pull / 2, math.sqrt(pull * p * (1 - p) + pull**2 / 4)
    ends = np.clip(np.array([centre - reach, centre + reach]) / (1 + pull), [0, p], [p, 1])
    margin = -float(stdtrit(count - 1, beyond)) * errors[1]
    return ConditionalIntervals(
        Bounds(*ends.tolist()),
        Bounds(_covar_bound(outcomes, level, beyond), _covar_bound(outcomes, level, 1 - beyond)),
        Bounds(figures.mes - margin, figures.mes + margin),
    )


def _covar_bound(outcomes: Floats, level: float, chance: float) -> float | None:
    """The loss that lies above the true CoVaR with the given chance.

    A bootstrap cannot see past the three or so days that fix this quantile. But the i-th lowest
    of m days sits at a Beta(i, m + 1 − i) level whatever the distribution.
    """
    from scipy.special import betainc

    count = len(outcomes)
    ranks = np.linspace(count, 1, 10 * count)
    chances = betainc(ranks, count + 1 - ranks, level)
    if chance > chances[-1]:
        return None
    return -float(at_rank(outcomes[None], np.interp(chance, chances, ranks))[0])
