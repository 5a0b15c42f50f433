"""How much one series' lone jump adds to its pairs' false alarms.

    python -m benchmarks.detection.jumps [MARKETS]

In each simulated market one series gets a false return of 20 to 50 standard deviations, up or down.
Its pairs' alarms in the next 250 days are counted with the jump and without it, on the same days.
The series is filtered as in a run. Its partners' residuals are their true shocks, which spares
their fits. The default of 60 markets takes about two minutes on one core.
"""

import argparse
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache

import numpy as np

from benchmarks.figure import Figure, at_most, print_and_exit
from tailwatch.config.books import Book
from tailwatch.config.series import Filter
from tailwatch.measures.inputs import Floats
from tailwatch.measures.spec import estimator_for
from tailwatch.monitors.budget import critical_years
from tailwatch.monitors.shifts import find_alarms
from tailwatch.series.garch.fit import Fit, fit, standardise
from tailwatch.series.garch.refits import filtered_from, refit_positions, samples_at, with_fallbacks
from tailwatch.terms import FitStatus, Severity
from tests.support.markets import factor_shocks, garch_prices

SPEC, BOOK = Filter(), Book()
PARTNERS = 11
JUMP_DAY, HORIZON = 1500, 250
CRITICAL_YEARS = critical_years(BOOK, 66)
TARGET = 1.5


@cache
def _fit(sample: bytes) -> Fit:
    """Fit GARCH once to each sample, since those before the jump are the same without it."""
    return fit(np.frombuffer(sample), SPEC)


def _fits(returns: Floats, sample: Callable[[int], Floats]) -> dict[int, Fit]:
    positions = refit_positions(len(returns), SPEC)
    return with_fallbacks({at: _fit(sample(at).tobytes()) for at in positions}, SPEC)


def _as_in_a_run(returns: Floats) -> tuple[Floats, dict[int, Fit]]:
    fits = _fits(returns, lambda at: samples_at(returns, [at], SPEC)[0])
    return filtered_from(0, returns, fits, SPEC).residual, fits


def _undamped(returns: Floats) -> tuple[Floats, dict[int, Fit]]:
    """The baseline: plain GARCH on the same refit calendar."""
    fits = _fits(returns, lambda at: returns[at - SPEC.window : at])
    blocks: list[Floats] = []
    for at, one in fits.items():
        days = returns[at - SPEC.window : at + SPEC.refit_every]
        filtered = standardise(days, one.parameters, SPEC.window)
        blocks.append(filtered[SPEC.window :] if blocks else filtered)
    return np.concatenate(blocks), fits


def count_market(rng: np.random.Generator) -> Counter[tuple[str, str]]:
    """Alarms by severity, and refused refits, for each way of treating one market."""
    loadings = rng.uniform(0.5, 0.95, PARTNERS + 1)
    shocks = factor_shocks(loadings, (JUMP_DAY + HORIZON + 1, PARTNERS + 1), rng)
    alpha, persistence = rng.uniform(0.04, 0.12), rng.uniform(0.95, 0.99)
    prices = garch_prices(
        shocks[:, :1], omega=1 - persistence, alpha=alpha, beta=persistence - alpha
    )
    plain = 100 * np.diff(np.log(prices["S0"].to_numpy()))
    jumped = plain.copy()
    jumped[JUMP_DAY] = rng.choice([-1, 1]) * rng.uniform(20, 50) * plain.std()

    counts: Counter[tuple[str, str]] = Counter()
    ways = {"none": _as_in_a_run(plain), "jump": _as_in_a_run(jumped), "raw": _undamped(jumped)}
    estimator = estimator_for(BOOK.window)
    for way, (own, fits) in ways.items():
        counts[way, "refused"] = sum(one.status == FitStatus.REPLACED for one in fits.values())
        for partner in shocks[1:, 1:].T.copy():
            alarms = find_alarms(own, partner, estimator, BOOK.false_alarm_years, CRITICAL_YEARS)
            counts.update((way, alarm.severity) for alarm in alarms if alarm.index >= JUMP_DAY)
    _fit.cache_clear()
    return counts


def figures(markets: int) -> Iterator[Figure]:
    rng = np.random.default_rng(0)
    each = [count_market(rng) for _ in range(markets)]

    def total(way: str, what: str) -> int:
        return sum(counts[way, what] for counts in each)

    with_jump, without = (
        np.array([counts[way, Severity.WARNING] for counts in each]) for way in ("jump", "none")
    )
    ratio = with_jump.sum() / without.sum()
    # Markets are independent, though the pairs within one are not.
    error = np.std(with_jump - ratio * without) * markets**0.5 / without.sum()
    baseline = (
        f"standard error {error:.2f}; {with_jump.sum()} against {without.sum()}; "
        f"undamped {total('raw', Severity.WARNING) / without.sum():.1f} times"
    )
    yield at_most("Warnings after a jump", ratio, "times those without", TARGET, baseline)
    for name, what in (("Critical alarms", Severity.CRITICAL), ("Refused refits", "refused")):
        baseline = f"without a jump {total('none', what)}; undamped {total('raw', what)}"
        limit = TARGET * total("none", what)
        yield at_most(f"{name} after a jump", total("jump", what), "in all", limit, baseline)


def main() -> None:
    parser = argparse.ArgumentParser(description="False alarms after one series' lone jump.")
    parser.add_argument("markets", nargs="?", type=int, default=60)
    print_and_exit(figures(parser.parse_args().markets))


if __name__ == "__main__":
    main()
