"""The extension spring, as a kind."""

from collections.abc import Collection
from typing import Any

import numpy as np

from ...assessment.kind import Kind
from ...assessment.poses import straight_pose
from ...assessment.rule import Formula
from ...quantities.rows import ALONG_THE_AXIS
from ...spring.default_wires import EXTENSION_WIRE
from ...spring.extension import ExtensionSpring
from ..common_formulas import COIL_SIZES, assumed_wire, of_the_spring, of_the_work
from ..common_rules import COMMON_RESERVATIONS
from .body import Stretched, build, cycles_of, loop_wear, stretched
from .family import ExtensionSprings
from .pictures import load_line, outline
from .rules import CAUTIONS, RULES

_SIZES = ("wire_diameter", "mean_diameter", "active_coils", "free_length", "initial_tension")

_FORMULAS: dict[str, Formula[Stretched]] = {
    **COIL_SIZES,
    "total_coils": Formula(lambda case: case.spring.active_coils),  # of the body, whose coils are all active
    **of_the_spring("free_length", "rate"),
    **of_the_work(ALONG_THE_AXIS),
    "fatigue_safety": Formula(lambda case: stretched(case).fatigue_safety(cycles_of(case.use))),
    **of_the_spring("mass", "surge_frequency", "free_volume"),
    "working_volume": Formula(lambda case: stretched(case).working_volume),
    **of_the_spring("initial_tension"),
    "loop_fatigue_safety": Formula(lambda case: loop_wear(case).safety(case.point_1.effort, case.point_2.effort)),
    "pitch": Formula(lambda case: case.spring.wire_diameter, limitable=False),
    "wire_length": Formula(lambda case: case.spring.wire_length, limitable=False),
}


def _inputs_of(spring: Any) -> dict[str, Any] | None:
    if not isinstance(spring, ExtensionSpring):
        return None
    lengths = () if np.isnan(spring.length_2).any() else ("length_1", "length_2")
    return {"kind": KIND.name} | {name: getattr(spring, name) for name in (*_SIZES, "material", *lengths)}


def _solved(case: Stretched) -> dict[str, Any]:
    solved = {name: case.value(name) for name in _SIZES} | {"material": case.material.name}
    return solved | {name: case.value(name) for name in ("shear_modulus", "density")}


def _assumed(case: Stretched, given: Collection[str]) -> dict[str, Any]:
    defaults = assumed_wire(case.material, given) | {"free_length": "with machine loops as wide as the coil"}
    return {name: value for name, value in defaults.items() if name not in (*given, "youngs_modulus", "poisson")}


KIND: Kind[Stretched] = Kind(
    name="extension",
    spellings="extension spring, tension, tension spring, zug, zugfeder, 引張, 引張ばね, 引張コイルばね, 引きばね",
    point_names=ALONG_THE_AXIS,
    own_inputs=("initial_tension", "loop_angle"),
    required=("initial_tension",),
    made_to="initial_tension",
    settings=("loop_angle",),
    default_material=EXTENSION_WIRE.name,
    example={
        **{"wire_diameter": "2.5", "outer_diameter": "27.5", "active_coils": "28", "initial_tension": "22"},
        **{"material": "aisi-302", "load_1": "52", "load_2": "85", "cycles": "1e7"},
    },
    build=build,
    inputs_of=_inputs_of,
    solved=_solved,
    assumed=_assumed,
    formulas=_FORMULAS,
    rising=(("free_length", "length_1", "length_2"), ("initial_tension", "load_1", "load_2")),
    rules=RULES,
    cautions=CAUTIONS,
    reservations=COMMON_RESERVATIONS,
    family=ExtensionSprings,
    outline=outline,
    load_line=load_line,
    pose=straight_pose,
)
