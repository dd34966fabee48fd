"""Reading a table from a file of any kind, without changing a cell."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from ...errors import InputError
from ...files import detect_encoding, read_bytes
from ..raw_table import NoTableError, RawTable, Score
from ..size_limits import MAX_BYTES, open_archive
from .html_files import declared_encoding, html_worksheets, is_html
from .json_files import read_json
from .ods_files import ods_worksheets
from .other_files import refuse_other_archive, refuse_other_compound_file, refuse_other_file
from .parquet_files import read_parquet
from .text_files import decode_table, read_delimited
from .workbooks import Worksheet, read_workbook
from .xls_files import xls_worksheets
from .xlsx_files import xlsx_worksheets

_ZIP, _COMPOUND_FILE, _PARQUET = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1"


class Upload(NamedTuple):
    """A file that came as bytes. Its name only appears in messages, and is never opened."""

    name: str
    content: bytes


def read_file(
    source: Path | Upload,
    score: Score,
    *,
    encoding: str | None = None,
    worksheet: str | None = None,
    hidden_too: bool = False,
) -> RawTable:
    """The table in a file. Its content tells its format, whatever its name."""
    if isinstance(source, Upload):
        path, content = Path(source.name), source.content
    else:
        path, content = source, read_bytes(source, MAX_BYTES)
    table = _read_content(content, path, score, encoding, worksheet, hidden_too)
    if not table:
        raise NoTableError(f"{path} has no springs below its header.")
    table.source = str(path)
    return table


def worksheet_titles(file: Upload) -> list[str]:
    """The visible ones first. A file that is no sound workbook has none, and reading it says what is wrong."""
    path, content, worksheets = Path(file.name), file.content, []
    with suppress(InputError), _damaged(path, "a workbook"):
        if content.startswith((_ZIP, _COMPOUND_FILE)):
            with _workbook(content, path) as found:
                worksheets = found
        elif is_html(text := content.decode(detect_encoding(content), errors="replace")):  # only its tags matter
            worksheets = html_worksheets(text, path)
    return [sheet.title for sheet in sorted(worksheets, key=lambda sheet: not sheet.visible)]


def _read_content(
    content: bytes, path: Path, score: Score, encoding: str | None, worksheet: str | None, hidden_too: bool
) -> RawTable:
    if not content:
        raise NoTableError(f"{path} is empty: it has no header and no springs.")
    if content.startswith((_ZIP, _COMPOUND_FILE)):
        with _workbook(content, path) as worksheets:
            offered = [sheet._replace(visible=sheet.visible or hidden_too) for sheet in worksheets]
            return read_workbook(offered, path, score, worksheet)
    refuse_other_file(content, path)
    if content.startswith(_PARQUET):
        _refuse_worksheet(path, worksheet)
        with _damaged(path, "a Parquet file"):
            return read_parquet(content, path)
    text, codec, warnings = decode_table(content, path, score, encoding or declared_encoding(content))
    if is_html(text):
        with _damaged(path, "a web page"):
            page = read_workbook(html_worksheets(text, path), path, score, worksheet)
        page.warnings += warnings
        return page
    _refuse_worksheet(path, worksheet)
    table = read_json(text, path, score)
    if table is None:
        table = read_delimited(text, path, score)
    table.encoding = "utf-8" if codec == "utf-8" else "utf-8-sig"  # without the mark, Excel garbles the letters
    table.warnings += warnings
    return table


@contextmanager
def _workbook(content: bytes, path: Path) -> Iterator[list[Worksheet]]:
    """The worksheets of an xlsx, ods or xls file, which can be loaded while it is open."""
    if content.startswith(_ZIP):
        kind = "an ods workbook" if b"opendocument" in content[:200] else "an xlsx workbook"
        with _damaged(path, kind), open_archive(content, path) as archive:
            refuse_other_archive(archive, path)
            is_ods = "content.xml" in archive.namelist()
            yield ods_worksheets(archive, path) if is_ods else xlsx_worksheets(archive, content, path)
    else:
        refuse_other_compound_file(content, path)
        with _damaged(path, "an old .xls workbook", "If it has a password, remove that. Save it as a plain .xlsx."):
            yield xls_worksheets(content, path)


def _refuse_worksheet(path: Path, worksheet: str | None) -> None:
    if worksheet is not None:
        raise InputError(f"{path} is not a workbook, so it has no sheet {worksheet!r}. Leave out --sheet.")


@contextmanager
def _damaged(path: Path, kind: str, advice: str = "Save it again.") -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # zip, XML and Thrift parsers raise a dozen unrelated types
        cause = " ".join(str(error).split())
        raise InputError(f"{path} cannot be read as {kind}: {cause:.100}. {advice}") from error
