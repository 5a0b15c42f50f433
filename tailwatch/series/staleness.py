"""When a series that has stopped is stale by its exchange's calendar."""

import datetime as dt

import numpy as np

from tailwatch.series.calendars import Calendar
from tailwatch.series.observations import Fault
from tailwatch.series.spans import is_weekly
from tailwatch.series.time_series import TimeSeries
from tailwatch.terms import FaultCode

# One missed day may be a late file, or a closure that the calendar has not heard of.
MISSED_DAYS = 2
_LONGEST_FREEZE = 10  # trading days
_RECENT = 250  # values, from which a series' habits are told


def stale_by_calendar(
    history: TimeSeries, last_move: dt.date, calendar: Calendar, now: dt.datetime
) -> dt.date | None:
    """The first day on which the series is stale, unless it moves.

    It is stale once two trading days have closed without a value. A share that is little traded
    repeats its close in good health, so a value may stand still for two trading days longer than
    it has lately done, and for ten at most.

    Returns
    -------
    date or None
        None where the calendar cannot tell: out of its range, or for weekly values.
    """
    recent = history.take(slice(-_RECENT, None))
    if is_weekly(recent.dates):
        return None
    patience = min(MISSED_DAYS + _longest_rest(recent, calendar), _LONGEST_FREEZE)
    silent = calendar.after(recent.date(-1), MISSED_DAYS)
    frozen = calendar.after(last_move, patience)
    if not (day := min(filter(None, (silent, frozen)), default=None)):
        return None
    # A day that has yet to close is not missed, so only the day after it is sure to be too late.
    return day.date if day.close <= now else day.close.date() + dt.timedelta(1)


def outside_calendar(history: TimeSeries, calendar: Calendar) -> list[Fault]:
    """A fault for each end of the calendar that the series passes. Its date and words are fixed."""
    if not history.size:
        return []
    faults, name = [], f"the calendar of {calendar.exchange}"
    if history.date(0) < calendar.first:
        detail = f"{name} begins here. Before it, a long closure counts as a gap."
        faults.append(Fault(calendar.first, FaultCode.CALENDAR, detail))
    if not calendar.after(max(history.date(-1), calendar.first), MISSED_DAYS):
        detail = (
            f"{name} ends here. After it, the series is judged as if it had no exchange. "
            "A newer exchange_calendars may go further: pip install --upgrade exchange-calendars"
        )
        faults.append(Fault(calendar.last, FaultCode.CALENDAR, detail))
    return faults


def _longest_rest(series: TimeSeries, calendar: Calendar) -> int:
    """The most trading days that lay between one move and the next."""
    moves = series.dates[np.append(True, series.values[1:] != series.values[:-1])]
    return int(calendar.days_between(moves[:-1], moves[1:]).max(initial=0))
