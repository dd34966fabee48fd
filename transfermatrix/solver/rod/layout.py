"""The arrays that the rod's kernel takes, each with a spring in every row: rods and poses."""

from typing import NamedTuple

import numpy as np

from ...quantities.numbers import Array, Floats
from ...spring.seatings import Seating
from ..helix.state import Helix
from ..helix.stiffness import BOTTOM, MIDDLE, TOP

# A rod begins with these columns: the section's compliances and sides where the wire's size is 1, ...
AXIAL, SHEAR, TWIST, BEND, WIDTH_OF_WIRE, HEIGHT_OF_WIRE = range(6)
# ... the angle of a stride, and where the halves of the wire meet, ...
STRIDE, MIDDLE_ANGLE, MIDDLE_HEIGHT = range(6, 9)
# ... the active length, the height of the top pivot, and a load that is safely short of buckling, ...
LENGTH, PIVOT_HEIGHT, FIRST_LOAD = range(9, 12)
# ... and the working deflection, and the sizes of three errors: at the bottom seat, at the top one, and its shift.
DEFLECTION, ERRORS, STATIONS = 12, 13, 16
# The rest is a run of stations, each with these fields. The rise is the height gained in one radian.
ANGLE, COSINE, SINE, RADIUS, HEIGHT, RISE, SIZE = range(7)
STATION_FIELDS = 7

# A pose is all that decides the wire's shape. It has three rows of three vectors. Those of the seats, BOTTOM and TOP,
# hold the pivot's move, the seat's turn as its axis times tan(angle/2), and how far the spring sits off the pivot.
SEATS = (BOTTOM, TOP)
MOVE, TURN, OFF_CENTRE = 0, 3, 6
# The row between them holds the force that upper wire puts on lower wire, and its moment about the origin.
LOAD, FORCE, MOMENT = MIDDLE, 0, 3
POSE_COLUMNS = 9
POSE = 3 * POSE_COLUMNS

# A stride is two steps along the wire.
STRIDES_A_TURN, FEWEST_STRIDES = 4, 12


class UnloadedWire(NamedTuple):
    """The unloaded wire at stations from bottom to top, on the last axis. Straight lines join them.

    Two stations at one turn make a step. `size` scales the whole section, and `pitch` is the rise in one turn.
    """

    turn: Array
    radius: Array
    pitch: Array
    size: Array

    @classmethod
    def cylinder(cls, helix: Helix) -> "UnloadedWire":
        ones = np.ones((len(helix.coils), 2))
        return cls(np.outer(helix.coils, [0, 1]), ones, ones * (helix.length / helix.coils)[:, None], ones)


def lay_out(
    helix: Helix, sides: tuple[Floats, Floats], wire: UnloadedWire, offsets: tuple[Floats, Floats], seating: Seating
) -> Array:
    """Rods with no deflection or errors yet.

    Args:
        helix: for its four compliances alone, which hold where the wire's size is 1.
        sides: the wire's width and height there.
        wire: the shape of each spring.
        offsets: from the active wire to the bottom pivot, and to the top one.
        seating: how the seats are held.
    """
    angle, rise = 2 * np.pi * wire.turn, wire.pitch / (2 * np.pi)
    spans = np.diff(angle)
    climbs = spans * _means(rise)
    length = climbs.sum(axis=1)

    rods = np.zeros((len(angle), STATIONS + STATION_FIELDS * angle.shape[1]))
    rods[:, AXIAL], rods[:, SHEAR], rods[:, TWIST], rods[:, BEND] = helix[:4]
    rods[:, WIDTH_OF_WIRE], rods[:, HEIGHT_OF_WIRE] = sides
    rods[:, STRIDE] = np.minimum(2 * np.pi / STRIDES_A_TURN, angle[:, -1] / FEWEST_STRIDES)
    rods[:, LENGTH], rods[:, PIVOT_HEIGHT] = length, length + offsets[0] + offsets[1]

    # The halves bend alike, so that neither can buckle alone until far past the whole spring's critical load.
    speed = np.hypot(wire.radius, rise)
    about_radius = (helix.twist[:, None] * wire.radius**2 + helix.bend[:, None] * rise**2) / speed
    bending = spans * _means((speed + about_radius) / (2 * wire.size**4))
    whole = bending.sum(axis=1)
    wanted = whole[:, None] / 2 - (bending.cumsum(axis=1) - bending)
    in_lower_half = np.clip(np.divide(wanted, bending, out=np.zeros_like(wanted), where=bending > 0), 0, 1)
    rods[:, MIDDLE_ANGLE] = (in_lower_half * spans).sum(axis=1)
    rods[:, MIDDLE_HEIGHT] = (in_lower_half * climbs).sum(axis=1) + offsets[0]
    reach = seating.coefficient * (length + seating.tilting * np.maximum(*offsets))
    rods[:, FIRST_LOAD] = 0.6 * (np.pi / reach) ** 2 * length / whole  # of Euler's load

    height = np.column_stack([np.broadcast_to(offsets[0], length.shape), climbs]).cumsum(axis=1)
    fields = angle, np.cos(angle), np.sin(angle), wire.radius, height, rise, wire.size
    for field, values in enumerate(fields):
        rods[:, STATIONS + field :: STATION_FIELDS] = values
    return rods


def most_nodes(rods: Array) -> int:
    """A bound on the nodes along the wire, for any of these rods side by side in lanes."""
    strides = np.diff(rods[:, STATIONS + ANGLE :: STATION_FIELDS]) / rods[:, STRIDE, None]
    return int(2 * (2 * strides.max(axis=0) + 5).sum())


def _means(values: Array) -> Array:
    """Between each station and the next."""
    return (values[:, :-1] + values[:, 1:]) / 2
