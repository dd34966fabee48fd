"""A user's table as it was found, and the limits on its size."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any

from transfermatrix.errors import InputError

from ..console import progress

MAX_ROWS = 1_000_000
MAX_COLUMNS = 1000
MAX_CELLS = 20_000_000
MAX_BYTES = 256 * 2**20
"""Of the file, and also of what a compressed file unpacks to."""

FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
"""From the wide digits and brackets of East Asian keyboards to the usual ones."""

Row = tuple[int, Sequence[Any]]
"""A row's number in the user's editor, and its cells."""


@dataclass
class Table:
    """Columns of cells, which are text unless the file has types of its own."""

    header: list[str]
    columns: list[Sequence[Any]]
    numbers: Sequence[int]
    """Each row's number in the user's editor."""
    overlong: list[int] = field(default_factory=list)
    """The places of the rows of a text file that have more cells than the header."""
    delimiter: str | None = None
    """Of a text file."""
    encoding: str = "utf-8"
    arrow: Any = None
    """A Parquet file's own columns, whose types go back into Parquet as they came."""

    def __len__(self) -> int:
        return len(self.numbers)


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def progress_if_long(description: str, rows: int) -> AbstractContextManager[Callable[..., None]]:
    """A bar for work on so many rows that the user has to wait."""
    return progress(description, rows) if rows > 20_000 else nullcontext(lambda done: None)


def require_size(path: Path, rows: int = 0, columns: int = 0, cells: int = 0, size: int = 0) -> None:
    """Refuse a table past any of the limits."""
    limits = {"rows": MAX_ROWS, "columns": MAX_COLUMNS, "cells": MAX_CELLS, "bytes when unpacked": MAX_BYTES}
    for (what, limit), count in zip(limits.items(), (rows, columns, max(cells, rows * columns), size), strict=True):
        if count > limit:
            raise InputError(f"{path} has more than the limit of {limit} {what}. Split it into smaller files.")


def assemble(path: Path, header: Sequence[Any], rows: Iterable[Row], delimiter: str | None = None) -> Table:
    """The table of the rows that are not empty. A cell past the header's end is kept, in a column without a name."""
    kept: list[Sequence[Any]] = []
    numbers, overlong = [], []
    names = ["" if cell is None else str(cell) for cell in header]
    while names and not names[-1].strip():
        names.pop()
    width, cells, remaining = len(names), 0, iter(rows)
    require_size(path, columns=width)
    while batch := list(islice(remaining, 100)):
        for number, row in batch:
            cells += max(len(row), 1)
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
        require_size(path, len(kept), width, cells)
    padded = zip_longest([None] * width, *kept, fillvalue="" if delimiter else None)
    columns: list[Sequence[Any]] = [column[1:] for column in padded]
    return Table(names + [""] * (width - len(names)), columns, numbers, overlong, delimiter)
