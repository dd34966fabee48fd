"""A sheet's entries as the inputs of a spring that is judged by it."""

from collections.abc import Collection
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ...spring.dimensions import GRAVITY
from ...spring.materials import MODULI
from ...spring.remarks import Remark
from ..constraints import Limit
from ..families import COUNTS, is_unknown_wire
from ..in_use import Inputs
from ..inputs import doubts
from ..kinds import foreign_inputs
from ..use import Use

if TYPE_CHECKING:  # a check without a sheet has no time to import Pydantic
    from .sheet import Sheet

_FOR_THE_SEARCH = ("minimize", "maximize", "units", "standard_wire", "coil_step", "limits")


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


def with_weight(sheet: "Sheet") -> "Sheet":
    """The sheet with the weight of its carried mass as `load_2`, unless it asks for another load there."""
    if sheet.carried_mass is None or "load_2" in sheet.named:
        return sheet
    weight = GRAVITY * sheet.carried_mass
    if sheet.limit("load_1").min > 0.9 * weight:  # the mass rests at point 1
        return sheet
    return sheet.model_copy(update={"limits": sheet.limits | {"load_2": Limit(weight, weight)}})


def doubts_of(sheet: "Sheet", given: Collection[str] = ()) -> list[Remark]:
    """The warnings of how a sheet was read, for a spring with these inputs of its own."""
    vague = {} if "material" in given else {"material": sheet._vague_material}
    return [*(Remark.verbatim(True, text) for text in sheet._warnings), *doubts(vague)]


def judged_by(sheet: "Sheet", use: Use) -> Use:
    """The use, with the sheet's limits and objective."""
    return replace(use, limits=sheet.limits, objective=sheet.objective, maximize=sheet.maximize is not None)
