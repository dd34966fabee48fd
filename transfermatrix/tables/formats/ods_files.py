"""The worksheets of an OpenDocument workbook, from its XML. Calamine shows neither its merged cells nor its formats."""

import datetime
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from ..raw_table import Row
from ..size_limits import MAX_COLUMNS, require_row_number, require_size
from .number_formats import with_shown_text
from .workbooks import UNSAVED_FORMULA, Merged, Worksheet

_TABLE, _OFFICE, _TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "text", "style", "datastyle")
)


@dataclass
class _Styles:
    """What the styles say of a cell or a worksheet, by their names."""

    labels: dict[str, tuple[str, float]] = field(default_factory=dict)
    """The text that a number format shows, and what it divides the number by."""
    formats: dict[str, str] = field(default_factory=dict)
    """The number format of a cell's style, or else the style that it inherits from."""
    hidden: set[str] = field(default_factory=set)

    def learn(self, element: Element) -> None:
        name = element.get(f"{_STYLE}name", "")
        if element.tag == f"{_NUMBER}number-style":
            label = "".join(text.text or "" for text in element.iterfind(f"{_NUMBER}text")).strip(" -()[]")
            factors = [number.get(f"{_NUMBER}display-factor", 1) for number in element.iterfind(f"{_NUMBER}number")]
            self.labels[name] = label, float(factors[0]) if factors else 1
        elif element.tag == f"{_STYLE}style":
            parent = self.formats.get(element.get(f"{_STYLE}parent-style-name", ""), "")
            self.formats[name] = element.get(f"{_STYLE}data-style-name", parent)
            if any(child.get(f"{_TABLE}display") == "false" for child in element):
                self.hidden.add(name)

    def label(self, style: str) -> tuple[str, float]:
        return self.labels.get(self.formats.get(style, ""), ("", 1))


@dataclass
class _Grid:
    """One worksheet as it is read."""

    rows: list[Row] = field(default_factory=list)
    merged: list[Merged] = field(default_factory=list)
    column_styles: list[str] = field(default_factory=list)
    next_number: int = 1

    def load(self) -> tuple[Iterator[Row], list[Merged]]:
        return iter(self.rows), self.merged


def ods_worksheets(archive: ZipFile, path: Path) -> list[Worksheet]:
    """The worksheets. Rows and cells can be stored once with a count, so their number is checked as they come."""
    styles, worksheets, grid, cells_seen = _Styles(), [], _Grid(), 0
    for part in ("styles.xml", "content.xml") if "styles.xml" in archive.namelist() else ("content.xml",):
        for _, element in iterparse(archive.open(part)):
            if element.tag == f"{_TABLE}table-row":
                cells, repeats = _cells(element, grid, styles, path), _count(element, "rows-repeated")
                if cells:
                    cells_seen += repeats * len(cells)
                    require_row_number(path, grid.next_number + repeats)
                    require_size(path, len(grid.rows) + repeats - 1, cells=cells_seen)
                    grid.rows += [(grid.next_number + step, cells) for step in range(repeats)]
                grid.next_number += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table-column":
                repeats = min(_count(element, "columns-repeated"), MAX_COLUMNS - len(grid.column_styles))
                grid.column_styles += [element.get(f"{_TABLE}default-cell-style-name", "")] * repeats
            elif element.tag == f"{_TABLE}table":
                visible = element.get(f"{_TABLE}style-name") not in styles.hidden
                worksheets.append(Worksheet(element.get(f"{_TABLE}name", ""), visible, grid.load))
                grid = _Grid()
            elif element.tag.endswith("style"):
                styles.learn(element)
    return worksheets


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _cells(row: Element, grid: _Grid, styles: _Styles, path: Path) -> list[Any]:
    """A row's values, up to the last that is not empty. Its merged blocks are added to the grid."""
    cells: list[Any] = []
    start = 0
    for cell in row:
        end = start + _count(cell, "columns-repeated")
        if cell.tag == f"{_TABLE}table-cell" and (len(cell) or cell.attrib.keys() & _CONTENT):
            require_size(path, columns=end)
            cells += [None] * (start - len(cells))
            height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
            for place in range(start, end):
                inherited = grid.column_styles[place] if place < len(grid.column_styles) else ""
                cells.append(_value(cell, styles.label(cell.get(f"{_TABLE}style-name", inherited))))
                if height * width > 1:
                    grid.merged.append(
                        Merged(grid.next_number, grid.next_number + height - 1, place, place + width - 1)
                    )
        start = end
    return cells


_CONTENT = {f"{_OFFICE}value-type", f"{_TABLE}formula"}


def _value(cell: Element, style: tuple[str, float]) -> Any:
    shown = "\n".join(map(_text, cell.iterfind(f"{_TEXT}p")))
    kind, number = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
    formula = cell.get(f"{_TABLE}formula")
    if formula and not len(cell) and not float(number or 0) and f"{_OFFICE}string-value" not in cell.attrib:
        return UNSAVED_FORMULA + formula.partition("=")[2]
    if shown.startswith(("#", "Err:")) and formula:
        return shown
    if number is not None and kind != "boolean":
        return with_shown_text(float(number), shown, *(("%", 0.01) if kind == "percentage" else style))
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind == "date":
        with suppress(ValueError):  # a year past 9999 stays text
            return datetime.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
    return shown or cell.get(f"{_OFFICE}string-value") or cell.get(f"{_OFFICE}date-value") or None


def _text(element: Element) -> str:
    """The text of a paragraph, in which runs of spaces, tabs and line breaks are elements."""
    spaces = min(int(element.get(f"{_TEXT}c", 1)), 100)
    own = {f"{_TEXT}s": " " * spaces, f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}.get(element.tag, element.text)
    return (own or "") + "".join(_text(child) + (child.tail or "") for child in element)
