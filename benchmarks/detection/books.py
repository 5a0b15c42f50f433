"""Books of residuals, days by series, on which the event detectors are measured."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import polars as pl

from tailwatch.config.series import Filter, SeriesSettings
from tailwatch.measures.inputs import Floats
from tailwatch.series.cleaning import clean
from tailwatch.series.garch.refits import filter_series
from tailwatch.series.time_series import TimeSeries
from tests.support.markets import correlated_levels

Generator = np.random.Generator


def factor(low: float, high: float, nu: float, days: int, series: int, rng: Generator) -> Floats:
    return correlated_levels(np.linspace(low, high, series), nu, days, rng)


def clayton(days: int, series: int, rng: Generator) -> Floats:
    """Draw a book from the Clayton copula with θ = 2, by a gamma frailty."""
    return (1 + rng.exponential(size=(days, series)) / rng.gamma(0.5, size=(days, 1))) ** -0.5


def common_shock(weights: Floats, rng: Generator) -> Floats:
    """Draw a book in which each pair is survival Marshall–Olkin with its series' weights."""
    own, shared = rng.random(weights.shape), rng.random((len(weights), 1))
    return np.asarray(1 - np.maximum(own ** (1 / (1 - weights)), shared ** (1 / weights)))


STEADY: dict[str, Callable[[int, int, Generator], Floats]] = {
    "independent": lambda days, series, rng: rng.random((days, series)),
    "loose t": partial(factor, 0.3, 0.6, 30),
    "mixed t": partial(factor, 0.3, 0.95, 4),
    "tight t": partial(factor, 0.9, 0.98, 4),
    "Clayton": clayton,
    "Marshall–Olkin": lambda days, series, rng: common_shock(
        np.tile(np.linspace(0.35, 0.75, series), (days, 1)), rng
    ),
}


# In each of these books, series 0 turns lopsided against the rest after `before` days.
def shock_arrives(
    own: float, others: float, before: int, after: int, series: int, rng: Generator
) -> Floats:
    """A t(0.5) book becomes Marshall–Olkin, in which the other series stay exchangeable."""
    weights = np.full((after, series), others)
    weights[:, 0] = own
    calm = factor(0.5**0.5, 0.5**0.5, 4, before, series, rng)
    return np.concatenate([calm, common_shock(weights, rng)])


def tilted(before: int, after: int, series: int, rng: Generator) -> Floats:
    """In a t(0.8) book, half of one series' extreme falls come from an independent shock."""
    levels = factor(0.8**0.5, 0.8**0.5, 4, before + after, series, rng)
    levels[before:, 0] = 1 - np.maximum(1 - levels[before:, 0], rng.random(after)) ** 2
    return levels


def shock_deepens(before: int, after: int, series: int, rng: Generator) -> Floats:
    """Its pairs go from Marshall–Olkin (0.4, 0.4) to (0.9, 0.4)."""
    weights = np.full((before + after, series), 0.4)
    weights[before:, 0] = 0.9
    return common_shock(weights, rng)


LOPSIDED: dict[str, Callable[[int, int, int, Generator], Floats]] = {
    "dragged": partial(shock_arrives, 0.353, 0.75),
    "dragging": partial(shock_arrives, 0.75, 0.353),
    "shock deepens": shock_deepens,
    "tilted": tilted,
}


def index_residuals(folder: Path) -> pl.DataFrame:
    """Files of Date and Close, cleaned and filtered as a run would, and joined on date."""
    frames = []
    for path in sorted(folder.glob("*.csv")):
        dates, closes = pl.read_csv(path, try_parse_dates=True).select("Date", "Close")
        prices = TimeSeries(dates.to_numpy(), closes.to_numpy().astype(float))
        returns = clean(prices, "prices", SeriesSettings()).returns
        residuals = filter_series(returns.values, Filter())
        frames.append(pl.DataFrame({"Date": returns.dates, path.stem: residuals}))
    return pl.concat(frames, how="align").sort("Date")
