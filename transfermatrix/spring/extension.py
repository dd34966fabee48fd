"""An extension spring with machine loops, as Paredes et al. model it."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np

from ..quantities.numbers import Floats, plain
from . import handbook
from .curve import STRETCHES, Curve
from .default_wires import EXTENSION_WIRE
from .fatigue import FatigueLimit, limit_by_shares, loop_limit
from .materials import Material
from .sections import Round

_LOOPS = 2  # each takes as much wire as a coil

MAKER_RANGES = {
    "outer_diameter": (1.6, 315.0),
    "wire_diameter": (0.15, 15.0),
    "active_coils": (3.0, 200.0),
    "spring_index": (4.0, 20.0),
}
MAX_HELIX_ANGLE = 7.5


def tension_range(spring_index: Floats) -> tuple[Floats, Floats]:
    """The least and the most `tension_percent` that can be wound in, by the Institute of Spring Technology's rule."""
    return 6.5 - spring_index / 6, 21.361 * np.exp(-((np.log(spring_index) - 0.5329) ** 2) / 4.82)


@dataclass(frozen=True)
class ExtensionSpring:
    """A spring and its two working lengths, in mm, N and MPa. Any number may be an array, and none is checked.

    `active_coils` includes the part of a turn that sets the angle between the loops. `tension_percent` is the
    uncorrected stress of the initial tension, in per cent of the tensile strength. Lengths are inside the loops.

    A spring that exists may differ from the model. `given_tension` (in N), `given_length`, `given_modulus` (G) and
    `given_density` then take the place of the initial tension, the free length and the material's figures.
    `cold_modulus` is its G at room temperature, for a maker's tests. `heat_factor` scales the allowed stresses.

    >>> spring = ExtensionSpring(2.5, 25, active_coils=28, tension_percent=5, length_1=160, length_2=200)
    >>> spring.free_length, round(spring.rate, 4), round(float(spring.load_2), 1)
    (117.5, 0.7812, 85.1)
    """

    wire_diameter: Floats
    mean_diameter: Floats
    active_coils: Floats
    tension_percent: Floats
    length_1: Floats
    length_2: Floats
    material: Material = EXTENSION_WIRE
    _: KW_ONLY
    given_tension: Floats = None
    given_length: Floats = None
    given_modulus: Floats = None
    given_density: Floats = None
    cold_modulus: Floats = None
    heat_factor: Floats = 1.0

    def between(self, length_1: Floats, length_2: Floats) -> "ExtensionSpring":
        """The same spring at other working lengths. It keeps all that has been worked out of the spring alone."""
        other = object.__new__(ExtensionSpring)
        kept = {name: value for name, value in vars(self).items() if name not in ("load_1", "load_2")}
        vars(other).update(kept, length_1=length_1, length_2=length_2)
        return other

    @property
    def shear_modulus(self) -> Floats:
        return self.material.shear_modulus if self.given_modulus is None else self.given_modulus

    @property
    def density(self) -> Floats:
        return self.material.density if self.given_density is None else self.given_density

    @cached_property
    def wire(self) -> Round:
        return Round(self.wire_diameter)

    @property
    def outer_diameter(self) -> Floats:
        return self.mean_diameter + self.wire_diameter

    @property
    def inner_diameter(self) -> Floats:
        return self.mean_diameter - self.wire_diameter

    @cached_property
    def spring_index(self) -> Floats:
        return self.mean_diameter / self.wire_diameter

    @cached_property
    def free_length(self) -> Floats:
        return 2 * self.inner_diameter + self.body_length if self.given_length is None else self.given_length

    @property
    def body_length(self) -> Floats:
        return self.wire_diameter * (self.active_coils + 1)

    @cached_property
    def curve(self) -> Curve:
        return Curve(self.free_length, self.rate, STRETCHES, self.initial_tension)

    @property
    def travel(self) -> Floats:
        return self.length_2 - self.length_1

    @cached_property
    def rate(self) -> Floats:
        return handbook.rate(self.wire, self.mean_diameter, self.active_coils, self.shear_modulus)

    @cached_property
    def tensile_strength(self) -> Floats:
        return self.material.tensile_strength(self.wire_diameter)

    @property
    def allowable_stress(self) -> Floats:
        """The elastic limit in shear, Re = 0.48 Rm."""
        return 0.48 * self.tensile_strength * self.heat_factor

    @cached_property
    def initial_tension(self) -> Floats:
        """The load at which the coils part."""
        return self.tension_at(self.tension_percent) if self.given_tension is None else self.given_tension

    def tension_at(self, percent: Floats) -> Floats:
        """The initial tension whose uncorrected stress is this per cent of the tensile strength."""
        return percent / 100 * self.tensile_strength / self.stress(1.0)

    @property
    def tension_limits(self) -> list[Floats]:
        """The least and the most initial tension that can be wound in."""
        return [self.tension_at(percent) for percent in tension_range(self.spring_index)]

    @cached_property
    def load_1(self) -> Floats:
        return self.curve.at_position(self.length_1).effort

    @cached_property
    def load_2(self) -> Floats:
        return self.curve.at_position(self.length_2).effort

    @cached_property
    def elastic_travel(self) -> Floats:
        """The extension at which the corrected stress reaches the allowable one."""
        return self.curve.motion_at(self.allowable_stress / self.corrected_stress(1.0))

    @property
    def length_limits(self) -> list[Floats]:
        """The least `length_1` and the most `length_2`, at 20 % and 80 % of the elastic travel."""
        return [self.free_length + share * self.elastic_travel for share in (0.2, 0.8)]

    @property
    def working_pitch_angle(self) -> Floats:
        """The helix angle at `length_2`, in degrees."""
        body = self.active_coils * self.wire_diameter + self.length_2 - self.free_length
        return np.degrees(np.arctan(body / (np.pi * self.active_coils * self.mean_diameter)))

    @property
    def surge_frequency(self) -> Floats:
        """The first axial frequency, with both ends held."""
        coil = self.wire, self.mean_diameter, self.active_coils
        return handbook.surge_frequency(*coil, self.shear_modulus, self.density)

    @property
    def energy(self) -> Floats:
        """The work over the stroke."""
        return (self.load_1 + self.load_2) * self.travel / 2

    @property
    def travel_energy(self) -> Floats:
        """What the paper calls energy, ½ rate · travel², which leaves out the work of `load_1`."""
        return self.rate * self.travel**2 / 2

    @property
    def mass(self) -> Floats:
        """In g."""
        return handbook.mass(self.wire, self.mean_diameter, self.active_coils + _LOOPS, 0.0, self.density)

    @property
    def wire_length(self) -> Floats:
        return handbook.wire_length(self.mean_diameter, self.active_coils + _LOOPS, 0.0)

    @property
    def free_volume(self) -> Floats:
        return self._envelope(self.free_length)

    @property
    def working_volume(self) -> Floats:
        return self._envelope(self.length_2)

    @property
    def loop_stress(self) -> Floats:
        """Bending stress in a loop at `load_2`, 16PD/(πd³) · C/(C − 1)."""
        return self.loop_stress_at(self.load_2)

    def loop_stress_at(self, load: Floats) -> Floats:
        return 2 * self.stress(load) * self.spring_index / (self.spring_index - 1)

    @property
    def allowable_loop_stress(self) -> Floats:
        """0.7 Rm. Over `loop_stress` it is the paper's αE."""
        return 0.7 * self.tensile_strength * self.heat_factor

    def stress(self, load: Floats) -> Floats:
        """Uncorrected shear stress in the body."""
        return self._stress_per_load * load

    def corrected_stress(self, load: Floats) -> Floats:
        """Shear stress at the inside of the coil, with the paper's factor 1.6/C^0.14."""
        return self._corrected_stress_per_load * load

    @property
    def is_papers_wire(self) -> bool:
        return self.material.name == EXTENSION_WIRE.name and self.material.strength == EXTENSION_WIRE.strength

    def fatigue_strength(self, cycles: Floats) -> Floats:
        """τN, on a Wöhler line from Re at 10⁴ cycles to DIN's limit at 10⁷. NaN except for the paper's own wire."""
        limit = 303 / self.wire_diameter**0.268 * self.heat_factor if self.is_papers_wire else np.nan
        share = (np.clip(np.log10(cycles), 4, 7) - 4) / 3
        return self.allowable_stress + (limit - self.allowable_stress) * share

    def fatigue_limit(self, cycles: Floats) -> FatigueLimit:
        """For the paper's wire, 0.75 of Haigh's line (β = 3) and of the elastic limit. For others, by their shares."""
        if not self.is_papers_wire:
            return limit_by_shares(self.material, self.wire_diameter, cycles).scaled(self.heat_factor)
        # Haigh's line is amplitude/τN + 2 mean/(3 Re − τN) = 1. These are its weights on τ₂ − τ₁ and on τ₂ + τ₁.
        endured = self.fatigue_strength(cycles)
        on_range, on_sum = 1 / (2 * endured), 1 / (3 * self.allowable_stress - endured)
        both = on_range + on_sum
        return FatigueLimit(0.75 / both, (on_range - on_sum) / both, 0.75 * self.allowable_stress)

    def loop_fatigue_limit(self, cycles: Floats) -> FatigueLimit:
        return loop_limit(self.material, self.wire_diameter, cycles).scaled(self.heat_factor)

    def fatigue_safety(self, cycles: Floats) -> Floats:
        """The factor by which the stresses in the body could grow. For the paper's wire it is the paper's αF."""
        per_load = self.corrected_stress(1.0)
        stress_2 = np.maximum(per_load * self.load_2, 1e-6)  # a search also meets springs that carry no load
        stress_1 = np.minimum(per_load * self.load_1, stress_2)
        return plain(self.fatigue_limit(cycles).safety(stress_1, stress_2))

    @cached_property
    def _stress_per_load(self) -> Floats:
        return handbook.stress(self.wire, self.mean_diameter, 1.0)

    @cached_property
    def _corrected_stress_per_load(self) -> Floats:
        return self._stress_per_load * 1.6 / self.spring_index**0.14

    def _envelope(self, length: Floats) -> Floats:
        """The cylinder around the spring and its loops, in cm³."""
        return handbook.cylinder_volume(self.outer_diameter, length + 2 * self.wire_diameter)
