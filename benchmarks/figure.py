"""One measured figure, beside its target and its baseline."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    target: str = ""
    met: bool | None = None  # None where there is no target
    baseline: str = ""


def at_most(name: str, value: float, unit: str, limit: float, baseline: str = "") -> Figure:
    return Figure(name, value, unit, f"≤ {limit:g}", value <= limit, baseline)
