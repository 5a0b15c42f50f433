"""From prices to the residuals that the measures take, exactly as a run gets there."""

import warnings
from typing import Any, get_args

import numpy as np
from pydantic import ValidationError

from tailwatch.config.series import Filter, SeriesSettings
from tailwatch.config.sources import Kind
from tailwatch.errors import InputError, did_you_mean
from tailwatch.measures.inputs import DataWarning
from tailwatch.series.cleaning import Cleaned, clean
from tailwatch.series.frames import take_apart
from tailwatch.series.garch.refits import filter_series
from tailwatch.series.time_series import Dates, TimeSeries
from tailwatch.series.usable import crosses_zero, why_not_filter
from tailwatch.text import counted

_DEFAULT = Filter()
_DATED_RULES = ("start", "weekends", "weekly", "accept", "ignore", "drop_returns", "splits")
_RULES = (*_DATED_RULES, "keep_repeats", "max_move", "max_gap_days", "changes")
_FAULTS_SPELLED_OUT = 3


def residuals(
    prices: Any,
    *,
    kind: Kind = "prices",
    model: str = _DEFAULT.model,
    mean: str = _DEFAULT.mean,
    innovations: str = _DEFAULT.innovations,
    window: int = _DEFAULT.window,
    refit_every: int = _DEFAULT.refit_every,
    **cleaning: Any,
) -> Any:
    """Clean prices and filter their returns, giving the residuals that a run would store.

    A residual is a day's return, less its expected value, over its forecast volatility. Each
    series is filtered on its own days. The first `window` residuals come from the first fit, and
    every later one from parameters that were fitted before its day.

    Parameters
    ----------
    prices : pandas or polars Series or DataFrame, or array of one or two dimensions
        A row for each day and a column for each series, with NaN or null where a series has no
        price. Dates come from a column of dates or from a pandas index, in any order. Rows
        without dates count as consecutive weekdays, oldest first.
    kind : {"prices", "returns", "percent-returns", "log-returns", "percent-log-returns"}
        What the values are.
    model : {"garch", "gjr", "none"}
        The model of volatility. "gjr" lets falls raise it more than rises do. With "none" the
        result is the cleaned percent log returns.
    mean : {"constant", "ar1"}
        Whether the expected return is a constant, or also depends on the last return.
    innovations : {"skewt", "t", "normal", "ged"}
        The distribution that the fit assumes: skewed t, Student t, normal or generalised error.
    window : int
        The number of returns in each fit.
    refit_every : int
        The number of returns between fits.
    **cleaning
        The cleaning keys of ``[series.NAME]``, such as `keep_repeats` or `ignore`. They apply to
        every column.

    Returns
    -------
    Series, DataFrame or ndarray
        The same kind of object as `prices`, with the same rows and columns. A day without a
        residual, such as the first or a filled holiday, holds NaN (null in polars). Drop those
        rows before calling `measure`.

    Raises
    ------
    InputError
        If an option or the table is malformed, or a series is too short, is constant or
        goes below zero.

    Warns
    -----
    DataWarning
        Once, if any day was held out or looks wrong.

    References
    ----------
    Bollerslev, T. (1986). "Generalized autoregressive conditional heteroskedasticity". Journal of
    Econometrics 31(3), 307–327.

    Examples
    --------
    >>> import numpy as np
    >>> from tailwatch import residuals
    >>> steps = np.random.default_rng(0).standard_t(5, (300, 2))
    >>> filtered = residuals(100 * np.exp(steps.cumsum(axis=0) / 100), window=250)
    >>> filtered.shape, np.isnan(filtered).sum(axis=0).tolist()
    ((300, 2), [1, 1])
    """
    options = {"model": model, "mean": mean, "innovations": innovations}
    spec, rules = _settings(
        kind, options | {"window": window, "refit_every": refit_every}, cleaning
    )
    frame = take_apart(prices)
    dated = frame.dates is not None
    if not dated and (needy := [key for key in cleaning if key in _DATED_RULES]):
        raise InputError(f"{needy[0]} needs dates, and prices has none")
    dates = _weekdays(len(frame.columns[0])) if frame.dates is None else frame.dates
    order = np.argsort(dates)
    dates = dates[order]

    # Every column is checked before the first is fitted, which takes far longer.
    cleaned = []
    for name, column in zip(frame.names, frame.columns, strict=True):
        values = column[order]
        history = TimeSeries(dates, values).take(~np.isnan(values))
        cleaned.append(clean(history, kind, rules))
        if reason := crosses_zero(history, kind, rules) or why_not_filter(cleaned[-1], spec):
            raise InputError(f"{name} is {reason.replace('filter.window', 'window')}")
    _warn_of_faults(list(zip(frame.names, cleaned, strict=True)), None if dated else dates)

    results = [np.full(len(dates), np.nan) for _ in cleaned]
    for result, one in zip(results, cleaned, strict=True):
        rows = order[np.searchsorted(dates, one.returns.dates)]
        result[rows] = filter_series(one.returns.values, spec)
    return frame.rebuild(results)


def _settings(
    kind: str, options: dict[str, Any], cleaning: dict[str, Any]
) -> tuple[Filter, SeriesSettings]:
    if kind not in get_args(Kind):
        raise InputError(f"kind must be one of {', '.join(get_args(Kind))}, not {kind!r}")
    for key in cleaning:
        if key not in _RULES:
            hint = did_you_mean(key, [*_RULES, *options, "kind"])
            raise InputError(f"residuals has no option {key!r}.{hint}")
    try:
        return Filter(**options), SeriesSettings(**cleaning)
    except ValidationError as error:
        problems = (f"{problem['loc'][0]}: {problem['msg']}" for problem in error.errors())
        raise InputError("; ".join(problems)) from None


def _weekdays(count: int) -> Dates:
    return np.busday_offset(np.datetime64("2000-01-03", "D"), np.arange(count))


def _warn_of_faults(series: list[tuple[str, Cleaned]], made_up: Dates | None) -> None:
    """Warn once of all faults. Rows whose dates were `made_up` are named by their numbers."""
    lines = []
    for name, cleaned in series:
        for fault in cleaned.faults:
            day = np.datetime64(fault.date)
            place = day if made_up is None else f"row {np.searchsorted(made_up, day)}"
            lines.append(f"{name}, {place}: {fault.detail}")
    if more := len(lines[_FAULTS_SPELLED_OUT:]):
        lines[_FAULTS_SPELLED_OUT:] = [f"And {counted(more, 'more fault')}."]
    if lines:
        warnings.warn("\n".join(lines), DataWarning, stacklevel=3)
