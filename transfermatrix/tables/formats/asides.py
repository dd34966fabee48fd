"""The rows of a table that are no springs: totals, comments, rules, repeats of the header, and the footer."""

import re
from collections.abc import Sequence
from typing import Any

from ..headings import read_heading

_TOTALS = (
    r"(?:(?:grand|sub)[ -]?)?totals?|sum|count|(?:zwischen|gesamt)?summe|gesamt(?:ergebnis)?|totale|somme|suma|somma"
    r"|[合小総]計"
)
_ASIDE = re.compile(
    rf"\s*(?:(?P<rule>```|~~~|[-=+:|]{{3,}}\s*$|:-+:?\s*$|-+:\s*$)|(?P<comment>(?:#|//)\s+[^\W\d])"
    rf"|(?P<totals>[*_]*(?:{_TOTALS})(?:\s*\(.{{0,20}}\))?[*_:\s]*$))",
    re.IGNORECASE,
)
_RULE = re.compile(r"[-=+:|\s]*")
_REMARK = re.compile(r"[*†‡©※注#]|.*[:。]|.*[^\W\d]{3}\.$|\(?\d+ (?:rows?|records?|items?|springs?)\b", re.DOTALL)
_FIGURE_FIRST = re.compile(r"\s*[.,]?\d")
_NUMBER = re.compile(r"\s*[-+−]?[.,]?\d[\d.,/\s]*(?:[eE][-+]?\d+)?\s*(?:mm|cm|in\.?|\"|N|lbf?s?)?\s*")


def is_number(cell: Any) -> bool:
    """Whether a cell looks like a size, before anything is known of its column."""
    if isinstance(cell, str):
        return len(cell) < 40 and bool(_NUMBER.fullmatch(cell))
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def has_sizes(cells: Sequence[Any]) -> bool:
    """Whether several cells of a row begin with a figure, whatever unit or tolerance follows it."""
    return len({str(cell) for cell in cells if _FIGURE_FIRST.match(str(cell))}) > 1 or sum(map(is_number, cells)) > 1


def may_be_aside(first: Any) -> bool:
    """A quick test of a row's first cell that is not empty, which nearly every spring fails."""
    return isinstance(first, str) and bool(_ASIDE.match(first))


def aside_kind(cells: Sequence[Any]) -> str | None:
    """Whether a row, of which these cells are not empty, is a "rule", a "comment" or "totals"."""
    match = _ASIDE.match(cells[0]) if isinstance(cells[0], str) else None
    kind, others = match and match.lastgroup, cells[1:]
    if kind == "rule":
        return kind if all(_RULE.fullmatch(str(cell)) for cell in others) else None
    if kind == "comment":
        return None if sum(map(is_number, others)) > 1 else kind
    has_words = any(re.match(r"\s*[^\W\d]", cell) for cell in others if isinstance(cell, str))
    return None if has_words else kind  # with ends or a material, it is a spring of that name


def is_footer(cells: Sequence[Any], heading: str, above: Any, width: int) -> bool:
    """Whether a row below the last spring, of which these cells are not empty, is a remark.

    Its first cell is in the column that has this `heading`, and in which the last spring has the cell `above`.
    """
    first, named = str(cells[0]).strip(), read_heading(heading)
    if is_number(first) or (named and named.name in ("material", "ends")):
        return False
    if not _REMARK.match(first) and (len(first.split()) < 3 or len(str(above).split()) > 1):  # it may be a name
        return False
    # A merged cell repeats its text, and the rest of a sentence with commas begins with a space.
    apart = [str(cell) for cell in cells if cell != cells[0] and not str(cell).startswith(" ")]
    return len(apart) <= (width > 3) and (first.endswith(":") or not any(map(_FIGURE_FIRST.match, apart)))
