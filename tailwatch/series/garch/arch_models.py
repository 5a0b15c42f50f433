"""`arch` models that reach the same optimum with less work.

`arch` states each parameter's range twice, as a bound and as a constraint, and the optimiser
differentiates every constraint numerically at every step. These leave out the repeats.
"""

from copy import copy
from functools import cache
from typing import Any

import numpy as np
from arch import univariate
from numpy.typing import NDArray
from threadpoolctl import ThreadpoolController

from tailwatch.config.series import Filter

_INNOVATIONS: dict[str, type] = {
    "skewt": univariate.SkewStudent,
    "t": univariate.StudentsT,
    "normal": univariate.Normal,
    "ged": univariate.GeneralizedError,
}

# Made after `arch` is imported, so that it finds SciPy's BLAS as well as NumPy's.
threads = ThreadpoolController()


def build_model(
    returns: NDArray[np.float64], spec: Filter, start: NDArray[np.float64] | None
) -> Any:
    parts = {
        "volatility": copy(_without_repeats(univariate.GARCH, o=int(spec.model == "gjr"))),
        "distribution": copy(_without_repeats(_INNOVATIONS[spec.innovations])),
    }
    if start is not None:
        # `arch` tries 64 starting values for the volatility even when it is given some.
        own = start[1 + (spec.mean == "ar1") :][: parts["volatility"].num_params]
        parts["volatility"].starting_values = lambda _: own
    if spec.mean == "ar1":
        return _uncopied(univariate.ARX)(returns, lags=1, rescale=False, **parts)
    model = _uncopied(univariate.ConstantMean)(returns, rescale=False, **parts)
    if start is not None:
        model.starting_values = lambda: returns.mean(keepdims=True)  # `arch` takes a pseudo-inverse
    return model


@cache
def _uncopied(base: type) -> type:
    """A result keeps a deep copy of its model, lest that be changed later. Ours are used once."""
    return type(base.__name__, (base,), {"__deepcopy__": lambda self, _: self})


@cache
def _without_repeats(kind: type, **options: int) -> Any:
    """A part for models to copy: each new one would seed a generator that no fit uses."""
    part = kind(**options)
    matrix, floors = part.constraints()
    if joint := [np.count_nonzero(row) > 1 for row in matrix]:
        part.constraints = lambda: (matrix[joint], floors[joint])
    return part
