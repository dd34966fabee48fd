"""The worksheets of an xlsx workbook.

Calamine is ten times quicker than openpyxl, but it shows no number formats, and it gives an empty cell for an error or
for a formula without a saved value. So it reads only the worksheets whose XML has none of these.
"""

import datetime
import io
import posixpath
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from ...quantities.units import symbol
from ..headings import read_heading
from ..raw_table import HEADER_ROWS, Row
from ..size_limits import MAX_BYTES, MAX_CELLS, MAX_COLUMNS, require_row_number
from .number_formats import adds_to_number, as_shown, whole_if_so
from .workbooks import Merged, Worksheet

_MERGED = re.compile(rb"""mergeCell\s[^<>]*?ref\s*=\s*["']\$?([A-Z]{1,3})\$?(\d{1,9}):\$?([A-Z]{1,3})\$?(\d{1,9})""")
_FORMULA_OR_ERROR = re.compile(rb"""<f[\s>/]|:f[\s>/]|=\s*["']e["']""")
_CELL = re.compile(rb'<c r="([A-Z]{1,3})(\d{1,9})"')
_BLOCK = 2**22
_HUGE_NEGATIVE = re.compile(rb"<v>-(?:\d{10}|[\d.]+[eE]\+?0*[1-9]\d)")  # as a date, it makes Calamine panic
_ESCAPED = re.compile("_x(00[0-9A-Fa-f]{2})_")  # a control character, such as the carriage return _x000D_
_PERCENT_FORMATS = ("9", "10")  # built in, so that a workbook does not list them
_STRICT = "purl.oclc.org/ooxml"
_STRICT_NAME = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")


def xlsx_worksheets(archive: ZipFile, content: bytes, path: Path) -> list[Worksheet]:
    """The worksheets, none of which is read yet."""
    book_part = _related(archive, "", "officeDocument").popitem()[1]
    book = ElementTree.fromstring(archive.read(book_part))
    parts = _related(archive, book_part, "worksheet")
    # A program that cannot calculate saves 0 for every formula, and asks the spreadsheet to calculate on opening.
    uncalculated = any(entry.get("fullCalcOnLoad") in ("1", "true") for entry in book.iterfind("{*}calcPr"))
    styles = [ElementTree.fromstring(archive.read(part)) for part in _related(archive, book_part, "styles").values()]
    codes = [entry.get("formatCode", "") for style in styles for entry in style.iterfind("{*}numFmts/{*}numFmt")]
    used = {entry.get("numFmtId") for style in styles for entry in style.iterfind("{*}cellXfs/{*}xf")}
    has_shares = not used.isdisjoint(_PERCENT_FORMATS)
    shared = [archive.read(part) for part in _related(archive, book_part, "sharedStrings").values()]
    longest_text = max((len(text) for texts in shared for text in texts.split(b"</si>")), default=0)
    open_slowly = cache(partial(_open_with_openpyxl, content, _STRICT in book.tag))

    def load(title: str, part: str) -> tuple[Iterator[Row], list[Merged]]:
        xml = archive.read(part)
        blocks = [match.groups() for match in _MERGED.finditer(xml)]
        merged = [Merged(int(top), int(bottom), _place(left), _place(right)) for left, top, right, bottom in blocks]
        if not any(map(adds_to_number, codes)) and _is_plain(xml, longest_text):
            with suppress(OverflowError):  # of a time that is out of range
                rows = _read_by_calamine(content, title)
                if not (has_shares and _names_a_percentage(rows[:HEADER_ROWS])):
                    return _plain_rows(rows), merged
        return _rows_by_openpyxl(open_slowly, title, path, uncalculated), merged

    worksheets = []
    for entry in book.iterfind("{*}sheets/{*}sheet"):
        link = next((value for name, value in entry.attrib.items() if name.endswith("}id")), "")
        if link in parts:
            title, visible = entry.attrib["name"], entry.get("state", "visible") == "visible"
            worksheets.append(Worksheet(title, visible, partial(load, title, parts[link])))
    return worksheets


def _related(archive: ZipFile, part: str, kind: str) -> dict[str, str]:
    """The parts of one kind that a part of the archive refers to, by the names of their links."""
    folder, name = posixpath.split(part)
    links = ElementTree.fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links if link.attrib["Type"].endswith(f"/{kind}")}
    found = {link: posixpath.normpath(posixpath.join("/", folder, to)).lstrip("/") for link, to in targets.items()}
    present = set(archive.namelist())
    return {link: target for link, target in found.items() if target in present}


def _place(letters: bytes) -> int:
    """A column's place, counted from 0.

    >>> _place(b"A"), _place(b"AB")
    (0, 27)
    """
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number - 1


