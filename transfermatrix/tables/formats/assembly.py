"""From the rows of a file to its table: the header, the springs below it, and the text around them."""

from collections.abc import Iterable, Sequence
from itertools import chain, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from ..headings import numbered_heading
from ..raw_table import RawTable, Row, is_blank
from ..size_limits import require_size
from .asides import aside_kind, has_sizes, is_footer, is_number, may_be_aside

_NAMED_ROWS = 3


class _Aside(NamedTuple):
    """A row that is left out."""

    number: int
    text: str
    is_note: bool
    """False for totals, rules and repeats of the header."""


def table_from(path: Path, top: Sequence[Row], rows: Iterable[Row], delimiter: str | None = None) -> RawTable:
    """The table whose header is the last row of `top`. If that is a spring like the next row, there is no header."""
    rows = iter(rows)
    *above, header = top
    following = next((row for row in rows if any(not is_blank(cell) for cell in row[1])), None)
    below = [following] if following else []
    has_header = not _are_alike(header[1], (following or header)[1])
    names = header[1]
    if not has_header:
        below.insert(0, header)
        while above and _are_alike(above[-1][1], header[1]):
            below.insert(0, above.pop())
        names = [numbered_heading(place) for place in range(max(len(cells) for _, cells in below))]
    table = _assemble(path, names, chain(below, rows), delimiter)
    table.notes[:0] = filter(None, (_line(cells) for _, cells in above))
    table.has_header = has_header
    return table


def _are_alike(upper: Sequence[Any], lower: Sequence[Any]) -> bool:
    """Whether two rows are both springs. A header has a word above at least one size, or else counts its columns."""
    above_sizes = [one for one, other in zip(upper, lower, strict=False) if is_number(other) and not is_blank(one)]
    texts = [str(cell) for cell in upper if not is_blank(cell)]
    is_count = any(texts == [str(number) for number in range(start, start + len(texts))] for start in (0, 1))
    return len(above_sizes) > 1 and all(map(is_number, above_sizes)) and not is_count


def _filled(cells: Sequence[Any]) -> list[Any]:
    return [cell for cell in cells if not is_blank(cell)]


def _line(cells: Sequence[Any]) -> str:
    """A row as text. A cell of one word labels the next, as in "Units inch", and one of several is a clause."""
    texts = dict.fromkeys(str(cell).strip() for cell in _filled(cells))
    return "".join(text + (", " if " " in text and text[-1] != ":" else " ") for text in texts).rstrip(", ")[:1000]


def _assemble(path: Path, header: Sequence[Any], rows: Iterable[Row], delimiter: str | None) -> RawTable:
    """The table of the rows that are springs. A cell past the header's end is kept, in a column without a name."""
    names = ["" if cell is None else str(cell) for cell in header]
    while names and not names[-1].strip():
        names.pop()
    kept, numbers, asides = _sorted_rows(path, names, rows)
    asides += _take_footer(kept, numbers, names)
    width = max([len(names), *map(len, kept)])
    overlong = [place for place, cells in enumerate(kept) if len(cells) > len(header)] if delimiter else []
    padded = zip_longest([None] * width, *kept, fillvalue="" if delimiter else None)
    columns: list[Sequence[Any]] = [column[1:] for column in padded]
    table = RawTable(names + [""] * (width - len(names)), columns, numbers, overlong, delimiter)
    if asides:
        asides.sort()
        for number, text, is_note in asides:
            if is_note:
                is_inner = bool(numbers) and numbers[0] < number < numbers[-1]
                (table.inner_notes if is_inner else table.notes).append(text)
        named = ", ".join(f"{number} ({text!r:.60})" for number, text, _ in asides[:_NAMED_ROWS])
        more = f" and {len(asides) - _NAMED_ROWS} more" if len(asides) > _NAMED_ROWS else ""
        table.warnings.append(f"Left out, as no spring: row{'s' * (len(asides) > 1)} {named}{more}.")
    return table


def _sorted_rows(
    path: Path, names: Sequence[str], rows: Iterable[Row]
) -> tuple[list[Sequence[Any]], list[int], list[_Aside]]:
    """The rows that may be springs, their numbers, and the other rows that are not empty."""
    kept: list[Sequence[Any]] = []
    numbers, asides = [], []
    headings, width, cells_seen = _filled(names), len(names), 0
    require_size(path, columns=width)
    first_heading = headings[0] if headings else None
    for count, (number, row) in enumerate(rows):
        if count % 100 == 0:
            require_size(path, len(kept), width, cells_seen)
        end = len(row)
        cells_seen += end or 1
        for first in row:
            if not is_blank(first):
                break
        else:
            continue
        if first == first_heading or may_be_aside(first):
            cells = _filled(row)
            kind = "header" if cells == headings else aside_kind(cells)
            if kind:
                if kind != "rule" or count:  # a rule right below the header belongs to it
                    asides.append(_Aside(number, _line(row), kind == "comment"))
                continue
        while end > len(names) and is_blank(row[end - 1]):
            end -= 1
        if end > width:
            width = end
        numbers.append(number)
        kept.append(tuple(row[:end]))  # the garbage collector soon stops looking at a tuple of texts
    require_size(path, len(kept), width, cells_seen)
    return kept, numbers, asides


def _take_footer(kept: list[Sequence[Any]], numbers: list[int], names: Sequence[str]) -> list[_Aside]:
    """Remove the remarks below the last row that has sizes, and return them."""
    last = next((place for place in reversed(range(len(kept))) if has_sizes(kept[place])), len(kept))
    footer = []
    for place in reversed(range(last + 1, len(kept))):
        row = kept[place]
        start = next(at for at, cell in enumerate(row) if not is_blank(cell))
        heading, above = (cells[start] if start < len(cells) else "" for cells in (names, kept[last]))
        if is_footer(_filled(row), heading, above, len(names)):
            footer.append(_Aside(numbers.pop(place), _line(kept.pop(place)), is_note=True))
    return footer
