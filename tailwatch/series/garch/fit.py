"""Fit a GARCH model with `arch`, distrust the result, and filter with given parameters.

Only fitting imports `arch` and the compiled search, which takes seconds: most nights have no fit.
"""

import math
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tailwatch.config.series import Filter
from tailwatch.terms import FitStatus

Floats = NDArray[np.float64]
Parameters = dict[str, float]  # mu, phi, omega, alpha, gamma, beta, then the innovations' own

_SANE_RESIDUAL_VARIANCE = (0.5, 2.0)
_MAX_PERSISTENCE = 1.001  # integrated models are common; the margin is the optimiser's slack
_SAME_PEAK = 1e-3  # in log-likelihood
# At a peak, the error of `arch`'s numerical gradient exceeds its usual tolerance. It would then
# spend a third of its time on steps that gain under 1e-9.
_TOLERANCE_AT_A_PEAK = 1e-4
_BACKCAST_DAYS, _BACKCAST_DECAY = 75, 0.94  # how `arch` starts the recursion
TYPICAL_ALPHA, TYPICAL_BETA = 0.06, 0.92
_TYPICAL_SHAPE = {"skewt": [8.0, 0.0], "t": [8.0], "ged": [1.5], "normal": []}


@dataclass(frozen=True)
class Fit:
    parameters: Parameters
    status: FitStatus
    converged: bool
    problem: str | None  # what was wrong with the first attempt
    log_likelihood: float | None
    library: str


def fit(returns: Floats, spec: Filter) -> Fit:
    """Fit from a cold start, so that the result depends on these returns alone.

    When every attempt fails the status is "replaced" and the parameters are typical ones,
    which a caller with an earlier good fit should swap for that fit's.
    """
    from arch import __version__

    library = f"arch {__version__}"
    if confirmed := _from_peak(returns, spec):
        return Fit(confirmed[0], FitStatus.OK, True, None, confirmed[1], library)
    first_problem = None
    for scale, start in _attempts(returns, spec):
        outcome = _attempt(returns, spec, scale, start)
        if not isinstance(outcome, str):
            parameters, log_likelihood = outcome
            status = FitStatus.RETRIED if first_problem else FitStatus.OK
            return Fit(parameters, status, True, first_problem, log_likelihood, library)
        first_problem = first_problem or outcome
    return Fit(_typical(returns), FitStatus.REPLACED, False, first_problem, None, library)


def fit_each(samples: Sequence[Floats], spec: Filter) -> list[Fit]:
    """Fit each sample, as one unit of work for a pool or a cluster."""
    return [fit(sample, spec) for sample in samples]


def or_last_good(fitted: Fit, previous: Fit | None) -> Fit:
    if fitted.status == FitStatus.REPLACED and previous:
        return replace(fitted, parameters=previous.parameters)
    return fitted


class Filtered(NamedTuple):
    """What the filter says of each day. All but the residual are in the returns' unit."""

    residual: Floats
    volatility: Floats
    mean: Floats
    # The forecast for the following day, from this day's parameters.
    next_volatility: Floats
    next_mean: Floats


def run_filter(returns: Floats, parameters: Parameters, fitted_on: int | None = None) -> Filtered:
    """Filter with given parameters. The first `fitted_on` returns start the recursion off."""
    mu, phi, omega, alpha, gamma, beta = (
        parameters.get(name, 0.0) for name in ("mu", "phi", "omega", "alpha", "gamma", "beta")
    )
    sample_mean = returns[:fitted_on].mean()
    carried = phi * np.append(sample_mean, returns)
    shocks = returns - mu - carried[:-1]
    early = returns[:fitted_on][:_BACKCAST_DAYS] - sample_mean
    backcast = np.average(early**2, weights=_BACKCAST_DECAY ** np.arange(len(early)))

    news = omega + (alpha + gamma * (shocks < 0)) * shocks**2
    variances = variance_path(omega + (alpha + gamma / 2 + beta) * backcast, news, beta)
    # The floor matters only when a long freeze has run the variance down to nothing.
    floor = 1e-12 * returns[:fitted_on].var() + np.finfo(float).tiny
    volatility, mean = np.sqrt(np.maximum(variances, floor)), mu + carried
    return Filtered(shocks / volatility[:-1], volatility[:-1], mean[:-1], volatility[1:], mean[1:])


def variance_path(first: float, news: Floats, beta: float) -> Floats:
    """GARCH's recursion, from the first day's variance to that of the day after the last.

    >>> variance_path(2.0, np.array([1.0, 3.0]), 0.5).tolist()
    [2.0, 2.0, 4.0]
    """
    variance = float(first)
    later = [variance := one + beta * variance for one in news.tolist()]
    return np.append(first, np.fromiter(later, np.float64, len(later)))


