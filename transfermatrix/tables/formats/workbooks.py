"""What workbooks of every format share: choosing the worksheet, finding its header, and merged cells."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError, unknown
from ..headings import is_rating
from ..raw_table import HEADER_ROWS, RawTable, Row, Score, find_header, is_blank, no_header
from ..size_limits import MAX_COLUMNS, in_force, require_size
from .assembly import table_from

UNSAVED_FORMULA = "="
"""Stands for a formula without a saved value, where the formula's own text cannot be had."""


class Merged(NamedTuple):
    """A block of merged cells, by its first and last row numbers, and its first and last columns counted from 0."""

    top: int
    bottom: int
    left: int
    right: int


class Worksheet(NamedTuple):
    """One sheet of a workbook. `load` gives its rows and its blocks of merged cells."""

    title: str
    visible: bool
    load: Callable[[], tuple[Iterator[Row], list[Merged]]]


class _Candidate(NamedTuple):
    score: int
    title: str
    above: list[Row]
    header: Row
    below: Iterator[Row]
    merged: list[Merged]


def read_workbook(worksheets: Sequence[Worksheet], path: Path, score: Score, wanted: str | None) -> RawTable:
    """The table on the `wanted` worksheet, or else on the first visible one whose header names most inputs."""
    offered = [sheet for sheet in worksheets if sheet.visible or sheet.title == wanted]
    if wanted is not None:
        titles = [sheet.title for sheet in offered]
        if wanted not in titles:
            raise unknown("sheet", wanted, titles)
        offered = [offered[titles.index(wanted)]]
    if not offered:
        raise InputError(f"{path} has no visible worksheet. Name a hidden one with --sheet.")
    best = max((_candidate(sheet, score) for sheet in offered), key=lambda candidate: candidate.score)
    if not best.score:
        raise no_header(path)
    header_number, header = best.header
    in_body = [block for block in best.merged if block.top > header_number]
    below = _unmerged(best.below, in_body, min(len(header), MAX_COLUMNS))
    table = table_from(path, [*best.above, best.header], below)
    require_size(path, size=sum(len(cell) for cell in chain(*table.columns) if isinstance(cell, str)))
    if len(offered) > 1:
        table.warnings.append(f"Only sheet {best.title!r} of {path} is read. Choose another with --sheet.")
    return table


def _candidate(sheet: Worksheet, score: Score) -> _Candidate:
    """A worksheet, split at its header."""
    rows, merged = sheet.load()
    top = list(islice(rows, in_force(HEADER_ROWS)))
    best_score, place = find_header(top, score)
    header, above = top[place] if top else (0, ()), top[:place]
    # A header of two rows has groups, such as "Diameter" merged above "Wire" and "Outer".
    for upper, must_name in ((place - 1, 1), (place, best_score + 1)):
        if 0 <= upper < len(top) - 1 and _is_row_of_groups(top[upper], merged):
            joined = _joined(top[upper], top[upper + 1][1], merged, score)
            if score(joined) >= must_name:
                place, header, best_score = upper + 1, (top[upper + 1][0], joined), score(joined)
                above = top[:upper]
                break
    return _Candidate(best_score, sheet.title, above, header, chain(top[place + 1 :], rows), merged)


def _is_row_of_groups(row: Row, merged: Iterable[Merged]) -> bool:
    """Whether a row has merged cells, and more in it than a title."""
    number, cells = row
    return sum(not is_blank(cell) for cell in cells) > 1 and any(block.top == number for block in merged)


def _joined(upper: Row, lower: Sequence[Any], merged: Iterable[Merged], score: Score) -> list[str]:
    """One header from a row of groups and the row below it."""
    width = min(max(len(upper[1]), len(lower)), MAX_COLUMNS + 1)
    ((_, groups),) = _unmerged([upper], [block for block in merged if block.top == upper[0]], width)
    header = []
    for place in range(width):
        group, own = (_text(row, place) for row in (groups, lower))
        both = f"{group} {own}".strip()
        unit = re.search(r"[(\[][^()\[\]]{1,12}[)\]]$", group)
        if not own or score([both]) or (is_rating(group) and score([own])):
            header.append(both)
        elif unit and score([own]) and not own.endswith((")", "]")):
            header.append(f"{own} {unit[0]}")
        else:
            header.append(own)
    return header


def _text(row: Sequence[Any], place: int) -> str:
    return "" if place >= len(row) or is_blank(row[place]) else str(row[place]).strip()


def _unmerged(rows: Iterable[Row], merged: Iterable[Merged], width: int) -> Iterator[Row]:
    """The rows, with the value of each merged block in all of its cells. An empty row stays empty."""
    starting = defaultdict(list)
    for block in merged:
        if block.left < width:
            starting[block.top].append(block)
    covering: dict[int, tuple[int, Any]] = {}  # by column: the block's last row, and its value
    for number, cells in rows:
        for block in starting.get(number, ()):
            value = cells[block.left] if block.left < len(cells) else None
            covering |= dict.fromkeys(range(block.left, min(block.right + 1, width)), (block.bottom, value))
        if covering and not all(map(is_blank, cells)):
            covering = {column: cover for column, cover in covering.items() if cover[0] >= number}
            cells = [*cells, *[None] * (width - len(cells))]
            for column, (_, value) in covering.items():
                cells[column] = value
        yield number, cells
