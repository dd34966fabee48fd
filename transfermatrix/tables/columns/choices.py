"""What a user says about how to read a table, where the table itself does not say enough."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...errors import InputError, unknown
from ..headings import numbered_heading, numbered_place, same_heading
from ..raw_table import RawTable
from .stated_units import header_with_units


@dataclass(frozen=True)
class Choices:
    """What the columns, the texts and the numbers of a table mean."""

    columns: Mapping[str, str] = field(default_factory=dict)
    """The header of the column that gives an input. An empty one leaves that input unread."""
    values: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """For an input, what to read in place of a cell's text."""
    decimal: str | None = None
    """Either point or comma."""


def _as_name(text: str) -> str:
    return text.strip().replace("-", "_")


def parse_columns(pairs: Sequence[str], names: Collection[str]) -> dict[str, str]:
    """The header for each name, from `--column NAME=HEADER`, which may also be written the other way round."""
    columns = {}
    for pair in pairs:
        if "=" not in pair:
            raise InputError(f"--column {pair!r:.60} needs the form NAME=HEADER, such as wire_diameter=Draht.")
        first, rest = pair.split("=", 1)
        start, last = pair.rsplit("=", 1)
        if _as_name(first) in names:
            columns[_as_name(first)] = rest
        elif _as_name(last) in names:
            columns[_as_name(last)] = start
        else:
            raise unknown("--column name", _as_name(first), names)
    return columns


def parse_values(triples: Sequence[str], names: Collection[str]) -> dict[str, dict[str, str]]:
    """The value for each text of each name, from `--value NAME:TEXT=VALUE`.

    >>> parse_values(["material:Federstahl=en10270-1-sh"], ["material"])
    {'material': {'Federstahl': 'en10270-1-sh'}}
    """
    values: dict[str, dict[str, str]] = {}
    for triple in triples:
        name, _, rest = triple.partition(":")
        text, equals, value = rest.rpartition("=")
        if not equals or not text.strip():
            example = "material:Federstahl=en10270-1-sh"
            raise InputError(f"--value {triple!r:.60} needs the form NAME:TEXT=VALUE, such as {example}.")
        if _as_name(name) not in names:
            raise unknown("--value name", _as_name(name), names)
        values.setdefault(_as_name(name), {})[text] = value
    return values


def place_of(wanted: str, table: RawTable) -> int:
    """The column with this heading, also as it is shown with the unit below it, or this first cell, or this number."""
    first_row = [str(column[0]) for column in table.columns if len(column) and not table.has_header]
    for header in (table.header, header_with_units(table), first_row):
        exact = [place for place, text in enumerate(header) if text == wanted]
        places = exact or [place for place, text in enumerate(header) if same_heading(text, wanted)]
        if len(places) > 1:
            advice = f"Rename all but one, or name it by its number, as {numbered_heading(places[0])!r}."
            raise InputError(f"{len(places)} columns are called {wanted!r}. {advice}")
        if places:
            return places[0]
    place = numbered_place(wanted)
    if place is None or place >= len(table.header):
        raise unknown("column", wanted, table.header)
    return place
