"""The compression spring, as a kind."""

from collections.abc import Collection
from typing import Any

import numpy as np

from ...assessment.kind import Kind
from ...quantities.alternatives import SHAPES, WIRE_INPUTS
from ...quantities.numbers import plain
from ...quantities.rows import ALONG_THE_AXIS
from ...spring.geometry import Spring, given_arguments
from ...spring.seatings import SEATINGS
from ...spring.shaped import ShapedSpring
from ...spring.wires import DEFAULT_MATERIAL
from ..common_formulas import assumed_wire
from . import fit_rules, rules, surge
from .bodies import Compressed, build, is_shaped
from .bowing import bowing_of
from .family import Cylinders
from .formulas import FORMULAS
from .pictures import load_line, outline
from .poses import pose
from .stability import seat_offset
from .vibration import vibration

_IF_GIVEN = (
    *("hole_diameter", "rod_diameter", "tolerance", "seat_tilt", "eccentricity", "seat_shift"),
    *("relaxation", "drive_frequency", "carried_mass"),
)


def _inputs_of(spring: Any) -> dict[str, Any] | None:
    if not isinstance(spring, ShapedSpring):
        return given_arguments(spring) if isinstance(spring, Spring) else None
    return _with_shape(given_arguments(spring.average), spring, ("active_coils", "free_length"))


def _with_shape(inputs: dict[str, Any], spring: ShapedSpring, left_out: Collection[str] = ()) -> dict[str, Any]:
    """A cone or a barrel has its diameters as mean ones. Any other shape has its profile in place of some sizes."""
    if tapers := spring.profile.tapers():
        return inputs | {name: plain(values) for name, values in tapers.items()}
    left_out = ("wire_diameter", "mean_diameter", *left_out)
    return {name: value for name, value in inputs.items() if name not in left_out} | {"profile": spring.profile}


def _solved(case: Compressed) -> dict[str, Any]:
    spring, use = case.spring, case.use
    sizes = ("mean_diameter", "active_coils", "dead_coils", "free_length", "ends")
    solved = vars(spring.wire) | {name: getattr(spring, name) for name in sizes} | {"material": spring.material.name}
    solved |= {name: getattr(spring, name) for name in ("youngs_modulus", "poisson", "density")}
    solved |= {"seating": use.seating, "seat_offset": seat_offset(case), "prebuckling": use.prebuckling}
    solved |= {name: getattr(use, name) for name in ("supported", "shot_peened", "preset", "rules")}
    solved |= {name: getattr(use, name) for name in _IF_GIVEN if getattr(use, name) is not None}
    return _with_shape(solved, spring) if is_shaped(case) else solved


def _assumed(case: Compressed, given: Collection[str]) -> dict[str, Any]:
    spring, use = case.spring, case.use
    defaults = {"seating": use.seating, "ends": spring.ends, **assumed_wire(spring.material, given)}
    defaults["prebuckling"] = use.prebuckling
    defaults["seat_offset"] = "half the dead length" if np.any(spring.seat_offset) else 0.0
    if use.tolerance and bowing_of(case).is_solved:
        tilting = SEATINGS[str(use.seating)].tilting
        errors = {"seat_tilt": tilting < 2, "eccentricity": tilting > 0}
        defaults |= {name: "from the tolerance" for name, matters in errors.items() if matters}
    if is_shaped(case) and "middle_diameter" in given:
        defaults["top_diameter"] = "as the bottom's"
    return {name: value for name, value in defaults.items() if name not in given}


KIND: Kind[Compressed] = Kind(
    name="compression",
    spellings="compression spring, druck, druckfeder, 圧縮, 圧縮ばね, 圧縮コイルばね, 押しばね",
    point_names=ALONG_THE_AXIS,
    own_inputs=(
        *(name for name in WIRE_INPUTS if name != "wire_diameter"),
        *("ends", "dead_coils", "solid_length", *SHAPES),
        *("seating", "seat_offset", "prebuckling", "supported", "buckling_safety", "length_tolerance"),
        *("rules", "shot_peened", "preset", "coil_step", *_IF_GIVEN),
    ),
    required=("free_length",),
    made_to="free_length",
    settings=("ends", "seating", "supported", "rules", "shot_peened", "preset"),
    default_material=DEFAULT_MATERIAL,
    example={
        **{"wire_diameter": "2", "outer_diameter": "23", "total_coils": "11", "free_length": "75"},
        **{"material": "en10270-1-sh", "ends": "closed-ground", "seating": "clamped-pinned"},
        **{"load_1": "15", "load_2": "35", "cycles": "1e7", "hole_diameter": "30", "tolerance": "en15800-2"},
    },
    build=build,
    inputs_of=_inputs_of,
    solved=_solved,
    assumed=_assumed,
    formulas=FORMULAS,
    rising=(("solid_length", "length_2", "length_1", "free_length"), ("load_1", "load_2", "solid_load")),
    rules=rules.RULES + fit_rules.RULES + surge.RULES,
    cautions=rules.CAUTIONS + fit_rules.CAUTIONS + surge.CAUTIONS + rules.SHAPE_CAUTIONS,
    reservations=rules.RESERVATIONS + surge.RESERVATIONS,
    vibration=vibration,
    family=Cylinders,
    outline=outline,
    load_line=load_line,
    pose=pose,
)
