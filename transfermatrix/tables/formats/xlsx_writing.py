"""Writing an xlsx workbook of one worksheet.

Its XML is simple. XlsxWriter takes four times as long over it, and openpyxl ten times.
"""

import datetime
import math
import re
import zipfile
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Self
from xml.sax.saxutils import escape, quoteattr

from ...errors import InputError

_LONGEST_CELL = 32767
_CELL_BYTES = 100  # more than any cell takes in the worksheet, as its text is stored apart
# What XML cannot hold or would change, and text that would be taken for the format's own escape.
_TO_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_DAY_ZERO, _FIRST_SAFE_DAY = datetime.datetime(1899, 12, 30), datetime.date(1900, 3, 1)

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_PARTS = {"worksheet": "worksheets/sheet1.xml", "styles": "styles.xml", "sharedStrings": "sharedStrings.xml"}
_GENERAL, _DATE_AND_TIME, _DATE, _TIME = 0, 22, 14, 21  # number formats that every spreadsheet knows
_FIRST_OWN_FORMAT = 164


class Formatted(float):
    """A number that a workbook shows in a format, such as 0.00."""

    code: str

    def __new__(cls, value: float, code: str) -> Self:
        number = super().__new__(cls, value)
        number.code = code
        return number


def write_workbook(
    path: Path,
    header: Sequence[str],
    symbols: Mapping[str, str],
    rows: int,
    blocks: Iterable[Sequence[Sequence[Any]]],
    progress: Callable[[int], None],
) -> None:
    """Write so many `rows`, which come in blocks, each a list of columns. No text becomes a formula.

    A header is shown with its unit among the `symbols`. That is in its format, so a program still reads the bare name.
    """
    letters = [_letters(place) for place in range(len(header))]
    titles = [_Title(name, symbols.get(name, "")) for name in header]
    cells = _Cells()
    # Older spreadsheets stumble over the form of zip for more than 2 GB, so only a worksheet that may need it gets it.
    may_be_huge = (rows + 1) * (len(header) + 1) * _CELL_BYTES > zipfile.ZIP64_LIMIT
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, xml in _fixed_parts().items():
            archive.writestr(name, _DECLARATION + xml)
        with archive.open(f"xl/{_PARTS['worksheet']}", "w", force_zip64=may_be_huge) as sheet:
            sheet.write((_DECLARATION + _opening(titles) + cells.rows([[it] for it in titles], letters, 1)).encode())
            written = 0
            for block in blocks:
                sheet.write(cells.rows(block, letters, written + 2).encode())
                written += len(block[0])
                progress(written)
            sheet.write(b"</sheetData></worksheet>")
        texts = "".join(f'<si><t xml:space="preserve">{_escaped(text)}</t></si>' for text in cells.texts)
        archive.writestr(f"xl/{_PARTS['sharedStrings']}", f"{_DECLARATION}<sst {_MAIN}>{texts}</sst>")
        archive.writestr(f"xl/{_PARTS['styles']}", _DECLARATION + _styles(list(cells.formats)))


class _Title(NamedTuple):
    name: str
    unit: str


def _styles(formats: Sequence[int | str]) -> str:
    """A style for each number format, which is given by its number or by its code."""
    numbers = [each if isinstance(each, int) else _FIRST_OWN_FORMAT + place for place, each in enumerate(formats)]
    own = [(number, code) for number, code in zip(numbers, formats, strict=True) if isinstance(code, str)]
    codes = "".join(f'<numFmt numFmtId="{number}" formatCode={quoteattr(code)}/>' for number, code in own)
    return (
        f"<styleSheet {_MAIN}>"
        + (f'<numFmts count="{len(own)}">{codes}</numFmts>' if own else "")
        + '<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill>'
        '<patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
        '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>'
        f'<cellXfs count="{len(numbers)}">'
        + "".join(f'<xf numFmtId="{number}" xfId="0" applyNumberFormat="1"/>' for number in numbers)
        + '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
    )


def _letters(place: int) -> str:
    """A column's name.

    >>> _letters(0), _letters(27)
    ('A', 'AB')
    """
    before, last = divmod(place, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)


def _escaped(text: str) -> str:
    if len(text) > _LONGEST_CELL:
        raise InputError(f"A cell is longer than the {_LONGEST_CELL} characters that a workbook holds. Write CSV.")
    return escape(_TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text))


