"""False alarms and delays of the shift detectors, on simulated data.

    python -m benchmarks.detection.pairs [PART ...]

All the parts take under ten minutes on one core. None of their seeds was used in
choosing the scores or the bets.
"""

import argparse
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.special import ndtri

from benchmarks.detection.garch_market import alarm_rates
from benchmarks.figure import Figure, at_most, print_and_exit
from tailwatch.catalogue import MONITORS
from tailwatch.config.books import Book
from tailwatch.measures.copulas import (
    Clayton,
    Copula,
    Gaussian,
    Gumbel,
    Independence,
    MarshallOlkin,
    SkewT,
    StudentT,
)
from tailwatch.measures.inputs import Floats
from tailwatch.measures.spec import Estimator, estimator_for
from tailwatch.monitors.budget import DAYS_PER_YEAR, critical_years
from tailwatch.monitors.calibration import HORIZON, NAIVE, RUN_IN, Case, delays, rates
from tailwatch.monitors.shifts import find_alarms
from tailwatch.terms import TAILS
from tests.support.markets import correlated_levels, varied_prices

MARSHALL_OLKIN = MarshallOlkin(0.353, 0.75).survival()
LOPSIDED_GUMBEL = Gumbel(3, alpha=0.4, beta=0.95).survival()
COPULAS: dict[str, Copula] = {
    "independence": Independence(),
    "t(0.2, 4)": StudentT(0.2, 4),
    "t(0.5, 4)": StudentT(0.5, 4),
    "t(0.95, 4)": StudentT(0.95, 4),
    "Gaussian(0.7)": Gaussian(0.7),
    "Clayton(2)": Clayton(2),
    "Marshall–Olkin": MARSHALL_OLKIN,
    "lopsided Gumbel": LOPSIDED_GUMBEL,
}
HEADLINE = "t(0.5) to Marshall–Olkin"
SHIFTS: dict[str, tuple[str, Copula, Copula]] = {
    HEADLINE: ("asymmetry", StudentT(0.5, 4), MARSHALL_OLKIN),
    "Marshall–Olkin to t(0.5)": ("asymmetry", MARSHALL_OLKIN, StudentT(0.5, 4)),
    "t(0.5) to lopsided Gumbel": ("asymmetry", StudentT(0.5, 4), LOPSIDED_GUMBEL),
    "t(0.5) to skew t": ("asymmetry", StudentT(0.5, 5), SkewT(5, 0.8, -0.8, 0.95)),
    "t(0.3) to t(0.8)": ("strength", StudentT(0.3, 4), StudentT(0.8, 4)),
    "t(0.8) to t(0.3)": ("strength", StudentT(0.8, 4), StudentT(0.3, 4)),
    "t(0.5) to t(0.7)": ("strength", StudentT(0.5, 4), StudentT(0.7, 4)),
    "Gaussian(0.7) to Clayton(2)": ("strength", Gaussian(0.7), Clayton(2)),
}
# The least and greatest factor loading, and the degrees of freedom.
MARKETS = {"loose": (0.3, 0.6, 30), "tight": (0.9, 0.98, 4)}
BOOK_SERIES = 12
BOOK_YEARS = critical_years(Book(), 66)


def seeded(*label: object) -> np.random.Generator:
    return np.random.default_rng(zlib.crc32(repr(label).encode()))


def within_budget(name: str, per_decade: float, note: str) -> Figure:
    return Figure(name, per_decade, "per 10 years", "0.5 to 1.25", 0.5 <= per_decade <= 1.25, note)


def count_alarms(days: Floats, estimator: Estimator) -> Counter[tuple[str, str, str]]:
    alarms = find_alarms(days[:, 0], days[:, 1], estimator, 10, BOOK_YEARS)
    return Counter((alarm.severity, alarm.monitor, alarm.tail) for alarm in alarms)


def steady(copula: Copula, estimator: Estimator, years: int) -> Floats:
    rng = seeded(copula, estimator.window, estimator.k)
    return copula.sample(estimator.window - 1 + years * DAYS_PER_YEAR, rng)


def false_alarms(window: int, years: int = 1500) -> Iterator[Figure]:
    estimator = estimator_for(window)
    for name, copula in COPULAS.items():
        counts = count_alarms(steady(copula, estimator, years), estimator)
        for monitor in MONITORS:
            for tail in TAILS:
                rate = 10 * counts["warning", monitor, tail] / years
                label = f"False alarms, window {window}, {name}, {monitor}, {tail}"
                yield within_budget(label, rate, f"{years} years")


def naive_rule(years: int = 200) -> Iterator[Figure]:
    for name, copula in COPULAS.items():
        case = Case(steady(copula, Estimator(), years), Estimator())
        rate = rates(iter([(case, case.days)]))[NAIVE].per_decade
        yield Figure(f"False alarms of the naive rule, {name}", rate, "per 10 years")


