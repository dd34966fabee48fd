"""Shaped springs on their seats, cut into pieces as the kernel takes them."""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ...quantities.numbers import Array, Floats, require
from ...spring.profile import Profile, between, divided, gap_of, touching_pitch
from ...spring.rising_curve import with_bits
from ...spring.seatings import Seating
from ...spring.shaped import ShapedSpring
from .. import ranges
from ..helix.modes import Shape, require_one, shape_through
from ..helix.seated import Seated
from ..simd.compiled import in_threads
from ..simd.lanes import WIDTH, memory_for
from . import kernel

PIECES_A_TURN, FEWEST_PIECES = 8, 32
_OFF_THE_ROOT = 1 - 1e-9  # where the response to a force is all mode, and still finite


def require_in_range(spring: ShapedSpring, seated: Seated) -> None:
    """`seated` is its average cylinder, which has been checked."""
    index = (spring.profile.mean_diameter / spring.profile.wire_diameter).max(axis=-1)
    steepest = spring.pitch_angle, ranges.MAX_SHAPED_PITCH_ANGLE
    for name, (value, most) in {"spring_index": (index, ranges.MAX_INDEX), "pitch_angle": steepest}.items():
        message = f"{name} reaches {{{name}}}, and the solver's range for a shape ends at {most}. Check the units."
        require(np.broadcast_to(value <= most, seated.shape), message, **{name: value})


def scaled_profile(spring: ShapedSpring, seated: Seated) -> Profile:
    """With a row for each seated spring, and lengths in the coil radii of its average cylinder."""
    radius, (turn, *lengths) = with_bits(spring.mean_diameter / 2), spring.profile
    columns = turn, *(values / radius for values in lengths)
    stations = turn.shape[-1]
    return Profile(*(np.broadcast_to(values, (*seated.shape, stations)).reshape(-1, stations) for values in columns))


def scaled_offsets(spring: ShapedSpring, seated: Seated, seat_offset: Floats) -> tuple[Array, Array]:
    """Of the bottom and the top seat, in the same way."""
    bottom, top = spring.seat_offsets if seat_offset is None else (seat_offset, seat_offset)
    return seated.flat(2 * bottom / spring.mean_diameter), seated.flat(2 * top / spring.mean_diameter)


