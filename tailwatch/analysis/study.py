"""Section 4.2 of Koike, Kato and Hofert: tail measures in windows of whole calendar years.

Unlike the nightly run it follows the paper in looking ahead. Closes are joined on date before
returns are taken, repeated closes stay in, and the GARCH model is refitted in each window.
"""

import datetime as dt
import logging
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

import numpy as np

from tailwatch.config.series import Filter
from tailwatch.config.settings import Settings
from tailwatch.errors import InputError, did_you_mean
from tailwatch.measures.inference.intervals import Interval, intervals
from tailwatch.pipeline.workers.start import start_workers
from tailwatch.series.cleaning import clean
from tailwatch.series.garch import fit as garch
from tailwatch.series.observations import Observations
from tailwatch.series.pairing import Paired, pair_up
from tailwatch.series.time_series import TimeSeries
from tailwatch.sources.fetch import fetch
from tailwatch.terms import FitStatus

log = logging.getLogger(__name__)

MEASURES = ("tdc", "mtcm", "atcm", "b_star_scaled")
CONFIDENCE = 0.9
FEWEST_DAYS = 100
_SECONDS_PER_WINDOW = 0.12


@dataclass(frozen=True)
class Design:
    """The choices that a study makes. The defaults are the paper's."""

    against: str | None = None
    start: dt.date | None = None
    end: dt.date | None = None
    years: int = 5
    tail: str = "lower"
    replicates: int = 100
    seed: int = 0


@dataclass(frozen=True)
class Finding:
    x: str
    y: str
    year: int  # the middle one
    n: int
    k: int
    measures: dict[str, Interval]


@dataclass(frozen=True)
class Study:
    findings: list[Finding]
    failures: list[str]  # series and windows that are left out, and why


@dataclass(frozen=True)
class _Window:
    x: str
    y: str
    year: int
    returns: Paired
    filter: Filter
    design: Design


def study(
    files: Sequence[Path],
    design: Design,
    settings: Settings,
    progress: Callable[[str, int, int], None] = lambda *_: None,
) -> Study:
    """Measure each pair of the files' series in each window, and list what had to be left out."""
    series, failures = _read(files, settings)
    windows: list[_Window] = []
    warnings: dict[str, None] = {}  # a series' fault turns up once in each of its pairs
    for x, y in _pairs(list(series), design.against):
        returns = _joined_returns(series[x], series[y], settings, warnings)
        found = [_Window(x, y, *each, settings.filter, design) for each in _cut(returns, design)]
        if not found:
            span = "calendar year" if design.years == 1 else f"{design.years} calendar years"
            failures.append(f"{x} and {y} have no {span} of returns in common")
        windows += found
    for warning in warnings:
        log.warning("%s", warning)

    findings = []
    with start_workers(settings.compute, _SECONDS_PER_WINDOW * len(windows)) as workers:
        for done, outcome in enumerate(workers.map(_measure, windows), 1):
            if isinstance(outcome, Finding):
                findings.append(outcome)
            else:
                failures.append(outcome)
            progress("Studying", done, len(windows))
    if not findings:
        raise InputError("\n".join(failures))
    return Study(findings, failures)


def _read(files: Sequence[Path], settings: Settings) -> tuple[dict[str, Observations], list[str]]:
    """Read the series, and list the failures. A file that is a source keeps its options."""
    wanted = {path.resolve() for path in files}
    series: dict[str, Observations] = {}
    origins: dict[str, Path] = {}
    failures = []
    for source in settings.with_files(files).sources:
        if source.path is None or source.path.resolve() not in wanted:
            continue
        fetched = fetch(source)
        failures += [failure.message for failure in fetched.failures]
        for one in fetched.series:
            if settings.for_series(one.name).skip:
                continue
            if one.name in series:
                raise InputError(
                    f"{origins[one.name]} and {source.path} both give a series named "
                    f"{one.name!r}. Rename one file."
                )
            series[one.name], origins[one.name] = one, source.path
    if len(series) < 2:
        problem = f"a study needs two series, and the files give {', '.join(series) or 'none'}"
        raise InputError("\n".join([*failures, problem]))
    return series, failures


def _pairs(names: list[str], against: str | None) -> list[tuple[str, str]]:
    if against is None:
        return list(combinations(sorted(names, key=lambda name: (name.casefold(), name)), 2))
    if against not in names:
        raise InputError(f"no file gives a series {against!r}.{did_you_mean(against, names)}")
    return [(against, name) for name in names if name != against]


def _joined_returns(
    x: Observations, y: Observations, settings: Settings, warnings: dict[str, None]
) -> Paired:
    def returns(own: Observations, other: Observations) -> TimeSeries:
        rules = settings.for_series(own.name).model_copy(update={"keep_repeats": True})
        common = TimeSeries(own.dates, own.values).take(np.isin(own.dates, other.dates))
        cleaned = clean(common, own.kind, rules)
        for fault in (*own.faults, *cleaned.faults):
            warnings[f"{own.name}, {fault.date}: {fault.detail}"] = None
        return cleaned.returns

    return pair_up(returns(x, y), returns(y, x), "same-day")


def _cut(returns: Paired, design: Design) -> Iterator[tuple[int, Paired]]:
    """Each run of consecutive years that are at least half full, by its middle year."""
    first = np.searchsorted(returns.dates, np.datetime64(design.start or dt.date.min))
    last = np.searchsorted(returns.dates, np.datetime64(design.end or dt.date.max), "right")
    returns = returns[first:last]
    if not len(returns):
        return
    year = returns.dates.astype("datetime64[Y]").astype(int) + 1970
    years, counts = np.unique(year, return_counts=True)
    full = set(years[counts >= counts.max() / 2].tolist())
    for start in sorted(full):
        window = returns[slice(*np.searchsorted(year, [start, start + design.years]))]
        if full.issuperset(range(start, start + design.years)) and len(window) >= FEWEST_DAYS:
            yield start + design.years // 2, window


def _measure(window: _Window) -> Finding | str:
    """The window's measures, or why it has none."""
    residuals = []
    for name, returns in ((window.x, window.returns.x), (window.y, window.returns.y)):
        left_out = f"{window.x} and {window.y}, {window.year}, is left out: {name}"
        if returns.min() == returns.max():
            return f"{left_out} does not move"
        if window.filter.model == "none":
            residuals.append(returns)
            continue
        [fitted] = garch.fit_each([returns], window.filter)
        if fitted.status == FitStatus.REPLACED:
            return f"{left_out} has no sound GARCH fit: {fitted.problem}"
        residuals.append(garch.standardise(returns, fitted.parameters))

    design, n = window.design, len(window.returns)
    measures = intervals(
        residuals[0],
        residuals[1],
        design.tail,
        n // 5,
        measures=MEASURES,
        confidence=CONFIDENCE,
        replicates=design.replicates,
        seed=design.seed,
    )
    return Finding(window.x, window.y, window.year, n, n // 5, measures)
