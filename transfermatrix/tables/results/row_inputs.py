"""The inputs of every row: its own cells, the options that fill in for it, and the cells that had to be left out."""

import re
from collections.abc import Collection, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...assessment.kind import Inputs
from ...kinds.registry import DEFAULT_KIND, KINDS, foreign_inputs
from ...quantities.alternatives import COUNTS, DIAMETERS, TAPERS, rivals
from ...quantities.rows import row_of
from ..columns.cells import Values, empty, filled
from ..columns.doubtful_columns import lost_rows
from ..columns.layout import Layout
from ..columns.titles import note_on_ends
from .outcome import Outcome, Places

_BATCH, _SHAPED_BATCH = 10_000, 200  # a shape has hundreds of numbers along its wire
_OVERLONG = "This row has more cells than the header. Look for a stray delimiter or an unquoted decimal comma."
_DISPENSABLE = ("rate", "solid_length", "relaxation")
"""A row that loses one of these can still be acceptable. Where the coils are known, the first two change no result."""
_OFTEN_REMARKS = ("drive_frequency", "carried_mass")
"""Tables have remarks under these headers, such as "low". Only a figure that is lost keeps a row from passing."""


class RowInputs:
    """Arrays by the names of the inputs, with one value for each row. What cannot be read goes to the `outcome`."""

    def __init__(self, layout: Layout, options: Inputs, outcome: Outcome, usual_kind: str) -> None:
        self.layout, self.options, self.outcome = layout, options, outcome
        self.rows = len(layout.table)
        outcome.errors.update(dict.fromkeys(layout.table.overlong, _OVERLONG))
        read = {name: layout.values(place) for name, place in layout.sources.items()}
        self.own = {name: values.array for name, values in read.items()}
        self.lenient = {column.name for column in layout.columns if column.is_read and not column.firm}
        self.unknown_wire = np.zeros(self.rows, bool)
        """The rows whose material is not known, and which are solved with their own moduli."""
        self._no_options: dict[str, NDArray[np.bool_]] = {}
        self._has_ends = np.ones(self.rows, bool)
        """The rows of a kind of spring that has ends."""
        self.warnings: list[str] = []
        """Of the table as a whole."""
        self._tell_of_tolerances(read)
        self._imply_kinds(usual_kind)
        self._leave_out_other_kinds(usual_kind, read)
        for name, values in read.items():
            self._report(name, values)
        self._compare_doubtful_columns()
        self._doubt_ends_in_notes()

    def _tell_of_tolerances(self, read: dict[str, Values]) -> None:
        if names := [name for name, values in read.items() if values.tolerances]:
            self.warnings.append(f"The tolerances in the cells of {', '.join(names)} are not used, only the values.")

    def _imply_kinds(self, usual_kind: str) -> None:
        implied = self.layout.implied_extension
        if implied.any():
            self.own.setdefault("kind", empty("kind", self.rows))[implied] = "extension"
            if usual_kind != "extension":
                self.warnings.append(
                    f"{implied.sum()} of {self.rows} rows are taken for extension springs, by their initial tension, "
                    "their loops or the title. If they are not, give the kind."
                )

    def _report(self, name: str, values: Values) -> None:
        outcome = self.outcome
        for place, text in values.doubts.items():
            outcome.warn(place, text, text)
        for place, problem in values.problems.items():
            if name == "material" and self._has_moduli(place):
                self.unknown_wire[place] = True
                cell = str(self.layout.table.columns[self.layout.sources[name]][place])
                text = f"material {cell!r:.60} is not known. The row's moduli are used, and strength is not judged."
                outcome.warn(place, text, text)
                outcome.incomplete[place] = True
            elif name in self.lenient:
                self.leave_out(name, place, problem)
            else:
                outcome.errors.setdefault(place, problem)

    def _has_moduli(self, place: int) -> bool:
        moduli = ("youngs_modulus", "shear_modulus")
        return any(name in self.options or (name in self.own and self.own[name][place] > 0) for name in moduli)

    def leave_out(self, name: str, place: int, reason: str) -> None:
        """Solve a row without one of its cells, and say so."""
        self.own[name][place] = np.nan if self.own[name].dtype == float else None
        self.outcome.lose(place, name, reason, self._is_harmless(name, self.layout.sources[name], place))

    def _is_harmless(self, name: str, column: int, place: int) -> bool:
        """Whether a row can be acceptable without a cell."""
        if name in _OFTEN_REMARKS:
            return not re.match(r"\W*\d", str(self.layout.table.columns[column][place]))
        return name in _DISPENSABLE

    def _compare_doubtful_columns(self) -> None:
        """A cell of a column that is not used is lost, unless the column that is used says the same."""
        for place, column in enumerate(self.layout.columns):
            if column.role == "doubtful":
                lost = lost_rows(self.layout, place) & (self._has_ends | (column.name != "ends"))
                for row in np.flatnonzero(lost).tolist():
                    self.outcome.warn(row, column.reason, column.reason)
                    self.outcome.incomplete[row] |= not self._is_harmless(column.name, place, row)

    def _doubt_ends_in_notes(self) -> None:
        """A title may give the ends of all rows."""
        note = note_on_ends(self.layout.table)
        if note and "ends" not in self.options:
            text = (
                f"The file says {note!r:.100}, and the ends are not read from that. Give them as an option or a column."
            )
            for row in np.flatnonzero(self._takers("ends") & self._has_ends).tolist():
                self.outcome.warn(row, text, text)
                self.outcome.incomplete[row] = True

    def _leave_out_other_kinds(self, usual_kind: str, read: dict[str, Values]) -> None:
        """A table of both kinds has columns, and needs options, that only one of them takes."""
        stated = self.own.get("kind", empty("kind", self.rows))
        for kind_name, kind in KINDS.items():
            by_row = stated == kind_name
            of_kind = by_row | (~filled(stated) & (kind_name == usual_kind))
            # Where the kind is only the default, a cell for another kind casts doubt on it.
            is_sure = by_row | ("kind" in self.options or usual_kind != DEFAULT_KIND)
            self._has_ends[of_kind] = "ends" in kind.own_inputs
            for name, owner in foreign_inputs(kind).items():
                self._no_options[name] = self._no_options.get(name, by_row) | by_row
                if name not in read:
                    continue
                values = read[name]
                # Such as the hooks of an extension spring, under "Ends".
                values.problems = {at: why for at, why in values.problems.items() if not (of_kind[at] and is_sure[at])}
                for place in np.flatnonzero(of_kind & filled(values.array)).tolist():
                    if values.array[place]:
                        reason = f"{name} is for {owner} springs only, and the kind is {kind_name}."
                        self.outcome.lose(place, name, reason, harmless=is_sure[place])
                values.array[of_kind] = empty(name, 1)[0]

    def _takers(self, name: str) -> NDArray[np.bool_]:
        """The rows that take an option, because they do not give its quantity themselves."""
        takers = ~self._no_options.get(name, np.zeros(self.rows, bool))
        for rival in COUNTS if name in COUNTS else rivals(name):  # a stated rate is compared with the coils
            if rival in self.own and name != "waive":
                takers &= ~filled(self.own[rival])
        return takers & ~self.unknown_wire if name == "material" else takers

    def unused_options(self) -> list[str]:
        return [name for name in self.options if not self._takers(name).any()]

    def has_own(self, name: str, place: int) -> bool:
        """Whether a row has a value of its own for an input."""
        return name in self.own and bool(filled(self.own[name][place : place + 1])[0])

    def batches(self, places: Places) -> Iterator[tuple[Places, Inputs]]:
        """These rows, in batches that have the same words, and numbers for the same inputs."""
        arrays = self._with_options(places)
        is_shaped = _is_shaped(arrays, len(places))
        traits = np.array([*map(_traits, arrays.values()), is_shaped])
        order = np.lexsort(traits)
        starts = np.flatnonzero(np.diff(traits[:, order]).any(axis=0)) + 1
        for group in np.split(order, starts):
            size = _SHAPED_BATCH if is_shaped[group[0]] else _BATCH
            for start in range(0, len(group), size):
                batch = group[start : start + size]
                given = {name: values for name, values in arrays.items() if filled(values[batch[:1]])[0]}
                yield places[batch], {name: _of_batch(name, values, batch) for name, values in given.items()}

    def _with_options(self, places: Places) -> dict[str, NDArray[Any]]:
        arrays = {name: values[places] for name, values in self.own.items()}
        for name, value in self.options.items():
            values = arrays.setdefault(name, empty(name, len(places)))
            takers = np.flatnonzero(self._takers(name)[places])
            if name == "waive":  # a row's waivers add to those of the option
                for place in takers:
                    values[place] = (*value, *(values[place] or ()))
            else:
                values[takers] = value
        return arrays


def _is_shaped(arrays: dict[str, NDArray[Any]], rows: int) -> NDArray[np.bool_]:
    """Which rows are no cylinders. A catalog of cones may list one with the same diameter at both ends."""
    bottom, is_shaped = np.full(rows, np.nan), np.zeros(rows, bool)
    for name in (name for name in DIAMETERS if name in arrays):
        bottom = np.where(np.isnan(bottom), arrays[name], bottom)
    for name in (name for name in TAPERS if name in arrays):
        is_shaped |= np.abs(arrays[name] - bottom) > 1e-9 * np.abs(bottom)
    return is_shaped


def _traits(values: NDArray[Any]) -> Collection[int]:
    """A number for each row, which is the same for rows that can be solved together."""
    if values.dtype != object:
        return filled(values)
    codes: dict[Any, int] = {}
    return [codes.setdefault(value, len(codes)) for value in values]


def _of_batch(name: str, values: NDArray[Any], batch: Places) -> Any:
    return values[batch] if row_of(name).form == "number" else values[batch[0]]
