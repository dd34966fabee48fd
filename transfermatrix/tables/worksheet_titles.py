"""The worksheets that a user can choose from."""

from pathlib import Path

from ..files import detect_encoding
from .html_files import html_worksheets, is_html
from .ods_files import ods_worksheets
from .reading import _COMPOUND_FILE, _ZIP, Upload
from .size_limits import open_archive
from .workbooks import Worksheet
from .xls_files import xls_worksheets
from .xlsx_files import xlsx_worksheets


def worksheet_titles(file: Upload) -> list[str]:
    """The visible ones first. A file that is no sound workbook has none."""
    try:
        return [sheet.title for sheet in sorted(_worksheets(file), key=lambda sheet: not sheet.visible)]
    except Exception:  # parsers raise a dozen unrelated types, and reading the file says what is wrong with it
        return []


def _worksheets(file: Upload) -> list[Worksheet]:
    path, content = Path(file.name), file.content
    if content.startswith(_ZIP):
        with open_archive(content, path) as archive:
            is_ods = "content.xml" in archive.namelist()
            return ods_worksheets(archive, path) if is_ods else xlsx_worksheets(archive, content, path)
    if content.startswith(_COMPOUND_FILE):
        return xls_worksheets(content, path)
    text = content.decode(detect_encoding(content), errors="replace")  # only its tags matter here
    return html_worksheets(text, path) if is_html(text) else []
