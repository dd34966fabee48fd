"""The limits on a table's size, which are checked before a file is unpacked."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from ..errors import InputError

MAX_ROWS = 1_000_000
MAX_COLUMNS = 1000
MAX_CELLS = 20_000_000
MAX_BYTES = 256 * 2**20
"""Of the file, and also of what a compressed file unpacks to."""

_MAX_RATIO = 200  # real worksheets unpack to 5 to 30 times their size
_TIMES = ContextVar("times", default=1)


@contextmanager
def longer_tables() -> Iterator[None]:
    """Allow ten times the rows and cells, for a dataset: unlike a catalog, it cannot be split."""
    token = _TIMES.set(10)
    try:
        yield
    finally:
        _TIMES.reset(token)


def in_force(limit: int) -> int:
    """A limit on rows or cells, as `longer_tables` leaves it."""
    return _TIMES.get() * limit


def require_size(path: Path, rows: int = 0, columns: int = 0, cells: int = 0, size: int = 0) -> None:
    """Refuse a table past any of the limits."""
    limits = {"rows": in_force(MAX_ROWS), "columns": MAX_COLUMNS, "cells": in_force(MAX_CELLS)}
    limits["bytes when unpacked"] = MAX_BYTES
    for (what, limit), count in zip(limits.items(), (rows, columns, max(cells, rows * columns), size), strict=True):
        if count > limit:
            raise InputError(f"{path} has more than the limit of {limit} {what}. Split it into smaller files.")


def require_row_number(path: Path, number: int) -> None:
    """Refuse a row so far down that the empty rows above it would take long to pass."""
    if number > 2 * MAX_ROWS:
        require_size(path, rows=number)


def open_archive(content: bytes, path: Path) -> zipfile.ZipFile:
    """The zip archive that a workbook is, unless it would unpack to too much."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    # zipfile never unpacks more than a member's stated size, so the statement can be trusted.
    unpacked = sum(member.file_size for member in archive.infolist())
    require_size(path, size=unpacked)
    if unpacked > max(_MAX_RATIO * len(content), 2**22):
        raise InputError(f"{path} unpacks to over {_MAX_RATIO} times its size, as no real workbook does.")
    return archive
