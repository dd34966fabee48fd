"""CSV and TSV files, in the encodings and with the delimiters that people save them with."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any, TextIO

from ...errors import InputError
from ...files import decode, detect_encoding
from ..raw_table import HEADER_ROWS, RawTable, Row, Score, find_header, no_header
from ..size_limits import in_force, require_row_number, require_size
from .asides import is_number
from .assembly import table_from

_DELIMITERS = ",;\t|"
_CODE_PAGES = {"cp1252": "Windows-1252", "cp932": "Shift-JIS", "euc_jp": "EUC-JP"}
# Two kana or common kanji in a row. In Windows-1252 these bytes would be a run of stray quotation marks and daggers.
_SHIFT_JIS = re.compile(rb"(?:[\x82\x83\x88-\x98][\x40-\xfc]){2}")
_TOP_CHARACTERS = 20_000


def decode_table(content: bytes, path: Path, score: Score, encoding: str | None) -> tuple[str, str, list[str]]:
    """The text of a file, its encoding, and the warning that this was guessed, if it was."""
    codec = encoding or detect_encoding(content)
    if codec.startswith("utf-8") and b"\0" in content:
        line = content.count(b"\n", 0, content.index(b"\0")) + 1
        raise InputError(f"{path} is not a text file, or is damaged: line {line} has a NUL character. Save it again.")
    if encoding or codec != "cp1252":
        return decode(content, path, codec), codec, []
    codec = _likeliest_code_page(content, score)
    warning = f"{path} is not UTF-8, so it is read as {_CODE_PAGES[codec]}. If letters look wrong, give --encoding."
    return decode(content, path, codec), codec, [warning]


def _likeliest_code_page(content: bytes, score: Score) -> str:
    """The code page under which the file names most inputs. Where they tie, its bytes decide."""
    japanese = bool(_SHIFT_JIS.search(content))
    scores = {}
    for codec in ("cp932", "cp1252", "euc_jp") if japanese else _CODE_PAGES:
        with suppress(UnicodeError):
            lines = content.decode(codec)[:_TOP_CHARACTERS].splitlines()[:HEADER_ROWS]
            scores[codec] = max(score(re.split(f'[{_DELIMITERS}"]', line)) for line in lines)
    return max(scores, key=scores.__getitem__, default="cp1252")


def read_delimited(text: str, path: Path, score: Score) -> RawTable:
    """The table in a text, under the delimiter with which its header names most inputs."""
    require_size(path, cells=max(map(text.count, _DELIMITERS)))
    # This takes a quarter of the memory of a StringIO.
    lines = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8", newline="")
    headers = {}
    for delimiter in _DELIMITERS:
        top: list[Row] = []
        with suppress(InputError):  # under the wrong delimiter a whole line is one cell
            top.extend(islice(_rows(lines, path, delimiter, strict=False), in_force(HEADER_ROWS)))
        best_score, place = find_header(top, score)
        # Where the "header" is the first spring, its decimal commas could pass for delimiters.
        headers[delimiter] = best_score, sum(map(is_number, top[place][1])) if top else 0, place
    delimiter = max(headers, key=lambda mark: headers[mark][:2])
    best_score, _, place = headers[delimiter]
    if not best_score:
        raise no_header(path)

    def table(**dialect: bool) -> RawTable:
        rows = _rows(
            lines, path, delimiter, strict=True, **dialect
        )  # or a quotation that is never closed swallows rows
        return table_from(path, list(islice(rows, place + 1)), rows, delimiter)

    if (found := table()).overlong and f'{delimiter} "' in text:  # quotes after a space may be meant to hold a cell
        with suppress(InputError):
            return min(found, table(skipinitialspace=True), key=lambda each: len(each.overlong))
    return found


def _rows(lines: TextIO, path: Path, delimiter: str, **dialect: Any) -> Iterator[Row]:
    lines.seek(0)
    number = 0
    try:
        for number, row in enumerate(csv.reader(lines, delimiter=delimiter, **dialect), 1):
            require_row_number(path, number)
            yield number, row
    except csv.Error as error:
        raise InputError(f"Row {number + 1} of {path} has a broken quotation or a huge cell: {error}.") from error
