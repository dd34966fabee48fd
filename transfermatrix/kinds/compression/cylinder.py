"""The compression spring, as a kind: how it is built from its inputs, and its quantities."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ...assessment.in_use import Inputs, InUse, steady
from ...assessment.outline import LoadLine, Outline, Trace
from ...assessment.poses import Pose, bowed_pose, straight_pose
from ...errors import InputError
from ...quantities.alternatives import COILS, DIAMETERS, LIMITABLE, SHAPES, assumed_wire, shape_among
from ...quantities.numbers import Floats, plain
from ...solver.helix.buckling import Buckling, buckled_shape, buckling, safety_at
from ...solver.helix.modes import Shape
from ...solver.helix.vibration import Frequencies, frequencies, mode_shape, response
from ...spring import handbook
from ...spring.curve import Curve, WorkingPoint
from ...spring.ends import ENDS
from ...spring.fatigue import STATIC_CYCLES, FatigueLimit, fatigue_limit
from ...spring.geometry import Spring, curve_of, heated, require_short_of_solid, varied
from ...spring.materials import MODULI, Material, stress_factor
from ...spring.rising_curve import with_bits
from ...spring.seatings import DEFAULT_SEATING, SEATINGS
from ...spring.sections import Rectangle, Round, Section, Tube
from ...spring.tolerances import Tolerances, tolerances
from ...spring.wires import DEFAULT_MATERIAL
from ..common_rules import Caution
from . import fit_rules, surge
from . import rules as compression_rules
from .bowing import AS_MADE, FIT, Bowing
from .shape_inputs import shaped_spring
from .twins import Twins, as_one_spring, longest_solvable, twins_of

CRITICAL = ("critical_load", "critical_deflection", "critical_pitch_angle", "dimensionless_load")
FREQUENCIES = tuple(f"frequency_{mode}" for mode in range(1, 7))
SEATED = ("buckling_safety", *CRITICAL, "en_critical_deflection", *FREQUENCIES)
"""The ideal helix's quantities that depend on the seating."""
TOLERANCES = ("free_length_tolerance", "diameter_tolerance", "wire_tolerance", "load_1_tolerance", "load_2_tolerance")

_IF_GIVEN = (
    *("hole_diameter", "rod_diameter", "tolerance", "seat_tilt", "eccentricity", "seat_shift"),
    *("relaxation", "drive_frequency", "carried_mass"),
)
_EN_STRESS = 0.56
_PRESET_SHARES = (0.35, 0.45, 0.50), (0.55, 0.60, 0.65)  # Shigley's shares of Rm, before and after presetting


