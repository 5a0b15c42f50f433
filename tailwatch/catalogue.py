"""Every stored measure and every shift monitor: its name, meaning, mirror image and version.

The schema, the queries, the pages, the help and the settings all read this. Raise an entry's
version when its numbers change, and the next run recomputes what is stored.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from tailwatch.terms import Severity


@dataclass(frozen=True)
class Measure:
    name: str
    label: str
    meaning: str
    gloss: str = ""  # a few words, for a table
    centre: float | None = None  # the value of a balanced tail, for a measure that takes sides
    # Its value with x and y swapped, if that differs. It takes a number or a SQL column.
    mirror: Callable[[Any], Any] | None = None
    bounds: tuple[float, float] = (0, 1)
    small: bool = False  # its values are of the size of other measures' daily noise
    digits: int = 2
    numeric: bool = True
    headline: bool = False  # among the few that a table shows unasked
    comparable: bool = False  # fit for a heat map of pairs
    version: int = 1

    def mirrored(self, value: Any) -> Any:
        """Give the value that the pair has with x and y swapped.

        >>> MEASURES["b_star"].mirrored(0.5), MEASURES["tdc"].mirrored(0.5)
        (2.0, 0.5)
        """
        return value if self.mirror is None or value is None else self.mirror(value)

    def show(self, value: float | None) -> str:
        """Write a value for a reader, with this measure's digits and sign.

        >>> MEASURES["tdc"].show(0.576), MEASURES["asymmetry"].show(-0.0072)
        ('0.58', '−0.007')
        """
        if value is None:
            return "n/a"
        sign = "+" if self.centre == 0 and round(value, self.digits) else ""
        return f"{value:{sign}z.{self.digits}f}".replace("-", "−")


@dataclass(frozen=True)
class Monitor:
    name: str
    label: str
    meaning: str
    mirror_sign: int  # what swapping x and y does to its scores, and so to an alarm's direction
    version: int = 1


def _zeta(alpha: int, gloss: str = "") -> Measure:
    return Measure(
        f"zeta_{alpha}",
        f"ζ{alpha}",
        f"The tail-weighted dependence ζ at α = {alpha}.",
        gloss,
        bounds=(-1, 1),
    )


_MEASURES = (
    Measure(
        "tdc",
        "TDC",
        "The share of one series' extreme days that are extreme for the other too.",
        "share of tail days in common",
        headline=True,
        comparable=True,
    ),
    Measure(
        "mtcm",
        "MTCM",
        "The same overlap at its largest, when one tail may be cut deeper and the other wider.",
        "the same, in the best rectangle",
        headline=True,
        comparable=True,
    ),
    Measure(
        "atcm",
        "ATCM",
        "The overlap averaged over such uneven cuts, where 1 is perfect dependence.",
        "the same, averaged over rectangles",
        headline=True,
        comparable=True,
    ),
    Measure(
        "b_star",
        "b*",
        "The cut at which the overlap peaks: 1 is balanced, and below 1 the first series is the "
        "more extreme on shared days.",
        "the best rectangle's shape",
        centre=1,
        mirror=lambda value: 1.0 / value,
        bounds=(0, math.inf),
        headline=True,  # but not comparable: ½ and 2 are equally far from balance
    ),
    Measure(
        "b_star_scaled",
        "b*, scaled",
        "The cut at which the overlap peaks, from 0 to 2: 1 is balanced, and below 1 the first "
        "series is the more extreme on shared days.",
        "the same, from 0 to 2",
        centre=1,
        mirror=lambda value: 2.0 - value,
        bounds=(0, 2),
        comparable=True,
    ),
    _zeta(1, "overall dependence"),
    _zeta(5),
    _zeta(10),
    _zeta(15),
    _zeta(20, "dependence far into the tail"),
    Measure(
        "lambda_hat",
        "λ̂",
        "The overlap extrapolated to days more extreme than any in the window.",
        "ζ's limit by {method}; interval omits bias",
        headline=True,
        comparable=True,
    ),
    Measure(
        "lambda_method",
        "λ̂'s method",
        "The regression behind lambda_hat: M1, M2 or M3.",
        numeric=False,
    ),
    Measure(
        "chi_bar",
        "χ̄",
        "How slowly the overlap fades deeper in the tail: 0 if independent, 1 if it never does.",
        "tail order {order}",
        bounds=(-1, 1),
        comparable=True,
    ),
    Measure(
        "eta_ratio",
        "η",
        "How extreme the first series is on the second's tail days, divided by the reverse: "
        "1 is balanced.",
        "ratio of conditional severities",
        centre=1,
        mirror=lambda value: 1.0 / value,
        bounds=(0, math.inf),
        comparable=True,
    ),
    Measure(
        "asymmetry",
        "Asymmetry",
        "Above 0, the first series' very extreme days are shared by the second more often than "
        "the reverse; below 0, the other way round.",
        "how lopsided the joint tail is",
        centre=0,
        mirror=lambda value: 0.0 - value,  # a plain minus would turn 0 into -0
        bounds=(-0.5, 0.5),
        digits=3,
        headline=True,
        comparable=True,
    ),
    Measure(
        "asymmetry_se",
        "Standard error",
        "The standard error of the asymmetry.",
        small=True,
        digits=3,
    ),
)
_MONITORS = (
    Monitor("asymmetry", "Asymmetry", "The joint tail turns lopsided.", mirror_sign=-1),
    Monitor("strength", "Strength", "Extreme days coincide more often, or less.", mirror_sign=1),
)

MEASURES = {measure.name: measure for measure in _MEASURES}
"""In the order of the kernel's columns, and of `tail_metrics`."""
MONITORS = {monitor.name: monitor for monitor in _MONITORS}
"""In the order of the kernel's scores."""

EVIDENCE = tuple(f"{monitor}_{severity}" for monitor in MONITORS for severity in Severity)
"""The detectors' statistics, which are stored beside the measures."""
NUMERIC = tuple(name for name, measure in MEASURES.items() if measure.numeric)
COMPARABLE = tuple(name for name, measure in MEASURES.items() if measure.comparable)
TAIL_LABELS = {"lower": "Lower tail (falls)", "upper": "Upper tail (rises)"}
HEDGE_LABELS = {
    "lower-upper": "First falls, second rises",
    "upper-lower": "First rises, second falls",
}


def raised_versions(entries: Iterable[Measure | Monitor]) -> dict[str, int]:
    """List the versions above 1, so that entries as first released change no fingerprint."""
    return {entry.name: entry.version for entry in entries if entry.version > 1}
