"""Tell prices from returns, and percent from decimals."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tailwatch.pipeline.observations import Kind
from tailwatch.pipeline.reading.choices import AmbiguityError

Values = NDArray[np.float64]

# Stand-ins for a missing return in the files of Kenneth French and CRSP.
_MISSING_RETURNS = (-99.99, -999.0, -9999.0)
_MISSING_DECIMAL_RETURNS = (-44.0, -55.0, -66.0, -77.0, -88.0, -99.0)
# A typical daily move is under 0.06 as a decimal, even for the VIX, and over 0.1 in percent for
# all but short bonds.
_LARGEST_DECIMAL_MOVE = 0.06
_SMALLEST_PERCENT_MOVE = 0.1
_LARGEST_PERCENT_MOVE = 25.0
_ENOUGH_TO_JUDGE = 30

_SAYS_RETURN = re.compile(
    r"(?i)(?<![a-z])(log|ln|daily)?ret(urn)?s?(?![a-z])|rendite|%|收益率|収益率"
)
_SAYS_LOG = re.compile(r"(?i)(?<![a-z])(log|ln)(?![a-z])|logret|lnret|logrend|对数|対数")


@dataclass(frozen=True)
class Evidence:
    values: Values
    header: str
    has_percent_signs: bool
    context: str  # the names of the file and sheet
    label: str


def is_missing_return(values: Values, kind: Kind) -> NDArray[np.bool_]:
    if kind == "prices":
        return np.zeros(len(values), dtype=bool)
    decimal = () if kind.startswith("percent") else _MISSING_DECIMAL_RETURNS
    return np.isin(values, _MISSING_RETURNS + decimal)


class Judge:
    """Weighs each series together with the others of its table, which share its units."""

    def __init__(self, table: list[Evidence]) -> None:
        moves = [_typical(e.values) for e in table if _looks_like_returns(e)]
        self.mostly_returns = len(moves) >= len(table) / 2
        self.typical_move = float(np.median(moves)) if moves else 0.0

    def kind(self, evidence: Evidence) -> tuple[Kind, str]:
        if _looks_like_returns(evidence):
            why = "the values scatter around zero"
        elif self.mostly_returns and _typical(evidence.values) <= self.typical_move:
            why = "small values beside columns of returns"
        else:
            _refuse_gross_returns(evidence)
            return "prices", "each value stays near the one before"
        percent, units = self._is_percent(evidence)
        if _SAYS_LOG.search(f"{evidence.header} {evidence.context}"):
            why = f"{why}; {units}; named as logarithms"
            return "percent-log-returns" if percent else "log-returns", why
        why = f"{why}; {units}; taken as simple, since nothing says log"
        return "percent-returns" if percent else "returns", why

    def _is_percent(self, evidence: Evidence) -> tuple[bool, str]:
        own = _typical(evidence.values)
        # A workbook shows 0.01 as 1%, so a header alone does not prove the units.
        if evidence.has_percent_signs or ("%" in evidence.header and own > 0.03):
            return True, "marked as percent"
        if max(own, self.typical_move) >= _SMALLEST_PERCENT_MOVE:
            return True, "too large for decimals"
        if own > _LARGEST_DECIMAL_MOVE and len(evidence.values) >= _ENOUGH_TO_JUDGE:
            raise AmbiguityError(
                f"{evidence.label}: a typical return of {own:.2f} is large for a decimal and"
                " small for a percentage",
                "kind",
                "returns",
                "percent-returns",
            )
        return False, "too small for percent"


def _informative(values: Values) -> Values:
    stand_in = np.isin(values, _MISSING_RETURNS + _MISSING_DECIMAL_RETURNS)
    return np.extract(np.isfinite(values) & (values != 0) & ~stand_in, values)


def _typical(values: Values) -> float:
    values = _informative(values)
    return float(np.median(np.abs(values))) if len(values) else 0.0


def _looks_like_returns(evidence: Evidence) -> bool:
    """From one day to the next, a return changes by about its own size and a price by far less."""
    values = _informative(evidence.values)
    size = float(np.median(np.abs(values))) if len(values) else np.inf
    if size > _LARGEST_PERCENT_MOVE:
        return False
    negative = float((values < 0).mean())
    marked = evidence.has_percent_signs or _SAYS_RETURN.search(evidence.header)
    if len(values) < 5 and (marked or negative >= 0.5):
        return True
    jumpy = len(values) > 1 and np.median(np.abs(np.diff(values))) > 0.4 * size
    return bool(jumpy and (negative > 0.1 or (size < 2 and len(values) < _ENOUGH_TO_JUDGE)))


def _refuse_gross_returns(evidence: Evidence) -> None:
    if len(evidence.values) < _ENOUGH_TO_JUDGE or abs(np.median(evidence.values) - 1) > 0.01:
        return
    values = _informative(evidence.values)
    if np.median(np.abs(np.diff(values))) > max(
        np.median(np.abs(values - np.median(values))), 1e-3
    ):
        raise AmbiguityError(
            f"{evidence.label}: the values scatter around 1 like gross returns, which are not"
            " read: subtract 1 from them. If they are prices, say so",
            "kind",
            "prices",
        )
