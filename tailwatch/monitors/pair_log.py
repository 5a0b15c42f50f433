"""What a pair's days add to its book's events and lopsided pairs, packed for storage.

A revised pair is thus pooled again with the others, without measuring those again.
"""

from collections.abc import Sequence
from operator import add
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tailwatch.catalogue import MEASURES, MONITORS
from tailwatch.measures.inputs import Floats
from tailwatch.monitors.lopsided import LOOK_DAYS, STATE_SIZE, accumulate
from tailwatch.monitors.pooling import quantise
from tailwatch.terms import TAILS

# A day is counted from 1970, as NumPy counts it.
SCORE = np.dtype([("day", "<i4"), ("scores", "<i2", (len(TAILS), len(MONITORS)))])
LOOK = np.dtype([("day", "<i4"), ("reading", "<f4", (len(TAILS), 3))])  # asymmetry, z, days
_ASYMMETRY, _SE = map(list(MEASURES).index, ("asymmetry", "asymmetry_se"))


class PairLogs:
    """Each pair's days since its last kept state. A replaced state hands its days on."""

    def __init__(
        self,
        pairs: int,
        window: int,
        standings: Sequence[bytes],
        scores: Sequence[bytes],
        looks: Sequence[bytes],
    ) -> None:
        self._window, self.standings = window, np.zeros((pairs, len(TAILS), STATE_SIZE))
        if standings:
            self.standings[:] = np.frombuffer(b"".join(standings)).reshape(self.standings.shape)
        self.scores, self.looks = scores or [b""] * pairs, looks or [b""] * pairs

    def start_again(self) -> None:
        """Empty the logs but for the last look, so that each tells how its pair stood each day."""
        self.scores = [b""] * len(self.scores)
        self.looks = [looks[-LOOK.itemsize :] for looks in self.looks]

    def add(
        self, judged: int, dates: NDArray[np.datetime64], values: Floats, scores: Floats
    ) -> None:
        """Take in the days that follow the first `judged`. The arrays are pair by day."""
        days = dates.view(np.int64)
        scored = np.empty(scores.shape[:2], SCORE)
        scored["day"], scored["scores"] = days, quantise(scores)
        self.scores = list(map(add, self.scores, packed(scored)))
        if len(due := days[look_days(judged)]):
            # Each tail of each pair has a history of its own, so they are simply set side by side.
            looked = (
                values[:, look_days(judged)].swapaxes(0, 1).reshape(len(due), -1, len(MEASURES))
            )
            state = self.standings.reshape(-1, STATE_SIZE)
            read = accumulate(state, looked[..., _ASYMMETRY], looked[..., _SE], self._window)
            looks = np.empty((len(values), len(due)), LOOK)
            looks["day"] = due
            looks["reading"] = read.reshape(len(due), len(values), len(TAILS), -1).swapaxes(0, 1)
            self.looks = list(map(add, self.looks, packed(looks)))


def look_days(judged: int) -> slice:
    """Those of the days after the first `judged` that have a look."""
    return slice(-judged % LOOK_DAYS, None, LOOK_DAYS)


def packed(rows: NDArray[Any]) -> list[bytes]:
    """Each row's bytes."""
    whole = rows.tobytes()
    size = len(whole) // len(rows)
    return [whole[start : start + size] for start in range(0, len(whole), size)]


def unpack(
    logs: Sequence[bytes], kind: np.dtype[np.void]
) -> tuple[NDArray[np.void], NDArray[np.intp]]:
    """The entries of several logs, and for each the position of its log."""
    counts = np.fromiter(map(len, logs), np.intp, len(logs)) // kind.itemsize
    return np.frombuffer(b"".join(logs), kind), np.arange(len(logs)).repeat(counts)
