"""How the kernel is compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_njit: Any = numba.njit  # its type stubs lack the options used here

# Compiled code allocates nothing, so it can do without reference counts, which are slow both to
# compile and to run.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


def entry(function: Function) -> Function:
    """Called from Python, and cached on disk."""
    try:
        return cast(Function, _njit(cache=True, nogil=True, **_OPTIONS)(function))
    except RuntimeError:  # nowhere to write a cache, as in a read-only container
        return cast(Function, _njit(nogil=True, **_OPTIONS)(function))


def inner(function: Function) -> Function:
    """Called only from compiled code."""
    return cast(Function, _njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inner_sum(function: Function) -> Function:
    """The same, free to add in whatever order suits vector instructions.

    The order then depends on the length of the arrays, and never on the data or the day.
    """
    compile_ = _njit(no_cpython_wrapper=True, fastmath={"reassoc", "contract"}, **_OPTIONS)
    return cast(Function, compile_(function))