def _opening(titles: Sequence[_Title]) -> str:
    """The worksheet up to its first row, with the header frozen and the columns as wide as their names."""
    frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
    widths = (min(max(len(name) + len(unit) + 4, 14), 40) for name, unit in titles)
    columns = "".join(f'<col min="{k}" max="{k}" width="{w}" customWidth="1"/>' for k, w in enumerate(widths, 1))
    views = f'<sheetViews><sheetView workbookViewId="0">{frozen}</sheetView></sheetViews>'
    return f"<worksheet {_MAIN}>{views}<cols>{columns}</cols><sheetData>"


def _fixed_parts() -> dict[str, str]:
    def links(targets: dict[str, str]) -> str:
        each = (f'<Relationship Id="{kind}" Type="{_LINKS}/{kind}" Target="{to}"/>' for kind, to in targets.items())
        return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(each)}</Relationships>'

    office = "application/vnd.openxmlformats-"
    types = "".join(
        f'<Override PartName="/xl/{part}" ContentType="{office}officedocument.spreadsheetml.{kind}+xml"/>'
        for kind, part in {"sheet.main": "workbook.xml", **_PARTS}.items()
    )
    sheets = '<sheets><sheet name="springs" sheetId="1" r:id="worksheet"/></sheets>'
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{office}package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": links({"officeDocument": "xl/workbook.xml"}),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINKS}"><bookViews><workbookView/></bookViews>{sheets}'
        "</workbook>",
        "xl/_rels/workbook.xml.rels": links(_PARTS),
    }


class _Cells:
    """Turns values into XML, and numbers the texts and the formats, each of which a workbook stores once."""

    def __init__(self) -> None:
        self.texts: dict[str, int] = {}
        self.formats: dict[int | str, int] = {_GENERAL: 0}

    def rows(self, columns: Sequence[Sequence[Any]], letters: Sequence[str], first: int) -> str:
        numbers = [str(number) for number in range(first, first + len(columns[0]))]
        parts = [[f'<row r="{number}">' for number in numbers]]
        for letter, column in zip(letters, columns, strict=True):
            contents = zip(numbers, map(self._content, column), strict=True)
            parts.append(
                [f'<c r="{letter}{number}"{content}</v></c>' if content else "" for number, content in contents]
            )
        parts.append(["</row>"] * len(numbers))
        return "".join(map("".join, zip(*parts, strict=True)))

    def _content(self, value: Any) -> str:
        """What follows a cell's address, up to the end of its value. Nothing for an empty cell."""
        if isinstance(value, float):
            if type(value) is Formatted:
                return f"{self._style(value.code)}><v>{value:.15g}"
            if math.isfinite(value):
                return f"><v>{value:.15g}"
            return "" if math.isnan(value) else self._text(str(value))
        if value is None or isinstance(value, str):
            return self._text(value) if value else ""
        if isinstance(value, bool):
            return f' t="b"><v>{value:d}'
        if isinstance(value, int) and abs(value) < 10**15:
            return f"><v>{value}"
        if isinstance(value, _Title):
            return (self._style(f'@" ({value.unit})"') if value.unit else "") + self._content(value.name)
        if moment := _moment(value):
            return f"{self._style(moment[1])}><v>{moment[0]!r}"
        return self._text(str(value))

    def _style(self, number_format: int | str) -> str:
        return f' s="{self.formats.setdefault(number_format, len(self.formats))}"'

    def _text(self, text: str) -> str:
        return f' t="s"><v>{self.texts.setdefault(text, len(self.texts))}'


def _moment(value: Any) -> tuple[float, int] | None:
    """The number and the format of a cell for a date or a time, unless a workbook has no way to say it."""
    if getattr(value, "tzinfo", None):
        return None
    if isinstance(value, datetime.time):
        moment, style = datetime.datetime.combine(_DAY_ZERO, value), _TIME
    elif isinstance(value, datetime.datetime) and value.date() >= _FIRST_SAFE_DAY:
        moment, style = value, _DATE_AND_TIME if value.time() != datetime.time() else _DATE
    elif type(value) is datetime.date and value >= _FIRST_SAFE_DAY:
        moment, style = datetime.datetime.combine(value, datetime.time()), _DATE
    else:
        return None
    return (moment - _DAY_ZERO) / datetime.timedelta(days=1), style
