"""The library's names and messages, for a reader who has never seen the command or a sheet's text."""

import re
from collections.abc import Iterable
from typing import Any

from ..assessment.constraints import Constraint
from ..assessment.kinds import KINDS
from ..reports.rows import Grid, constraint_grid
from ..spring.quantities import QUANTITIES

_NAMES = {*QUANTITIES, *(rule.name for kind in KINDS.values() for rule in kind.rules)}
_LABELS = {"youngs_modulus": "Young's modulus", "poisson": "Poisson's ratio", "en_critical_deflection": "EN estimate"}
_ON_THE_PAGE = {
    r"(Map|Choose) one with --column \w+=HEADER(, or give the value as an option)?": "Choose it under Columns",
    r",? or map your own with --column NAME=HEADER": ", or say under Columns what they are",
    r"add --column (['\"]).*\1": "say so under Columns",
    r",? (as )?with --column \w+=": "",
    r"give --seating": "choose the seating",
    r"--decimal (point|comma)": r"the decimal \1",
    r"--encoding\b": "the encoding",
    r"--sheet\b": "the worksheet",
    r"--units\b": "units",
    r'with material = "(.*?)"': r"\1",
    r",? with (supported = true|waive = \[.*?\])": "",
    r'waive = \["(\w+)"\], the rule of': r"waive \1, the rule of",
    r'give tolerance = "(.*?)"': r"choose the tolerance \1",
    r'(minimize|maximize) = "(\w+)"': r"To \1 \2",
    r"Under \[limits\]": "Under Limits",
    r"write supported = true": "tick Supported",
}


def label(name: str) -> str:
    """A name as the label of a field.

    >>> label("free_length")
    'Free length'
    """
    return _LABELS.get(name, name.replace("_", " ").capitalize())


def plain(text: str) -> str:
    """A message with the page's fields in place of options and entries, and spaces in its names.

    >>> plain('Its free_length is too long. To allow for that, give tolerance = "smi".')
    'Its free length is too long. To allow for that, choose the tolerance smi.'
    """
    for pattern, words in _ON_THE_PAGE.items():
        text = re.sub(pattern, words, text)
    return re.sub(r"(?<!')\b\w+_\w+", lambda found: _spaced(found[0]), text)  # a user's own text is in quotes


def _spaced(word: str) -> str:
    return word.replace("_", " ") if word in _NAMES or word.startswith("frequency_") else word


def all_plain(texts: Iterable[str | None]) -> list[str]:
    return [plain(text) for text in texts if text]


def plain_refusal(refusal: dict[str, Any]) -> dict[str, Any]:
    fields = {name: plain(message) for name, message in refusal["fields"].items()}
    return {"error": plain(refusal["error"]), "fields": fields}


def plain_grid(grid: Grid) -> dict[str, Any]:
    rows = [list(map(plain, row)) for row in grid.rows]
    return {"title": grid.title, "header": list(map(plain, grid.header)), "rows": rows}


def rule_rows(constraints: Iterable[Constraint], units: str) -> list[dict[str, Any]]:
    """Each limit and rule with its margin, as text and as a number."""
    constraints = list(constraints)
    rows = []
    for each, (_, asked, value, margin) in zip(constraints, constraint_grid(constraints, units).rows, strict=True):
        text = "a limit of the sheet" if each.name == each.text else plain(each.text)
        words = {"label": label(each.name), "text": text, "asked": asked, "value": value, "margin_text": margin}
        rows.append({"name": each.name, "state": _state(each), "margin": each.margin, **words})
    return rows


def _state(constraint: Constraint) -> str:
    if constraint.role == "waived":
        return "waived"
    if constraint.broken:
        return {"demand": "fails", "advice": "unusual", "data": "unknown"}[constraint.role]
    return "unknown" if constraint.unknown else "met"
