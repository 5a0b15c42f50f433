"""Decide, from a whole table, how its numbers are written, and read them."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from tailwatch.config.sources import ReadOptions
from tailwatch.pipeline.reading.choices import STATED, AmbiguityError, Choice, quote
from tailwatch.pipeline.reading.grid import Mask

_MISSING = re.compile(
    r"[-–—―ー.?*/_ ]+|n[./ ]?[ad]\.?|-?nan|nat|null|none|nil|<na>|\\n|\.[a-z]|missing|no ?data"
    r"|n\.?[ckv]\.?|k\.a\.|s/d|b/d|н/д|holiday|(market )?closed|error"
    r"|#(n/a|nv|value|wert|ref|div/0|name|num|null|error|invalid).*|\$\$er.*|@na",
    re.IGNORECASE,
)
_CURRENCY = r"(?:[A-Z]{0,2}\$|[€£¥₩₹₽₺円元원]|USD|EUR|GB[PXp]|JPY|CHF|CNY|HKD|Rs\.?|zł|kr\.?)"
# Applied in turn, by polars. What is left has at most a sign, digits, marks and an exponent.
_TIDYING = (
    (r"^[−–]", "-"),
    (r"^'|^=", ""),
    (r"^\((.*)\)$", "-${1}"),
    (rf"^([-+]?){_CURRENCY}\s?|\s?(?:{_CURRENCY}|%)$", "${1}"),
    (r"(\d)[\s'’](\d{3})(?:[\s'’](\d{3}))?(?:[\s'’](\d{3}))?\b", "${1}${2}${3}${4}"),
)
_SPELLING = r"^[-+]?(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:G[0-9]{2,3})*G[0-9]{3})(?:D[0-9]*)?|D[0-9]+)"
_EXPONENT = r"(?:[eE][-+]?[0-9]+)?$"
_PATTERNS = {
    ".": _SPELLING.replace("G", ",").replace("D", r"\.") + _EXPONENT,
    ",": _SPELLING.replace("G", r"\.").replace("D", ",") + _EXPONENT,
}
_OTHER_MARK = {".": ",", ",": "."}
_EITHER_WAY = r"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_NUMBER_LIKE = re.compile(
    rf"[-+−–('=]?{_CURRENCY}?\s?-?[.,]?\d[\d.,'’\s]*(?:[eE][-+]?\d+)?\s?(?:{_CURRENCY}|[%KMB])?\)?"
)
_STRAY_SHARE = 0.1  # of the telling cells; more than this in the other format is no slip


@dataclass(frozen=True)
class Numbers:
    values: NDArray[np.float64]  # NaN where missing or unreadable
    unreadable: Mask
    percent: Mask  # written with a % sign


def is_number(text: str | None) -> bool:
    """Whether a cell is a number in any format.

    >>> [is_number(text) for text in ("1.234,5", "$12", "16:00", "7203.T")]
    [True, True, False, False]
    """
    return text is not None and _NUMBER_LIKE.fullmatch(text) is not None


def is_missing(text: str | None) -> bool:
    return text is None or _MISSING.fullmatch(text) is not None


def read_numbers(
    cells: pl.Series,
    stored: pl.Series | None,
    neighbours: list[str],
    delimiter: str | None,
    options: ReadOptions,
    place: Callable[[int], str],
    choices: list[Choice],
) -> Numbers:
    """Read `cells`, all in one format.

    `stored` holds those that the file keeps as numbers, which need no reading. `neighbours`
    are cells of the table's other columns, consulted only if `cells` leave the format open.
    """
    text = cells if stored is None else cells.set(stored.is_not_null(), None)
    if options.missing:
        text = text.set(cells.is_in(options.missing), None)
    values = text.cast(pl.Float64, strict=False)
    percent = np.zeros(len(text), dtype=bool)
    is_odd = values.is_null() & text.is_not_null()
    if is_odd.any():
        odd = text.filter(is_odd)
        percent[is_odd.to_numpy()] = odd.str.ends_with("%").to_numpy()
        text = text.clone().scatter(is_odd.arg_true(), _tidy(odd))
        is_odd = values.is_null() & text.is_not_null()

    mark, why = (
        (options.decimal, STATED)
        if options.decimal
        else _infer_mark(text, neighbours, delimiter, place)
    )
    if why:
        choices.append(Choice("decimal", mark, why))
    if mark == "," or is_odd.any():
        plain = text.str.replace_all(_OTHER_MARK[mark], "", literal=True).str.replace(",", ".")
        is_valid = text.str.contains(_PATTERNS[mark]) | ~text.str.contains("[.,]")
        values = plain.set(~is_valid, None).cast(pl.Float64, strict=False)
    unreadable = (values.is_null() & text.is_not_null()).to_numpy()
    if stored is not None:
        values = values.fill_null(stored.set(cells.is_in(options.missing), None))
    return Numbers(values.to_numpy(), unreadable, percent)


def _tidy(cells: pl.Series) -> pl.Series:
    """Null for a missing mark; otherwise the text without currency, spaces and the like."""
    cells = cells.set(cells.str.contains(f"(?i)^(?:{_MISSING.pattern})$"), None)
    is_dressed = cells.str.contains(r"[^-+0-9.,]").fill_null(False)
    if not is_dressed.any():
        return cells
    dressed = cells.filter(is_dressed).str.normalize("NFKC")
    for pattern, replacement in _TIDYING:
        dressed = dressed.str.replace_all(pattern, replacement)
    return cells.scatter(is_dressed.arg_true(), dressed)


def _telling(text: pl.Series) -> dict[str, pl.Series]:
    """For each decimal mark, the positions of the cells that are numbers only with it."""
    point = text.str.contains(_PATTERNS["."])
    comma = text.str.contains(_PATTERNS[","])
    return {".": (point & ~comma).arg_true(), ",": (comma & ~point).arg_true()}


def _infer_mark(
    text: pl.Series, neighbours: list[str], delimiter: str | None, place: Callable[[int], str]
) -> tuple[str, str]:
    if not text.str.contains(",", literal=True).any():
        # The usual case: no need to look at every cell for one that proves the point.
        early = text.head(200).drop_nulls()
        if proof := next(
            (cell for cell in early if re.fullmatch(r"-?\d+\.\d\d?|-?\d+\.\d{4,}", cell)), None
        ):
            return ".", f"{quote(proof)} can be read no other way"
    telling = _telling(text)
    mark = max(telling, key=lambda mark: len(telling[mark]))
    proofs, strays = telling[mark], telling[_OTHER_MARK[mark]]
    if len(strays) > max(1, _STRAY_SHARE * len(proofs)) or len(strays) == len(proofs) > 0:
        raise AmbiguityError(
            f"{place(strays[0])}: {quote(text[strays[0]])} and {quote(text[proofs[0]])} have"
            " different decimal marks",
            "decimal",
            *_PATTERNS,
        )
    if len(proofs):
        return mark, f"{quote(text[proofs[0]])} can be read no other way"
    unsure = text.str.contains(_EITHER_WAY).arg_true()
    if unsure.is_empty():
        return ".", ""
    return _break_tie(text, unsure[0], neighbours, delimiter, place)


def _break_tie(
    text: pl.Series,
    position: int,
    neighbours: list[str],
    delimiter: str | None,
    place: Callable[[int], str],
) -> tuple[str, str]:
    """Every mark stands before exactly three digits, as in 1.234."""
    example = text[position]
    seen = "," if "," in example else "."
    others = _tidy(pl.Series([cell.rstrip("KMB") for cell in neighbours], dtype=pl.String))
    proven = {mark: found for mark, found in _telling(others).items() if len(found)}
    if len(proven) == 1:
        ((mark, found),) = proven.items()
        return mark, f"{quote(others[found[0]])}, in another column, can be read no other way"
    hundreds, thousands = text.str.contains(r"^[5-9][0-9]{2}$"), text.str.contains(r"^1[.,]")
    if (hundreds & thousands.shift(1)).any() and (hundreds & thousands.shift(-1)).any():
        return _OTHER_MARK[seen], f"values like {quote(example)} run on from whole hundreds"
    if seen == "." and delimiter != ";":
        return ".", "nothing in the file suggests a decimal comma"
    raise AmbiguityError(
        f"{place(position)}: the mark in {quote(example)} may set off decimals or thousands,"
        " and no other number settles it",
        "decimal",
        *_PATTERNS,
    )
