"""Colours that readers with any common colour-blindness can tell apart."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import ceil, floor

# Lines take the palette of Okabe and Ito. Scales run from blue to orange, never red to green.
BLUE, GREEN, ORANGE, VERMILION, PINK = "#0072b2", "#009e73", "#e69f00", "#d55e00", "#cc79a7"
INK, GREY, GRID = "#1c2733", "#66727f", "#e9edf1"

_SEQUENTIAL = ("#f3f8fc", "#c6dcef", "#7fb3d9", "#3279b7", "#0b3a6e")
_DIVERGING = ("#14508c", "#7fb3d9", "#f6f6f4", "#f5ad5c", "#9c4303")
_SHADES = 100
# So that a book in which nothing is lopsided stays pale.
_LEAST_REACH = {"asymmetry": 0.05, "b_star_scaled": 0.5, "eta_ratio": 0.1}


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    stops: tuple[str, ...]

    def style(self, value: float) -> str:
        """CSS for a cell with this value."""
        share = (value - self.low) / (self.high - self.low)
        return _style(self.stops, round(_SHADES * min(max(share, 0), 1)))


def scale_for(measure: str, centre: float | None, values: Sequence[float]) -> Scale:
    """Choose a scale of colours that spans these values.

    >>> scale = scale_for("asymmetry", 0, [-0.01, 0.072])
    >>> scale.low, scale.high
    (-0.08, 0.08)
    """
    if centre is None:
        low = floor(10 * min(values, default=0)) / 10
        return Scale(low, max(ceil(10 * max(values, default=1)) / 10, low + 0.1), _SEQUENTIAL)
    furthest = max((abs(value - centre) for value in values), default=0)
    reach = max(ceil(100 * furthest) / 100, _LEAST_REACH[measure])
    return Scale(centre - reach, centre + reach, _DIVERGING)


def translucent(colour: str, opacity: float) -> str:
    return f"rgba({','.join(map(str, bytes.fromhex(colour[1:])))},{opacity})"


@cache
def _style(stops: tuple[str, ...], shade: int) -> str:
    position = shade / _SHADES * (len(stops) - 1)
    below = min(int(position), len(stops) - 2)
    ends = (bytes.fromhex(stop[1:]) for stop in stops[below : below + 2])
    rgb = bytes(round(a + (b - a) * (position - below)) for a, b in zip(*ends, strict=True))
    weights = (0.2126, 0.7152, 0.0722)
    luminance = sum(w * (c / 255) ** 2.2 for w, c in zip(weights, rgb, strict=True))
    return f"background:#{rgb.hex()}" + (";color:#fff" if luminance < 0.24 else "")
