"""The worksheets of an old xls workbook. They are read by xlrd, since Calamine shows neither errors nor formats."""

import io
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from ..raw_table import Row
from ..size_limits import require_size
from .number_formats import as_shown, whole_if_so
from .workbooks import UNSAVED_FORMULA, Merged, Worksheet


def xls_worksheets(content: bytes, path: Path) -> list[Worksheet]:
    """The worksheets. The format is not compressed, and itself has at most 65 536 rows of 256 cells in each."""
    import xlrd  # type: ignore[import-untyped]

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    )
    codes = [getattr(book.format_map.get(style.format_key), "format_str", None) or "" for style in book.xf_list]

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return as_shown(whole_if_so(cell.value), codes[cell.xf_index])
        if cell.ctype == xlrd.XL_CELL_DATE:
            try:
                return xlrd.xldate_as_datetime(cell.value, book.datemode)
            except (OverflowError, ValueError):  # such as a part number in a date's format
                return whole_if_so(cell.value)
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        # Text of no length comes from a formula, and is what a program that cannot calculate saves for each.
        return (cell.value or UNSAVED_FORMULA) if cell.ctype == xlrd.XL_CELL_TEXT else None

    def rows(sheet: Any) -> Iterator[Row]:
        for place in range(sheet.nrows):
            cells = [value(cell) for cell in sheet.row(place)]
            if any(cell not in (None, UNSAVED_FORMULA) for cell in cells):
                yield place + 1, cells

    def load(place: int) -> tuple[Iterator[Row], list[Merged]]:
        sheet = book.sheet_by_index(place)
        book.unload_sheet(place)
        require_size(path, sheet.nrows, sheet.ncols)
        merged = [Merged(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells]
        return rows(sheet), merged

    worksheets = []
    for place, title in enumerate(book.sheet_names()):
        worksheets.append(Worksheet(title, not book.sheet_by_index(place).visibility, partial(load, place)))
        if place:  # only one large sheet is held at a time, and the first is the likeliest to be wanted
            book.unload_sheet(place)
    return worksheets
