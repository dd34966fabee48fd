"""Springs on their seats, checked against the solver's limits and laid out as the kernels take them."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ...errors import InputError, unknown
from ...quantities.numbers import Array, Floats, common_shape, everywhere, lookup, plain, positive, require
from ...spring.geometry import Spring, pitch_angle
from ...spring.materials import modulus_ratio
from ...spring.seatings import SEATINGS, THEORIES, Seating
from ...spring.sections import Section
from ...spring.shaped import ShapedSpring
from .. import ranges
from ..simd.compiled import in_threads
from .gathering import fill_parameters, fill_states
from .roots import lowest_roots
from .sampling import fill_stiffness
from .state import LINEAR, NO_TORQUE, NONLINEAR, Helix, State
from .stiffness import freedoms_of


@dataclass(frozen=True)
class Seated:
    """A flat batch of springs in the solver's units: lengths in coil radii, and loads in E I_n/R₀²."""

    rows: Array
    shape: tuple[int, ...]
    seating: Seating
    theory: int

    @classmethod
    def from_ratios(
        cls,
        wire: Section,
        coils: Floats,
        slenderness: Floats,
        poisson: Floats,
        offset: Floats,
        seating: str,
        theory: str,
    ) -> Self:
        """From sizes in mean diameters, the wire's included."""
        seats = lookup("seating", seating, SEATINGS)
        if theory not in THEORIES:
            raise unknown("prebuckling", theory, THEORIES)
        sizes = {"active_coils": coils, "slenderness": slenderness, "poisson": poisson, "relative_offset": offset}
        shape = common_shape(spring_index=wire.width, **vars(wire), **sizes)
        _check_ranges(wire, coils, slenderness, offset, shape)

        inertia, ratio = wire.inertia_n, modulus_ratio(poisson)
        axial = 4 * inertia / wire.area
        shear, twist = axial * ratio * wire.shear_factor(poisson), ratio * inertia / wire.torsion_constant
        columns = Helix(axial, shear, twist, inertia / wire.inertia_b, coils, 2 * slenderness, 2 * offset)
        rows = np.empty((*shape, len(columns)))
        for index, values in enumerate(columns):
            rows[..., index] = values
        code = LINEAR if theory == "linear" else NO_TORQUE if seats.spins else NONLINEAR
        return cls(rows.reshape(-1, len(columns)), shape, seats, code)

    @classmethod
    def from_spring(cls, spring: Spring, seating: str, seat_offset: Floats, theory: str, **others: Floats) -> Self:
        """From a real spring, or an array of them, which is broadcast against any `others`."""
        if isinstance(spring, ShapedSpring):
            raise InputError("This spring is no cylinder. Its critical load and frequencies come from check.")
        if not isinstance(spring, Spring):
            raise InputError(f"spring {spring!r:.40} is not a Spring.")
        offset = spring.seat_offset if seat_offset is None else positive("seat_offset", seat_offset, zero=True)
        shape = common_shape(spring=np.empty(spring.shape), seat_offset=offset, **others)
        diameter = spring.mean_diameter
        wire = type(spring.wire)(*(size / diameter for size in vars(spring.wire).values()))
        coils = np.broadcast_to(spring.active_coils, shape)
        return cls.from_ratios(wire, coils, spring.slenderness, spring.poisson, offset / diameter, seating, theory)

    @property
    def helix(self) -> Helix:
        return Helix(*self.rows.T)

    def take(self, index: ArrayLike | slice) -> Self:
        """Some of the springs, by their flat positions."""
        rows = np.ascontiguousarray(self.rows[index])  # type: ignore[index]
        return replace(self, rows=rows, shape=(len(rows),))

    def flat(self, values: Floats) -> Array:
        """One value for each row."""
        return np.broadcast_to(values, self.shape).astype(float).ravel()

    def shaped(self, values: Array) -> Floats:
        """The opposite of `flat`."""
        return plain(values.reshape(self.shape))

    def state(self, t: Array) -> State:
        states = np.empty((len(self.rows), len(State._fields)))
        fill_states(self.rows, np.array(t).reshape(-1, 1), states, self.theory)
        return State(*states.T)

    def reaching(self, field: str, values: Array) -> Array:
        """The t at which the `load` or the `deflection` has these values, or 1 if the coils are flat before that."""
        t = np.empty((len(self.rows), 1))
        fill_parameters(self.rows, np.array(values).reshape(-1, 1), t, self.theory, State._fields.index(field))
        return t.ravel()

    def carrying(self, dimensionless_load: Array) -> Array:
        """The t at which p̄ has these values, and inf where they are."""
        finite = np.isfinite(dimensionless_load)
        t = self.reaching("load", np.where(finite, dimensionless_load, 0) / self.dimensionless_factor)
        return np.where(finite, t, np.inf)

    def stiffness(self, t: Array) -> Array:
        """The least sideways stiffness, for a row of values of t for each spring."""
        least = np.empty(t.shape)
        arrays = (self.rows, np.ascontiguousarray(t), least)
        in_threads(fill_stiffness, arrays, self.theory, freedoms_of(self.seating))
        return least

    def critical(self) -> Array:
        """The t at which each spring buckles, or inf."""
        helix, seats, t = self.helix, self.seating, np.empty(len(self.rows))
        reach = seats.coefficient * (helix.length + seats.tilting * helix.offset)
        in_threads(lowest_roots, (self.rows, reach, t), self.theory, freedoms_of(seats))
        require(~np.isnan(t.reshape(self.shape)), "The solver cannot find this spring's root. Check its proportions.")
        # The deflection runs ahead of t, so it can be past the limit where t is not.
        t[self.state(np.minimum(t, 1)).deflection > ranges.DEEPEST * helix.length] = np.inf
        return t

    @property
    def dimensionless_factor(self) -> Array:
        """1/cos² α₀, which turns a load in the solver's units into p̄."""
        helix = self.helix
        factor: Array = 1 + (helix.length / (2 * np.pi * helix.coils)) ** 2
        return factor


