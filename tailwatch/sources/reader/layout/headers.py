"""Make sense of the rows above a table's values."""

import re

from tailwatch.sources.reader.date_cell import is_date
from tailwatch.sources.reader.formats.grid import Row
from tailwatch.sources.reader.layout.tables import Table
from tailwatch.sources.reader.values.numbers import is_missing, is_number
from tailwatch.sources.reader.vocabulary import CURRENCIES, Role, role_of

_BLOOMBERG_TICKER = re.compile(r"[A-Z0-9/. ]{1,20} (Index|Equity|Curncy|Comdty|Govt|Corp)")
_YAHOO_TICKER = re.compile(r"\^[A-Z0-9]+|[A-Z0-9]+[.=-][A-Z]+|[A-Z]{1,5}")
_CURRENCIES = re.compile(CURRENCIES)


class Headers:
    """The columns' titles, from one row, and what the other rows say of whose columns they are."""

    def __init__(self, table: Table) -> None:
        self._dates = table.date_columns
        self._values = [
            position
            for position, cells in enumerate(table.sample)
            if position not in self._dates and (any(map(is_number, cells)) or _is_blank(cells))
        ]
        head = table.head
        ranked = sorted(range(len(head)), key=lambda at: self._rank(head[at], at), reverse=True)
        self._row = head[ranked[0]] if ranked and self._labelled(head[ranked[0]]) else None
        self._others = [row for row in reversed(head) if row is not self._row]
        self.titles = [" ".join((cell or "").split()) for cell in self._row or ()]
        self.titles = self.titles or [""] * table.grid.cells.width
        for position in self._values:
            # A field stands once over its merged cells, with a ticker under each.
            left = (
                role_of(self.titles[position - 1])
                if position - 1 not in self._dates and position
                else None
            )
            if left and not self.titles[position] and self._is_named_below(head, position):
                self.titles[position] = self.titles[position - 1]
        self.ticker = next(filter(None, map(self._ticker_in, self._others)), None)

    def _labelled(self, row: Row) -> list[str]:
        return [cell for position in self._values if (cell := row[position])]

    def _is_named_below(self, head: list[Row], position: int) -> bool:
        return any(row[position] for row in head[head.index(self._row or ()) + 1 :])

    def _rank(self, row: Row, at: int) -> tuple[int, ...]:
        labels = self._labelled(row)
        roles = [role for role in map(role_of, labels) if role is not None and role < Role.OTHER]
        names_fields = any(role.is_series for role in roles) and (
            len(roles) * 2 >= len(labels) or min(roles) <= Role.CLOSE
        )
        lead = role_of(row[self._dates[0]])
        if lead is not Role.DATE and names_fields:
            is_heading = set(roles) == {Role.VALUE} and len(roles) > 1  # "Values", over each column
            is_partial = len(labels) == 1 and not row[self._values[0]]  # or over some of them
            is_remark = len(labels) == 1 and (row[self._dates[0]] or "").endswith(":")
            names_fields = not (is_heading or is_partial or is_remark)
        return (
            bool(labels),
            names_fields * len(roles),
            lead is Role.DATE and len(set(labels)) * 2 > len(labels) > len(self._values) / 2,
            len({label for label in labels if not is_date(label)}),
            {Role.TICKER: 3, Role.IDENTIFIER: 3, Role.NAME: 2, None: 0}.get(lead, 0),
            row[self._dates[0]] is None,
            at if row[self._dates[0]] else -at,
        )

    def _ticker_in(self, row: Row) -> str | None:
        """The ticker that a row gives for the table as a whole."""
        if role_of(row[self._dates[0]]) is Role.TICKER and len(set(self._labelled(row))) == 1:
            return self._labelled(row)[0]
        cells = [cell for cell in row if cell]
        if len(cells) == 1 and ":" in cells[0]:
            cells = [part.strip() for part in cells[0].lstrip("# ").split(":", 1)]
        if len(set(cells[1:])) == 1 and role_of(cells[0]) is Role.TICKER:
            return cells[1] or None
        if len(set(cells)) != 1:
            return None
        over_all = len(self._labelled(row)) == len(self._values)
        is_ticker = _BLOOMBERG_TICKER.fullmatch(cells[0]) or (
            over_all and _YAHOO_TICKER.fullmatch(cells[0]) and not _CURRENCIES.fullmatch(cells[0])
        )
        return cells[0] if is_ticker else None

    def names_of(self, positions: list[int]) -> dict[int, str]:
        """Every column's series, from a row that tells the given columns apart."""
        rows = sorted(self._others, key=lambda row: role_of(row[0]) is not Role.TICKER)
        for row in rows:
            names = _fill_right(row, self._dates)
            if positions and len({names.get(at) for at in positions} - {None}) == len(positions):
                return names
        return {}


def _is_blank(cells: Row) -> bool:
    return all(map(is_missing, cells))


def _fill_right(row: Row, date_columns: list[int]) -> dict[int, str]:
    """Carry each name to the right, as it stands only once over a merged cell or a block."""
    names: dict[int, str] = {}
    current = None
    for position, cell in enumerate(row):
        if position in date_columns:
            current = None
        if cell and role_of(cell) not in (Role.TICKER, Role.DATE):
            current = cell
        if current:
            names[position] = current
    return names
