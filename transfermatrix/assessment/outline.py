"""What a kind of spring tells a plot about itself, so that no plot has to ask which kind it has. In mm and N."""

from typing import Literal, NamedTuple

from ..quantities.numbers import Array
from ..quantities.remarks import Remark
from ..spring.profile import Profile


class Loop(NamedTuple):
    """A machine loop, by the place of its centre on the axis."""

    centre: float
    edge_on: bool


class Outline(NamedTuple):
    """A side view. The wire's centre line is at `places` along the axis after so many `turns`, and straight between."""

    turns: tuple[float, ...]
    places: tuple[float, ...]
    coils: str
    """How many there are, in words."""
    ends: str
    """What they are like, in words."""
    caption: str = ""
    ground: bool = False
    loops: tuple[Loop, ...] = ()
    solid_length: float | None = None
    profile: Profile | None = None
    """Of a spring that is no cylinder. Only such a one has the fields that follow."""
    diameters: tuple[float, ...] = ()
    """The mean diameter at each of the `turns`."""
    wires: tuple[float, ...] = ()
    closed: tuple[tuple[tuple[float, float], ...], ...] = ()
    """For each working point, the stretches that are closed there, from one turn to another."""


class Trace(NamedTuple):
    """A line, or a marked point, on the chart of effort against position."""

    role: Literal["line", "start", "contact", "end", "buckled", "critical", "note"]
    label: str | None = None
    positions: tuple[float, ...] = ()
    efforts: tuple[float, ...] = ()


class LoadLine(NamedTuple):
    traces: list[Trace]
    caption: str


class Seat(NamedTuple):
    """The face on which an end stands. Its `axis` points into the spring."""

    centre: Array
    axis: Array
    radius: float


class Pose(NamedTuple):
    """One spring in space, with z along the axis."""

    wire: Array
    """N×3, along the centre line of all the wire."""
    turns: Array
    """How far along the coils each of those points is, as an `Outline` counts."""
    seats: tuple[Seat, ...]
    remarks: tuple[Remark, ...]
    """What is seen, in words."""
    is_reached: bool = True
    """False if the spring buckles on the way, and is shown before it does."""
    bowing_angle: float = 0.0
    """About the axis, in radians: the direction in which it bows."""
