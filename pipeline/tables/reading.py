"""Reading CSV, TSV, xlsx and Parquet files as people save them, without changing a cell."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any

from transfermatrix.errors import InputError, unknown
from transfermatrix.files import decode, detect_encoding, read_bytes

from ..console import warn
from .table import MAX_BYTES, MAX_ROWS, Row, Table, assemble, require_size

Score = Callable[[Sequence[Any]], int]
"""How many of a spring's inputs a row names. The header is the first row that names most."""

_DELIMITERS = ",;\t|"
_HEADER_ROWS = 100
_MAX_RATIO = 200  # real worksheets unpack to 5 to 30 times their size


def read_table(path: Path, score: Score, *, encoding: str | None = None, sheet: str | None = None) -> Table:
    """The table in a file. Its content tells its format, whatever its name."""
    content = read_bytes(path, MAX_BYTES)
    if content.startswith(b"PK\x03\x04"):
        with _damaged(path, "an xlsx workbook"):
            table = _read_workbook(content, path, score, sheet)
    elif sheet is not None:
        raise InputError(f"{path} is not an xlsx workbook, so it has no sheet {sheet!r}. Leave out --sheet.")
    elif content.startswith(b"PAR1"):
        with _damaged(path, "a Parquet file"):
            table = _read_parquet(content, path)
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old .xls workbook, or has a password. Save it as a plain .xlsx.")
    else:
        table = _read_text(content, path, score, encoding)
    if not table:
        raise InputError(f"{path} has no springs below its header.")
    return table


