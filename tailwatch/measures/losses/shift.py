"""What a change in dependence does to a book's shortfall, with all else held still."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tailwatch.errors import InputError
from tailwatch.measures.definitions.semicorrelation import normal_scores
from tailwatch.measures.inputs import Floats
from tailwatch.measures.losses.quantiles import check_level
from tailwatch.measures.losses.scenarios import (
    Exposure,
    as_days,
    as_exposure,
    book_losses,
    shortfall,
)

LASTING_SHARE = 1 / 3
"""An onset is put where the change looks largest, and about this much of the change lasts."""

_DAYS_OF_DOUBT = 5  # the old dependence counts as this many losing days beside the new ones
_NO_VARIANCE = 1e-10


@dataclass(frozen=True)
class ShortfallShift:
    """Expected shortfalls in the positions' unit, at the same volatilities and margins."""

    level: float
    days_since: int
    losing_days_since: int
    before: float
    since: float
    """Under the dependence seen since the onset, which overstates what lasts."""

    @property
    def change(self) -> float:
        """The rise that can be expected to last: the figure to rank by."""
        return LASTING_SHARE * (self.since - self.before)

    @property
    def lasting(self) -> float:
        return self.before + self.change


def shortfall_shift(
    before: ArrayLike,
    since: ArrayLike,
    mean: ArrayLike,
    volatility: ArrayLike,
    positions: ArrayLike,
    level: float = 0.05,
    *,
    pairs: Iterable[tuple[int, int]] | None = None,
) -> ShortfallShift:
    """The book's expected shortfall under the dependence before an onset, and since.

    A few days hold no tail of their own, but they do show a correlation. So the days before the
    onset are rearranged: every series keeps its own values, while the correlations of their normal
    scores move as they have moved on the days when the book lost. With m such days since the
    onset, a share m/(m + 5) of that move is believed.

    Parameters
    ----------
    before, since
        Residuals, days by series: the window that ends before the onset, and the days from it on.
    mean, volatility, positions, level
        As for `book_risk`.
    pairs
        The columns whose dependence may move: one pair for an alert, or a series with each other
        for an event of that series. By default all may. A pair counts only if both are held.

    Returns
    -------
    ShortfallShift
        Both shortfalls, and the part of their gap that is expected to last.

    References
    ----------
    Iman, R. L. and Conover, W. J. (1982). "A distribution-free approach to inducing rank
    correlation among input variables". Communications in Statistics: Simulation and Computation
    11(3), 311–334.

    Examples
    --------
    >>> apart = np.random.default_rng(0).normal(size=(1250, 2))
    >>> together = apart[:40, [0, 0]]
    >>> shift = shortfall_shift(apart, together, [0, 0], [1, 1], [50, 50])
    >>> shift.before < shift.lasting < shift.since
    True
    """
    whole, level = as_exposure(before, mean, volatility, positions), check_level(level)
    whole.require(level)
    recent, width = as_days(since, "since"), len(whole.positions)
    if recent.shape[1] != width:
        raise InputError(f"since has {recent.shape[1]} series, but before has {width}")
    held = np.flatnonzero(whole.positions)
    book, free = whole.of(held), _free(pairs, width)[np.ix_(held, held)]

    margins = np.sort(book.residuals, axis=0)
    scores = normal_scores_among(book.residuals, margins)
    old = _losing_days(scores, book)
    new = _losing_days(normal_scores_among(recent[:, held], margins), book)
    # A few days understate a correlation, so the old one is measured on runs that are as short.
    runs = max(len(old) // len(new), 1) if len(new) else 1
    move = (_correlations(new) - _correlations(old, runs)) * free
    move *= len(new) / (len(new) + _DAYS_OF_DOUBT)
    moved = replace(book, residuals=_rearranged(margins, scores, move)) if move.any() else book
    then, now = (shortfall(book_losses(each.losses()), level).item() for each in (book, moved))
    return ShortfallShift(level, len(recent), len(new), then, now)


def normal_scores_among(days: Floats, margins: Floats) -> Floats:
    """Give each value the normal score of its mid-rank in its column of the sorted `margins`."""
    doubled = [
        np.searchsorted(margin, values, "left") + np.searchsorted(margin, values, "right") + 1
        for margin, values in zip(np.ascontiguousarray(margins.T), days.T, strict=True)
    ]
    return -normal_scores(len(margins))[np.minimum(doubled, 2 * len(margins)).T]


def matrix_power(symmetric: Floats, power: float) -> Floats:
    """Raise a symmetric matrix to a power, leaving out directions with no positive variance."""
    values, vectors = np.linalg.eigh(symmetric)
    kept = values > _NO_VARIANCE
    return np.asarray(vectors[:, kept] * values[kept] ** power @ vectors[:, kept].T)


def _free(pairs: Iterable[tuple[int, int]] | None, width: int) -> NDArray[np.bool_]:
    free = np.full((width, width), pairs is None)
    for x, y in () if pairs is None else pairs:
        if not (0 <= x < width and 0 <= y < width):
            raise InputError(f"pairs must name columns below {width}, not {(x, y)}")
        free[x, y] = free[y, x] = True
    np.fill_diagonal(free, False)
    return free


def _losing_days(scores: Floats, book: Exposure) -> Floats:
    return np.asarray(scores[scores @ (book.positions * book.volatility) < 0])


def _correlations(scores: Floats, runs: int = 1) -> Floats:
    """Average the correlations of the scores over so many equal runs of days.

    They are taken about zero: falling together for days on end is the dependence itself.
    """
    parts = np.array_split(scores, runs)
    scaled = np.vstack([part / (np.linalg.norm(part, axis=0) + _NO_VARIANCE) for part in parts])
    return np.asarray(scaled.T @ scaled / runs)


def _rearranged(margins: Floats, scores: Floats, move: Floats) -> Floats:
    old = _correlations(scores)
    mixed = scores @ matrix_power(old, -0.5) @ matrix_power(old + move, 0.5)
    days = np.empty_like(margins)
    np.put_along_axis(days, np.argsort(mixed, axis=0), margins, axis=0)
    return days
