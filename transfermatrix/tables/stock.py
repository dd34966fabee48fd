"""Picking from stock: the rows of a catalog that meet a sheet, best first, and those that come nearest."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..assessment.answer import Answer, Engine, in_units
from ..assessment.bowing import NEEDS_THE_ROD
from ..assessment.constraints import Constraint
from ..assessment.in_use import Inputs
from ..spring.quantities import SPRING
from ..spring.wires import MATERIALS
from .checked_table import CheckedTable
from .layout import Layout
from .outcome import Outcome, Places
from .solving import solve_table

if TYPE_CHECKING:
    from ..assessment.specification.sheet import Sheet

MAKING = ("shot_peened", "preset")
STOCK_INPUTS = (*SPRING, *MAKING)
"""What a catalog can say. Its loads, lengths and temperatures are ratings, so the use comes from the sheet alone."""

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
    faults: dict[int, list[str]]
    """What is wrong with each of the near misses, in words."""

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
    layout: Layout, sheet: "Sheet", engine: Engine, progress: Callable[[int], None] = lambda rows: None
) -> Stock:
    """Judge every row of a catalog that was laid out for `STOCK_INPUTS`. The `engine` must judge by the `sheet`."""
    tally = _Tally(sheet, layout)
    checked = solve_table(layout, {}, engine, usual_kind=sheet.kind, progress=progress, observer=tally.observe)
    passing = np.array([failed == () for failed in checked.results["failed"]], dtype=bool)
    acceptable = checked.results["acceptable"].astype(bool) | (passing & tally.open_only_by_choice)
    objective = checked.quantity(sheet.objective)
    cost = -objective if sheet.maximize else objective
    order = np.lexsort((cost, tally.shortfall))
    fits, misses = order[acceptable[order]].tolist(), order[(checked.solved & ~acceptable)[order]].tolist()
    faults = {place: tally.faults(place, checked) for place in misses[:NEAR_MISSES]}
    return Stock(sheet, checked, fits, misses, faults)


class _Tally:
    """Adds what only stock needs to each batch's answer, and notes by how much each row misses."""

    def __init__(self, sheet: "Sheet", layout: Layout) -> None:
        self.sheet, rows = sheet, len(layout.table)
        self.shortfall = np.zeros(rows)
        """The sum of the shares by which a row passes its limits."""
        self.open_only_by_choice = np.zeros(rows, bool)
        """The rows of which all was judged but what needs the exact rod, and that was left out."""
        self._demands: list[tuple[Places, list[Constraint], str]] = []
        self._batch_of = np.zeros(rows, int)

    def observe(self, places: Places, inputs: Inputs, answer: Answer, outcome: Outcome) -> None:
        if answer.in_use is None:
            return
        demands = [constraint for constraint in answer.constraints if constraint.role == "demand"]
        self.shortfall[places] = sum(
            np.where(demand.broken, np.minimum(-demand.margin, _WORST), 0.0) for demand in demands
        )
        if answer.in_use.use.ideal:
            chosen = [
                names is not None and NEEDS_THE_ROD.issuperset(names) for names in outcome.get("unjudged")[places]
            ]
            self.open_only_by_choice[places] = chosen & ~outcome.incomplete[places]
        wrong_family = self._wrong_family(inputs)
        if wrong_family:
            self.shortfall[places] += _OTHER_FAMILY
            for place in places.tolist():
                outcome.fail(place, ("material",))
        self._batch_of[places] = len(self._demands)
        self._demands.append((places, demands, wrong_family))

        solved = np.array([value is not None for value in outcome.get("failed")[places]], dtype=bool)
        sizes = {name: np.where(solved, answer.in_use.value(name), np.nan) for name in _SIZES}
        for name, values in in_units(sizes, outcome.units).items():
            outcome.put(name, places, values)
        for text in self._taken_on_trust(inputs):
            for place in places[solved].tolist():
                outcome.warn(place, text, text)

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

    def faults(self, place: int, checked: CheckedTable) -> list[str]:
        """Why a row is no fit."""
        places, demands, wrong_family = self._demands[self._batch_of[place]]
        index = int(np.flatnonzero(places == place)[0])
        remarks = [remark for demand in demands for remark in demand.remarks()]
        holding = [remark for remark in remarks if np.broadcast_to(remark.holds, places.shape)[index]]
        faults = [remark.text(index, checked.layout.units) for remark in holding]
        if wrong_family:
            faults.append(wrong_family)
        unjudged = checked.results["unjudged"][place]
        if unjudged:
            faults.append(f"not judged: {', '.join(unjudged)}")
        return faults or ["a cell of its row could not be used"]
