"""Rows as CSV, JSON, Parquet or a workbook, written as they are read."""

import codecs
import csv
import datetime as dt
import io
import secrets
import shutil
import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pydantic_core

from tailwatch.errors import InputError

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl

Columns = Mapping[str, type]
Batch = Sequence[Sequence[Any]]

SHEET_ROWS = 1_048_576  # Excel's limit, the heading included
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_chunks(names: Iterable[str], batches: Iterable[Batch]) -> Generator[str, None, None]:
    """Write rows as CSV. Text that a spreadsheet would run as a formula gets an apostrophe.

    >>> "".join(csv_chunks(["x", "tdc"], [[("=1+1", -0.5)]]))
    "x,tdc\\n'=1+1,-0.5\\n"
    """
    for rows in chain([[list(names)]], batches):
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(
            [cell if type(cell) is float else _csv_cell(cell) for cell in row] for row in rows
        )
        yield text.getvalue()


def json_chunks(names: Iterable[str], batches: Iterable[Batch]) -> Iterator[str]:
    """Write rows as one JSON array of objects, a batch at a time."""
    keys, separator = list(names), ""
    yield "["
    for rows in filter(None, batches):
        yield separator + to_json([dict(zip(keys, row, strict=True)) for row in rows])[1:-1]
        separator = ","
    yield "]\n"


def to_json(value: Any) -> str:
    """Write a value as JSON, several times faster on floats than the standard library."""
    return pydantic_core.to_json(value, fallback=str, inf_nan_mode="null").decode()


def to_frame(columns: Columns, rows: Batch) -> "pl.DataFrame":
    """Make a polars frame, whose types are the same whatever the rows hold, even if none."""
    import polars as pl

    types = {dt.datetime: pl.Datetime("us", "UTC"), dict: pl.String}
    cells = zip(*rows, strict=True) if rows else [()] * len(columns)
    return pl.DataFrame(
        pl.Series(name, list(map(_flat, values)) if kind is dict else values, types.get(kind, kind))  # type: ignore[arg-type]
        for (name, kind), values in zip(columns.items(), cells, strict=True)
    )


def to_pandas(frame: "pl.DataFrame") -> "pd.DataFrame":
    """Convert a frame from `to_frame` without pyarrow, which polars' own conversion needs.

    Whole numbers and flags take pandas' nullable types, so that a null never changes a dtype.
    """
    import pandas as pd
    import polars as pl

    def converted(column: pl.Series) -> Any:
        if column.dtype == pl.Date:
            return column.cast(pl.Datetime("us")).to_numpy(writable=True)
        if column.dtype == pl.Datetime:
            return pd.Series(column.to_numpy(writable=True)).dt.tz_localize("UTC")
        if column.dtype == pl.Float64:
            return column.to_numpy(writable=True)
        if column.dtype == pl.String:
            return pd.Series(column.to_list(), dtype=str)
        return pd.array(
            column.to_list(), dtype="boolean" if column.dtype == pl.Boolean else "Int64"
        )

    return pd.DataFrame({column.name: converted(column) for column in frame})


def export(path: Path, columns: Columns, batches: Iterable[Batch]) -> int:
    """Write the rows in the format that the suffix names, and return how many there were."""
    write = _WRITERS.get(path.suffix.lower())
    if write is None:
        raise InputError(f"{path}: the name must end in one of {', '.join(_WRITERS)}")
    written = 0

    def counting() -> Iterator[Batch]:
        nonlocal written
        for rows in batches:
            written += len(rows)
            yield rows

    with whole_file(path) as draft:
        write(draft, columns, counting())
    return written


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """A path in a scratch folder, which takes the place of `path` only once it is complete."""
    target = path.expanduser().resolve()  # a link is followed, not replaced
    if not target.parent.is_dir():
        raise InputError(f"{path}: the folder {path.parent} does not exist")
    if target.exists() and not target.is_file():
        raise InputError(f"{path}: cannot write it, as it is not an ordinary file")
    try:
        with _scratch_folder(target.parent) as folder:
            draft = folder / "draft"
            yield draft
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
    except OSError as error:
        cause = str(error.strerror or error)
        if sys.platform == "win32" and isinstance(error, PermissionError) and target.exists():
            cause += ". If it is open in Excel or another program, close it there."
        raise InputError(f"{path}: cannot write it: {cause}") from None


@contextmanager
def _scratch_folder(parent: Path) -> Iterator[Path]:
    folder = parent / f".tailwatch-{secrets.token_hex(6)}"
    # On Windows a file takes its rights from the folder it was made in, and keeps them when moved.
    folder.mkdir(0o777 if sys.platform == "win32" else 0o700)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _write_csv(path: Path, columns: Columns, batches: Iterable[Batch]) -> None:
    """Write a CSV file, with a byte-order mark unless it is all ASCII.

    Excel needs the mark to read UTF-8, but it trips some scripts.
    """
    plain = True
    with path.open("w", encoding="utf-8", newline="") as file:
        for chunk in csv_chunks(columns, batches):
            plain = plain and chunk.isascii()
            file.write(chunk)
    if not plain:
        unmarked = path.rename(path.with_name("unmarked"))
        with unmarked.open("rb") as rows, path.open("wb") as marked:
            marked.write(codecs.BOM_UTF8)
            shutil.copyfileobj(rows, marked)


def _write_json(path: Path, columns: Columns, batches: Iterable[Batch]) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(json_chunks(columns, batches))


def _write_parquet(path: Path, columns: Columns, batches: Iterable[Batch]) -> None:
    """Write Parquet. polars cannot append to it, so batches wait on disk for one streaming pass."""
    import polars as pl

    parts: list[Path] = []
    for rows in chain([[]], batches):
        parts.append(path.with_name(f"{len(parts)}.arrow"))
        to_frame(columns, rows).write_ipc(parts[-1], compression="lz4")
    pl.scan_ipc(parts, glob=False).sink_parquet(path)


def _write_xlsx(path: Path, columns: Columns, batches: Iterable[Batch]) -> None:
    """Write a workbook. Rows beyond a sheet's limit go on in the next sheet."""
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    options = {"constant_memory": True, "tmpdir": path.parent, "remove_timezone": True}
    book = Workbook(path, options | {"use_zip64": True})
    bold = book.add_format({"bold": True})
    styles = {
        dt.date: book.add_format({"num_format": "yyyy-mm-dd"}),
        dt.datetime: book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"}),
    }

    def new_sheet() -> Any:
        sheet = book.add_worksheet()
        sheet.freeze_panes(1, 0)
        for position, (name, kind) in enumerate(columns.items()):
            sheet.set_column(position, position, 20 if kind is dt.datetime else 14)
            sheet.write_string(0, position, name, bold)
        return sheet

    sheet, line = new_sheet(), 0
    try:
        for row in chain.from_iterable(batches):
            line += 1
            if line == SHEET_ROWS:
                sheet, line = new_sheet(), 1
            for position, cell in enumerate(map(_flat, row)):
                if isinstance(cell, str):  # write() would take "=1+1" for a formula
                    sheet.write_string(line, position, cell)
                elif cell is not None:
                    sheet.write(line, position, cell, styles.get(type(cell)))
    finally:
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, str):
        return f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell
    return cell.isoformat() if isinstance(cell, dt.date) else _flat(cell)


def _flat(cell: Any) -> Any:
    return to_json(cell) if isinstance(cell, dict | list) else cell


_WRITERS: dict[str, Callable[[Path, Columns, Iterable[Batch]], None]] = {
    ".csv": _write_csv,
    ".json": _write_json,
    ".parquet": _write_parquet,
    ".xlsx": _write_xlsx,
}
