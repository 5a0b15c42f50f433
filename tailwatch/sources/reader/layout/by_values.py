"""What a column's values show it to be, where its header does not say or misleads."""

import re
from dataclasses import dataclass, replace

import numpy as np

from tailwatch.sources.reader.layout.probe import GLANCE, Probe
from tailwatch.sources.reader.values.kinds import Values
from tailwatch.sources.reader.vocabulary import Role, fold, role_of

_LETTERS = {"o": Role.RANGE, "h": Role.RANGE, "l": Role.RANGE, "c": Role.CLOSE}
_SIDES = ("mid", "bid", "ask", "offer")  # the best first
_SIDE = re.compile(rf"^(?:{'|'.join(_SIDES)})|(?:{'|'.join(_SIDES)})$")
_SAYS_PRICE = re.compile(r"(?i)price|prc|close")
_SAYS_ADJUSTED = re.compile(r"(?i)ad?just|adj|[qh]fq|复权|可比|調整|수정")
_SPLIT_SIZED = 0.15  # the log of a 6-for-5 split is 0.18
_LARGEST_ADJUSTMENT = 1000  # a market value is a larger multiple of the price


@dataclass(frozen=True)
class Column:
    position: int
    date_position: int
    header: str
    role: Role | None
    name: str | None = None  # of its series, if the headers give one
    is_empty: bool = False
    why: str | None = None  # it was chosen, if not by its header alone


def recognise(columns: list[Column], probe: Probe, is_long: bool) -> list[Column]:
    """Give the columns the roles that their values bear out."""
    known = _lettered_bar(columns, probe) or _quote_sides(columns, probe)
    known = known or _price_beside_value(columns, probe, is_long)
    changed = {column.position: column for column in known}
    return [changed.get(column.position, column) for column in columns]


def _lettered_bar(columns: list[Column], probe: Probe) -> list[Column]:
    """Take columns O, H, L and C for a bar if H and L enclose the others. They are tickers too."""
    lettered = {column.header.lower(): column for column in columns}
    if not {"h", "l", "c"} <= lettered.keys():
        return []
    bar = {letter: lettered[letter] for letter in _LETTERS if letter in lettered}
    prices = _one_price(list(bar.values()), probe)
    if prices is None:
        return []
    high, low = prices[-3], prices[-2]
    if ((high < prices) | (low > prices)).any(axis=0).mean() > 0.1:
        return []
    why = "the close, since h and l are its high and low"
    return [replace(column, role=_LETTERS[letter], why=why) for letter, column in bar.items()]


def _quote_sides(columns: list[Column], probe: Probe) -> list[Column]:
    """Take columns like mid_c, BidClose and closeAsk for the fields of one series."""
    sided, has_own_price = [], False
    for column in columns:
        side = _SIDE.search(header := fold(column.header))
        if side and column.role in (None, Role.CLOSE):
            field = header.replace(side[0], "", 1)
            role = _LETTERS.get(field) or role_of(field)
            if role in (Role.CLOSE, Role.PRICE, Role.RANGE):
                sided.append((side[0], replace(column, role=role)))
        elif (column.role or Role.OTHER) <= Role.QUOTE and not column.is_empty:
            has_own_price = True
    sides = [
        side for side, column in sided if column.role is not Role.RANGE and not column.is_empty
    ]
    if len(sided) < 2 or not sides or _one_price([c for _, c in sided], probe) is None:
        return []
    best = None if has_own_price else min(sides, key=_SIDES.index)
    why = f"the {best} close; a mid comes before a bid, and a bid before an ask"
    return [
        replace(column, role=Role.PRICE, why=why)
        if side == best and column.role is not Role.RANGE
        else replace(column, role=Role.RANGE)
        for side, column in sided
    ]


def _one_price(columns: list[Column], probe: Probe) -> Values | None:
    """The columns' values, if they are close enough to be quotes of one thing."""
    prices = np.array([probe.numbers(column.position) for column in columns])
    prices = np.where(np.isfinite(prices) & (prices > 0), prices, np.nan)
    prices = prices[:, (~np.isnan(prices)).sum(axis=0) > 1]
    if not prices.size or np.median(np.nanmax(prices, axis=0) / np.nanmin(prices, axis=0)) > 1.25:
        return None
    return prices