def other_sizes(years: int = 300) -> Iterator[Figure]:
    """Count false alarms at other windows and k, pooled over both tails of three copulas."""
    copulas = [COPULAS[name] for name in ("t(0.2, 4)", "t(0.95, 4)", "Marshall–Olkin")]
    for window, k in ((100, 20), (250, 50), (1250, 25), (1250, 100), (1250, 400), (2500, 500)):
        estimator = Estimator(window, k)
        counts = [count_alarms(steady(copula, estimator, years), estimator) for copula in copulas]
        for monitor in MONITORS:
            each = [5 * sum(c["warning", monitor, tail] for tail in TAILS) / years for c in counts]
            label = f"False alarms, window {window}, k {k}, {monitor}"
            spread = f"{min(each):.2f} to {max(each):.2f} by copula"
            yield Figure(label, float(np.mean(each)), "per 10 years", baseline=spread)


def shift_delays(window: int, runs: int = 200) -> Iterator[Figure]:
    case = Case(np.empty((0, 2)), estimator_for(window), critical_years=BOOK_YEARS)
    for name, (monitor, before, after) in SHIFTS.items():
        rng = seeded(name, window)
        found = delays(
            (case, before.sample(window + RUN_IN, rng), after.sample(HORIZON, rng))
            for _ in range(runs)
        )
        naive = [NAIVE] if monitor == "asymmetry" else []
        for rule in (f"{monitor} warning", f"{monitor} critical", *naive):
            label = f"window {window}, {name}, {rule}"
            median, caught = found[rule].median or np.inf, 100 * found[rule].prompt_share
            if (name, rule) == (HEADLINE, "asymmetry warning"):
                yield at_most(f"Median delay, {label}", median, "days", 190, "the far goal is 100")
                yield Figure(f"Caught in 250 days, {label}", caught, "%", "≥ 70", caught >= 70)
            else:
                note = f"{caught:.0f}% within 250"
                yield Figure(f"Median delay, {label}", median, "days", baseline=note)
        if name in ("t(0.3) to t(0.8)", "t(0.8) to t(0.3)"):
            misled = 100 * found["asymmetry warning"].prompt_share
            yield at_most(f"Asymmetry alarm in 250 days, window {window}, {name}", misled, "%", 20)


def one_margin(runs: int = 400) -> Iterator[Figure]:
    """Count alarms when x alone turns more volatile, as when a filter lags."""
    case, copula = Case(np.empty((0, 2)), Estimator()), StudentT(0.5, 4)
    for scale in (1.0, 1.25, 1.5, 2.0):
        rng = seeded("margin", scale)
        found = delays(
            (
                case,
                ndtri(copula.sample(1250 + RUN_IN, rng)),
                ndtri(copula.sample(250, rng)) * [scale, 1],
            )
            for _ in range(runs)
        )
        for monitor in MONITORS:
            share = 100 * found[f"{monitor} warning"].prompt_share
            yield Figure(f"Alarm in 250 days, x's volatility × {scale}, {monitor}", share, "%")


def whole_book(years: int = 150) -> Iterator[Figure]:
    estimator = Estimator()
    loadings = np.linspace(0.4, 0.97, BOOK_SERIES)
    levels = correlated_levels(loadings, 4, 1249 + years * DAYS_PER_YEAR, seeded("book"))
    critical = sum(
        count
        for pair in combinations(range(BOOK_SERIES), 2)
        for (severity, _, _), count in count_alarms(levels[:, pair], estimator).items()
        if severity == "critical"
    )
    yield at_most(
        "False critical alarms, 66 pairs", critical / years, "a year", 1, f"{years} years"
    )


def whole_pipeline(market: str, years: int = 55) -> Iterator[Figure]:
    """Count a run's false alarms on the prices of six series, pooling pairs and tails."""
    low, high, nu = MARKETS[market]
    rng = seeded("pipeline", market)
    levels = correlated_levels(np.linspace(low, high, 6), nu, years * DAYS_PER_YEAR, rng)
    with TemporaryDirectory() as folder:
        found = alarm_rates(varied_prices(levels, rng), (500, 1250), Path(folder))
    for (window, monitor), rate in found.items():
        label = f"False alarms from prices, {market} market, window {window}, {monitor}"
        yield within_budget(label, rate.per_decade, f"{rate.years:.0f} years of pairs and tails")


PARTS: dict[str, Callable[[], Iterator[Figure]]] = {
    **{f"false-alarms-{window}": partial(false_alarms, window) for window in (1250, 500)},
    **{f"delays-{window}": partial(shift_delays, window) for window in (1250, 500)},
    "naive": naive_rule,
    "sizes": other_sizes,
    "margin": one_margin,
    "book": whole_book,
    **{f"prices-{name}": partial(whole_pipeline, name) for name in MARKETS},
}


def main() -> None:
    parser = argparse.ArgumentParser(description="False alarms and delays on simulated data.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    parts = parser.parse_args().parts or list(PARTS)
    if unknown := set(parts) - set(PARTS):
        parser.error(f"no part is called {min(unknown)}")
    print_and_exit(figure for part in parts for figure in PARTS[part]())


if __name__ == "__main__":
    main()
