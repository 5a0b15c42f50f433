"""Errors whose message is meant for the user, and is shown without a traceback."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import TypeVar

_Thing = TypeVar("_Thing")

DONE_IN_PART = 3  # the exit code when a series or a delivery failed, and the rest was done


class TailwatchError(Exception):
    """The work failed for a reason that the message explains.

    Catch it to handle any failure that Tailwatch foresees, such as a database that is down.

    Attributes
    ----------
    exit_code : int
        The status with which a command ends on this error.

    See Also
    --------
    InputError : The kind that bad arguments, settings or data cause.

    Examples
    --------
    >>> from tailwatch import InputError, TailwatchError
    >>> issubclass(InputError, TailwatchError)
    True
    """

    exit_code = 1


class InputError(TailwatchError, ValueError):
    """An argument, a setting or the data cannot be used.

    The message names the place and the cause. It is also a `ValueError`.

    See Also
    --------
    DataWarning : Given when there is a result, but it needs care.

    Examples
    --------
    >>> from tailwatch import measure
    >>> measure(range(100), [1] * 100)
    Traceback (most recent call last):
    tailwatch.errors.InputError: y is constant, so it has no tail
    """

    exit_code = 2


def did_you_mean(name: str, known: Iterable[str], cutoff: float = 0.5) -> str:
    """A sentence to append to an error about `name`, or "" when nothing is near.

    >>> did_you_mean("windw", ["window", "pairs"])
    " Did you mean 'window'?"
    """
    by_folded = {candidate.casefold(): candidate for candidate in known}
    nearest = get_close_matches(name.casefold(), by_folded, n=1, cutoff=cutoff)
    return f" Did you mean {by_folded[nearest[0]]!r}?" if nearest else ""


def look_up(name: str, known: Mapping[str, _Thing], what: str) -> _Thing:
    """Find what a user has named, or refuse the name.

    >>> look_up("FTS", {"FTSE": 1}, "series")
    Traceback (most recent call last):
    tailwatch.errors.InputError: no series is named 'FTS'. Did you mean 'FTSE'?
    """
    if name not in known:
        raise InputError(f"no {what} is named {name!r}.{did_you_mean(name, known)}")
    return known[name]
