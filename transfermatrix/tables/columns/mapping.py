"""Finding the column that gives each input: from the user's mapping, then from headers, and last from values."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError, unknown
from ...inputs.spellings import simplified, word
from ...kinds.registry import DEFAULT_KIND
from ...quantities.alternatives import COUNTS, has_sizes, missing, rivals
from ...quantities.rows import RATIOS, USE, row_of
from ...quantities.units import require_system, symbol
from ..headings import Heading, is_rating, read_heading, split_heading, stated_unit
from ..raw_table import RawTable, is_blank
from .cells import CellReader, filled
from .choices import Choices, place_of
from .doubtful_columns import disagreement, rows_with_ends
from .earlier_results import earlier_results
from .labels import label_places
from .layout import Column, Layout, sources_of
from .notation import Notation
from .stated_units import with_units_of_formats, with_units_row_in_header
from .title_units import with_units_of_notes

_BY_VALUES = ("ends", "seating", "material", "kind")
_SOMETHING_ELSE = {
    "ends": ("status", "state", "shipping", "delivery", "freight"),
    "material": ("finish", "coating", "plating", "colour", "color"),
}
"""Headers under which open, closed and ground, or brass and bronze, say nothing of the spring's ends or wire."""
_SAMPLE = 2000
_LEAST_LOAD = re.compile(r"min(?:imum)?(?:load|force)|(?:load|force)min(?:imum)?")
_OPTIONAL = ("seating", "seat_offset", "ends", "material", "youngs_modulus", "wire_bore", "load", "deflection")
_MASSES = ("g", "t")


def lay_out(
    table: RawTable,
    names: Collection[str],
    given: Collection[str],
    choices: Choices,
    units: str,
    notation: Notation | None = None,
) -> Layout:
    """How to read a table whose columns may give any of the `names`. Those in `given` are also known without it.

    Without a `notation`, the table's numbers show it.
    """
    require_system(units)
    _require_valid(choices, names)
    mapped = {name: place_of(text, table) for name, text in choices.columns.items() if text.strip()}
    table = with_units_row_in_header(table, _named_columns(table, mapped))
    notation = notation or _notation(table, _named_columns(table, mapped), choices.decimal)
    sought = [name for name in names if name not in choices.columns]
    kind_is_open = "kind" in sought and "kind" not in given
    draft = Layout(table, (), notation, units, choices.values, kind_is_open=kind_is_open)
    finder = _Finder(draft, sought, given)
    finder.take_mapped(mapped)
    finder.take_by_headers()
    finder.take_by_values()
    finder.take_least_load()
    finder.doubt_unread_ends()
    finder.warn_of_near_misses()
    columns, warnings = tuple(finder.columns), (*table.warnings, *finder.warnings)
    layout = replace(draft, columns=columns, warnings=warnings, label_places=label_places(table, columns))
    return with_units_of_notes(with_units_of_formats(layout))


def _require_valid(choices: Choices, names: Collection[str]) -> None:
    for what, chosen in (("column", choices.columns), ("value", choices.values)):
        for name in chosen:
            if name not in names:
                raise unknown(f"--{what} name", name, names)
    if choices.decimal not in (None, "point", "comma"):
        raise unknown("decimal", choices.decimal, ("point", "comma"))
    for name, replacements in choices.values.items():
        reader = CellReader(name, "", Notation(frozenset(".")))
        for problem in reader.column(list(replacements.values())).problems.values():
            raise InputError(f"--value: {problem}")


def _named_columns(table: RawTable, mapped: Mapping[str, int]) -> dict[int, str]:
    """The input that each column may give, by its place."""
    headings = enumerate(map(read_heading, table.header))
    named = {place: heading.name for place, heading in headings if heading}
    return named | {place: name for name, place in mapped.items()}


def _notation(table: RawTable, named: Mapping[int, str], decimal: str | None) -> Notation:
    """The decimal mark that the user names, or that the firm columns show, or failing that any column of numbers."""
    if decimal:
        return Notation(frozenset("," if decimal == "comma" else "."))
    numeric = [place for place, name in named.items() if row_of(name).form == "number"]
    headings = {place: read_heading(table.header[place]) for place in numeric}
    surest = [place for place, heading in headings.items() if heading is None or (heading.firm and heading.sure)]
    for places in (surest, numeric):
        texts = {cell for place in places for cell in table.columns[place] if isinstance(cell, str)}
        notation = Notation.of(texts, table.delimiter)
        if notation.marks:
            break
    return notation


