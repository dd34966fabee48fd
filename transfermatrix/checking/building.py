"""From a user's inputs to springs. Figures that say the same thing twice are reconciled."""

from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from ..assessment.body import Body
from ..assessment.kind import Inputs, Kind
from ..errors import InputError
from ..kinds.compression.shape_inputs import require_round, sort_warnings
from ..quantities.alternatives import COILS, COUNTS, DIAMETERS, is_unknown_wire, missing, shape_among
from ..quantities.numbers import AGREEMENT, require_agreement
from ..quantities.remarks import Remark
from ..spring.coiling import COIL_ROUNDING
from ..spring.materials import MODULI, USUAL_POISSON, Material
from ..spring.wires import MATERIALS

_DISAGREEMENT = 0.1  # of a stated rate or solid length from the formula's


def build_body(kind: Kind[Any], inputs: Inputs) -> tuple[Body, list[Remark]]:
    """The springs at their working temperature, and the warnings of figures that do not fit them."""
    if lacking := missing(inputs, kind.required):
        raise InputError(f"{lacking} is missing.")
    repeats, warnings = _repeats(inputs), []
    kept = {name: value for name, value in inputs.items() if name not in repeats}
    if shape_among(inputs):
        require_round(inputs)
        warnings = sort_warnings(inputs)
        repeats = {name: first for name, first in repeats.items() if name not in DIAMETERS}
    material = inputs.get("material")
    if is_unknown_wire(inputs):
        material = _without_strength(kind.default_material)
        if not {"youngs_modulus", "poisson"} & kept.keys():
            kept["poisson"] = USUAL_POISSON
    elif isinstance(material, str):
        material = MATERIALS[material]
    body = kind.build(kept, material, None)  # a catalog's figures are for room temperature

    for name, first in repeats.items():
        stated, computed = inputs[name], getattr(body.spring, name)
        if name in ("rate", "solid_length"):
            template = (
                f"The stated {name}, {{{name}}}, is over 10 % from the {{computed:{name}}} that the sizes give, "
                "which is what is used. Check the coils, the material and the units."
            )
            apart = np.abs(stated - computed) > _DISAGREEMENT * computed
            warnings.append(Remark(apart, template, {name: stated, "computed": computed}, digits=3))
        else:
            good = np.abs(stated - computed) <= (COIL_ROUNDING if name in COUNTS else AGREEMENT * computed)
            require_agreement(good, name, first, inputs)
    if "temperature" in inputs:
        body = kind.build(kept, material, inputs["temperature"])
    return body, warnings


def _repeats(inputs: Inputs) -> dict[str, str]:
    """Catalogs list two diameters, or coils and a rate. Each input that is not needed, with the one that is used."""
    repeats: dict[str, str] = {}
    for family in (DIAMETERS, COILS):
        given = [name for name in family if name in inputs]
        if given:  # a profile needs none
            repeats |= dict.fromkeys(given[1:], given[0])
    if "dead_coils" not in inputs:
        repeats.pop("total_coils", None)  # the two counts give the dead coils
    if all(name in inputs for name in MODULI):
        repeats["shear_modulus"] = "poisson"
    return repeats


@cache
def _without_strength(name: str) -> Material:
    """A wire of which only the density and Poisson's ratio are taken."""
    nothing = {"strength": None, "fatigue_shares": None, "max_temperature": None}
    return replace(MATERIALS[name], **nothing, diameters=(0.0, np.inf), steel=False, family="")  # type: ignore[arg-type]
