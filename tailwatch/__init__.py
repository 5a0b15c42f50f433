"""Tailwatch: a nightly monitor of how markets crash together.

What `__all__` lists is public. Each name is imported on first use, so that the command line
does not pay for numba or SciPy when it has no need of them.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from tailwatch.errors import InputError, TailwatchError

if TYPE_CHECKING:
    from tailwatch import copulas
    from tailwatch.measures.angular import AngularMeasure
    from tailwatch.measures.conditional import eta_curves
    from tailwatch.measures.curves import tail_curve, tail_order, zeta_curve
    from tailwatch.measures.exchangeability import asymmetry_test, eta_test
    from tailwatch.measures.plateau import plateau_k
    from tailwatch.measures.record import TailMeasures, measure
    from tailwatch.measures.regressions import copula_regression, tail_correlations, zeta_regression
    from tailwatch.measures.rolling import RollingPair, rolling
    from tailwatch.measures.uncertainty import intervals
    from tailwatch.monitors.shifts import detect_shifts
    from tailwatch.storage.client import connect

__version__ = "0.1.0"

__all__ = [
    "AngularMeasure",
    "InputError",
    "RollingPair",
    "TailMeasures",
    "TailwatchError",
    "asymmetry_test",
    "connect",
    "copula_regression",
    "copulas",
    "detect_shifts",
    "eta_curves",
    "eta_test",
    "intervals",
    "measure",
    "plateau_k",
    "rolling",
    "tail_correlations",
    "tail_curve",
    "tail_order",
    "zeta_curve",
    "zeta_regression",
]

_HOMES = {
    "measures.angular": ("AngularMeasure",),
    "measures.conditional": ("eta_curves",),
    "measures.curves": ("tail_curve", "tail_order", "zeta_curve"),
    "measures.exchangeability": ("asymmetry_test", "eta_test"),
    "measures.plateau": ("plateau_k",),
    "measures.record": ("TailMeasures", "measure"),
    "measures.regressions": ("copula_regression", "tail_correlations", "zeta_regression"),
    "measures.rolling": ("RollingPair", "rolling"),
    "measures.uncertainty": ("intervals",),
    "monitors.shifts": ("detect_shifts",),
    "storage.client": ("connect",),
}


def __getattr__(name: str) -> Any:
    if name == "copulas":
        return import_module("tailwatch.copulas")
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"tailwatch.{home}"), name)
    raise AttributeError(f"module 'tailwatch' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
