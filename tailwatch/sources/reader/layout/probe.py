"""A look at a table's numbers before its columns are chosen."""

import re
from functools import cached_property

import numpy as np

from tailwatch.config.sources import ReadOptions
from tailwatch.errors import InputError
from tailwatch.sources.reader.formats.grid import Indices
from tailwatch.sources.reader.layout.tables import Table
from tailwatch.sources.reader.values.kinds import Values
from tailwatch.sources.reader.values.numbers import Cells, read_numbers

GLANCE = 300  # rows enough to tell what kind of column it is


class Probe:
    """The dated rows in the file's order, but with each series' rows together."""

    def __init__(self, table: Table, label: int | None, options: ReadOptions) -> None:
        self.table, self._label, self._options = table, label, options
        self._glances: dict[int, Values] = {}

    @cached_property
    def _order(self) -> tuple[Indices, Indices]:
        """The rows, and a number for the series of each."""
        rows = np.flatnonzero(self.table.is_dated)
        if self._label is None:
            return rows, np.zeros_like(rows)
        names = self.table.column(self._label).gather(rows).fill_null("")
        series = names.rank("dense").to_numpy().astype(np.int64)
        order = np.argsort(series, kind="stable")
        return rows[order], series[order]

    def numbers(self, position: int, count: int | None = GLANCE) -> Values:
        """The first `count` values, or all. NaN where one cannot be read."""
        if count != GLANCE:
            return self._read(position, count)
        if position not in self._glances:
            self._glances[position] = self._read(position, count)
        return self._glances[position]

    def _read(self, position: int, count: int | None) -> Values:
        grid, rows = self.table.grid, self.table.start + self._order[0][:count]
        text = grid.cells.to_series(position).gather(rows)
        stored = None if grid.numbers is None else grid.numbers.to_series(position).gather(rows)
        try:
            cells = Cells(text, stored, len(rows), [], grid.delimiter, str)
            return read_numbers(cells, self._options, []).values
        except InputError:
            return np.full(len(rows), np.nan)

    def moves(self, values: Values) -> Values:
        """The log change from each of `numbers` to the next; NaN between series."""
        logs = np.log(np.where((values > 0) & np.isfinite(values), values, np.nan))
        return np.where(np.diff(self._order[1][: len(values)]) == 0, np.diff(logs), np.nan)

    def fill(self, position: int, zero_counts: bool) -> float:
        """The share of the rows, from top to bottom, that have a number."""
        column = self.table.column(position)
        some = column.gather_every(len(column) // GLANCE + 1).to_list()
        digit = re.compile("[0-9]" if zero_counts else "[1-9]")
        return sum(bool(cell and digit.search(cell)) for cell in some) / len(some)
