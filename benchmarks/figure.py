"""One measured figure, beside its target and its baseline."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NoReturn


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    target: str = ""
    met: bool | None = None  # None where there is no target
    baseline: str = ""

    @property
    def missed(self) -> bool:
        return self.met is not None and not self.met  # `met` may be one of NumPy's truth values


def at_most(name: str, value: float, unit: str, limit: float, baseline: str = "") -> Figure:
    return Figure(name, value, unit, f"≤ {limit:g}", value <= limit, baseline)


def print_and_exit(figures: Iterable[Figure]) -> NoReturn:
    """A line for each figure as it comes. The exit code is 1 if any misses its target."""
    missed = False
    for figure in figures:
        verdict = {True: f"meets {figure.target}", False: f"MISSES {figure.target}", None: ""}
        notes = "; ".join(filter(None, (verdict[figure.met], figure.baseline)))
        print(f"{figure.name}: {figure.value:.3g} {figure.unit}  {notes}", flush=True)
        missed |= figure.missed
    raise SystemExit(missed)
