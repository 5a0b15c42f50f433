"""Where output goes: data to standard output, progress and logs to standard error."""

import datetime as dt
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from tailwatch.cli.options import Format
from tailwatch.text import printable

if TYPE_CHECKING:
    from rich.console import Console

TABLE_WIDTH = 100
_GAP = "  "


def console(*, stderr: bool = False) -> "Console":
    """A console on which users' text is never taken for markup."""
    from rich.console import Console

    stream = sys.stderr if stderr else sys.stdout
    width = None if stream.isatty() else TABLE_WIDTH
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


def print_rows(columns: Sequence[str], rows: Iterable[Sequence[Any]], form: Format) -> None:
    print_batches(columns, [list(rows)], form)


def print_batches(
    columns: Sequence[str], batches: Iterable[Sequence[Sequence[Any]]], form: Format
) -> None:
    """Print CSV and JSON as the batches come, and a table once all are there for its widths."""
    from tailwatch.storage.exports import csv_chunks, json_chunks

    if form is Format.table:
        rows = [row for batch in batches for row in batch]
        sys.stdout.writelines(f"{line}\n" for line in _table(columns, rows))
    else:
        sys.stdout.writelines((csv_chunks if form is Format.csv else json_chunks)(columns, batches))


def paragraph(text: str, indent: str = "") -> str:
    """Wrap text to the width of a table, and make it safe to print."""
    return textwrap.fill(
        printable(text),
        TABLE_WIDTH,
        initial_indent=indent,
        subsequent_indent=indent,
        break_on_hyphens=False,
    )


def remark(text: str) -> None:
    """Print a note on standard error, so that it stays out of the data."""
    sys.stdout.flush()
    print(paragraph(text), file=sys.stderr)


def _table(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> Iterator[str]:
    """Lay out a table's lines. Rich's tables need several seconds for a large book's rows."""
    cells = [[_cell(value) for value in row] for row in (columns, *rows)]
    positions = range(len(columns))
    kinds = [{type(row[at]) for row in rows} for at in positions]
    numeric = [any(issubclass(kind, int | float) for kind in kinds[at]) for at in positions]
    natural = [max(_width(row[at]) for row in cells) for at in positions]
    # Numbers and dates are never broken, and other text is broken only where it is long.
    rigid = [numeric[at] or bool(kinds[at] & {dt.date, dt.datetime}) for at in positions]
    for part, widths in enumerate(_fit(natural, rigid)):
        if part:
            yield ""
        to_the_right = [numeric[at] for at in widths]
        for number, row in enumerate(cells):
            folded = [_fold(row[at], width) for at, width in widths.items()]
            for line in zip_longest(*folded, fillvalue=""):
                yield _GAP.join(map(_pad, line, widths.values(), to_the_right)).rstrip()
            if not number:
                yield "─" * _span(widths.values())


def _fit(natural: Sequence[int], rigid: Sequence[bool]) -> Iterator[dict[int, int]]:
    """The widths of the columns, in one table or, if they cannot fit, in several."""
    least = [
        width if fixed else min(width, 14) for width, fixed in zip(natural, rigid, strict=True)
    ]
    parts: list[dict[int, int]] = [{}]
    for at, width in enumerate(least):
        if _span([*parts[-1].values(), width]) > TABLE_WIDTH:
            parts.append({})
        parts[-1][at] = width
    for widths in parts:
        while _span(widths.values()) < TABLE_WIDTH and (
            cramped := [at for at, width in widths.items() if width < natural[at]]
        ):
            widths[min(cramped, key=widths.__getitem__)] += 1
        yield widths


def _span(widths: Iterable[int]) -> int:
    return sum(width + len(_GAP) for width in widths) - len(_GAP)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _pad(text: str, width: int, to_the_right: bool) -> str:
    space = " " * (width - _width(text))
    return space + text if to_the_right else text + space


def _fold(text: str, width: int) -> list[str]:
    if _width(text) <= width:
        return [text]
    from rich.cells import chop_cells

    lines = textwrap.wrap(text, width, break_on_hyphens=False)
    return [piece for line in lines for piece in chop_cells(line, width)]


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:z.3f}"
    if isinstance(value, dt.datetime):
        return f"{value:%Y-%m-%d %H:%M %Z}".rstrip()
    return "-" if value is None else printable(str(value))