def working_deflection(
    spring: Spring, seating: str, seat_offset: Floats, deflection: Floats, **others: Floats
) -> tuple[Seated, Floats]:
    """Springs in the nonlinear theory and their deflection, checked. It may be past solid, but not past flat coils."""
    deflection = positive("deflection", deflection, zero=True)
    seated = Seated.from_spring(spring, seating, seat_offset, "nonlinear", deflection=deflection, **others)
    require(
        np.broadcast_to(deflection < spring.active_length, seated.shape),
        "deflection {deflection} is no less than the length of the active coils, {length}. Check its unit.",
        deflection=deflection,
        length=spring.active_length,
    )
    return seated, deflection


def load_unit(spring: Spring) -> Floats:
    """E I_n/R₀² in N."""
    return spring.youngs_modulus * spring.wire.inertia_n / (spring.mean_diameter / 2) ** 2


def _check_ranges(wire: Section, coils: Floats, slenderness: Floats, offset: Floats, shape: tuple[int, ...]) -> None:
    accepted = {
        "active_coils": (coils, ranges.MIN_COILS, ranges.MAX_COILS),
        "spring_index": (1 / wire.width, 1, ranges.MAX_INDEX),
        "slenderness": (slenderness, ranges.MIN_SLENDERNESS, ranges.MAX_SLENDERNESS),
        "pitch_angle": (pitch_angle(coils, slenderness), 0, ranges.MAX_PITCH_ANGLE),
        "relative_offset": (offset, 0, ranges.MAX_OFFSET),
        "height_over_width": (wire.height / wire.width, 1 / ranges.MAX_ASPECT, ranges.MAX_ASPECT),
    }
    for name, (values, low, high) in accepted.items():
        inside = (values >= low) & (values <= high)
        if not everywhere(inside):
            message = f"{name} {{{name}}} is outside the solver's range of {low:.3g} to {high:g}. Check the units."
            require(np.broadcast_to(inside, shape), message, **{name: values})