def _is_plain(xml: bytes, longest_text: int) -> bool:
    """Whether Calamine shows all that is in a worksheet, and can hold it: it fills the rectangle around the cells."""
    if b"<sheetData>" not in xml or _FORMULA_OR_ERROR.search(xml) or re.search(rb'<row r="\d{8}', xml):
        return False
    if _HUGE_NEGATIVE.search(xml):
        return False
    if xml.count(b't="s"') * longest_text > MAX_BYTES:  # it copies a shared text for each cell
        return False
    rows = columns = cells = start = 0
    while start < len(xml):
        end = xml.find(b"<row", start + _BLOCK)
        end = len(xml) if end < 0 else end
        found = _CELL.findall(xml, start, end)
        if found:
            letters, numbers = map(set, zip(*found, strict=True))
            rows, columns = max(rows, *map(int, numbers)), max(columns, max(map(_place, letters)) + 1)
        cells, start = cells + len(found), end
    all_found = cells == len(re.findall(rb"[<:]c[\s>/]", xml))
    return all_found and 0 < rows * columns <= min(MAX_CELLS, 10 * cells + 10_000)


def _names_a_percentage(rows: list[list[Any]]) -> bool:
    """Whether an input is in per cent, so that it matters that a cell which shows 5 % holds 0.05."""
    headings = (read_heading(cell) for row in rows for cell in row[:MAX_COLUMNS] if isinstance(cell, str))
    return any(heading and symbol(heading.name) == "%" for heading in headings)


def _read_by_calamine(content: bytes, title: str) -> list[list[Any]]:
    from python_calamine import CalamineWorkbook

    with CalamineWorkbook.from_filelike(io.BytesIO(content)) as book:
        return book.get_sheet_by_name(title).to_python(skip_empty_area=False)


def _plain_rows(rows: list[list[Any]]) -> Iterator[Row]:
    for number, row in enumerate(rows, 1):
        yield number, [whole_if_so(cell) if type(cell) is float else _like_openpyxl(cell) for cell in row]


def _like_openpyxl(cell: Any) -> Any:
    if type(cell) is datetime.date:
        return datetime.datetime.combine(cell, datetime.time())
    return None if cell == "" else cell


def _transitional(content: bytes) -> bytes:
    """A Strict Open XML workbook under the usual names of its vocabularies, which alone openpyxl knows."""
    with ZipFile(io.BytesIO(content)) as strict, ZipFile(usual := io.BytesIO(), "w") as archive:
        for name in strict.namelist():
            part = strict.read(name).replace(b' conformance="strict"', b"")
            archive.writestr(name, _STRICT_NAME.sub(rb"http://schemas.openxmlformats.org/\1/2006/", part))
    return usual.getvalue()


def _open_with_openpyxl(content: bytes, is_strict: bool, saved_values: bool) -> Any:
    import openpyxl

    content = _transitional(content) if is_strict else content
    with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which are not used
        return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=saved_values, keep_links=False)


def _rows_by_openpyxl(open_book: Callable[[bool], Any], title: str, path: Path, uncalculated: bool) -> Iterator[Row]:
    """A worksheet's cells. A formula gives the value that was saved with it, and failing that its own text."""

    def rows_of(saved_values: bool, first: int) -> Iterator[Any]:
        sheet = open_book(saved_values)[title]
        sheet.reset_dimensions()  # what a sheet says of its own size is often wrong
        rows = sheet.iter_rows(min_row=first)
        while True:
            with warnings.catch_warnings(action="ignore"):  # this takes far longer than an empty row does
                some = list(islice(rows, 50))
            if not some:
                return
            yield from some

    saved_rows = None
    for number, cells in enumerate(rows_of(False, 1), 1):
        require_row_number(path, number)
        if saved_rows is None and any(cell.data_type == "f" for cell in cells):
            saved_rows = rows_of(True, number)
        if saved_rows is not None:
            pairs = zip(cells, next(saved_rows), strict=True)
            cells = [saved if _has_value(saved, uncalculated) else cell for cell, saved in pairs]
        yield number, [_value(cell) for cell in cells]


def _has_value(saved: Any, uncalculated: bool) -> bool:
    if saved.value is None:
        return bool(saved.data_type == "str")  # a formula that gives empty text
    return not (uncalculated and saved.value == 0)


def _value(cell: Any) -> Any:
    if type(cell.value) in (int, float):
        return as_shown(cell.value, cell.number_format or "")
    value = getattr(cell.value, "text", cell.value)  # an array formula keeps its text in an object
    if isinstance(value, str) and "_x" in value:
        return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), value)
    return value
