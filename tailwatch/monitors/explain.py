"""What a shift looked like: the tail before its onset and since, and the days that drove it."""

from dataclasses import dataclass

import numpy as np

from tailwatch.measures.definitions.asymmetry import asymmetry_value
from tailwatch.measures.definitions.detector_scores import SCORED, influences
from tailwatch.measures.definitions.tail_copula import peak, tail_copula
from tailwatch.measures.inputs import Floats
from tailwatch.measures.ranks import tail_ranks
from tailwatch.measures.spec import Estimator

TOP_DAYS = 5
FEWEST_TAIL_DAYS = 5
"""With fewer than this in each series' tail, one day would move a measure by more than 0.2."""

Summary = dict[str, float | int | None]


@dataclass(frozen=True)
class ShiftEvidence:
    before: Summary
    """days, tdc, mtcm, b_star and asymmetry over at most one window that ends before the onset."""
    since: Summary
    """The same from the onset to the alarm, on those days alone."""
    top_days: list[int]
    """Positions in x and y of the days since the onset that pushed hardest, strongest first."""


def explain_shift(
    x: Floats, y: Floats, onset: int, tail: str, monitor: str, direction: int, estimator: Estimator
) -> ShiftEvidence:
    """Describe an alarm raised on the last day of x and y, whose onset lies in the last window.

    The onset was chosen as the day from which the change looks largest, so `since` tends to
    overstate it. A stretch too short to measure has its `days` and None for the rest.
    """
    earlier = slice(max(onset - estimator.window, 0), onset)
    start = len(x) - estimator.window
    r, s = tail_ranks(x[start:], tail), tail_ranks(y[start:], tail)
    influence = influences(r, s, estimator.k)[SCORED.index(monitor)]
    push = direction * (influence - influence.mean())
    # A quiet day can count against strength, but it is no use to someone looking for a cause.
    candidates = np.flatnonzero((push > 0) & (np.minimum(r, s) <= estimator.k))
    candidates = candidates[candidates >= onset - start]
    top = candidates[np.argsort(-push[candidates], kind="stable")[:TOP_DAYS]]
    return ShiftEvidence(
        before=_summary(x[earlier], y[earlier], tail, estimator),
        since=_summary(x[onset:], y[onset:], tail, estimator),
        top_days=(start + top).tolist(),
    )


def _summary(x: Floats, y: Floats, tail: str, estimator: Estimator) -> Summary:
    """Measure a stretch by its own ranks, with a full window's share of days in the tail."""
    k = len(x) * estimator.k // estimator.window
    if k < min(FEWEST_TAIL_DAYS, estimator.k) or np.ptp(x) == 0 or np.ptp(y) == 0:
        return {"days": len(x), **dict.fromkeys(("tdc", "mtcm", "b_star", "asymmetry"))}
    r, s = tail_ranks(x, tail), tail_ranks(y, tail)
    curve = tail_copula(r, s, k, estimator.L)
    highest = peak(curve)
    return {
        "days": len(x),
        "tdc": float(curve[estimator.L - 1]),
        "mtcm": highest.mtcm,
        "b_star": highest.b_star,
        "asymmetry": asymmetry_value(r, s, k),
    }
