"""A user's table as it was found, before anything is known of what its columns mean."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any

from ..errors import InputError
from .size_limits import require_size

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

    def __len__(self) -> int:
        return len(self.numbers)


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
        "wire_diameter and free_length, or map your own with --column NAME=HEADER."
    )


def assemble(path: Path, header: Sequence[Any], rows: Iterable[Row], delimiter: str | None = None) -> RawTable:
    """The table of the rows that are not empty. A cell past the header's end is kept, in a column without a name."""
    kept: list[Sequence[Any]] = []
    numbers, overlong = [], []
    names = ["" if cell is None else str(cell) for cell in header]
    while names and not names[-1].strip():
        names.pop()
    width, cells_seen = len(names), 0
    require_size(path, columns=width)
    for count, (number, row) in enumerate(rows):
        if count % 100 == 0:
            require_size(path, len(kept), width, cells_seen)
        cells_seen += max(len(row), 1)
        end = len(row)
        while end > len(names) and is_blank(row[end - 1]):
            end -= 1
        if all(map(is_blank, row[:end])):
            continue
        if delimiter and end > len(header):
            overlong.append(len(kept))
        width = max(width, end)
        numbers.append(number)
        kept.append(row[:end])
    require_size(path, len(kept), width, cells_seen)
    padded = zip_longest([None] * width, *kept, fillvalue="" if delimiter else None)
    columns: list[Sequence[Any]] = [column[1:] for column in padded]
    return RawTable(names + [""] * (width - len(names)), columns, numbers, overlong, delimiter)
