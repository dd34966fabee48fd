"""Messages, tables and rules as the page shows them. A message names the page's own controls."""

from collections.abc import Collection, Iterable
from typing import Any

from ..assessment.constraints import Constraint
from ..assessment.making import Making
from ..checking.result import Assessment
from ..design.optimum import Optimum
from ..plots.subject import subject_of
from ..reports.rows import Grid, constraint_grid
from ..reports.verdict import conditions, verdict_of
from ..reports.wording import label, replaced, worded

_CONTROLS = {
    r"(Map|Choose) one with --column \w+=HEADER(, or give the value as an option)?": "Choose it under Columns",
    r",? or map your own with --column NAME=HEADER": ", or say under Columns what they are",
    r"add --column (['\"]).*\1": "say so under Columns",
    r",? (as )?with --column \w+=": "",
    r"--decimal (point|comma)": r"the decimal \1",
    r"--encoding\b": "the encoding",
    r"--sheet\b": "the worksheet",
    r"Under \[limits\]": "Under Limits",
    r"write supported = true": "tick Supported",
}
_OF_TABLES = {
    r"^--([\w-]+) is not used": lambda option: f"Your choice of {option[1].replace('-', ' ')} is not used",
    r"Map it with --column .*--column ends=\.": "Say under Columns whether it gives them, or choose the ends.",
    r"Give them as an option or a column": "Choose them under For rows that do not say",
    r"with --sheet\b": "under Worksheet",
    r"give --encoding\b": "give its encoding under The file",
    r"Give --decimal point or --decimal comma": "Choose the decimal mark under The file",
    r"so --units applies": "so its numbers count as bare",
    r"In an \.xlsx output": "In the xlsx download",
    r"(\d) solid-first": r"\1 solid before buckling",
    r"; prebuckling nonlinear|prebuckling nonlinear; ": "",  # this view has no other theory
}
# Only a catalog has the controls that these options stand for.
_OF_A_PROFILE = {
    r"(Map|Choose) one with --column \w+=HEADER": "Correct the headings",
    r"add --column (['\"]).*\1": "correct its heading",
    r"(?<=\.) [^.]*--(column|decimal|encoding|sheet)\b[^.]*\.": "",
}


def plain(text: str) -> str:
    """A message with the page's controls in place of options and entries, and spaces in its names.

    >>> plain("free_length is missing. Map one with --column free_length=HEADER.")
    'free length is missing. Choose it under Columns.'
    """
    return worded(replaced(_CONTROLS, text))


def for_the_page(text: str) -> str:
    """What is said of a table, with the controls of the view Tables in place of the command's options.

    >>> for_the_page("Only sheet 'A' is read. Choose another with --sheet.")
    "Only sheet 'A' is read. Choose another under Worksheet."
    """
    return plain(replaced(_OF_TABLES, text))


def of_a_profile(text: str) -> str:
    """A message from reading a table, without the ways out that a profile does not have."""
    return replaced(_OF_A_PROFILE, text)


def all_plain(texts: Iterable[str | None]) -> list[str]:
    return [plain(text) for text in texts if text]


def plain_refusal(refusal: dict[str, Any]) -> dict[str, Any]:
    fields = {name: plain(message) for name, message in refusal["fields"].items()}
    return {"error": plain(refusal["error"]), "fields": fields}


def verdict_view(found: Assessment | Optimum, making: Making, units: str, given: Collection[str]) -> dict[str, Any]:
    """The report's verdict, and the conditions that it rests on. A flag that is off is no condition."""
    said = conditions(subject_of(found, units)[1], units, given)
    shown = [{"name": name, "label": label(name), "text": text} for name, text in said.items() if text != "no"]
    return verdict_of(found, making, units)._asdict() | {"conditions": shown}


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
