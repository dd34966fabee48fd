"""A spring as it is made: with its ends held by real seats, it bows from the first newton on."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...quantities.numbers import LARGEST, Array, Floats, everywhere, numbers, plain
from ...spring.geometry import Spring
from ...spring.seatings import TILT, Seating
from ...spring.shaped import ShapedSpring
from ..helix.modes import require_one
from ..helix.seated import Seated, load_unit, working_deflection
from ..helix.state import Helix
from ..helix.stiffness import BOTTOM, TOP
from ..shaped.pieces import require_in_range, scaled_offsets, scaled_profile
from ..simd.compiled import in_threads
from . import kernel, layout
from .worst import put_to_work, wire_points, worst

_POINTS_A_TURN, _FEWEST_POINTS = 48, 128
_MOST_NARROWINGS = 12


@dataclass(frozen=True)
class AsMade:
    """A spring at its working deflection, in mm, N and MPa. Each result is its own worst over the errors' directions.

    With ρ the distance of the active wire's centre line from the axis, R₀ its unloaded value, and d the wire's width:

    Attributes:
        buckled_in_use: the spring lost its stability on the way, or bowed by over half its mean diameter. Every number
            is then NaN, and both warnings are false.
        bow: (max(ρ − R₀) − min(ρ − R₀))/2.
        side_force: the force on a seat, across the axis.
        peak_stress: Bergsträsser's corrected stress, under the largest torque in the wire.
        swept_diameter: max(2ρ + d), the least hole that the spring does not rub.
        clear_diameter: min(2ρ − d), the greatest rod.
        axial_force: the force along the axis, of the spring without errors.
        coils_touch: somewhere the wire is nearer than its own height to the next turn. The results ignore that contact.
        end_lifts: the line of force meets a seat that cannot tilt outside the end coil, so that a flat face would not
            hold the end as a clamp does.
    """

    buckled_in_use: Any
    bow: Floats
    side_force: Floats
    peak_stress: Floats
    swept_diameter: Floats
    clear_diameter: Floats
    axial_force: Floats
    coils_touch: Any
    end_lifts: Any


@dataclass(frozen=True)
class BowedWire:
    """One spring in mm, with z along the axis from the bottom pivot.

    Attributes:
        points: N×3, on the centre line of the active wire from bottom to top.
        pivots: 2×3, of the bottom and the top seat.
        axes: 2×3, the seats' own axes as unit vectors, which both point up.
        centres: 2×3, where the spring's own axis meets each seat. That is the pivot, but for an eccentricity.
        deflection: the one that is shown. It is less than the one asked for if the spring has `buckled_in_use`.
    """

    points: Array
    pivots: Array
    axes: Array
    centres: Array
    deflection: float
    buckled_in_use: bool


def as_made(
    spring: Spring | ShapedSpring,
    seating: str,
    deflection: Floats,
    *,
    seat_offset: Floats = None,
    seat_tilt: Floats = 0.0,
    eccentricity: Floats = 0.0,
    seat_shift: Floats = 0.0,
) -> AsMade:
    """Bow, side force, stress and fit, by the geometrically exact rod. Every number may be an array.

    Args:
        spring: one spring, or an array of them.
        seating: how the bottom and the top seat are held, such as `clamped-pinned`.
        deflection: how far the top pivot is moved down, in mm. It may be past solid, as the rod has no contact.
        seat_offset: from the active coils to each pivot, in mm. By default it is half of the dead length.
        seat_tilt: how far each seat that cannot tilt is out of square, in degrees.
        eccentricity: how far the pivot of each seat that can tilt lies off the spring's own axis, in mm.
        seat_shift: how far a top seat that cannot slide lies off the axis, in mm.

    >>> from transfermatrix import Round
    >>> spring = Spring(Round(4), 29.2, 10.5, 199.6, youngs_modulus=206e3, poisson=0.3)
    >>> round(as_made(spring, "clamped-clamped", 35.88).bow, 1)
    4.1
    """
    seated, rods_of = _in_use(spring, seating, deflection, seat_offset, seat_tilt, eccentricity, seat_shift)
    seats, results = seated.seating, np.empty((len(seated.rows), kernel.RESULTS))

    def solve(chosen: NDArray[np.intp]) -> None:
        found = worst(rods_of(chosen), seats)
        results[chosen] = np.where(found.stable[:, None], found.results, np.nan)

    if len(results):
        # Springs that share lanes take as long as the one with most coils.
        in_threads(solve, (np.argsort(seated.helix.coils),), chunk=128)
    columns = results.T.reshape(kernel.RESULTS, *seated.shape)
    cylinder = _cylinder_of(spring)
    radius, force = cylinder.mean_diameter / 2, load_unit(cylinder)
    flat_seats = [TILT[0] not in freedoms for freedoms in (seats.bottom, seats.top)]
    return AsMade(
        buckled_in_use=plain(np.isnan(columns[kernel.BOW])),
        bow=plain(columns[kernel.BOW] * radius),
        side_force=plain(columns[kernel.SIDE_FORCE] * force),
        peak_stress=plain(cylinder.stress(columns[kernel.PEAK_STRESS] * force)),
        swept_diameter=plain(columns[kernel.SWEPT] * radius),
        clear_diameter=plain(columns[kernel.CLEAR] * radius),
        axial_force=plain(columns[kernel.AXIAL_FORCE] * force),
        coils_touch=plain(columns[kernel.TOUCHES] > 0),
        end_lifts=plain((columns[[kernel.BOTTOM_LIFTS, kernel.TOP_LIFTS]][flat_seats] > 0).any(axis=0)),
    )


def bowed_wire(
    spring: Spring | ShapedSpring,
    seating: str,
    deflection: float,
    *,
    seat_offset: Floats = None,
    seat_tilt: float = 0.0,
    eccentricity: float = 0.0,
    seat_shift: float = 0.0,
) -> BowedWire:
    """The shape of one spring, with the errors in the directions of its worst bow. It takes what `as_made` does.

    A spring that buckles on the way is given in its last stable state. If its errors alone bow it by over half a
    diameter, that is the free spring without them.
    """
    from scipy.spatial.transform import Rotation  # slow to import, and only a drawing needs it

    seated, rods_of = _in_use(spring, seating, deflection, seat_offset, seat_tilt, eccentricity, seat_shift)
    require_one(seated)
    seats, radius = seated.seating, spring.mean_diameter / 2
    rod = rods_of(np.arange(1))
    found = worst(rod, seats)
    buckled = not found.stable[0]
    pose = found.poses
    if buckled:
        rod[0, layout.DEFLECTION], pose = _last_stable(rod, seats)

    count = max(_FEWEST_POINTS, ceil(_POINTS_A_TURN * spring.active_coils)) + 1
    points = wire_points(rod, pose, seats, count)[0]
    at_seats = pose.reshape(3, 3, 3)[[BOTTOM, TOP]]
    moves, turns, off_centre = at_seats.swapaxes(0, 1)
    rotations = Rotation.from_quat(np.column_stack([turns, np.ones(2)]))
    pivots = moves + np.outer([0, rod[0, layout.PIVOT_HEIGHT]], [0, 0, 1])
    centres = pivots + rotations.apply(off_centre)
    shown = float(radius * rod[0, layout.DEFLECTION] if buckled else deflection)
    return BowedWire(radius * points, radius * pivots, rotations.apply([0, 0, 1]), radius * centres, shown, buckled)


def _last_stable(rod: Array, seats: Seating) -> tuple[float, Array]:
    """The greatest deflection that one rod reaches, within 0.1 %, and its pose there."""
    low, high, pose = 0.0, rod[0, layout.DEFLECTION], np.zeros((1, layout.POSE))
    trials = np.repeat(rod, 8, axis=0)
    for _ in range(_MOST_NARROWINGS):
        deflections = np.linspace(low, high, len(trials) + 1)
        trials[:, layout.DEFLECTION] = deflections[:-1]
        found = worst(trials, seats)
        passed = int(np.append(found.stable, False).argmin())
        if not passed:
            break
        low, high, pose = deflections[passed - 1], deflections[passed], found.poses[[passed - 1]]
        if high - low < 1e-3 * high:
            break
    return low, pose


def _in_use(
    spring: Spring | ShapedSpring,
    seating: str,
    deflection: Floats,
    offset: Floats,
    tilt: Floats,
    eccentricity: Floats,
    shift: Floats,
) -> tuple[Seated, Callable[[NDArray[np.intp]], Array]]:
    """The checked springs, and a function that lays out some of them as rods at work."""
    errors = {"seat_tilt": tilt, "eccentricity": eccentricity, "seat_shift": shift}
    errors = {name: _size_of_error(name, value) for name, value in errors.items()}
    seated, deflection = working_deflection(_cylinder_of(spring), seating, offset, deflection, **errors)
    tilt, eccentricity, shift = errors.values()
    radius, wire = spring.mean_diameter / 2, spring.wire
    sides = wire.width / radius, wire.height / radius
    columns = *sides, deflection / radius, np.radians(tilt), eccentricity / radius, shift / radius
    uses = np.column_stack([seated.flat(values) for values in columns])
    wires, offsets = _wires(spring, seated, offset)

    def rods_of(chosen: NDArray[np.intp]) -> Array:
        width, height, *work = uses[chosen].T
        some, (bottom, top) = layout.UnloadedWire(*(values[chosen] for values in wires)), offsets
        helix = Helix(*seated.rows[chosen].T)
        rods = layout.lay_out(helix, (width, height), some, (bottom[chosen], top[chosen]), seated.seating)
        put_to_work(rods, seated.seating, *work)
        return rods

    return seated, rods_of


def _cylinder_of(spring: Spring | ShapedSpring) -> Spring:
    """The one that gives the solver its units."""
    return spring.average if isinstance(spring, ShapedSpring) else spring


def _wires(
    spring: Spring | ShapedSpring, seated: Seated, offset: Floats
) -> tuple[layout.UnloadedWire, tuple[Array, Array]]:
    """The unloaded wire of each seated spring, and the offsets of its two seats."""
    if not isinstance(spring, ShapedSpring):
        return layout.UnloadedWire.cylinder(seated.helix), (seated.helix.offset, seated.helix.offset)
    require_in_range(spring, seated)
    turn, diameter, pitch, wire = scaled_profile(spring, seated)
    size = wire / seated.flat(2 / spring.spring_index)[:, None]
    return layout.UnloadedWire(turn, diameter / 2, pitch, size), scaled_offsets(spring, seated, offset)


def _size_of_error(name: str, value: Floats) -> Floats:
    size = numbers(name, value)
    if not everywhere((size >= 0) & (size < (90 if name == "seat_tilt" else LARGEST))):
        limit = ", and under 90°" if name == "seat_tilt" else ""
        raise InputError(f"{name} must be a finite number, at least zero{limit}.")
    return size
