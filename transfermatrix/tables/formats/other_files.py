"""The files that people take for tables, and that are none: what each is, and what to do about it."""

import re
from pathlib import Path
from zipfile import ZipFile

from ...errors import InputError

_COPY = "Copy its table into a spreadsheet, and save that as xlsx or CSV."
_SAVE = "Open it in a spreadsheet program, and save it as xlsx or CSV."
_UNPACK = "Unpack it, and give the table that is in it."
_TYPE = "Type its table into a spreadsheet, or ask the maker for one."

_BY_START = (
    (rb"\s*%PDF-", "a PDF document", _COPY),
    (
        rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM....\0\0\0\0|RIFF....WEBP|....ftyp(?:hei|mif|avi)",
        "a picture",
        _TYPE,
    ),
    (rb"\{\\rtf", "a text document (RTF)", _COPY),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|PK\x05\x06", "a compressed archive", _UNPACK),
    (rb"SQLite format 3\0", "an SQLite database", "Export its table as CSV."),
    (rb"MIME-Version:", "a web archive (MHTML)", _SAVE),
    (rb"(?:\xef\xbb\xbf)?\s*<.*?<(?:\w+:)?Workbook\b", "a workbook in Excel's XML of 2003", _SAVE),
    (rb"(?:\xef\xbb\xbf)?\s*<.*?<office:document\b", "a flat OpenDocument file", _SAVE),
    (rb"(?:\xef\xbb\xbf)?\s*<(?:\?xml[^<]*(?:<![^<]*)*<)?svg\b", "a picture", _TYPE),
)
_BY_MEMBER = {
    "word/document.xml": ("a Word document", _COPY),
    "ppt/presentation.xml": ("a PowerPoint presentation", _COPY),
    "xl/workbook.bin": ("a binary workbook (xlsb)", _SAVE),
    "Index/Document.iwa": ("a document of Apple's Numbers or Pages", "Export it as xlsx or CSV."),
}
_BY_STREAM = {
    "EncryptedPackage": ("a workbook or a document with a password", "Remove the password, and save it again."),
    "WordDocument": ("a Word document", _COPY),
    "PowerPoint Document": ("a PowerPoint presentation", _COPY),
}


def _refusal(path: Path, what: str, advice: str) -> InputError:
    return InputError(f"{path} is {what}, which cannot be read as a table. {advice}")


def refuse_other_file(content: bytes, path: Path) -> None:
    """Refuse a file whose first bytes show that it is no table."""
    for start, what, advice in _BY_START:
        if re.match(start, content[:2000], re.DOTALL):
            raise _refusal(path, what, advice)


def refuse_other_archive(archive: ZipFile, path: Path) -> None:
    """Refuse a zip archive that is neither an xlsx nor an ods workbook."""
    names = archive.namelist()
    for name in names:
        if name in _BY_MEMBER:
            raise _refusal(path, *_BY_MEMBER[name])
    if "mimetype" in names and b"spreadsheet" not in archive.read("mimetype") and "content.xml" in names:
        raise _refusal(path, "an OpenDocument text or presentation", _COPY)
    if "content.xml" not in names and "_rels/.rels" not in names:
        raise _refusal(path, f"a zip archive with {', '.join(names[:3])!r:.100}", _UNPACK)


def refuse_other_compound_file(content: bytes, path: Path) -> None:
    """Refuse a file that has the container of an xls workbook, and something else in it."""

    def has(stream: str) -> bool:
        return f"{stream}\0".encode("utf-16-le") in content

    for stream, (what, advice) in _BY_STREAM.items():
        if has(stream) and not has("Workbook"):  # a workbook may have a document embedded
            raise _refusal(path, what, advice)
