"""What the text around a table, such as its title, says of all of its rows: their units, their kind and their ends."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..spring.end_names import mentions_ends
from ..spring.phrases import folded
from ..spring.units import is_usual_unit, symbol, to_library
from .headings import read_heading
from .layout import Layout
from .raw_table import RawTable

_OTHER_MATTERS = re.compile(
    r"\b(?:also|see|available|request|convert\w*|weights?|mass|tolerances?|auch|siehe|anfrage|gewichte?|poids|peso)\b"
)
_EXTENSION = re.compile(
    r"tension (?:coil )?spring|zugfeder|de traction|de traccion|trazione|引張(?:コイル)?ばね|引きばね"
)
_COMPRESSION = re.compile(r"compres|druck|圧縮|押しばね")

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
    r"(?<![\d/])(?<!\d[ -])\b(inch|mm|imperial|metric|us|si)[ -](?:units|dimensions|sizes|series)\b",
    r"(?:^|[-–:]\s|(?<![\d\s])\s(?=inches))\s*(inch|inches|mm|imperial|metric)\.?\s*$",
)
_STATEMENT = re.compile("|".join(_STATEMENTS), re.IGNORECASE)
_STATED = ("free_length", "load", "rate", "shear_modulus")


class _Said(NamedTuple):
    """A unit that a note names, and the input to which it is confined, as in "Wire diameter in inches"."""

    unit: str
    note: str
    only: str = ""


def _clauses(table: RawTable) -> Iterator[tuple[str, str]]:
    """Each part of a note that is about the table's own springs, with its note."""
    for note in table.notes:
        for clause in re.split(r"(?<![Uu]nits)[,;]|\.\s|(?=\()", note):
            if not _OTHER_MATTERS.search(folded(clause)):
                yield clause, note


def says_extension(table: RawTable) -> bool:
    """Whether the notes speak of extension springs, and of no others."""
    said = " ".join(folded(clause) for clause, _ in _clauses(table))
    return bool(_EXTENSION.search(said)) and not _COMPRESSION.search(said)


def note_on_ends(table: RawTable) -> str | None:
    """The first note that speaks of the springs' ends."""
    return next((note for clause, note in _clauses(table) if mentions_ends(clause)), None)


def with_units_of_notes(layout: Layout) -> Layout:
    """The layout in which a title such as "All dimensions in inches" gives the unit of the columns that state none."""
    said = list(_units_said(layout.table))
    columns, changed = list(layout.columns), {}
    for place, column in enumerate(columns):
        found = _unit_for(column.name, said) if column.name and symbol(column.name) and not column.unit else None
        if found and to_library(column.name, 1, found.unit) != to_library(column.name, 1, layout.unit_of(column)):
            columns[place] = replace(column, unit=found.unit)
            changed[f"{column.header!r:.40} ({found.unit})"] = found.note
    if not changed:
        return layout
    warning = (
        f"The file says {next(iter(changed.values()))!r:.100}, so the columns are read as {', '.join(changed)}. "
        "If that is wrong, put the unit in the column's header."
    )
    return replace(layout, columns=tuple(columns), warnings=(*layout.warnings, warning))


def _units_said(table: RawTable) -> Iterator[_Said]:
    """The units that the notes say that numbers are in. "Springs for 1/2 inch holes" says none."""
    for clause, note in _clauses(table):
        for match in _STATEMENT.finditer(clause):
            text = next(filter(None, match.groups()))
            unit, subject = _UNIT_WORDS.get(folded(text), text), read_heading(clause[: match.start()])
            if any(is_usual_unit(name, unit) for name in _STATED):
                is_one_size = subject and subject.sure and symbol(subject.name) == "mm"
                yield _Said(unit, note, subject.name if subject and is_one_size else "")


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
