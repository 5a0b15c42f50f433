"""Tell a workbook's cover or list of contents from its data, although both hold dates."""

import numpy as np

from tailwatch.sources.reader.assemble import Draft
from tailwatch.sources.reader.date_cell import is_date
from tailwatch.sources.reader.formats.grid import Grid
from tailwatch.sources.reader.vocabulary import Role, role_of

_MOST_ROWS = 200
_FEW_VALUES = 3
_FEW_DATES = 5


def has_history(drafts: list[Draft]) -> bool:
    return any(np.count_nonzero(~np.isnan(draft.values)) > _FEW_VALUES for draft in drafts)


def is_cover(grid: Grid, drafts: list[Draft], sheets: set[str | None]) -> bool:
    """Whether a sheet only describes the others.

    `drafts` are what was read from it, if anything, and `sheets` are all the sheets' names.
    """
    if grid.cells.height > _MOST_ROWS:
        return False
    if any((role_of(draft.header) or Role.OTHER) <= Role.RETURN for draft in drafts):
        return False
    columns = [column.to_list() for column in grid.cells]
    if any(map(_has_date_header, columns)):
        return False
    for cells in columns:
        listed = [cell for cell in cells if cell and cell in sheets]
        if len(set(listed)) == len(listed) > _FEW_VALUES and len(drafts) < len(listed):
            return True
    few_dates = all(len(set(filter(is_date, cells))) <= _FEW_DATES for cells in columns)
    return not has_history(drafts) and (few_dates or bool(drafts))


def _has_date_header(cells: list[str | None]) -> bool:
    """Whether a date header has a date under it, which marks a table, however short or broken."""
    return any(
        is_date(below, counts=True)
        for at, cell in enumerate(cells)
        if role_of(cell) is Role.DATE
        for below in cells[at + 1 : at + 4]
    )