@dataclass(frozen=True)
class Pieces:
    """A flat batch of shaped springs, in the units of their `seated` average cylinders."""

    seated: Seated
    chains: Array
    table: Array
    """The pieces of all the springs, one after another."""

    @classmethod
    def cut(
        cls, spring: ShapedSpring, seating: str, seat_offset: Floats, finer: Floats = 1, **others: Floats
    ) -> "Pieces":
        """`finer` multiplies the number of pieces, for each spring. They are broadcast against any `others`."""
        seated = Seated.from_spring(spring.average, seating, seat_offset, "nonlinear", **others)
        require_in_range(spring, seated)
        profile = scaled_profile(spring, seated)
        spans, coils = np.diff(profile.turn), profile.turn[:, -1]
        a_turn = np.maximum(PIECES_A_TURN, FEWEST_PIECES / coils) * finer
        counts = np.ceil(spans * a_turn[:, None] * (1 - 1e-9)).astype(int)
        stretch, start, end = divided(counts.ravel())
        owner, station = np.divmod(stretch, spans.shape[1])

        def at_both_ends(values: Array) -> Array:
            first, second = values[owner, station, None], values[owner, station + 1, None]
            both: Array = between(first, second, np.column_stack([start, end]))
            return both

        diameter, pitch, wire = map(at_both_ends, profile[1:])
        touching = np.minimum(touching_pitch(wire, profile.flare[owner, station, None]), pitch)
        size = wire / seated.flat(2 / spring.spring_index)[owner, None]
        closing = _closing_loads(seated.take(np.repeat(owner, 2)), diameter / 2, pitch, size, touching)
        turns = spans[owner, station] * (end - start)
        table = np.column_stack([turns, diameter / 2, pitch, size, touching, closing])

        count = counts.sum(axis=1)
        offsets = scaled_offsets(spring, seated, seat_offset)
        return cls(seated, np.column_stack([count.cumsum() - count, count, *seated.helix[:4], *offsets]), table)

    def take(self, rows: ArrayLike) -> Self:
        """Some of the springs, by their flat positions."""
        return replace(self, seated=self.seated.take(rows), chains=self.chains[rows])  # type: ignore[index]

    @cached_property
    def padded(self) -> Array:
        """Springs × pieces × the kernel's columns. A spring with fewer pieces has its last again, with no turns."""
        first, count = self.chains[:, [kernel.FIRST], None].astype(int), self.chains[:, [kernel.COUNT]].astype(int)
        places = np.arange(count.max())
        padded: Array = self.table[first[..., 0] + np.minimum(places, count - 1)]
        padded[..., kernel.TURNS] *= places < count
        return padded

    @property
    def closing_loads(self) -> Array:
        """Springs × pieces × their two ends."""
        return self.padded[..., kernel.CLOSING : kernel.CLOSING + 2]

    def loads_that_close(self, shares: Array) -> Array:
        """For each spring, about the loads by which these shares of its turns have closed."""
        loads = self.closing_loads.reshape(len(self.chains), -1)
        order, turns = loads.argsort(axis=1), np.repeat(self.padded[..., kernel.TURNS], 2, axis=1)
        rows = np.arange(len(loads))[:, None]
        closed = turns[rows, order].cumsum(axis=1)[:, None, :]
        places = (closed < (1 - 1e-12) * shares[:, None] * closed[..., -1:]).sum(axis=2)
        found: Array = loads[rows, order[rows, places]]
        return found

    @cached_property
    def free_length(self) -> Array:
        """Between the pivots."""
        pitch = self.padded[..., kernel.PITCH : kernel.PITCH + 2].mean(axis=-1)
        length: Array = (self.padded[..., kernel.TURNS] * pitch).sum(axis=1)
        return length + self.chains[:, kernel.BOTTOM_OFFSET] + self.chains[:, kernel.TOP_OFFSET]

    def solve(self, loads: Floats, omega2: Floats = 0.0, rows: Floats = slice(None)) -> Array:
        """What the kernel finds for some springs, each at eight loads or frequencies: its fields × springs × 8."""
        return self._run(self.chains[rows], loads, omega2, joints=0)[0].swapaxes(0, 1)

    def lengths(self, loads: Floats, rows: Floats = slice(None)) -> Array:
        """Between the pivots of some springs, each at eight loads."""
        return self._run(self.chains[rows], loads, 0.0, joints=0, with_stiffness=False)[0][:, kernel.LENGTH]

    def motions(self, loads: Array, omega2: Array) -> Array:
        """The mode at each of eight roots of every spring: springs × 8 × joints × the kernel's columns.

        Where ω² is zero the load is the root.
        """
        loads = np.where(omega2 > 0, loads, _OFF_THE_ROOT * loads)
        return self._run(self.chains, loads, _OFF_THE_ROOT * omega2, joints=self.padded.shape[1] + 1)[1]

    def at_joints(self, field: int) -> Array:
        """A size at the bottom of each spring, and at the top of each of its pieces."""
        return np.hstack([self.padded[:, :1, field], self.padded[..., field + 1]])

    def shape_at(self, load: Array, omega2: Array, radius: float) -> Shape:
        """The shape at a root, for one spring whose average cylinder has this radius."""
        require_one(self.seated)
        joints = self.motions(load[:, None], omega2[:, None])[0, 0]
        heights = joints[:, kernel.HEIGHT] - joints[0, kernel.HEIGHT]
        return shape_through(joints[:, kernel.ANGLE], heights, self.at_joints(kernel.RADIUS)[0], joints[:, :6], radius)

    def _run(
        self, chains: Array, loads: Floats, omega2: Floats, joints: int, with_stiffness: bool = True
    ) -> tuple[Array, Array]:
        count, held = len(chains), _held(self.seated.seating)
        loads, omega2 = (np.zeros((count, WIDTH)) + values for values in (loads, omega2))
        found, motions = np.empty((count, kernel.FOUND, WIDTH)), np.zeros((count, WIDTH, joints, kernel.JOINT_COLUMNS))

        def work(some: Array, loads: Array, omega2: Array, found: Array, motions: Array) -> None:
            memory = memory_for(joints, kernel.STEP_COLUMNS)
            kernel.solve_chains(
                some, loads, omega2, found, motions, self.table, held, self.seated.theory, memory, with_stiffness
            )

        in_threads(work, (chains, loads, omega2, found, motions), chunk=16)
        return found, motions


@cache
def _held(seats: Seating) -> Array:
    return np.array([[float(freedom not in free) for freedom in range(6)] for free in (seats.bottom, seats.top)])


def _closing_loads(averages: Seated, radius: Array, pitch: Array, size: Array, touching: Array) -> Array:
    """The load under which the pitch of a uniform helix with these sizes falls to the touching one."""
    thickness = (size / radius).ravel() ** 2
    one_turn = averages.helix._replace(coils=np.ones(radius.size), length=(pitch / radius).ravel())
    one_turn = one_turn._replace(axial=one_turn.axial * thickness, shear=one_turn.shear * thickness)
    turns = replace(averages, rows=np.column_stack(one_turn))
    gaps = gap_of(pitch, touching) / radius
    own_load = turns.state(turns.reaching("deflection", gaps.ravel())).load.reshape(radius.shape)
    return np.where(gaps > 0, own_load * size**4 / radius**2, 0.0)
