"""Simulated books, as the register of lopsided pairs sees them: z at each look of each test."""

from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

import numba
import numpy as np
from numpy.typing import NDArray

from tailwatch.measures.inputs import Floats, Integers
from tailwatch.measures.kernel.corner import find_corner
from tailwatch.measures.kernel.influence import measure_asymmetry
from tailwatch.measures.kernel.ranks import Ranks, rank_sorted, reflect, slide
from tailwatch.measures.kernel.workspace import ASYMMETRY, ASYMMETRY_SE, Corner, Scratch, workspace
from tailwatch.measures.spec import estimator_for
from tailwatch.measures.window import FIELDS
from tailwatch.monitors.budget import DAYS_PER_YEAR
from tailwatch.monitors.lopsided import LOOK_DAYS, STATE_SIZE, accumulate

_FIELD_COUNT = len(FIELDS)


@dataclass(frozen=True)
class Shape:
    series: int
    index: bool = False
    """Only the first series is paired with the others."""
    window: int = 1250
    years: int = 30
    """After the first window."""

    def __str__(self) -> str:
        name = f"an index and {self.series - 1}" if self.index else f"{self.series} series"
        return f"{name}, window {self.window}, {self.years} years"

    @property
    def looks(self) -> int:
        return self.years * DAYS_PER_YEAR // LOOK_DAYS + 1

    @property
    def pairs(self) -> Integers:
        every = np.array(list(combinations(range(self.series), 2)))
        return every[: self.series - 1] if self.index else every


class History(NamedTuple):
    z: NDArray[np.float32]
    """Looks by tests. Each pair has two tests in a row: its lower tail and its upper."""
    days: NDArray[np.float32]
    exchangeable: NDArray[np.bool_]
    """For each test."""


def copula_book(shape: Shape, nu: float, rng: np.random.Generator, tilted: int = 0) -> History:
    """A one-factor t copula, or a Gaussian one if `nu` is infinite, measured by the kernel.

    The last `tilted` series have a fifth of their crashes on their own (Khoudraji's device).
    That makes them lopsided with the others, but not with each other.
    """
    days = shape.window + (shape.looks - 1) * LOOK_DAYS
    loadings = rng.uniform(0.4, 0.95, (shape.series, 1))
    if shape.index:
        loadings[0] = 1
    values = loadings * rng.normal(size=days)
    values += np.sqrt(1 - loadings**2) * rng.normal(size=values.shape)
    if np.isfinite(nu):
        values /= np.sqrt(rng.chisquare(nu, days))
    is_tilted = np.arange(shape.series) >= shape.series - tilted
    for at in range(shape.series - tilted, shape.series):
        exponential = -np.log1p(-(values[at].argsort().argsort() + 0.5) / days)
        values[at] = np.minimum(exponential / 0.8, rng.exponential(size=days) / 0.2)

    pairs = shape.pairs
    asymmetry, se = windows_at_looks(values, pairs, shape.window)
    z, behind = np.empty((2, *asymmetry.shape), np.float32)
    for at in range(0, 2 * len(pairs), 2):
        both = np.s_[:, at : at + 2]
        readings = accumulate(np.zeros((2, STATE_SIZE)), asymmetry[both], se[both], shape.window)
        z[both], behind[both] = readings[..., 1], readings[..., 2]
    return History(z, behind, np.repeat(is_tilted[pairs[:, 0]] == is_tilted[pairs[:, 1]], 2))


def windows_at_looks(values: Floats, pairs: Integers, window: int) -> Floats:
    """The index and its standard error, each by look and test, from series by days.

    The kernel's own routines, on a sixteenth of the days and with each series ranked once.
    """
    estimator = estimator_for(window)
    found = np.empty((2, (values.shape[1] - window) // LOOK_DAYS + 1, 2 * len(pairs)))
    ranks = np.empty(values.shape, np.uint32)
    order = values[:, :window].argsort()
    _compiled(values, order, ranks, pairs, estimator.k, *workspace(estimator), found)
    return found


def _measure_looks(
    values: Floats,
    order: Integers,
    ranks: Ranks,
    pairs: Integers,
    k: int,
    corner: Corner,
    scratch: Scratch,
    found: Floats,
) -> None:
    n, row = order.shape[1], np.empty(_FIELD_COUNT)
    tails = np.empty((2, len(values), n), np.uint32)
    for look in range(found.shape[1]):
        start = look * LOOK_DAYS
        for at in range(len(values)):
            if look:
                for day in range(start - LOOK_DAYS, start):
                    slide(values[at][day : day + n + 1], ranks[at][day : day + n + 1])
            else:
                rank_sorted(values[at], order[at], ranks[at])
            reflect(ranks[at][start : start + n], tails[1, at])
            reflect(tails[1, at], tails[0, at])
        for test in range(found.shape[2]):
            r, s = tails[test % 2, pairs[test // 2, 0]], tails[test % 2, pairs[test // 2, 1]]
            count = find_corner(r, s, 2 * k, 2 * n, corner)
            measure_asymmetry(r, s, corner, count, k, scratch, row)
            found[0, look, test], found[1, look, test] = row[ASYMMETRY], row[ASYMMETRY_SE]


_compiled: Any = numba.njit(_measure_looks)  # its type stubs lose the signature


def stand_in_book(
    shape: Shape,
    rng: np.random.Generator,
    share: float = 0,
    drift: float = 0,
    correlation: float = 0.1,
) -> History:
    """Simulate a book cheaply, with the index as a sum of normal steps, as in a long window.

    A `share` of the tests is lopsided, with a mean z of `drift` in one window. Two tests of
    one tail with a series in common have the given `correlation`, which is at most ½.
    """
    weights, days = _step_weights(shape.window, shape.looks)
    pairs, steps = shape.pairs, weights.shape[1]
    of_series = rng.standard_normal((shape.series, 2, steps), np.float32)
    noise = rng.standard_normal((len(pairs), 2, steps), np.float32)
    noise *= (1 - 2 * correlation) ** 0.5
    noise += correlation**0.5 * (of_series[pairs[:, 0]] - of_series[pairs[:, 1]])
    noise = noise.reshape(-1, steps)
    exchangeable = rng.permutation(len(noise)) >= round(share * len(noise))
    noise[~exchangeable] += drift / round(shape.window / LOOK_DAYS) ** 0.5
    z = weights @ noise.T
    return History(z, np.broadcast_to(days[:, None], z.shape), exchangeable)


@cache
def _step_weights(window: int, looks: int) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """Find each step's weight in each look's z, which is linear at a constant standard error."""
    span = round(window / LOOK_DAYS)
    lag = np.arange(span + looks - 1) - np.arange(looks)[:, None]
    inside = ((lag >= 0) & (lag < span)) / span**0.5
    state = np.zeros((inside.shape[1], STATE_SIZE))
    readings = accumulate(state, inside, np.ones_like(inside), span * LOOK_DAYS)
    return readings[..., 1].astype(np.float32), readings[:, 0, 2].astype(np.float32)
