"""One number beside the paper's, and tables of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cell:
    row: str
    column: str
    text: str
    met: bool | None = None  # None where nothing is required

    @property
    def missed(self) -> bool:
        return self.met is not None and not self.met


@dataclass(frozen=True)
class Effort:
    data: Path
    """The folder of third-party data."""
    quick: bool = False

    def pick(self, full: int, quick: int) -> int:
        return quick if self.quick else full


Part = Callable[[Effort], list[Cell]]


@dataclass(frozen=True)
class Section:
    title: str
    note: str
    corner: str
    parts: Mapping[str, Part]
    explained: frozenset[tuple[str, str]] = frozenset()
    """The rows and columns that cannot be matched, for a reason that the note gives."""

    def unexplained(self, cells: Sequence[Cell]) -> list[Cell]:
        misses = [cell for cell in cells if cell.missed]
        return [cell for cell in misses if (cell.row, cell.column) not in self.explained]

    def markdown(self, cells: Sequence[Cell]) -> str:
        texts = {
            (cell.row, cell.column): f"**{cell.text}**" if cell.missed else cell.text
            for cell in cells
        }
        columns = list(dict.fromkeys(cell.column for cell in cells))
        lines = [[self.corner, *columns], ["---"] * (1 + len(columns))]
        for row in dict.fromkeys(cell.row for cell in cells):
            lines.append([row, *(texts.get((row, column), "") for column in columns)])
        table = "\n".join(f"| {' | '.join(line)} |" for line in lines)
        return f"## {self.title}\n\n{self.note.strip()}\n\n{table}\n"


def beside(row: str, column: str, paper: str, ours: float, within: float | None) -> Cell:
    """Make a cell of the paper's figure, ours to one more digit, and their difference."""
    digits, difference = _digits(paper) + 1, ours - float(paper)
    text = f"{paper} / {ours:z.{digits}f} / {difference:+z.{digits}f}"
    return Cell(row, column, text, None if within is None else bool(abs(difference) <= within))


def as_printed(row: str, column: str, paper: str, ours: float) -> Cell:
    """Make a cell that is met if our figure rounds to what the paper prints."""
    return beside(row, column, paper, ours, within=0.5 * 10 ** -_digits(paper) + 1e-9)


def rate(row: str, column: str, share: float, band: tuple[float, float] | None = None) -> Cell:
    met = None if band is None else bool(band[0] <= share <= band[1])
    return Cell(row, column, f"{share:.1%}", met)


def _digits(number: str) -> int:
    return len(number.partition(".")[2])
