"""Everything that decides the numbers measured on a rolling window."""

from dataclasses import dataclass

from tailwatch.measures.definitions.angular import AngularMeasure, check_angular
from tailwatch.measures.inputs import MIN_OBSERVATIONS, check_count, check_k


@dataclass(frozen=True)
class Estimator:
    """The settings of the measures. `angular=None` is the discrete uniform measure for `L`."""

    window: int = 1250
    k: int = 250
    L: int = 100
    angular: AngularMeasure | None = None
    assume_tail_dependence: bool = False

    def __post_init__(self) -> None:
        check_count(self.window, "window", MIN_OBSERVATIONS)
        check_k(check_count(self.k, "k", 1), self.window)
        check_count(self.L, "L", 1)
        check_angular(self.angular)


def estimator_for(
    window: int,
    k: int | None = None,
    L: int = 100,
    angular: AngularMeasure | None = None,
    assume_tail_dependence: bool = False,
) -> Estimator:
    """An estimator whose k, unless given, is a fifth of the window."""
    window = check_count(window, "window", MIN_OBSERVATIONS)
    return Estimator(
        window, check_k(k, window), check_count(L, "L", 1), angular, bool(assume_tail_dependence)
    )
