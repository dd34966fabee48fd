"""What is found for the rows of a table, gathered from the answers for its batches."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...checking.answer import Answer, in_units
from ...quantities.remarks import Remark
from ...quantities.rows import RESULTS

Places = NDArray[np.intp]
"""Some of a table's rows, counted from 0."""

_ORDER = {name: rank for rank, name in enumerate(RESULTS)}


class RowWarning(NamedTuple):
    """A warning of one row. Those with the same `topic` differ only in their figures, and are told together."""

    topic: str
    text: str
    is_reservation: bool = False
    """Whether it is among what could turn the verdict. A text may be there, and among the plain warnings too."""


class Outcome:
    """The results of every row, in the user's units, with its warnings and its error."""

    def __init__(self, rows: int, units: str) -> None:
        self.rows, self.units = rows, units
        self.errors: dict[int, str] = {}
        self.incomplete = np.zeros(rows, bool)
        """The rows that were solved without something that the table says of them. None of them is acceptable."""
        self.lost: dict[int, dict[str, str]] = {}
        """For a row, why each of the cells that were left out could not be used."""
        self._results: dict[str, NDArray[Any]] = {}
        self._also_failed: dict[int, tuple[str, ...]] = {}
        self._assumed = np.full(rows, None)
        self._of_reading: list[tuple[RowWarning, ...]] = [()] * rows
        self._of_solving: list[tuple[RowWarning, ...]] = [()] * rows

    def warn(self, place: int, topic: str, text: str, is_reservation: bool = False) -> None:
        """Add a warning of how a row was read."""
        warning = RowWarning(topic, text, is_reservation)
        if warning not in self._of_reading[place]:
            self._of_reading[place] += (warning,)

    def lose(self, place: int, name: str, reason: str, harmless: bool) -> None:
        self.lost.setdefault(place, {})[name] = reason
        self.incomplete[place] |= not harmless

    def fail(self, place: int, names: tuple[str, ...]) -> None:
        """Count these rules as broken by a row, whatever its last answer says."""
        self._also_failed[place] = (*self._also_failed.get(place, ()), *names)

    def keep_failures(self, place: int) -> None:
        """What a row has failed with all of its cells stands, though it is solved again without one."""
        if "failed" in self._results and self._results["failed"][place]:
            self.fail(place, self._results["failed"][place])

    def store(self, places: Places, answer: Answer) -> None:
        """Keep an answer, in place of any earlier one for these rows."""
        found = answer.results
        for name, column in self._results.items():
            if name not in found:
                column[places] = np.nan if column.dtype == float else None
        for name, values in in_units(found, self.units).items():
            self.put(name, places, values)
        self._assumed[places] = in_units(answer.assumed, self.units) if answer.results else None
        for place in places.tolist():
            self._of_solving[place] = ()
        for remarks, is_reservation in ((answer.reservations, True), (answer.warnings, False)):
            for remark in remarks:
                for index, text in self.worded(remark, len(places)).items():
                    self._of_solving[places[index]] += (RowWarning(remark.template, text, is_reservation),)

    def put(self, name: str, places: Places, values: Any) -> None:
        """Set a result of some rows, from one value or from an array of them."""
        is_names = isinstance(values, tuple | list)
        if name not in self._results:
            is_number = not is_names and np.asarray(values).dtype == float
            self._results[name] = np.full(self.rows, np.nan if is_number else None)
        if is_names:
            names, values = tuple(values), np.empty((), object)
            values[()] = names
        self._results[name][places] = values.item() if isinstance(values, np.generic) else values

    def get(self, name: str) -> NDArray[Any]:
        """A result of all rows."""
        return self._results[name] if name in self._results else np.full(self.rows, None)

    def worded(self, remark: Remark, count: int) -> dict[int, str]:
        """A remark's text for each of the `count` springs of a batch for which it holds, by its index."""
        indexes = np.flatnonzero(np.broadcast_to(remark.holds, count)).tolist()
        if indexes and not any(map(np.ndim, remark.values.values())):
            return dict.fromkeys(indexes, remark.text(0, self.units))
        return {index: remark.text(index, self.units) for index in indexes}

    def warnings(self) -> list[tuple[RowWarning, ...]]:
        """All warnings of each row."""
        warnings = [first + second for first, second in zip(self._of_reading, self._of_solving, strict=True)]
        for place, cells in self.lost.items():
            for name, reason in cells.items():
                if place not in self.errors:
                    text = f"{reason} The row is solved without its {name}."
                    warnings[place] = (RowWarning(f"without {name}", text), *warnings[place])
                elif reason != self.errors[place]:
                    warnings[place] = (RowWarning(f"unused {name}", reason), *warnings[place])
        return warnings

    def columns(self) -> dict[str, Any]:
        """The columns that follow the user's own."""
        results = dict(self._results)
        if not results:
            results = {name: self.get(name) for name in ("acceptable", "failed", "verdict")}
            results["critical_load"] = np.full(self.rows, np.nan)
        if "acceptable" in results:
            results |= self._judgement()
        order = sorted(results, key=lambda name: _ORDER.get(name, _ORDER["frequency_N"]))
        said = self.warnings()
        reservations = [tuple(each.text for each in row if each.is_reservation) for row in said]
        warnings = [tuple(each.text for each in row if not each.is_reservation) for row in said]
        errors = [self.errors.get(place) for place in range(self.rows)]
        notes = {"reservations": reservations, "assumed": self._assumed, "warnings": warnings, "error": errors}
        return {name: results[name] for name in order} | notes

    def _judgement(self) -> dict[str, NDArray[Any]]:
        """The engine's `acceptable` and `failed`, corrected for cells that were left out and for earlier failures."""
        acceptable, failed = self.get("acceptable").copy(), self.get("failed").copy()
        acceptable[self.incomplete & acceptable.astype(bool)] = None
        for place, names in self._also_failed.items():
            if failed[place] is not None:
                acceptable[place], failed[place] = False, tuple(dict.fromkeys((*failed[place], *names)))
        return {"acceptable": acceptable, "failed": failed}
