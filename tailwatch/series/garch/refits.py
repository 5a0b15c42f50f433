"""The refit calendar: each day's residual uses parameters fitted before that day.

Refits are counted from the start of the series, so a backfill and nightly runs meet the same ones.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from tailwatch.config.series import Filter
from tailwatch.series.garch.fit import Filtered, Fit, Floats, fit_each, or_last_good, run_filter
from tailwatch.series.jumps import damp_jumps


def refit_positions(count: int, spec: Filter) -> range:
    """The fits that `count` returns need, each named by the first position it has not seen."""
    if spec.model == "none" or count < spec.window:
        return range(0)
    return range(spec.window, max(count, spec.window + 1), spec.refit_every)


def samples_at(returns: Floats, positions: Sequence[int], spec: Filter) -> list[Floats]:
    """What the fits at these positions are made from. No later day changes how one is damped."""
    damped = damp_jumps(returns) if positions else returns
    return [damped[position - spec.window : position] for position in positions]


def with_fallbacks(fits: Mapping[int, Fit], spec: Filter) -> dict[int, Fit]:
    """Give each failed fit the parameters that were in use before it."""
    resolved: dict[int, Fit] = {}
    for position in sorted(fits):
        resolved[position] = or_last_good(fits[position], resolved.get(position - spec.refit_every))
    return resolved


def filtered_from(start: int, returns: Floats, fits: Mapping[int, Fit], spec: Filter) -> Filtered:
    """The residuals, conditional moments and next day's forecasts of `returns[start:]`.

    A jump is damped in what it does to later days. Its own residual has its full size.
    """
    if spec.model == "none":
        own = returns[start:]
        return Filtered(own, *(np.full(len(own), value) for value in (1.0, 0.0, 1.0, 0.0)))
    damped = damp_jumps(returns)
    blocks = [np.empty((len(Filtered._fields), 0))]
    for position in refit_positions(len(returns), spec):
        first = max(start, 0 if position == spec.window else position)
        end = min(position + spec.refit_every, len(returns))
        if first < end:
            origin = position - spec.window
            filtered = run_filter(damped[origin:end], fits[position].parameters, spec.window)
            blocks.append(np.array(filtered)[:, first - origin :])
    days = Filtered(*np.concatenate(blocks, axis=1))
    if len(days.residual):
        jumps = np.flatnonzero(damped[start:] != returns[start:])
        days.residual[jumps] = (returns[start:][jumps] - days.mean[jumps]) / days.volatility[jumps]
    return days


def filter_series(returns: Floats, spec: Filter) -> Floats:
    """All residuals of one series, as a run would store them."""
    positions = refit_positions(len(returns), spec)
    fitted = fit_each(samples_at(returns, positions, spec), spec)
    fits = with_fallbacks(dict(zip(positions, fitted, strict=True)), spec)
    return filtered_from(0, returns, fits, spec).residual
