"""A bare coil that is twisted about its axis. `test_a_new_kind` puts this file into a copy of the package."""

from dataclasses import dataclass, replace

import numpy as np

from transfermatrix.assessment.body import Body
from transfermatrix.assessment.constraints import Limit
from transfermatrix.assessment.family import Family, Share
from transfermatrix.assessment.kind import Kind
from transfermatrix.assessment.outline import LoadLine, Outline, Trace
from transfermatrix.assessment.poses import straight_pose
from transfermatrix.assessment.rule import Formula
from transfermatrix.kinds import common_rules as common
from transfermatrix.kinds.common_formulas import COIL_SIZES, assumed_wire, of_the_spring, of_the_work
from transfermatrix.quantities.rows import ABOUT_THE_AXIS
from transfermatrix.spring.curve import STRETCHES, Curve, WorkingPoint
from transfermatrix.spring.fatigue import FatigueLimit, Wear
from transfermatrix.spring.geometry import Spring, varied
from transfermatrix.spring.sections import Round
from transfermatrix.spring.tolerances import tolerances


@dataclass(frozen=True)
class Bending:
    endurance: Wear
    allowed: float

    def stress(self, torque):
        return self.endurance.stress_per_effort * torque

    corrected_stress = judged_stress = stress

    def allowed_stress(self, torque):
        return self.allowed

    def goodman(self, torque_1, torque_2):
        return self.endurance.limit, self.stress(torque_1), self.stress(torque_2)


@dataclass(frozen=True)
class Coil(Body):
    cold_stiffening = 1.0

    @property
    def curve(self):
        coil = self.spring
        per_radian = coil.youngs_modulus * coil.wire.width**4 / (64 * coil.mean_diameter * coil.active_coils)
        return Curve(coil.free_angle, np.radians(per_radian), STRETCHES)

    @property
    def reach(self):
        return 360 * self.spring.active_coils

    def strength(self, use):
        most = 0.7 * self.tensile_strength
        return Bending(Wear(FatigueLimit(most / 2, 0.5, most), 32 / np.pi / self.wire_size**3), most)

    def tolerances_of(self, grade):
        return tolerances(self.spring, grade)


def build(inputs, material, temperature):
    wire, coils = inputs["wire_diameter"], inputs["active_coils"]
    coil = Spring(Round(wire), inputs["mean_diameter"], coils, 1.1 * wire * coils, material=material)
    return Coil(varied(coil, free_angle=inputs["free_angle"]))


class Coils(Family):
    any_spring = Family.any_spring | {"free_angle": 90}
    shares = (Share("stress_share", 1e-3, 2, "torque_2"), Share("travel_share", 1e-4, 1, "swing"))

    def decode(self, variables, physics):
        wire = variables["wire_diameter"]
        case = self.wound(wire, wire * variables["spring_index"], variables["active_coils"], 90.0)
        return case, case.curve.motion_at(variables["stress_share"] * case.strength.allowed / case.strength.stress(1))

    def wound(self, *sizes):
        return replace(self.template, body=build(dict(zip(SIZES, sizes, strict=True)), self.template.material, None))


SIZES = ("wire_diameter", "mean_diameter", "active_coils", "free_angle")

KIND = Kind(
    name="twisted",
    spellings="drehfeder",
    point_names=ABOUT_THE_AXIS,
    own_inputs=("free_angle",),
    required=("free_angle",),
    made_to="free_angle",
    settings=(),
    default_material="music-wire",
    example=dict(zip((*SIZES, "torque_2"), ("2", "20", "10", "90", "300"), strict=True)),
    build=build,
    solved=lambda case: {name: case.value(name) for name in (*SIZES, "youngs_modulus")},
    assumed=lambda case, given: {} if "material" in given else assumed_wire(case.material, given),
    formulas={
        **COIL_SIZES,
        **of_the_spring("free_angle", "free_length", "mass"),
        **of_the_work(ABOUT_THE_AXIS),
        "pitch": Formula(lambda case: 1.1 * case.spring.wire.width, limitable=False),
    },
    rising=(("free_angle", "angle_1", "angle_2"), ("torque_1", "torque_2")),
    rules=(
        common.wire_rule(lambda case: "wire within the data", lambda case: Limit()),
        common.index_rule(lambda case: Limit(4, 20)),
        common.coils_rule(lambda case: Limit(2, 100), "from {min:g} to {max:g} coils"),
        common.working_strength_rule(lambda case: "stress at most 0.7 Rm", implied_by=None),
        common.fatigue_rule("fatigue factor at least 1", asked=common.is_past_static),
    ),
    cautions=common.COMMON_CAUTIONS,
    reservations=(),
    family=Coils,
    outline=lambda case: Outline((0, case.spring.active_coils), (0, case.spring.free_length), "coils", "bare"),
    load_line=lambda case: LoadLine([Trace("line", None, *case.curve.at_motion(np.array([0, 360]))[::2])], ""),
    pose=lambda case, point: straight_pose(case, WorkingPoint(case.spring.free_length, 0, 0)),
)
