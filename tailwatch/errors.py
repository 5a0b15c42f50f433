"""Errors whose message is meant for the user, and is shown without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches

DONE_IN_PART = 3  # the exit code when a series or a delivery failed, and the rest was done


class TailwatchError(Exception):
    """The work failed for a reason that the message explains."""

    exit_code = 1


class InputError(TailwatchError, ValueError):
    """Bad usage, settings or data. The message names the place and the cause."""

    exit_code = 2


def did_you_mean(name: str, known: Iterable[str], cutoff: float = 0.5) -> str:
    """A sentence to append to an error about `name`, or "" when nothing is near.

    >>> did_you_mean("windw", ["window", "pairs"])
    " Did you mean 'window'?"
    """
    by_folded = {candidate.casefold(): candidate for candidate in known}
    nearest = get_close_matches(name.casefold(), by_folded, n=1, cutoff=cutoff)
    return f" Did you mean {by_folded[nearest[0]]!r}?" if nearest else ""
