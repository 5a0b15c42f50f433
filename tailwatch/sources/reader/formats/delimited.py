"""CSV and its relatives."""

import csv
import io
import re
from itertools import chain

import numpy as np
import polars as pl

from tailwatch.errors import InputError
from tailwatch.sources.reader import limits
from tailwatch.sources.reader.choices import STATED, Choice, quote
from tailwatch.sources.reader.date_cell import is_date
from tailwatch.sources.reader.formats.grid import BLANKS, Grid, Indices

# The comma comes late because it is also found inside numbers and dates.
_DELIMITERS = {"\t": "tab", ";": "semicolon", "|": "bar", ",": "comma", " ": "spaces"}
_UNIT_SEPARATOR = "\x1f"
_END = "\x04"
_SAMPLE_CHARACTERS = 2**16
_SAMPLE_LINES = 20


def read_text(text: str, delimiter: str | None, label: str, choices: list[Choice]) -> Grid:
    _refuse_other_documents(text, label)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    limits.check_shape(text.count("\n"), 1, label)
    text = _unwrap(text, label)
    why = STATED
    if declared := re.match(r'"?sep=(.)"?[ ,;]*(?=\n)', text, re.IGNORECASE):
        text = text[declared.end() :]
        if delimiter is None:
            delimiter, why = declared[1], "the first line says so"
    if delimiter is None:
        delimiter, why = _detect(text), "it sets the dates apart from the values"
    choices.append(Choice("delimiter", _DELIMITERS.get(delimiter, delimiter), why))

    separator = delimiter
    if '"' in text or delimiter == " ":
        text, separator = _unquote(text, delimiter, label), _UNIT_SEPARATOR
    content = text.encode() + b"\n" * (not text.endswith("\n"))
    widths = _count_fields(content, separator)
    width = int(widths.max())
    limits.check_shape(len(widths), width, label)
    # Under a header of the full width, every line becomes a row, however short or blank.
    header = separator.join(f"c{position}" for position in range(width)) + "\n"
    cells = pl.read_csv(
        header.encode() + content, separator=separator, quote_char=None, infer_schema=False
    )
    lines = np.arange(1, len(widths) + 1)
    grid = Grid(label, cells.rechunk(), lines, widths=widths, delimiter=delimiter)
    return grid.trimmed() if _is_padded(text, separator) else grid.without_blank_rows()


def _is_padded(text: str, separator: str) -> bool:
    """Whether any field starts or ends with a blank. Trimming takes longer than parsing."""
    edges = separator, "\n"
    # Often only the header has a blank, so nothing after the last is searched.
    reaches = {blank: text[: text.rfind(blank) + 2] for blank in BLANKS if blank not in edges}
    return any(
        blank in (text[:1], text[-1:])
        or any(blank + edge in reach or edge + blank in reach for edge in edges)
        for blank, reach in reaches.items()
    )


def _count_fields(content: bytes, separator: str) -> Indices:
    """Count each line's fields, by removing all but the separators and line ends."""
    others = bytes(set(range(256)) - {ord(separator), ord("\n")})
    marks = np.frombuffer(content.translate(None, others), dtype=np.uint8)
    return np.diff(np.flatnonzero(marks == ord("\n")), prepend=-1)


def _refuse_other_documents(text: str, label: str) -> None:
    start = text[:_SAMPLE_CHARACTERS].lstrip()
    if re.match(
        r"<(!doctype|!--|\?xml|(html|head|body|table|div|script|meta|h1|p)\b)", start, re.I
    ):
        raise InputError(f"{label}: a web page (HTML or XML), not a table. Did the download fail?")
    if re.match(r'\{\s*["}]|\[\s*[\[{\]]', start):
        raise InputError(f"{label}: JSON, not a table. Save it as CSV.")


def _unwrap(text: str, label: str) -> str:
    """Remove the quotes that a spreadsheet puts round each line when it took it for one cell."""
    lines = text[:_SAMPLE_CHARACTERS].split("\n", _SAMPLE_LINES)[:-1]
    is_wrapped = lines and all(re.fullmatch(r'"(?:[^"]|"")*+"', line) for line in lines)
    return _unquote(text, ",", label) if is_wrapped else text


def _detect(text: str) -> str:
    # The end as well as the start, which may be all title.
    start = text[:_SAMPLE_CHARACTERS].split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
    end = text[-_SAMPLE_CHARACTERS:].rsplit("\n", _SAMPLE_LINES)[-_SAMPLE_LINES:]
    middle = text[len(text) // 2 :][:_SAMPLE_CHARACTERS].split("\n", _SAMPLE_LINES)[1:-1]
    lines = start + middle + end
    dated, split = {}, {}
    for mark in _DELIMITERS:
        rows = [_fields(line, mark) for line in lines if mark in line]
        rows = [row for row in rows if len(row) > 1]
        dated[mark] = sum(any(is_date(cell.strip()) for cell in row) for row in rows)
        split[mark] = len(rows)
        if dated[mark] > len(lines) / 2:
            return mark
    # A date in a title is no reason to split at spaces.
    scores = dated if max(dated.values()) > len(lines) / 4 else split | {" ": 0}
    return next(mark for mark in scores if scores[mark] >= max(scores.values()) / 2)


def _fields(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def _is_row(cells: list[str], width: int) -> bool:
    """Whether a line inside quotes is one of the table's, which an open quote has swallowed."""
    has_number = len(cells) == width and any(re.fullmatch(r"-?[\d.,]+", cell) for cell in cells)
    return len(cells) > 1 and (has_number or any(is_date(cell.strip()) for cell in cells))


def _unquote(text: str, delimiter: str, label: str) -> str:
    """Free each line's fields of their quotes, and set them apart by a unit separator."""
    if delimiter == " ":
        text = re.sub(r"(?<! ) +$", "", text, flags=re.MULTILINE)
    # One line at a time: a StringIO would hold four bytes for each character.
    source = io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8", newline="\n")
    # The mark of the end is a row of its own unless a quote is still open.
    reader = csv.reader(chain(source, [_END]), delimiter=delimiter, skipinitialspace=True)
    lines: list[str] = []
    width = 0
    try:
        for fields in reader:
            line = _UNIT_SEPARATOR.join(fields)
            if line == _END:
                break
            if "\n" in line:
                if any(_is_row(_fields(part, delimiter), width) for part in line.split("\n")[1:]):
                    raise csv.Error
                line = line.replace("\n", " ")
            if line.endswith(_END) and not text.endswith("\n"):
                raise InputError(f"{label}: ends inside a quoted field, so it was cut short")
            line, width = line.removesuffix(_END), len(fields)
            lines.append(line)
            lines.extend([""] * (reader.line_num - len(lines)))
    except csv.Error:
        start = quote(text.split("\n", len(lines) + 1)[len(lines)])
        raise InputError(
            f"{label}, line {len(lines) + 1}: a quote is never closed, or a field is far too"
            f" long: {start}"
        ) from None
    return "\n".join(lines)
