"""A sheet's entries as the inputs of a spring that is judged by it."""

from collections.abc import Collection
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..assessment.constraints import Limit
from ..assessment.kind import Inputs
from ..assessment.use import Use
from ..inputs.values import doubts
from ..kinds.registry import foreign_inputs
from ..quantities.alternatives import COUNTS, is_unknown_wire
from ..quantities.constants import GRAVITY
from ..quantities.numbers import Floats
from ..quantities.remarks import Remark
from ..spring.materials import MODULI

if TYPE_CHECKING:  # a check without a sheet has no time to import Pydantic
    from .sheet import Sheet

_FOR_THE_SEARCH = ("minimize", "maximize", "units", "standard_wire", "coil_step", "limits")
_AT_REST = 0.9  # a load of this share of a weight is taken to be that weight, rounded


def entries_for(sheet: "Sheet", inputs: Inputs) -> dict[str, Any]:
    """The sheet's entries, defaults included, for what these inputs leave out."""
    left_out = {*_FOR_THE_SEARCH, *foreign_inputs(sheet._kind), *inputs}
    if "material" in inputs:
        left_out |= {*MODULI, "density"}  # they belong to the sheet's own material
    elif any(name in inputs for name in MODULI):
        left_out |= {*MODULI}
        if is_unknown_wire(inputs) and "material" not in sheet.model_fields_set:
            left_out.add("material")
    if "ends" in inputs or all(name in inputs for name in COUNTS):
        left_out.add("dead_coils")
    entries = {name: value for name, value in sheet if name not in left_out and value is not None}
    return entries | {"waive": (*sheet.waive, *inputs.get("waive", ()))}


def leaves_load_to(sheet: "Sheet", weight: Floats) -> Any:
    """Whether this weight is the load at point 2. It is not where the sheet names that load, or needs a higher one."""
    travel = max(sheet.limit("travel").min, sheet.limit("length_1").min - sheet.limit("length_2").max)
    least = sheet.limit("load_1").min + sheet.limit("rate").min * travel
    return "load_2" not in sheet.named and least < _AT_REST * weight


def with_weight(sheet: "Sheet") -> "Sheet":
    """The sheet with the weight of its carried mass as a limit on `load_2`, if that is left to it."""
    if sheet.carried_mass is None or not leaves_load_to(sheet, weight := GRAVITY * sheet.carried_mass):
        return sheet
    return sheet.model_copy(update={"limits": sheet.limits | {"load_2": Limit(weight, weight)}})


def doubts_of(sheet: "Sheet", given: Collection[str] = ()) -> list[Remark]:
    """The warnings of how a sheet was read, for a spring with these inputs of its own."""
    vague = {} if "material" in given else {"material": sheet._vague_material}
    return [*(Remark.verbatim(True, text) for text in sheet._warnings), *doubts(vague)]


def judged_by(sheet: "Sheet", use: Use) -> Use:
    """The use, with the sheet's limits and objective."""
    return replace(use, limits=sheet.limits, objective=sheet.objective, maximize=sheet.maximize is not None)