def standardise(returns: Floats, parameters: Parameters, fitted_on: int | None = None) -> Floats:
    """Shocks over their conditional volatility."""
    return run_filter(returns, parameters, fitted_on).residual


def absurdity(
    returns: Floats, parameters: Parameters, residuals: Floats | None = None
) -> str | None:
    """Why these parameters cannot describe the returns, whatever the optimiser claims.

    Their `residuals`, if known, save filtering the returns.
    """
    if not all(map(math.isfinite, parameters.values())):
        return "parameters are not finite"
    persistence = parameters["alpha"] + parameters.get("gamma", 0) / 2 + parameters["beta"]
    if persistence > _MAX_PERSISTENCE or abs(parameters.get("phi", 0)) >= 1:
        return f"explosive (persistence {persistence:.3f})"
    residuals = standardise(returns, parameters) if residuals is None else residuals
    mean_square = float(np.mean(residuals**2))
    low, high = _SANE_RESIDUAL_VARIANCE
    return None if low <= mean_square <= high else f"residual variance {mean_square:.3g}"


def _from_peak(returns: Floats, spec: Filter) -> tuple[Parameters, float] | None:
    """`arch`'s fit from where the compiled search ends, unless either casts doubt on it."""
    from tailwatch.series.garch.search import find_peak

    if not (spread := float(returns.std())):
        return None
    scale = _usual_scale(spread)
    if not (peak := find_peak(returns * scale, spec)):
        return None
    outcome = _attempt(returns, spec, scale, peak.parameters, _TOLERANCE_AT_A_PEAK)
    if isinstance(outcome, str):
        return None
    days = len(returns) - (spec.mean == "ar1")
    expected = peak.log_likelihood + days * math.log(scale)
    return outcome if abs(outcome[1] - expected) <= _SAME_PEAK else None


def _usual_scale(spread: float) -> float:
    """The optimiser suits percent returns of shares; other scales get there by powers of ten."""
    return 1.0 if 0.3 <= spread <= 30 else 10.0 ** -round(math.log10(spread))


def _attempts(returns: Floats, spec: Filter) -> Iterator[tuple[float, list[float] | None]]:
    """The scale at which to fit, and the starting values if not `arch`'s own."""
    spread = float(returns.std())
    if not spread:
        return
    yield _usual_scale(spread), None
    mean = [0.0, 0.0] if spec.mean == "ar1" else [0.0]
    leverage = [0.0] if spec.model == "gjr" else []
    for alpha, beta in ((TYPICAL_ALPHA, TYPICAL_BETA), (0.15, 0.6)):
        variance = [1 - alpha - beta, alpha, *leverage, beta]
        yield 1 / spread, mean + variance + _TYPICAL_SHAPE[spec.innovations]


def _attempt(
    returns: Floats, spec: Filter, scale: float, start: list[float] | None, tol: float | None = None
) -> tuple[Parameters, float] | str:
    """The parameters and log-likelihood at the returns' own scale, or what went wrong."""
    from tailwatch.series.garch.arch_models import build_model, threads

    starting = None if start is None else np.array(start)
    model = build_model(returns * scale, spec, starting)
    try:
        # More BLAS threads would fight the other workers, and change the last digits.
        with threads.limit(limits=1), warnings.catch_warnings(action="ignore"):
            result = model.fit(disp="off", show_warning=False, starting_values=starting, tol=tol)
    except (ValueError, ArithmeticError) as error:
        return f"arch failed: {error}"
    if result.convergence_flag:
        return f"did not converge ({result.optimization_result.message})"

    names = ["mu", "phi"] if spec.mean == "ar1" else ["mu"]
    for part in (model.volatility, model.distribution):
        names += [name.removesuffix("[1]") for name in part.parameter_names()]
    parameters = dict(zip(names, result.optimization_result.x.tolist(), strict=True))
    parameters["mu"] /= scale
    parameters["omega"] /= scale**2
    log_likelihood = float(result.loglikelihood + result.nobs * math.log(scale))
    residuals = (result.resid / result.conditional_volatility)[-result.nobs :]
    return absurdity(returns, parameters, residuals) or (parameters, log_likelihood)


def _typical(returns: Floats) -> Parameters:
    omega = float(returns.var()) * (1 - TYPICAL_ALPHA - TYPICAL_BETA)
    mu = float(returns.mean())
    return {"mu": mu, "omega": omega, "alpha": TYPICAL_ALPHA, "beta": TYPICAL_BETA}
