"""How the kernel is compiled."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from numba.core.runtime.nrt import rtsys

Function = TypeVar("Function", bound=Callable[..., Any])

_njit: Any = numba.njit  # its type stubs lack the options used here
_NumbasCache: Any = FunctionCache  # which has no types
_runtime: Any = rtsys

# Compiled code allocates nothing, so it can do without reference counts, which are slow both to
# compile and to run.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


class _DispensableCache(_NumbasCache):  # type: ignore[misc]
    """A cache that survives an emptied file or a full disk, which fail numba's own."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # Left to itself, numba first imports all that compiling needs, which is slow.
            _runtime.initialize(target_context)
            return self._load_overload(sig, target_context)
        except Exception:  # noqa: BLE001 - unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # saving reads the index too, which may be beyond repair
            super().save_overload(sig, data)


def entry(function: Function) -> Function:
    """Compile a function that Python calls, and cache it on disk."""
    compiled = _njit(nogil=True, **_OPTIONS)(function)
    with suppress(RuntimeError):  # nowhere to write a cache, as in a read-only container
        compiled._cache = _DispensableCache(function)  # as `cache=True` does with numba's own
    return cast(Function, compiled)


def with_fixed_types(compiled: Function) -> Function:
    """An entry that reads its arguments' types only once. They must never change after that.

    Reading them takes several microseconds when there are many arrays.
    """
    dispatcher: Any = compiled
    direct: Any = None

    def call(*arguments: Any) -> Any:
        nonlocal direct
        if direct is None:
            direct = dispatcher.compile(tuple(map(dispatcher.typeof_pyval, arguments)))
        return direct(*arguments)

    return cast(Function, call)


def inner(function: Function) -> Function:
    """Compile a function that only compiled code calls."""
    return cast(Function, _njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inner_sum(function: Function) -> Function:
    """The same, free to add in whatever order suits vector instructions.

    The order then depends on the length of the arrays, and never on the data or the day.
    """
    compile_ = _njit(no_cpython_wrapper=True, fastmath={"reassoc", "contract"}, **_OPTIONS)
    return cast(Function, compile_(function))