class _Finder:
    """Gives the columns their roles, the surest first."""

    def __init__(self, draft: Layout, names: Collection[str], given: Collection[str]) -> None:
        self.draft, self.names, self.given = draft, names, given
        self.header = draft.table.header
        self.columns = [Column(text, "rating" if is_rating(text) else "unread") for text in self.header]
        self.warnings: list[str] = []
        for place in earlier_results(self.header):
            self.columns[place] = Column(self.header[place], "result")

    @property
    def found(self) -> dict[str, int]:
        return sources_of(self.columns)

    def _free_places(self) -> list[int]:
        return [place for place, column in enumerate(self.columns) if column.role in ("unread", "rating")]

    def take_mapped(self, mapped: Mapping[str, int]) -> None:
        for name, place in mapped.items():
            header = self.header[place]
            if self.columns[place].is_read:
                raise InputError(f"Column {header!r:.80} cannot give both {self.columns[place].name} and {name}.")
            unit, remark = stated_unit(name, header)
            if remark.lower() in _MASSES:  # any other remark may be passed over at the user's word
                raise InputError(_no_unit(header, name, remark))
            if remark:
                self.warnings.append(
                    f"{remark!r:.40} in column {header!r:.80} is not a unit of {name}, so --units applies."
                )
            self.columns[place] = Column(header, "mapped", name, unit, firm=True)

    def take_by_headers(self) -> None:
        headings = {place: read_heading(self.header[place]) for place in self._free_places()}
        headings = {place: heading for place, heading in headings.items() if not self._is_no_grade(place, heading)}
        tiers = [(True, True), (True, False), (False, True), (False, False)]
        # By all headers, mapped or not, so that a choice for one column does not change how the others are found.
        own = (read_heading(column.header) for column in self.columns if column.role != "result")
        firm_names = {heading.name for heading in own if heading and heading.firm}
        if not missing({*firm_names, *self.given}):  # then the makers' headers only add to these
            tiers.sort(key=lambda tier: not tier[1])
        for sure, firm in tiers:
            tier = {place: h for place, h in headings.items() if h and (h.sure, h.firm) == (sure, firm)}
            if not sure:
                tier = {place: heading for place, heading in tier.items() if self._is_needed(place, heading)}
            for name in self.names:
                matches = {place: heading for place, heading in tier.items() if heading.name == name}
                if matches:
                    self._take(name, matches)
        if has_sizes({*self.found, *self.given}):  # then these are a catalog's extras
            self.columns = [Column(column.header) if column.name in RATIOS else column for column in self.columns]

    def _read_as(self, name: str, place: int) -> NDArray[Any]:
        """The values that a column would have if it gave this input."""
        return self.draft.values(place, Column(self.header[place], "header", name)).array

    def _is_no_grade(self, place: int, heading: Heading | None) -> bool:
        """A catalog's column Tolerance mostly has figures such as ±10 %, and names no grade."""
        if heading is None or heading.name != "tolerance":
            return False
        grades = self._read_as(heading.name, place)
        return all(grade is None for grade in grades)

    def _is_needed(self, place: int, heading: Heading) -> bool:
        """Whether a heading that may mean something else counts, because nothing else gives its quantity."""
        found = self.found
        # A working point under a maker's symbol never displaces the column Force: the two must agree.
        stronger = [name for name, at in found.items() if self.columns[at].firm or name not in USE or not heading.firm]
        taken = {*stronger, *self.given}
        if heading.name in ("rate", "solid_length"):
            return heading.name not in taken and bool(heading.unit or taken.isdisjoint(COUNTS))
        if heading.name == "active_coils" and "total_coils" in found and "active_coils" not in taken:
            active = self._read_as(heading.name, place)
            dead = self.draft.values(found["total_coils"], self.columns[found["total_coils"]]).array - active
            return bool(np.mean((dead >= 0) & (dead <= 4)) > 0.9)
        return taken.isdisjoint(COUNTS if heading.name in COUNTS else rivals(heading.name))

    def _take(self, name: str, matches: Mapping[int, Heading]) -> None:
        """Read the one column among those whose headings name an input equally well."""
        usable = {}
        for place, heading in matches.items():
            header = self.header[place]
            beside_total = name == "active_coils" and not heading.sure and "total_coils" in self.found
            column = Column(header, "header", name, heading.unit, heading.firm and not beside_total)
            if not heading.remark:
                usable[place] = column
            else:
                self._doubt(place, column, _no_unit(header, name, heading.remark))
        if not usable:
            return
        first, *others = usable
        if name not in self.found and all(self._repeats(first, other, usable) for other in others):
            self.columns[first] = usable.pop(first)
        rival = self.found.get(name)
        for place, column in usable.items():
            other = rival
            if other is None:
                other = others[0] if place == first else first
            both = " and ".join(repr(self.header[at][:80]) for at in sorted((place, other)))
            reason = f"Columns {both} both give {name}. Choose one with --column {name}=HEADER."
            self._doubt(place, replace(column, firm=column.firm and rival is None), reason)

    def _repeats(self, first: int, other: int, columns: Mapping[int, Column]) -> bool:
        """Whether two columns say the same in nearly all rows, as one in inches and one in millimetres do."""
        return bool(np.mean(disagreement(self.draft, (first, columns[first]), (other, columns[other]))) < 0.1)

    def _doubt(self, place: int, column: Column, reason: str) -> None:
        self.columns[place] = replace(column, role="doubtful", reason=reason)

    def take_by_values(self) -> None:
        """A default never wins over what the file says, even under a header that says nothing."""
        for name in _BY_VALUES:
            if name in self.names and name not in self.found:
                places = [place for place in self._free_places() if self._plainly_gives(name, place)]
                if places:
                    self._take(name, dict.fromkeys(places, Heading(name, sure=False, firm=False)))
                if name in self.found:
                    place = self.found[name]
                    self.columns[place] = replace(self.columns[place], role="values")

    def _may_give(self, name: str, place: int) -> bool:
        header = self.header[place]
        return not read_heading(header) and simplified(header) not in _SOMETHING_ELSE.get(name, ())

    def _plainly_gives(self, name: str, place: int) -> bool:
        """Whether most of a column's cells are values of `name`, and not all of those mere codes or numbers."""
        if not self._may_give(name, place):
            return False
        cells = self.draft.table.columns[place]
        sample = cells[:: len(cells) // _SAMPLE + 1]
        if all(map(is_blank, sample)):
            sample = [cell for cell in cells if not is_blank(cell)][:_SAMPLE]
        counts = Counter(cell for cell in sample if isinstance(cell, str) and cell.strip())
        replacements = self.draft.replacements.get(name, {})
        common = [text for text, _ in counts.most_common(100)]
        values = CellReader(name, "", self.draft.notation, replacements).column(common).array
        known = [text for text, value in zip(common, values, strict=True) if value not in (None, "none")]
        spelt_out = any(re.search(r"[^\W\d_]{3}|[^\x00-\xff]|1\.\d{4}", text) for text in known)
        return spelt_out and 2 * sum(counts[text] for text in known) >= sum(not is_blank(cell) for cell in sample)

    def take_least_load(self) -> None:
        """The least load of an extension spring is its initial tension."""
        name = "initial_tension"
        places = [place for place in self._free_places() if _LEAST_LOAD.fullmatch(simplified(self._stem(place)))]
        if len(places) != 1 or name not in self.names or name in self.found:
            return
        layout, rows = replace(self.draft, columns=tuple(self.columns)), len(self.draft.table)
        kinds = layout.values(self.found["kind"]).array if "kind" in self.found else np.full(rows, None)
        is_given = isinstance(self.given, Mapping) and word("kind", self.given.get("kind", DEFAULT_KIND)) == "extension"
        if np.all(layout.implied_extension | (kinds == "extension") | (is_given & ~filled(kinds))):
            unit, remark = stated_unit(name, self.header[places[0]])
            self._take(name, {places[0]: Heading(name, sure=False, firm=False, unit=unit, remark=remark)})

    def _stem(self, place: int) -> str:
        return split_heading(self.header[place])[0]

    def doubt_unread_ends(self) -> None:
        """Ends that a table gives in a way that cannot be read must not pass for no ends."""
        if "ends" not in self.names or "ends" in self.found or "ends" in self.given:
            return
        for place in self._free_places():
            header = self.header[place]
            if self._may_give("ends", place) and rows_with_ends(header, self.draft.table.columns[place]).any():
                reason = (
                    f"Column {header!r:.80} speaks of the ends, which are not read from it. Map it with "
                    f"--column {'ends=' + header!r:.100}, give the ends as an option, "
                    "or pass it over with --column ends=."
                )
                self._doubt(place, Column(header, name="ends"), reason)

    def warn_of_near_misses(self) -> None:
        """An input that has a default would pass in silence if its header were misspelt."""
        known = {*self.found, *self.given}
        lacking = [name for name in _OPTIONAL if name in self.names and known.isdisjoint(rivals(name))]
        wanted = {simplified(name): name for name in lacking}
        for column in self.columns:
            if column.role == "unread" and not read_heading(column.header):
                spelling = simplified(split_heading(column.header)[0])
                for close in get_close_matches(spelling, wanted, n=1, cutoff=0.75):
                    mapping = f"{wanted[close]}={column.header}"
                    self.warnings.append(
                        f"Column {column.header!r:.80} is not used. "
                        f"If it gives {wanted[close]}, add --column {mapping!r:.100}."
                    )


def _no_unit(header: str, name: str, remark: str) -> str:
    return (
        f"Column {header!r:.80}: {name} cannot be in {remark!r:.40}. "
        f"Rename it like '{split_heading(header)[0]} ({symbol(name)})', or leave it out with --column {name}=."
    )
