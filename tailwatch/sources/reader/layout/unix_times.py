"""Know a column of Unix times by its steps, whatever its unit, sign or header."""

import datetime as dt
from dataclasses import replace

import numpy as np
import polars as pl
from numpy.typing import NDArray

from tailwatch.sources.reader.choices import Choice
from tailwatch.sources.reader.formats.grid import Grid, Row
from tailwatch.sources.reader.vocabulary import Role, role_of

Seconds = NDArray[np.float64]

_DAY = 86_400
_EARLIEST = dt.datetime(1800, 1, 1, tzinfo=dt.UTC).timestamp()
_LATEST = dt.datetime.now(dt.UTC).timestamp() + 2 * 366 * _DAY
_SLACK_SECONDS = 600  # some vendors stamp the moment at which they took the price
_LONGEST_STEP_DAYS = 31
_MARCH_1973 = 1e8  # any ordinary number is a time before this


def spell_out(grid: Grid, columns: list[Row], allowed: list[int], choices: list[Choice]) -> Grid:
    """The grid with its Unix times, if it has any, as ISO times. `columns` are samples."""

    def header(position: int) -> str | None:
        return next((cell for cell in columns[position] if cell and cell[0].isalpha()), None)

    for position in sorted(allowed[:20], key=lambda at: role_of(header(at)) is not Role.DATE):
        if (times := _as_times(grid.cells.to_series(position), position)) is None:
            continue
        # Series side by side repeat the header. A bar's closing time does not.
        twins = [at for at in allowed if at != position and header(at) == (header(position) or "")]
        others = [_as_times(grid.cells.to_series(at), at) for at in twins]
        choices.append(Choice("dates", "Unix times", "the numbers step by whole days"))
        spelled = [times, *(each for each in others if each is not None)]
        return replace(grid, cells=grid.cells.with_columns(spelled))
    return grid


def _as_times(cells: pl.Series, position: int) -> pl.Series | None:
    numbers = cells.str.replace("−", "-", literal=True).cast(pl.Float64, strict=False).to_numpy()
    numbers = _without_strays(np.where(np.isfinite(numbers), numbers, np.nan))
    # By size first, since a history can change its unit midway.
    by_size = 1000.0 ** np.searchsorted([1e11, 1e14, 1e17], np.abs(numbers))
    for unit in (by_size, 1e3, 1e6, 1e9):
        seconds = numbers / unit
        if _step_by_days(np.unique(seconds[~np.isnan(seconds)]), is_first=position == 0):
            whole = pl.Series(cells.name, np.floor(seconds.round(3)) * 1000, nan_to_null=True)
            moments = whole.cast(pl.Int64).cast(pl.Datetime("ms"))
            return moments.dt.to_string("%Y-%m-%d %H:%M:%SZ").fill_null(cells)
    return None


def _without_strays(numbers: Seconds) -> Seconds:
    """Blank the small numbers of a title or a footer, which would pass for a day of 1970."""
    is_small = np.abs(numbers) < _DAY / 2
    is_near = ~is_small & (np.abs(numbers) < _MARCH_1973)
    crosses_1970 = is_near.any() or (numbers < -_DAY).any()
    return numbers if crosses_1970 else np.where(is_small, np.nan, numbers)


def _step_by_days(seconds: Seconds, is_first: bool) -> bool:
    if not len(seconds) or seconds[0] < _EARLIEST or seconds[-1] > _LATEST:
        return False
    if len(seconds) == 1:
        return bool(is_first and seconds[0] > _MARCH_1973 and seconds[0] % _DAY == 0)
    steps = np.diff(seconds) / _DAY
    is_whole = (steps > 0.5) & (np.abs(steps - steps.round()) * _DAY <= _SLACK_SECONDS)
    return bool(is_whole.mean() >= 0.7 and np.median(steps) <= _LONGEST_STEP_DAYS)
