"""The tables of a web page, which is also what many shops and databases give as an xls file."""

import codecs
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...files import detect_encoding
from ..raw_table import Row
from ..size_limits import MAX_COLUMNS, MAX_ROWS, require_size
from .number_formats import with_shown_text
from .workbooks import Merged, Worksheet

_START = re.compile(r"\s*<(?:[!?]|(?:html|head|body|meta|style|table|div|p|h\d)[\s>])", re.IGNORECASE)
_CHARSET = re.compile(rb"""<meta[^<>]{0,200}charset\s*=\s*["']?([\w-]{1,30})""", re.IGNORECASE)
_BLOCKS = {"br", "p", "div", "li", "caption", "table", "h1", "h2", "h3", "h4", "h5", "h6"}
_UNSEEN = {"script", "style", "title"}
_TITLE_LINES = 5


def is_html(text: str) -> bool:
    return bool(_START.match(text))


def declared_encoding(content: bytes) -> str | None:
    """The code page that a page names in its head, unless its bytes show that it is Unicode."""
    match = _CHARSET.search(content[:2000])
    if not match or detect_encoding(content) != "cp1252":
        return None
    try:
        codec = codecs.lookup(match[1].decode()).name
    except LookupError:
        return None
    return None if codec in ("utf-8", "iso8859-1", "ascii") else codec  # which pages say of Windows-1252 too


@dataclass
class _Grid:
    """One table as it is read. The lines of text above it are rows of its own, before row 1."""

    rows: list[Row]
    merged: list[Merged] = field(default_factory=list)
    number: int = 0
    cells: list[Any] = field(default_factory=list)
    taken_until: dict[int, int] = field(default_factory=dict)
    """For a column, the last row that a cell from above covers."""
    attributes: dict[str, str | None] | None = None
    """Of the cell that is open."""
    pieces: list[str] = field(default_factory=list)

    def start_row(self) -> None:
        self.end_cell()
        self.number, self.cells = self.number + 1, []
        self.rows.append((self.number, self.cells))

    def end_cell(self) -> None:
        if self.attributes is None:
            return
        while self.taken_until.get(len(self.cells), 0) >= self.number:
            self.cells.append(None)
        left = len(self.cells)
        height, width = _span(self.attributes, "rowspan", MAX_ROWS), _span(self.attributes, "colspan", MAX_COLUMNS)
        self.cells += [_value("\n".join(_lines(self.pieces)), self.attributes), *[None] * (width - 1)]
        if height * width > 1:
            self.merged.append(Merged(self.number, self.number + height - 1, left, left + width - 1))
            self.taken_until |= dict.fromkeys(range(left, left + width), self.number + height - 1)
        self.attributes, self.pieces = None, []

    def load(self) -> tuple[Iterator[Row], list[Merged]]:
        return iter(self.rows), self.merged


class _Page(HTMLParser):
    """Gathers the tables. A page may leave out the tags that end cells and rows, and lay out tables in tables."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.path, self.cells_seen, self.is_unseen = path, 0, False
        self.grids: list[_Grid] = []
        self.open: list[_Grid] = []
        self.outside: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.is_unseen = tag in _UNSEEN
        if tag in _BLOCKS:
            self._add("\n")
        if tag == "table":
            self.open.append(_Grid([]))
            self.grids.append(self.open[-1])
        elif self.open and tag in ("tr", "td", "th"):
            grid = self.open[-1]
            if not grid.number:
                grid.rows += [(0, [line]) for line in _lines(self.outside)[-_TITLE_LINES:]]
                self.outside = []
            if tag == "tr" or not grid.number:
                grid.start_row()
            if tag != "tr":
                grid.end_cell()
                grid.attributes = dict(attrs)
                self.cells_seen += _span(grid.attributes, "colspan", MAX_COLUMNS)
                require_size(self.path, grid.number - 1, len(grid.cells), self.cells_seen)

    def handle_endtag(self, tag: str) -> None:
        self.is_unseen = False
        if self.open and tag in ("td", "th", "tr", "table"):
            self.open[-1].end_cell()
            if tag == "table":
                self.open.pop()
        if tag in _BLOCKS:
            self._add("\n")

    def handle_data(self, data: str) -> None:
        if not self.is_unseen:
            self._add(data.replace("\n", " "))

    def _add(self, text: str) -> None:
        in_cell = self.open and self.open[-1].attributes is not None
        (self.open[-1].pieces if in_cell else self.outside).append(text)


def html_worksheets(text: str, path: Path) -> list[Worksheet]:
    """The page's tables, which are called "table 1", "table 2" and so on."""
    page = _Page(path)
    page.feed(text)
    page.close()
    if not page.grids:
        raise InputError(f"{path} is a web page or XML, and has no table in it. Save the table as xlsx or CSV.")
    for grid in page.open:
        grid.end_cell()
    return [Worksheet(f"table {number}", True, grid.load) for number, grid in enumerate(page.grids, 1)]


def _lines(pieces: list[str]) -> list[str]:
    return [" ".join(line.split()) for line in "".join(pieces).split("\n") if line.strip()]


def _span(attributes: dict[str, str | None], name: str, most: int) -> int:
    digits = re.match(r"\s*(\d{1,9})", attributes.get(name) or "", re.ASCII)
    return min(max(int(digits[1]), 1), most) if digits else 1


def _value(shown: str, attributes: dict[str, str | None]) -> Any:
    """A cell's text, or the number with all its digits that LibreOffice or Excel has put beside it."""
    stored = attributes.get("sdval") or attributes.get("x:num")
    is_date = re.fullmatch(r"\d{1,4}([-./])\d\d?\1\d{1,4}.*|.*\d:\d.*", shown[:100])
    if stored and re.search(r"\d", shown) and not is_date:
        with suppress(ValueError):
            if math.isfinite(number := float(stored.replace(",", "."))):
                return with_shown_text(number, shown)
    return shown or None
