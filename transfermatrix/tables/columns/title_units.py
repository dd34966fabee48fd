"""The units that the text around a table, such as its title, gives to the columns that state none."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ...errors import InputError
from ...inputs.phrases import folded
from ...quantities.units import is_usual_unit, symbol, to_library
from ..headings import read_heading, unit_in
from .layout import Layout
from .stated_units import systems_in_columns
from .titles import clauses

_UNIT_WORDS = {
    text: unit
    for unit, texts in {
        "in": "in ins inch inches imperial us zoll pouces pulgadas pollici インチ",
        "mm": "mm metric si millimeter millimeters millimetern millimetre millimetres milimetros millimetri",
        "cm": "centimeter centimeters centimetre centimetres",
        "N": "newton newtons",
    }.items()
    for text in texts.split()
}
_UNIT = r"((?:[^\W\d_]{2,12}|N)(?:\.?/[^\W\d_]{1,6}[2²]?)?(?![\w/]))"
_NO_PLACE = r"(?!(?:us|si|imperial)\b)"
_STATEMENTS = (
    rf"\b(?:in|en)\s+{_NO_PLACE}(?={_UNIT})",  # in inches, but not "Made in US"
    rf"(?:\b(?:units?|einheit|einheiten|unités?|dimensions?|dims|maße)\b|単位)[\s:：=,]*{_UNIT}(?<!\bin(?=\s+\w))",
    rf"[(\[]{_NO_PLACE}{_UNIT}\.?[)\]]",
    r"(?<![\d/])(?<!\d[ -])(?<!and )(?<!or )\b(inch|mm|imperial|metric|(?-i:US|SI))"
    r"[ -](?:units|dimensions|sizes|series)\b",
    r"(?:^|[-–:]\s|(?<![\d\s])\s(?=inches))\s*(inch|inches|mm|imperial|metric)\.?\s*$",
)
_STATEMENT = re.compile("|".join(_STATEMENTS), re.IGNORECASE)
_STATED = ("free_length", "load", "rate", "shear_modulus")

_OTHER_PARTS = re.compile(r"^(?!.*spring).*\b(?:hole|bore|rod|shaft|housing|shelf|pack)s?(?: \w+)? (?:in |\(\w+\))$")
_LOADS = "load|force|kraft|kraeft|last|charge|carga|caric|unit|einheit|荷重|単位"
_SIZES = "dim|size|meas|length|diam|value|data|figure|masse|messung|angabe|cote|medida|misur"
_NOUN = re.compile(r"(?<![ae]s)(?:-\w| (?!(?:unless|except|and|or|only|with)\b)[^\W\d])", re.IGNORECASE)
"""What follows a unit that only describes it, which "inches" or another plural never does."""


class _Said(NamedTuple):
    """A unit that a note names, and the input to which it is confined, as in "Wire diameter in inches"."""

    unit: str
    note: str
    only: str = ""


def with_units_of_notes(layout: Layout) -> Layout:
    """The layout in which a title such as "All dimensions in inches" gives the unit of the columns that state none."""
    found = _units_of_columns(layout, layout.table.notes)
    changes = {place: said for place, said in found.items() if _differs(layout, place, said)}
    if not changes:
        return layout
    columns = tuple(
        replace(column, unit=changes[at].unit) if at in changes else column for at, column in enumerate(layout.columns)
    )
    changed = ", ".join(f"{columns[at].header!r:.40} ({said.unit})" for at, said in changes.items())
    warning = (
        f"The file says {next(iter(changes.values())).note!r:.100}, so the columns are read as {changed}. "
        "If that is wrong, put the unit in the column's header."
    )
    return replace(layout, columns=columns, warnings=(*layout.warnings, warning))


def require_one_system(layout: Layout) -> None:
    """Refuse a table in which a comment between the springs names other units than those that they are read in."""
    table = layout.table
    own = tuple(
        replace(column, unit="") if column.name and not unit_in(column.name, column.header) else column
        for column in layout.columns
    )
    for note in table.inner_notes:
        for place, said in _units_of_columns(replace(layout, columns=own), [note]).items():
            if _differs(layout, place, said):
                raise InputError(
                    f"{table.source} says {note!r:.100} between its springs, but {table.header[place]!r:.40} is read "
                    f"in {layout.unit_of(layout.columns[place])}. Keep each system of units in a file of its own."
                )


def _differs(layout: Layout, place: int, said: _Said) -> bool:
    column = layout.columns[place]
    return bool(to_library(column.name, 1, said.unit) != to_library(column.name, 1, layout.unit_of(column)))


def _units_of_columns(layout: Layout, notes: Iterable[str]) -> dict[int, _Said]:
    """What the notes say of each column that states no unit, by its place. A column of units goes before them."""
    has_lengths = any(column.unit and symbol(column.name) == "mm" for column in layout.columns)
    said = list(_units_said(notes, by_series=not has_lengths))
    if not said or systems_in_columns(layout.table):
        return {}
    bare = {at: each.name for at, each in enumerate(layout.columns) if each.name and not each.unit}
    return {at: found for at, name in bare.items() if symbol(name) and (found := _unit_for(name, said))}


def _units_said(notes: Iterable[str], by_series: bool) -> Iterator[_Said]:
    """The units that the notes say that numbers are in. "Springs for 1/2 inch holes" says none.

    An "Inch series" may be listed in millimetres, so such a name counts only with `by_series`.
    """
    for clause, note in clauses(notes):
        for match in _STATEMENT.finditer(clause):
            text = next(filter(None, match.groups()))
            unit, subject = _UNIT_WORDS.get(folded(text), text), read_heading(clause[: match.start()])
            if not any(is_usual_unit(name, unit) for name in _STATED) or _is_a_name(match):
                continue
            if not is_usual_unit("length", unit) and re.search(rf"{re.escape(match[0])}[\s,:=]*\d", note):
                continue  # it is the unit of one figure, as in "Max load (kg): 50"
            is_series = match[0].lower().endswith("series")
            if subject and subject.sure and symbol(subject.name) == "mm":
                yield _Said(unit, note, subject.name)
            elif (by_series or not is_series) and not _is_of_something_else(unit, folded(clause[: match.end()])):
                yield _Said(unit, note)


def _is_a_name(statement: re.Match[str]) -> bool:
    """Whether what seems a unit names something, as in "Springs in MIL-STD-29" or "Checked by (MM)"."""
    clause = statement.string
    if re.search(f"{_SIZES}|{_LOADS}", folded(clause[: statement.start()])):
        return False
    if statement[1]:  # after "in"
        return bool(_NOUN.match(clause, statement.end(1)))
    return statement[0] in ("(MM)", "(CM)", "(IN)", "(MIL)", "(M)") and not clause.isupper()


def _is_of_something_else(unit: str, words: str) -> bool:
    """Whether a unit after these words is not the springs', as in "Rod sizes in mm" or "Prices in pounds"."""
    is_weight = is_usual_unit("load", unit) and not unit.lower().endswith(("n", "f"))
    return bool(_OTHER_PARTS.search(words)) or (is_weight and not re.search(_LOADS, words))


def _unit_for(name: str, said: list[_Said]) -> _Said | None:
    """The first unit that is named for a quantity, or else that of the lengths' system."""

    def first(name: str, only: str = "") -> _Said | None:
        return next((one for one in said if one.only == only and is_usual_unit(name, one.unit)), None)

    own, length, force = first(name, only=name) or first(name), first("length"), first("load")
    if own or not length:
        return own
    if force and is_usual_unit(name, f"{force.unit}/{length.unit}"):
        return length._replace(unit=f"{force.unit}/{length.unit}")
    return length._replace(unit=symbol(name, "us" if length.unit == "in" else "si"))