class Compression(InUse):
    spring: Spring

    kind = "compression"
    default_material = DEFAULT_MATERIAL
    own_inputs = (
        *("wire_bore", "wire_width", "wire_height", "ends", "dead_coils", "solid_length", *SHAPES),
        *("seating", "seat_offset", "prebuckling", "supported", "buckling_safety", "length_tolerance"),
        *("rules", "shot_peened", "preset", "coil_step", *_IF_GIVEN),
    )
    required = ("free_length",)
    made_to = "free_length"
    settings = ("ends", "seating", "supported", "rules", "shot_peened", "preset")
    limitable: ClassVar[tuple[str, ...]] = (
        *LIMITABLE,
        *("solid_length", "solid_load", "solid_stress", "solid_safety", "slenderness", "pitch_angle"),
        *("relative_offset", "axial_frequency", "bounce_frequency", *SEATED, *AS_MADE, *TOLERANCES),
    )
    results: ClassVar[tuple[str, ...]] = (
        *("verdict", *CRITICAL, "critical_length", "buckling_safety", "en_critical_deflection"),
        *("rate", "solid_length", "solid_load", "spring_index", "stress", "corrected_stress", "solid_stress", "mass"),
        *("surge_frequency", "tensile_strength", "stress_safety", "solid_safety", "fatigue_safety", "travel", "energy"),
        *("fatigue_life", "axial_frequency", "bounce_frequency", "buckled_in_use", *AS_MADE, *TOLERANCES),
    )
    rising = ("solid_length", "length_2", "length_1", "free_length"), ("load_1", "load_2", "solid_load")
    rules = compression_rules.RULES + fit_rules.RULES + surge.RULES
    cautions: ClassVar[tuple[Caution, ...]] = compression_rules.CAUTIONS + fit_rules.CAUTIONS + surge.CAUTIONS
    reservations = compression_rules.RESERVATIONS + surge.RESERVATIONS
    endless_faults: ClassVar = dict.fromkeys(("bow", *FIT), fit_rules.BUCKLED)

    @classmethod
    def build(cls, inputs: Inputs, material: Material | None, temperature: Floats) -> Any:
        if shape_among(inputs):
            return shaped_spring(inputs, material, temperature)
        names = (*DIAMETERS, *COILS, *MODULI, "dead_coils", "free_length", "ends", "density")
        spring = Spring(_wire(inputs), material=material, **{name: inputs[name] for name in names if name in inputs})
        return spring if temperature is None else heated(spring, temperature)

    def solved(self) -> dict[str, Any]:
        spring, use = self.spring, self.use
        sizes = ("mean_diameter", "active_coils", "dead_coils", "free_length", "ends")
        solved = (
            vars(spring.wire) | {name: getattr(spring, name) for name in sizes} | {"material": spring.material.name}
        )
        solved |= {name: getattr(spring, name) for name in ("youngs_modulus", "poisson", "density")}
        solved |= {"seating": use.seating, "seat_offset": self.seat_offset, "prebuckling": use.prebuckling}
        solved |= {name: getattr(use, name) for name in ("supported", "shot_peened", "preset", "rules")}
        return solved | {name: getattr(use, name) for name in _IF_GIVEN if getattr(use, name) is not None}

    def assumed(self, given: Collection[str]) -> dict[str, Any]:
        spring = self.spring
        defaults = {"seating": self.use.seating, "ends": spring.ends, **assumed_wire(spring.material, given)}
        defaults["prebuckling"] = self.use.prebuckling
        defaults["seat_offset"] = "half the dead length" if np.any(spring.seat_offset) else 0.0
        if self.tolerances and self.bowing.is_solved:
            tilting = SEATINGS[self.seating].tilting
            errors = {"seat_tilt": tilting < 2, "eccentricity": tilting > 0}
            defaults |= {name: "from the tolerance" for name, matters in errors.items() if matters}
        return {name: value for name, value in defaults.items() if name not in given}

    def require_reachable(self, deflection: Floats, name: str, value: Floats) -> None:
        require_short_of_solid(self.spring, deflection, name, value)

    def value(self, name: str) -> Any:
        if self.use.seating is None and name in (*SEATED, "verdict", "critical_length"):
            return None if name == "verdict" else np.nan
        if name in CRITICAL or name == "verdict":
            return getattr(self.critical, name)
        if name in FREQUENCIES:
            return self.frequencies(FREQUENCIES.index(name) + 1)[..., -1]
        if name in AS_MADE or name == "buckled_in_use":
            return self.bowing.value(name)
        return self._tolerance(name) if name in TOLERANCES else super().value(name)

    def limited_value(self, name: str) -> Any:
        """The bow and the fit are judged on the twins."""
        return self.bowing.worst(name) if name == "bow" or name in FIT else super().limited_value(name)

    def result_names(self) -> list[str]:
        lacking = {
            *(() if self.tolerances else TOLERANCES),
            *(() if self.bowing.is_solved else (*AS_MADE, "buckled_in_use")),
            *(() if self.tells_axial_frequency else ("axial_frequency",)),
            *(("bounce_frequency",) if self.use.carried_mass is None else ()),
        }
        lacking -= {*FIT} if self.use.supported else set()
        return [name for name in super().result_names() if name not in lacking]

    # Sizes

    @property
    def cylinder(self) -> Spring:
        """The spring, or the average of one that has a shape."""
        return self.spring

    def like(self, cylinder: Spring) -> Any:
        """The spring that has this `cylinder`, and the same shape."""
        return cylinder

    def wound_to(self, free_length: Floats) -> Any:
        return self.like(varied(self.cylinder, free_length=free_length))

    @property
    def coil_edges(self) -> tuple[Floats, Floats]:
        """The inner and the outer diameter, with a last axis for those of a shape."""
        return with_bits(self.spring.inner_diameter), with_bits(self.spring.outer_diameter)

    # Loads and stresses

    curve_of = staticmethod(curve_of)

    @steady
    def curve(self) -> Curve:
        return self.curve_of(self.spring)

    @property
    def room_by_load(self) -> bool:
        """Whether the room above solid is judged as a load, and not as a length."""
        return self.use.rules == "shigley"

    @steady
    def reach(self) -> Floats:
        """The travel to solid."""
        return self.spring.free_length - self.spring.solid_length

    @steady
    def solid_load(self) -> Floats:
        return self.curve.load_at(self.reach)

    @property
    def solid_stress(self) -> Floats:
        return self.stress_at(self.solid_load)

    @property
    def stress_share(self) -> float:
        """The part of the tensile strength that is allowed."""
        if self.use.rules == "en":
            return _EN_STRESS
        share = self.material.stress_share
        if not self.use.preset or share < _PRESET_SHARES[0][0]:
            return share
        return max(share, float(np.interp(share, *_PRESET_SHARES)))

    @steady
    def heat_factor(self) -> Floats:
        return stress_factor(self.material, self.use.temperature, 1 / self.cold_stiffening)

    @steady
    def allowed_stress(self) -> Floats:
        return self.stress_share * self.tensile_strength * self.heat_factor

    def judged_stress(self, load: Floats) -> Floats:
        if self.use.rules == "en":
            return self.stress_per_load * load
        if self.use.preset:  # it takes away the peak that the coil's curvature causes, and leaves the direct shear
            return self.stress_per_load * load * (1 + 0.5 / self.spring.spring_index)
        return self.corrected_stress_per_load * load

    @property
    def solid_safety(self) -> Floats:
        return self.allowed_at(self.solid_load) / self.judged_stress(self.solid_load)

    @steady
    def fatigue_limit(self) -> FatigueLimit:
        cold = fatigue_limit(self.material, self.wire_size, self.use.cycles, self.use.shot_peened, self.use.rules)
        return cold if self.use.temperature is None else cold.scaled(self.heat_factor)

    @cached_property
    def fatigue_safety(self) -> Floats:
        limit, lower, upper = self.goodman()
        return limit.safety(lower, upper)

    def goodman(self) -> tuple[FatigueLimit, Floats, Floats]:
        return self.fatigue_limit, self.corrected_stress_at(self.load_1), self.corrected_stress

    @property
    def is_cycled(self) -> Any:
        return self.use.cycles is not None and self.use.cycles > STATIC_CYCLES

    @property
    def free_volume(self) -> Floats:
        return handbook.cylinder_volume(self.spring.outer_diameter, self.spring.free_length)

    @property
    def working_volume(self) -> Floats:
        return handbook.cylinder_volume(self.spring.outer_diameter, self.length_2)

    # Buckling and vibration

    @property
    def seating(self) -> str:
        return str(self.use.seating)

    @property
    def seat_offset(self) -> Floats:
        return self.spring.seat_offset if self.use.seat_offset is None else self.use.seat_offset

    @property
    def relative_offset(self) -> Floats:
        return self.seat_offset / self.spring.mean_diameter

    @steady
    def critical(self) -> Buckling:
        """By the theory that was asked for."""
        return self.buckling_of(self.spring, self.use.seat_offset, self.use.prebuckling)

    @steady
    def true_critical(self) -> Buckling:
        """By the nonlinear theory, which the rules always use: the linear one overstates the load."""
        return self.critical if self.use.prebuckling == "nonlinear" else self.critical_of(self.spring)

    @steady
    def longer(self) -> Any:
        """The spring as it may come out, too long by the tolerance."""
        free = self.spring.free_length
        longest = np.maximum(longest_solvable(self.spring), free)
        return self.wound_to(np.minimum(free * (1 + self.use.length_tolerance), longest))

    @steady
    def longer_critical(self) -> Buckling:
        return self.critical_of(self.longer) if self.use.length_tolerance else self.true_critical

    def critical_of(self, spring: Any) -> Buckling:
        """Of another spring on the same seats."""
        return self.buckling_of(spring, self.use.seat_offset)

    def buckling_of(self, spring: Any, seat_offset: Floats, prebuckling: str = "nonlinear") -> Buckling:
        return buckling(spring, self.seating, seat_offset=seat_offset, prebuckling=prebuckling)

    def buckled_shape(self) -> Shape:
        use = self.use
        return buckled_shape(self.spring, self.seating, seat_offset=use.seat_offset, prebuckling=use.prebuckling)

    @property
    def critical_length(self) -> Floats:
        return np.abs(self.spring.free_length - self.critical.critical_deflection)  # no root stays `inf`

    @property
    def en_critical_deflection(self) -> Floats:
        return self.spring.en_critical_deflection(self.seating)

    @property
    def buckling_safety(self) -> Floats:
        return safety_at(self.critical, self.load_2, self.deflection)

    @cached_property
    def least_buckling_safety(self) -> Floats:
        """With a tolerance, of the twins at `length_2`. Without, of the spring and the longer one at `load_2`."""
        if self.tolerances:
            return plain(
                safety_at(self.twins_critical, self.twins_point.load, self.twins_point.deflection).min(axis=-1)
            )
        criticals = self.true_critical, self.longer_critical
        return np.minimum(*(safety_at(critical, self.load_2, self.deflection) for critical in criticals))

    @cached_property
    def buckling_safety_at_length(self) -> Floats:
        """Of the longer spring when it is pressed to `length_2`, and so to a higher load."""
        point = self.curve_of(self.longer).at_length(self.length_2)
        return safety_at(self.longer_critical, point.load, point.deflection)

    @property
    def preload(self) -> Floats:
        """The deflection at which vibration is worked out: point 2, but just short of buckling and of solid."""
        deepest = np.minimum(self.true_critical.critical_deflection, self.reach)
        return plain(np.minimum(self.deflection if self.points else 0.0, (1 - 1e-6) * deepest))

    @property
    def vibrating(self) -> dict[str, Any]:
        """The state in which it does, as the solver's arguments."""
        return {"deflection": self.preload, "seating": self.seating, "seat_offset": self.use.seat_offset}

    def frequencies(self, count: int) -> Frequencies:
        """The first is next to zero for a spring that has buckled."""
        return frequencies(self.spring, count=count, **self.vibrating)

    @cached_property
    def axial_frequency(self) -> Floats:
        """A guided spring of a sheet may have no seating. Its ends are then taken as held."""
        seated = self if self.use.seating else self.used(seating=DEFAULT_SEATING)
        return surge.axial_frequency(seated) if self.points else np.nan

    @property
    def least_axial_frequency(self) -> Floats:
        """Over the stroke. That of a cylinder hardly changes."""
        return self.axial_frequency

    @property
    def tells_axial_frequency(self) -> bool:
        """It doubles the time for a table, so many springs have it only where it is asked for."""
        is_one = not (self.use.ideal or self.spring.shape or np.ndim(self.deflection))
        return is_one or self.use.drive_frequency is not None or "surge_frequency" in self.use.named

    @property
    def active_mass(self) -> Floats:
        spring = self.spring
        return handbook.mass(spring.wire, spring.mean_diameter, spring.active_coils, 0.0, spring.density)

    @property
    def bounce_frequency(self) -> Floats:
        if self.use.carried_mass is None:
            return np.nan
        return handbook.bounce_frequency(self.curve.rate_at(self.load_2), self.use.carried_mass, self.active_mass)

    def mode_shape(self, mode: int) -> Shape:
        return mode_shape(self.spring, mode, **self.vibrating)

    def amplitude_under(self, harmonic: Mapping[str, float]) -> Floats:
        """`harmonic` has the force, frequency and damping."""
        return response(self.spring, **harmonic, deflection=self.preload, seat_offset=self.use.seat_offset)

    # The spring as it is made

    @cached_property
    def bowing(self) -> Bowing:
        return Bowing(self)

    @steady
    def tolerances(self) -> Tolerances | None:
        return None if self.use.tolerance is None else self.tolerances_of(self.use.tolerance)

    def tolerances_of(self, grade: str) -> Tolerances:
        return tolerances(self.cold, grade)

    @steady
    def cold(self) -> Any:
        """At room temperature."""
        return self.spring if self.use.temperature is None else self.like(heated(self.cylinder, None))

    @steady
    def cold_stiffening(self) -> Floats:
        if self.use.temperature is None:
            return 1.0
        return heated(self.cylinder, None).shear_modulus / self.cylinder.shear_modulus

    @property
    def pitch(self) -> Floats:
        return self.spring.active_length / self.spring.active_coils

    @property
    def wire_length(self) -> Floats:
        return handbook.wire_length(self.spring.mean_diameter, self.spring.total_coils, self.spring.free_length)

    @property
    def wire_allowance(self) -> Floats:
        """By how much the wire may be too thick."""
        return self.tolerances.wire if self.tolerances else 0.0

    @steady
    def least_reach(self) -> Floats:
        """The travel to solid with the thickest wire."""
        if not self.tolerances:
            return self.reach
        return self.reach - self.spring.solid_length * self.wire_allowance / self.spring.wire.height

    @steady
    def twins(self) -> Twins:
        return self.shaped_as_twins(twins_of(self.cylinder, self.use, self.tolerances))

    def shaped_as_twins(self, twins: Twins) -> Twins:
        """From the twins of the `cylinder`."""
        return twins

    @steady
    def twins_critical(self) -> Buckling:
        with as_one_spring():
            return self.buckling_of(self.twins.springs, self.twins.seat_offset)

    @cached_property
    def twins_point(self) -> WorkingPoint:
        """Where each twin is when it is pressed to `length_2`."""
        return self.curve_of(self.twins.springs).at_deflection(self.twins.deflection(self.deflection))

    def _tolerance(self, name: str) -> Floats:
        if not self.tolerances:
            return np.nan
        if name.startswith("load"):
            point = self.point(1 if name == "load_1_tolerance" else 2)
            return self.load_tolerance(self.tolerances, point.load)
        return getattr(self.tolerances, name.removesuffix("_tolerance"))

    # Pictures

    def outline(self) -> Outline:
        spring, ends = self.spring, ENDS[self.spring.ends]
        d, free, total = spring.wire.height, spring.free_length, spring.total_coils
        closed = max(spring.dead_coils - ends.dead_pitches, 0) / 2  # coils at each end that lie on their neighbours
        first = ends.wire_end * d
        return Outline(
            turns=(0, closed, total - closed, total),
            places=(first, first + closed * d, free - first - closed * d, free - first),
            coils=f"{total:.4g} coils, {spring.active_coils:.4g} active",
            ends="plain, cut off" if spring.ends == "none" else spring.ends.replace("-", " and "),
            caption="The limit on stress presumes that the spring is preset." if self.use.rules == "en" else "",
            ground=spring.ends.endswith("ground"),
            solid_length=spring.solid_length,
        )

    def pose(self, point: WorkingPoint) -> Pose:
        pressed = self.at(point, point)
        if self.use.supported:
            return straight_pose(self, point, "It is drawn straight, as its rod or sleeve holds it.")
        if not pressed.bowing.is_solved:
            return straight_pose(self, point, "It is drawn straight, as the exact rod is left out.")
        if pressed.bowing.stops_short and not pressed.bowing.value("buckled_in_use"):
            return straight_pose(self, point, "Its turns touch, so its bow is NOT KNOWN. It is drawn straight.")
        return bowed_pose(pressed)

    def load_line(self) -> LoadLine:
        free, solid, verdict = self.spring.free_length, self.curve.at_deflection(self.reach), self.value("verdict")
        line = self.whole_curve() or self.curve.at_deflection(np.array([0, self.reach]))
        traces = [
            Trace("line", None, tuple(line.length), tuple(line.load)),
            Trace("end", "solid", (solid.length,), (solid.load,)),
        ]
        caption = "The line follows the rate."
        if verdict == "stable":
            traces.append(Trace("note", "the ideal helix never buckles"))
        elif verdict and np.isinf(self.critical.critical_load):
            traces.append(Trace("note", "solid before it buckles"))
        elif verdict:
            load, deflection = self.critical.critical_load, self.critical.critical_deflection
            if verdict == "buckles":
                onset = self.curve.at_deflection(min(deflection, self.curve.deflection_at(load)))
                past = line.load > onset.load
                lengths, loads = (onset.length, *line.length[past]), (onset.load, *line.load[past])
                traces.append(Trace("buckled", "buckled", lengths, loads))
            note = ", past solid" if verdict == "solid-first" else ", unguided" if self.use.supported else ""
            traces.append(Trace("critical", f"buckles{note}", (free - deflection,), (load,)))
            caption += " The buckling point is the solver's, which need not lie on it."
        return LoadLine(traces, caption)


def _wire(inputs: Inputs) -> Section:
    if "wire_width" not in inputs:
        diameter = inputs["wire_diameter"]
        return Tube(diameter, inputs["wire_bore"]) if "wire_bore" in inputs else Round(diameter)
    if "wire_diameter" in inputs or "wire_bore" in inputs:
        raise InputError("The wire is both round and rectangular. Give wire_diameter, or wire_width and wire_height.")
    return Rectangle(inputs["wire_width"], inputs["wire_height"])
