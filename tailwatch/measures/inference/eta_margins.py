"""The three margins on which Pramanik, Hua and Polansky compare conditional expectations."""

import math
from dataclasses import dataclass
from numbers import Real

import numpy as np

from tailwatch.errors import InputError
from tailwatch.measures.inputs import Floats


@dataclass(frozen=True)
class Margin:
    """P(X > t) is (1 + t)^−shape if `pareto`, else exp(−t^shape)."""

    pareto: bool
    shape: float

    def beyond(self, t: Floats) -> Floats:
        """P(X > t)."""
        return np.asarray((1 + t) ** -self.shape if self.pareto else np.exp(-(t**self.shape)))

    def value(self, beyond: Floats) -> Floats:
        """The t that is exceeded with this probability."""
        power = 1 / self.shape
        return np.asarray(beyond**-power - 1 if self.pareto else (-np.log(beyond)) ** power)

    def steepness(self, beyond: Floats) -> Floats:
        """How fast `value` falls as the probability rises."""
        growth = self.value(beyond) + 1 if self.pareto else self.value(beyond) / -np.log(beyond)
        return growth / (self.shape * beyond)


def margin_named(name: str, shape: float | None) -> Margin:
    """Make the margin of this name. The default shapes are those of the paper's figures."""
    if name == "exponential":
        if shape is not None:
            raise InputError("the exponential margin takes no shape")
        return Margin(pareto=False, shape=1.0)
    if name not in ("pareto", "weibull"):
        raise InputError(f"margin must be 'exponential', 'pareto' or 'weibull', not {name!r}")
    # A Pareto variable has a mean only if its shape is above 1.
    least, default = (1, 5.0) if name == "pareto" else (0, 2.0)
    shape = default if shape is None else shape
    if not (isinstance(shape, Real) and least < shape < math.inf):
        raise InputError(f"the shape of a {name} margin must be above {least}, not {shape!r}")
    return Margin(name == "pareto", shape)
