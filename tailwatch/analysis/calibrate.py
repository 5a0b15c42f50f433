"""The detectors' false alarms and delays on a stored book's own days."""

import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from tailwatch.analysis.stored_pair import StoredPair, list_pairs, load_pair
from tailwatch.errors import InputError
from tailwatch.monitors import calibration
from tailwatch.storage.database import Database
from tailwatch.storage.stores import pair_store
from tailwatch.terms import Tail

MOST_PAIRS = 20

PairNames = tuple[str, str]


class AlarmRate(NamedTuple):
    """One rule's alarms on "shuffled" days, or on the "history" in its true order."""

    scenario: str
    rule: str
    years: float
    alarms: int
    per_10_years: float
    low: float
    high: float
    budget_per_10_years: float | None  # the naive rule has none


class PlantedDelay(NamedTuple):
    """How soon one rule noticed the planted shift that `scenario` names."""

    scenario: str
    rule: str
    runs: int
    median_delay_days: float | None
    caught_within_250_days: float


def choose_pairs(
    database: Database, pair: PairNames | None, book: str | None, tail: Tail, seed: int
) -> dict[str, list[PairNames]]:
    """Choose each book's pairs: the one asked for, or up to `MOST_PAIRS` measured ones."""
    if pair:
        return {load_pair(database, *pair, book, tail=tail).book: [pair]}
    if not (listed := list_pairs(database, book)):
        raise InputError("no pair has measures yet. Do a `tailwatch run` first")
    by_book: dict[str, list[PairNames]] = {}
    for name, x, y in sorted(_hedges(database, book) if tail.is_hedge else listed):
        by_book.setdefault(name, []).append((x, y))
    if not by_book:
        raise InputError(f"the {tail} tail is for hedges, and none is watched: see a book's hedges")
    return {
        name: random.Random(seed).sample(names, min(len(names), MOST_PAIRS))
        for name, names in by_book.items()
    }


def _hedges(database: Database, book: str | None) -> list[tuple[str, str, str]]:
    with database.read() as connection:
        rows = pair_store.measured_pairs(connection, hedges=True)
    return [(row.book, row.x, row.y) for row in rows if row.watched and book in (None, row.book)]


class Calibration:
    """Simulations on some pairs of one book, in the tail that they were loaded for."""

    def __init__(self, pairs: Sequence[StoredPair], seed: int) -> None:
        self._rng = np.random.default_rng(seed)
        self._cases = [
            calibration.Case(
                np.column_stack([pair.history.x, pair.history.y]),
                pair.estimator,
                pair.plain_tail,
                pair.settings.false_alarm_years,
                pair.critical_years,
            )
            for pair in pairs
        ]

    def alarm_rates(self, years: int) -> Iterator[AlarmRate]:
        """Count alarms on `years` of shuffled days over all pairs, then in the true order."""
        first = self._cases[0]
        budgets = {"warning": 10 / first.warning_years, "critical": 10 / first.critical_years}
        for scenario, rates in (
            ("shuffled", calibration.false_alarms(self._cases, years, self._rng)),
            ("history", calibration.past_alarms(self._cases)),
        ):
            for rule, rate in rates.items():
                counted = rate.years, rate.alarms, rate.per_decade, *rate.interval
                yield AlarmRate(scenario, rule, *counted, budgets.get(rule.split()[-1]))

    def planted_delays(self, runs: int) -> Iterator[PlantedDelay]:
        """Plant each shift `runs` times, and yield how long the rules take to notice it."""
        for name in calibration.PLANTS:
            found = calibration.planted_delays(self._cases, name, runs, self._rng)
            for rule, delays in found.items():
                yield PlantedDelay(name, rule, runs, delays.median, delays.prompt_share)
