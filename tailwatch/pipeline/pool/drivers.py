"""The series, pairs and days that drove an event, from the scores between its onset and alarm."""

import datetime as dt
import statistics
from typing import TYPE_CHECKING, Any

import numpy as np
import sqlalchemy as sa
from numpy.typing import NDArray

from tailwatch.catalogue import MONITORS
from tailwatch.monitors.pair_log import SCORE
from tailwatch.monitors.pooling import UNIT
from tailwatch.pipeline.pool.book_pairs import BookPairs, date_of, day_number
from tailwatch.storage.stores import pool_store
from tailwatch.terms import TAILS, Tail

if TYPE_CHECKING:
    from tailwatch.monitors.events import Event

_NAMED = 5
_RETURNS_READ = 500  # series, which is plenty for a median


def drivers(
    connection: sa.Connection,
    pairs: BookPairs,
    event: "Event",
    series: int | None,
    onset: dt.date,
    date: dt.date,
) -> dict[str, Any]:
    """Find the series, pairs and days that drove an event, as the details of its alarm.

    A score is in standard deviations a day, signed so that positive supports the event.
    """
    series_id = None if series is None else int(pairs.series_ids[series])
    first, span = day_number(onset), (date - onset).days + 1
    stream = TAILS.index(Tail(event.tail)), list(MONITORS).index(event.monitor)
    by_pair, by_day = np.zeros((2, len(pairs.ids))), np.zeros((2, span))
    for ids, logs, _ in pool_store.logs(connection, pairs.book_id, onset, date, series_id):
        pair, entries = pairs.entries(ids, logs, SCORE)
        ours = (entries["day"] >= first) & (entries["day"] < first + span)
        pair, day = pair[ours], entries["day"][ours] - first
        # Whole numbers, so the sums are exact in any order.
        push = event.direction * entries["scores"][ours][:, *stream].astype(float)
        if series is not None:
            push *= np.where(pairs.x[pair] == series, 1, MONITORS[event.monitor].mirror_sign)
        by_pair += [
            np.bincount(pair, push, len(pairs.ids)),
            np.bincount(pair, None, len(pairs.ids)),
        ]
        by_day += [np.bincount(day, push, span), np.bincount(day, None, span)]
    sides = np.append(pairs.x, pairs.y)
    by_series = np.array([np.bincount(sides, np.tile(row, 2)) for row in by_pair])
    if series is not None:
        by_series[:, series] = 0

    top_days = {date_of(first + at): score for at, score in _top(by_day)}
    moving = [series_id] if series_id else pairs.series_ids[:_RETURNS_READ].tolist()
    moves = {
        day: round(statistics.median(returns), 2)
        for day, returns in pool_store.returns_on(connection, moving, list(top_days)).items()
    }
    tdc, baseline = pool_store.mean_tdc(
        connection, pairs.book_id, series_id, Tail(event.tail), date
    )
    return {
        "series": [{"name": pairs.names[at], "score": score} for at, score in _top(by_series)],
        "pairs": [
            dict(zip(("x", "y", "score"), (*pairs.named(at), score), strict=True))
            for at, score in _top(by_pair)
        ],
        "top_days": [
            {"date": str(day), "score": score, "move": moves.get(day)}
            for day, score in top_days.items()
        ],
        "pairs_pooled": int(np.count_nonzero(by_pair[1])),
        "pairs_agreeing": int(np.count_nonzero(by_pair[0] > 0)),
        "tdc": round(tdc, 3),
        "baseline_tdc": round(baseline, 3),
    }


def _top(sums_and_counts: NDArray[np.float64]) -> list[tuple[int, float]]:
    """The positions with the largest positive sums, each with its mean, and ordered by that."""
    sums, counts = sums_and_counts
    largest = np.argsort(-sums, kind="stable")[:_NAMED].tolist()
    means = [(at, round(float(sums[at] / counts[at]) / UNIT, 2)) for at in largest if sums[at] > 0]
    return sorted(means, key=lambda one: -one[1])
