"""Picking from stock: the rows of a catalog that meet a sheet, best first, and those that come nearest."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ...assessment.kind import Inputs
from ...assessment.physics import Solvers
from ...checking.answer import Answer, in_units
from ...checking.check import Check
from ...quantities.remarks import Remark
from ...quantities.rows import SPRING
from ...spring.wires import MATERIALS
from ..columns.layout import Layout
from ..columns.sheet_columns import MAKING
from .checked_table import CheckedTable
from .outcome import Outcome, Places
from .solving import solve_table

if TYPE_CHECKING:
    from ...sheets.sheet import Sheet

STOCK_INPUTS = (*SPRING, *MAKING)
"""What a catalog can say. Its loads, lengths and temperatures are ratings, so the use comes from the sheet alone."""

AT_SOLID = "strength"
"""The rule on the stress at solid."""
NEAR_MISSES = 10
_SIZES = ("wire_diameter", "outer_diameter", "free_length", "active_coils")
_OTHER_FAMILY = 0.1
"""Wire of another family ranks as a limit that is missed by this share."""
_WORST = 10.0
"""No miss counts for more than this share, not even that of a spring that has buckled."""


@dataclass(frozen=True)
class Stock:
    """A catalog, judged by a sheet. Rows are named by their places, counted from 0."""

    sheet: "Sheet"
    checked: CheckedTable
    fits: list[int]
    """The rows that are acceptable, or would be but for the exact rod left out; the best for the objective first."""
    misses: list[int]
    """The other rows that could be solved, the nearest first."""
    only_at_solid: list[int]
    """The misses that would fit if the rule `AT_SOLID` were waived."""
    missed_by: NDArray[np.float64]
    """The sum of the percentages by which each row passes its limits; NaN for none, and for one past all measure."""
    faults: Callable[[int], list[str]]
    """What is wrong with a miss, in words."""

    @property
    def near_misses(self) -> list[int]:
        return self.misses[:NEAR_MISSES]

    @property
    def is_fully_judged(self) -> bool:
        """Whether there are fits, and all of them are acceptable."""
        return bool(self.fits) and all(self.checked.results["acceptable"][self.fits])

    def quantity(self, name: str) -> NDArray[np.float64]:
        """A result of every row, in the sheet's units; NaN where a row does not have it."""
        return self.checked.quantity(name)

    def listed(self) -> CheckedTable:
        """The fits and the near misses."""
        return self.checked.take([*self.fits, *self.near_misses])

    def ranked(self) -> CheckedTable:
        """Every row: the fits, the misses, and last those with an error."""
        return self.checked.take([*self.fits, *self.misses, *self.checked.errors])


def pick_from_stock(
    layout: Layout, sheet: "Sheet", ideal: bool, progress: Callable[[int], None] = lambda rows: None
) -> Stock:
    """Judge every row of a catalog that was laid out for `STOCK_INPUTS`. `ideal` leaves the exact rod out."""
    tally, engine = _Tally(sheet, layout), Check(sheet, physics=Solvers(ideal), use={"in_stock": True})
    checked = solve_table(layout, {}, engine, usual_kind=sheet.kind, progress=progress, observer=tally.observe)
    failed = checked.results["failed"]
    acceptable = tally.is_judged & np.array([names == () for names in failed], dtype=bool)
    objective = checked.quantity(sheet.objective)
    cost = -objective if sheet.maximize else objective
    order = np.lexsort((cost, tally.shortfall + _OTHER_FAMILY * tally.other_family))
    fits, misses = order[acceptable[order]].tolist(), order[(checked.solved & ~acceptable)[order]].tolist()
    only_at_solid = [place for place in misses if failed[place] == (AT_SOLID,) and tally.is_judged[place]]
    missed_by = np.where((tally.shortfall > 0) & (tally.shortfall < _WORST), 100 * tally.shortfall, np.nan)
    return Stock(sheet, checked, fits, misses, only_at_solid, missed_by, partial(tally.faults, checked))