def _price_beside_value(columns: list[Column], probe: Probe, is_long: bool) -> list[Column]:
    """Find the price where "value" is the money that changed hands, as at many exchanges."""
    fields = [column for column in columns if column.role is not None and column.role.is_series]
    unknown = [column for column in columns if column.role is None and not column.is_empty]
    if len(fields) != 1 or fields[0].role is not Role.VALUE or not unknown:
        return []
    prices = [column for column in unknown if _SAYS_PRICE.search(column.header)]
    values = probe.numbers(fields[0].position)
    moves = _known(np.abs(probe.moves(values)))
    is_large = not (values < 0).any() and (values > 1000).any()
    # One day's file has no moves to judge by.
    is_turnover = np.median(moves) > 0.1 if len(moves) > 3 else is_long and bool(prices)
    if not (is_large and is_turnover):
        return []
    turnover = replace(fields[0], role=Role.VOLUME)
    if len(prices) != 1:
        return [turnover]
    why = f"a price, whereas {turnover.header!r} looks like a turnover"
    return [turnover, replace(prices[0], role=Role.CLOSE, why=why)]


def best_field(fields: list[Column], probe: Probe) -> Column:
    """The nearest to an adjusted close, of those that are not mostly empty or zero."""
    if len(fields) == 1:
        return fields[0]
    fill = {c.position: probe.fill(c.position, zero_counts=c.role is Role.RETURN) for c in fields}
    fullest = max(fill.values())

    def by_header(column: Column) -> tuple[bool, Role]:
        return column.is_empty, column.role or Role.VALUE

    best = min(
        fields,
        key=lambda column: (
            fill[column.position] < fullest / 2,
            *by_header(column),
            fill[column.position] < 0.95 * fullest,
            # The last trade can be hours old; the settlement is the exchange's own close.
            column.role is Role.PRICE and "settle" not in column.header.lower(),
        ),
    )
    first = min(fields, key=by_header)
    if fill[first.position] < 0.95 * fill[best.position]:
        why = f"{first.header!r} has a value in only {fill[first.position]:.0%} of the rows"
        return replace(best, why=why)
    return best


def adjusted_twin(close: Column, columns: list[Column], probe: Probe) -> Column:
    """The column that moves as the close does except for splits and dividends, else the close."""
    unknown = [c for c in columns if c.role is None and not c.is_empty]
    if close.role not in (Role.CLOSE, Role.PRICE, Role.QUOTE) or not unknown:
        return close
    twins = []
    for column in unknown:
        if _corrections(close, column, probe, GLANCE) is None:
            continue
        found = _corrections(close, column, probe, None)
        is_named = bool(_SAYS_ADJUSTED.search(column.header))
        if found is not None and (is_named or found.are_adjustments):
            twins.append(((is_named, found.count), column))
    if not twins:
        return close
    why = f"it moves as {close.header!r} does, except for splits and dividends"
    twin = max(twins, key=lambda each: each[0])[1]
    return replace(twin, role=Role.ADJUSTED, name=close.name, why=why)


@dataclass(frozen=True)
class _Corrections:
    count: int  # of the days on which a column moves otherwise than the close
    are_adjustments: bool


def _corrections(
    close: Column, other: Column, probe: Probe, count: int | None
) -> _Corrections | None:
    """Say how a column's moves differ from the close's, or None unless they nearly always agree."""
    raw, adjusted = probe.numbers(close.position, count), probe.numbers(other.position, count)
    own, others = probe.moves(raw), probe.moves(adjusted)
    blur = _rounding(raw) + _rounding(adjusted)
    both = ~np.isnan(own) & ~np.isnan(others)
    is_full = both.sum() >= max(1, 0.9 * np.count_nonzero(~np.isnan(own)))
    own, others, slack = own[both], others[both], (blur[1:] + blur[:-1])[both]
    differs = np.abs(others - own) > slack
    is_telling = ~differs & (np.abs(own) > slack)
    if not is_full or differs.sum() > max(1, 0.1 * len(own)) or is_telling.mean() < 0.25:
        return None

    is_split = differs & (np.abs(own) > _SPLIT_SIZED) & (np.abs(others) < np.abs(own) / 2)
    # Dividends all push one way. Shares are issued and bought back, and slips are undone.
    dividends = (others - own)[differs & ~is_split]
    is_steady = len(set(np.sign(dividends))) <= 1 and (np.abs(dividends) < _SPLIT_SIZED).all()
    with np.errstate(all="ignore"):
        gaps = np.abs(np.log(adjusted / raw))
    meets_close = min((gaps <= blur).sum(), (gaps > blur).sum()) >= 3
    is_price = np.median(_known(gaps)) < np.log(_LARGEST_ADJUSTMENT)
    is_explained = is_split.any() or (meets_close and differs.any())
    return _Corrections(int(differs.sum()), bool(is_steady and is_price and is_explained))


def _rounding(values: Values) -> Values:
    """How far out each value may be, as a share of itself."""
    some = _known(values)[:GLANCE]
    places = next((n for n in range(7) if np.allclose(some, some.round(n), 0, 1e-9)), 7)
    return np.asarray(0.51 * 10.0**-places / np.where(values > 0, values, np.nan) + 1e-5)


def _known(values: Values) -> Values:
    return values[np.isfinite(values)]
