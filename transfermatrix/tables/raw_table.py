"""A user's table as it was found, before anything is known of what its columns mean."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError

HEADER_ROWS = 100
"""How far down a header is looked for."""

Row = tuple[int, Sequence[Any]]
"""A row's number in the user's editor, and its cells."""

Score = Callable[[Sequence[Any]], int]
"""How many of a spring's inputs a row of cells names. The header is the first row that names most."""


@dataclass
class RawTable:
    """Columns of cells, which are text unless the file has types of its own. A row's place counts from 0."""

    header: list[str]
    columns: list[Sequence[Any]]
    numbers: Sequence[int]
    """Each row's number in the user's editor."""
    overlong: list[int] = field(default_factory=list)
    """The places of the rows of a text file that have more cells than the header."""
    delimiter: str | None = None
    """Of a text file."""
    encoding: str = "utf-8"
    """In which to write it back as text."""
    arrow: Any = None
    """A Parquet file's own columns, whose types go back into Parquet as they came."""
    warnings: list[str] = field(default_factory=list)
    """What had to be guessed or passed over in reading the file."""
    source: str = "The table"
    """What messages call it."""
    notes: list[str] = field(default_factory=list)
    """The lines of text around the table, such as its title and its footer."""
    inner_notes: list[str] = field(default_factory=list)
    """The comments between its springs, each of which may be about some of them only."""
    has_header: bool = True
    """If not, the columns are called by their numbers."""

    def __len__(self) -> int:
        return len(self.numbers)

    def take(self, places: Sequence[int]) -> "RawTable":
        """These rows, in this order. None of them counts as overlong."""
        numbers, *columns = ([cells[place] for place in places] for cells in (self.numbers, *self.columns))
        arrow = None if self.arrow is None else self.arrow.take(np.array(places, dtype=int))
        return replace(self, columns=list(columns), numbers=numbers, overlong=[], arrow=arrow)


def is_blank(cell: Any) -> bool:
    """Whether a cell has nothing in it."""
    if isinstance(cell, str):
        return not cell.strip()
    return cell is None or (isinstance(cell, float) and math.isnan(cell))


def find_header(top: Sequence[Row], score: Score) -> tuple[int, int]:
    """The best score among the first rows, and the place of the first row that has it."""
    scores = [score(cells) for _, cells in top]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


class NoTableError(InputError):
    """A file has no header that is known, or no row below it."""


def no_header(path: Path) -> NoTableError:
    return NoTableError(
        f"{path} has no header that names a spring's sizes. Put one spring in each row, under names such as "
        "wire_diameter and free_length, or map your own with --column NAME=HEADER. Without a header, the columns "
        'are called "column 1", "column 2" and so on.'
    )