@contextmanager
def _damaged(path: Path, kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # zip, XML and Thrift parsers raise a dozen unrelated types
        raise InputError(f"{path} cannot be read as {kind}: {error!s:.100}. Save it again.") from error


def _find_header(top: Sequence[Row], score: Score) -> tuple[int, int]:
    """The best score among the first rows, and the place of the first row that has it."""
    return max(((score(row), place) for place, (_, row) in enumerate(top)), key=lambda pair: pair[0], default=(0, 0))


def _no_header(path: Path) -> InputError:
    return InputError(
        f"{path} has no header that names a spring's sizes. Put one spring in each row, under names such as "
        "wire_diameter and free_length, or map your own with --column NAME=HEADER."
    )


def _read_text(content: bytes, path: Path, score: Score, encoding: str | None) -> Table:
    codec = encoding or detect_encoding(content)
    text = decode(content, path, codec)
    if codec == "cp1252" and not encoding:
        warn(f"{path} is not UTF-8, so it is read as Windows-1252. If letters look wrong, give --encoding.")
    require_size(path, cells=max(map(text.count, _DELIMITERS)))
    lines = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8", newline="")  # a quarter of a StringIO

    def rows(delimiter: str, strict: bool) -> Iterator[Row]:
        lines.seek(0)
        number = 0
        try:
            for number, row in enumerate(csv.reader(lines, delimiter=delimiter, strict=strict), 1):
                if number > 2 * MAX_ROWS:
                    require_size(path, rows=number)
                yield number, row
        except csv.Error as error:
            raise InputError(f"Row {number + 1} of {path} has a broken quotation or a huge cell: {error}.") from error

    def trial(delimiter: str) -> tuple[int, int]:
        top: list[Row] = []
        with suppress(InputError):  # under the wrong delimiter a whole line is one cell
            top.extend(islice(rows(delimiter, strict=False), _HEADER_ROWS))
        return _find_header(top, score)

    (best, place), delimiter = max(((trial(mark), mark) for mark in _DELIMITERS), key=lambda pair: pair[0][0])
    if not best:
        raise _no_header(path)
    # Strictly, because a quotation that is never closed would swallow the rows after it.
    below = islice(rows(delimiter, strict=True), place, None)
    table = assemble(path, next(below, (0, ()))[1], below, delimiter)
    table.encoding = "utf-8" if codec == "utf-8" else "utf-8-sig"  # without the mark, Excel garbles the letters
    return table


def _read_workbook(content: bytes, path: Path, score: Score, sheet: str | None) -> Table:
    import openpyxl

    # zipfile never unpacks more than a member's stated size, so the statement can be trusted.
    unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
    require_size(path, size=unpacked)
    if unpacked > max(_MAX_RATIO * len(content), 2**22):
        raise InputError(f"{path} unpacks to over {_MAX_RATIO} times its size, as no real workbook does.")

    def load(values: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)

    with warnings.catch_warnings(action="ignore"), closing(load(values=False)) as book:
        titles = [page.title for page in book.worksheets if page.sheet_state == "visible" or page.title == sheet]
        if sheet is not None and sheet not in titles:
            raise unknown("sheet", sheet, titles)
        scores = {}
        for title in titles if sheet is None else [sheet]:
            scores[title] = _find_header(list(islice(_sheet_rows(book[title], path, load), _HEADER_ROWS)), score)
        title = max(scores, key=lambda title: scores[title][0])
        if not scores[title][0]:
            raise _no_header(path)
        if len(scores) > 1:
            warn(f"Only sheet {title!r} of {path} is read. Choose another with --sheet.")
        below = islice(_sheet_rows(book[title], path, load), scores[title][1], None)
        table = assemble(path, next(below)[1], below)
    require_size(path, size=sum(len(cell) for cell in chain(*table.columns) if isinstance(cell, str)))
    return table


def _sheet_rows(page: Any, path: Path, load: Callable[[bool], Any]) -> Iterator[Row]:
    """A worksheet's cells. A formula gives the value that was saved with it, and failing that its own text."""
    page.reset_dimensions()  # what a sheet says of its own size is often wrong
    saved = None
    for number, cells in enumerate(page.iter_rows(), 1):
        if number > 2 * MAX_ROWS:
            require_size(path, rows=number)
        if saved is None and any(cell.data_type == "f" for cell in cells):
            twin = load(True)[page.title]
            twin.reset_dimensions()
            saved = twin.iter_rows(min_row=number)
        if saved is not None:
            pairs = zip(cells, next(saved), strict=True)
            cells = [cell if value.value is None and value.data_type != "str" else value for cell, value in pairs]
        yield number, [_cell_value(cell) for cell in cells]


def _cell_value(cell: Any) -> Any:
    if type(cell.value) is int and re.fullmatch("00{1,30}", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))  # a part number, shown with leading zeros
    return getattr(cell.value, "text", cell.value)  # an array formula keeps its text in an object


def _read_parquet(content: bytes, path: Path) -> Table:
    import pyarrow as pa
    import pyarrow.parquet as pq

    file = pq.ParquetFile(pa.BufferReader(content))
    about = file.metadata
    require_size(path, about.num_rows, about.num_columns)
    groups = [about.row_group(place) for place in range(about.num_row_groups)]
    chunks = [group.column(place) for group in groups for place in range(group.num_columns)]
    rows, cells = sum(group.num_rows for group in groups), sum(chunk.num_values for chunk in chunks)
    require_size(path, rows, cells=cells, size=sum(chunk.total_uncompressed_size for chunk in chunks))

    # One long text may be stored once and stand in every row. No cell is longer than its chunk, which bounds a batch.
    longest = max([1, *(chunk.total_uncompressed_size for chunk in chunks if "BYTE_ARRAY" in chunk.physical_type)])
    batches, size = [], 0
    for batch in file.iter_batches(batch_size=min(max(MAX_BYTES // longest, 1), 2**16), use_threads=False):
        size += sum((c.dictionary_decode() if pa.types.is_dictionary(c.type) else c).nbytes for c in batch.columns)
        require_size(path, size=size)
        batches.append(batch)
    arrow = pa.Table.from_batches(batches, file.schema_arrow)
    columns = [column.to_pylist() for column in arrow.columns]
    return Table(arrow.column_names, columns, range(1, len(arrow) + 1), arrow=arrow)