class _Tally:
    """Adds what only stock needs to each batch's answer, and notes by how much each row misses."""

    def __init__(self, sheet: "Sheet", layout: Layout) -> None:
        self.sheet, rows = sheet, len(layout.table)
        self.shortfall = np.zeros(rows)
        """The sum of the shares by which a row passes its limits."""
        self.other_family = np.zeros(rows, bool)
        self.is_judged = np.zeros(rows, bool)
        """The rows of which all was judged, except for what needs the exact rod if that was left out."""
        self._faults: list[list[Remark]] = []
        self._batch_of, self._index_in_batch = np.zeros((2, rows), int)

    def observe(self, places: Places, inputs: Inputs, answer: Answer, outcome: Outcome) -> None:
        if answer.case is None:
            return
        demands = [constraint for constraint in answer.constraints if constraint.role == "demand"]
        self.shortfall[places] = sum(
            np.where(demand.broken, np.minimum(-demand.margin, _WORST), 0.0) for demand in demands
        )
        left_out = answer.case.kind.by_the_rod if answer.case.physics.ideal else frozenset()
        judged = [names is not None and left_out >= set(names) for names in outcome.get("unjudged")[places]]
        self.is_judged[places] = judged & ~outcome.incomplete[places]
        faults = [remark for demand in demands for remark in demand.remarks()]
        if wrong_family := self._wrong_family(inputs):
            self.other_family[places] = True
            faults.append(Remark.verbatim(True, wrong_family))
            for place in places.tolist():
                outcome.fail(place, ("material",))
        self._batch_of[places], self._index_in_batch[places] = len(self._faults), np.arange(len(places))
        self._faults.append(faults)

        solved = np.array([value is not None for value in outcome.get("failed")[places]], dtype=bool)
        sizes = {name: np.where(solved, answer.case.value(name), np.nan) for name in _SIZES}
        for name, values in in_units(sizes, outcome.units).items():
            outcome.put(name, places, values)
        for text in self._taken_on_trust(inputs):
            for place in places[solved].tolist():
                outcome.warn(place, text, text)
                outcome.warn(place, text, text, is_reservation=True)

    def _wrong_family(self, inputs: Inputs) -> str:
        """What is wrong with a row's own material, if the sheet names one of another family."""
        wanted = self.sheet.material
        own: Any = MATERIALS.get(inputs.get("material", ""), inputs.get("material"))
        if "material" not in self.sheet.model_fields_set or own is None or wanted.family in ("", own.family):
            return ""
        return f"it is of {own.name}, and the sheet asks for {wanted.family}"

    def _taken_on_trust(self, inputs: Inputs) -> list[str]:
        """The warnings for what the sheet says of how a spring is made, and its row does not."""
        sheet, warnings = self.sheet, []
        if "material" not in inputs:
            warnings.append(f"The row names no material that is known, so it is judged as {sheet.material.name}.")
        if "ends" not in inputs and "ends" in sheet._kind.own_inputs:
            warnings.append(f"The row names no ends, so they are judged as {sheet.ends}.")
        for name in MAKING:
            if getattr(sheet, name) and name not in inputs:
                warnings.append(f"The sheet has {name}, and the row does not say so. Ask the maker.")
        return warnings

    def faults(self, checked: CheckedTable, place: int) -> list[str]:
        """Why a row is no fit."""
        remarks, index = self._faults[self._batch_of[place]], self._index_in_batch[place]
        holding = [remark for remark in remarks if (remark.holds[index] if np.ndim(remark.holds) else remark.holds)]
        faults = [remark.text(index, checked.layout.units) for remark in holding]
        unjudged = checked.results["unjudged"][place]
        if unjudged:
            faults.append(f"not judged: {', '.join(unjudged)}")
        return faults or ["a cell of its row could not be used"]
