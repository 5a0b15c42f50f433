"""Take listed splits out of a history, and report the large moves that may be unlisted ones."""

import math
from fractions import Fraction

import numpy as np

from tailwatch.config.series import SeriesSettings, Split
from tailwatch.config.sources import Kind
from tailwatch.series.jumps import find_jumps, there_and_back
from tailwatch.series.observations import Fault
from tailwatch.series.time_series import TimeSeries
from tailwatch.terms import FaultCode

# Kept, since markets have done worse, but about the size of an unadjusted two-for-one split.
_NOTABLE_MOVE = 100 * math.log(1.8)
_FORWARD = [Fraction(ratio) for ratio in ("5/4", "4/3", "3/2", "2", "5/2", "3", "4", "5", "10")]
_RATIOS = [*_FORWARD, *(1 / ratio for ratio in _FORWARD if ratio.denominator == 1)]
# The day of a split has a move of its own: up to so many usual moves, and so many percent.
_OWN_MOVES, _OWN_PERCENT = 3.0, 8.0
# A listed split that leaves more than this, and more than it found, is not in the data.
_LEFT_OVER = math.log(1.1)


def prices_without_splits(
    prices: TimeSeries, splits: tuple[Split, ...], faults: list[Fault]
) -> TimeSeries:
    """Take splits out by scaling the later prices, so that no earlier return changes."""
    values = prices.values.copy()
    for split in splits:
        at = np.searchsorted(prices.dates, np.datetime64(split.date))
        if 0 < at < prices.size:
            positive = min(values[at - 1], values[at]) > 0
            if _shows(split, math.log(values[at] / values[at - 1]) if positive else 0, faults):
                values[at:] *= split.ratio
    return TimeSeries(prices.dates, values)


def moves_without_splits(
    moves: TimeSeries, splits: tuple[Split, ...], faults: list[Fault]
) -> TimeSeries:
    """Take the effect of share splits out of log returns."""
    values = moves.values.copy()
    for split in splits:
        at = np.searchsorted(moves.dates, np.datetime64(split.date))
        within = at < moves.size and moves.date(0) <= split.date
        if within and _shows(split, values[at], faults):
            values[at] += math.log(split.ratio)
    return TimeSeries(moves.dates, values)


def _shows(split: Split, move: float, faults: list[Fault]) -> bool:
    """Whether a listed split is in the day's move. If it is not, add a fault.

    Vendors adjust their history sooner or later, and the setting must not then make a jump.
    """
    adjusted = move + math.log(split.ratio)
    if abs(adjusted) <= max(abs(move), _LEFT_OVER):
        return True
    detail = (
        f"the listed split of ratio {split.ratio:g} would turn a move of {math.expm1(move):+.0%} "
        f"into {math.expm1(adjusted):+.0%}: not applied. Check its date, and that the ratio is "
        "new shares for each old one. If the feed now adjusts for it, take it out of splits."
    )
    faults.append(Fault(split.date, FaultCode.SPLIT, detail))
    return False


def large_moves(returns: TimeSeries, kind: Kind, rules: SeriesSettings) -> list[Fault]:
    """A fault for each jump or notable move, with the setting that would remove it."""
    usual = dict(find_jumps(returns.values))
    in_percent = kind != "prices" or rules.changes == "log"
    notable = np.flatnonzero(in_percent & (np.abs(returns.values) > _NOTABLE_MOVE)).tolist()
    large = {*usual, *notable}

    def undone(at: int) -> bool:
        return {at, at + 1} <= large and there_and_back(returns.values[at : at + 2])

    faults = []
    for at in sorted(large):
        date, move = returns.date(at), float(returns.values[at])
        if date in rules.accept or (undone(at - 1) and at not in notable):
            continue
        what = f"a move of {math.expm1(move / 100):+.0%}" if in_percent else f"a move of {move:+g}"
        if at in usual:
            what += f", {abs(move) / usual[at]:.0f} times the usual: kept, but damped in the filter"
        else:
            what += ": kept"
        ratio = None
        if undone(at) or undone(at - 1):
            first = at if undone(at) else at - 1
            there, back = returns.date(first), returns.date(first + 1)
            # One wrong price makes two wrong returns.
            wrong = there if kind == "prices" else f"{there}, {back}"
            advice = (
                f"The series went there and back. If the price of {there} was wrong, give the "
                f"series ignore = [{wrong}]."
            )
        elif in_percent and (ratio := _split_ratio(move, usual.get(at, math.inf))):
            advice = (
                f"If it is a {ratio.numerator}-for-{ratio.denominator} split, give the series "
                f"splits = [{{date = {date}, ratio = {float(ratio):.6g}}}]."
            )
        else:
            advice = f"If it is false, give the series drop_returns = [{date}]."
        code = FaultCode.SPLIT if ratio else FaultCode.LONE_JUMP
        detail = f"{what}. {advice} If it is real, list the date under accept."
        faults.append(Fault(date, FaultCode.LARGE_MOVE if at in notable else code, detail))
    return faults


def _split_ratio(move: float, usual: float) -> Fraction | None:
    def own_move(ratio: Fraction) -> float:
        return abs(move + 100 * math.log(ratio))

    nearest = min(_RATIOS, key=own_move)
    return nearest if own_move(nearest) <= min(_OWN_MOVES * usual, _OWN_PERCENT) else None
