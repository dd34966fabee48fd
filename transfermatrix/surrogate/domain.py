"""The family of springs that a dataset covers and a network knows."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from operator import and_
from typing import Any, NamedTuple

import numpy as np

from ..errors import DomainError, InputError, unknown
from ..quantities.numbers import Array, ElementError, Floats, everywhere
from ..schema import Strict, within
from ..solver import ranges
from ..solver.helix.buckling import critical_point
from ..solver.helix.seated import Seated
from ..spring.geometry import pitch_angle, slenderness_per_coil
from ..spring.seatings import DEFAULT_SEATING, SEATINGS, THEORIES
from ..spring.sections import Rectangle, Round, Section, Tube

ROUNDING = 1e-9  # a ratio of two sizes that is meant to be on a bound counts as on it
MAIN_RATIOS = ("spring_index", "active_coils", "slenderness")

USE_SOLVER = "Use coil check (in Python, tm.buckling)."
"""The way out where a network cannot answer. It and the next serve the command and the library alike."""
USE_SOLVER_OR_EXTRAPOLATE = "Use coil check, or give --extrapolate (in Python, tm.buckling or extrapolate=True)."


class Ratios(NamedTuple):
    """Springs without sizes, as a network sees them: D/d, n, L₀/D, ν, and the seat offset over D."""

    spring_index: Floats
    active_coils: Floats
    slenderness: Floats
    poisson: Floats
    relative_offset: Floats

    def take(self, rows: np.ndarray | slice) -> "Ratios":
        """Some of the springs of flat arrays."""
        return Ratios(*(values[rows] for values in self))

    def joined(self, other: "Ratios") -> "Ratios":
        """These springs and then the others, for flat arrays."""
        return Ratios(*np.hstack([self, other]))


WIDEST = Ratios(
    (1.5, ranges.MAX_INDEX),
    (ranges.MIN_COILS, ranges.MAX_COILS),
    (ranges.MIN_SLENDERNESS, ranges.MAX_SLENDERNESS),
    (0, 0.5),
    (0, ranges.MAX_OFFSET),
)
"""The ranges that a domain must lie within."""


Condition = tuple[Floats, str, str]
"""Where it holds, the quantity, and the words for where it does not."""


def all_hold(conditions: Iterable[Condition]) -> Any:
    return reduce(and_, (holds for holds, _, _ in conditions))


class OutsideDomain(DomainError, ElementError):
    """Says which springs of an array are outside."""


@dataclass(frozen=True)
class Domain(Strict):
    """Ranges as (least, most), which may be equal, and what else the springs have in common.

    The wire is round, unless `height_over_width` makes it a rectangle or `bore_ratio` a tube.
    """

    spring_index: tuple[float, float]
    active_coils: tuple[float, float]
    slenderness: tuple[float, float]
    poisson: tuple[float, float] = (0.3, 0.3)
    relative_offset: tuple[float, float] = (0.0, 0.0)
    max_pitch_angle: float = 30.0
    whole_coils: bool = False
    seatings: tuple[str, ...] = (DEFAULT_SEATING,)
    prebuckling: str = "nonlinear"
    height_over_width: float | None = None
    bore_ratio: float | None = None

    def __post_init__(self) -> None:
        for name, (low, high), allowed in zip(Ratios._fields, self.ranges, WIDEST, strict=True):
            within(*allowed, **{name: low})
            within(low, allowed[1], **{f"the upper end of {name},": high})
        within(1, ranges.MAX_PITCH_ANGLE, max_pitch_angle=self.max_pitch_angle)
        within(1 / ranges.MAX_ASPECT, ranges.MAX_ASPECT, height_over_width=self._aspect)
        within(0, 0.99, bore_ratio=self.bore_ratio or 0)
        if self.height_over_width is not None and self.bore_ratio is not None:
            raise InputError("height_over_width makes a rectangle and bore_ratio a tube. Give only one.")
        if self.prebuckling not in THEORIES:
            raise unknown("prebuckling", self.prebuckling, THEORIES)
        if not self.seatings or len(set(self.seatings)) < len(self.seatings):
            raise InputError("seatings must name at least one seating, and none twice.")
        for seating in set(self.seatings) - set(SEATINGS):
            raise unknown("seating", seating, SEATINGS)

    @property
    def ranges(self) -> Ratios:
        """The least and the most of each ratio."""
        return Ratios(*(getattr(self, name) for name in Ratios._fields))

    @property
    def fixed(self) -> dict[str, float]:
        """The inputs that have just one value."""
        return {name: low for name, (low, high) in self.ranges._asdict().items() if low == high}

    @property
    def varies_poisson_or_offset(self) -> bool:
        """Whether a ratio varies that the paper's grid and its features leave out."""
        return not {"poisson", "relative_offset"} <= self.fixed.keys()

    @property
    def columns(self) -> list[str]:
        """The inputs that a dataset stores and an ONNX graph takes: the first three, and any other that varies."""
        return [name for name in Ratios._fields if name in MAIN_RATIOS or name not in self.fixed]

    @property
    def _aspect(self) -> float:
        return 1.0 if self.height_over_width is None else self.height_over_width

    def wire(self, spring_index: Floats) -> Section:
        """The section, in mean diameters."""
        return self.wire_of_width(1 / spring_index)

    def wire_of_width(self, width: Floats) -> Section:
        """The section of this radial width, or diameter."""
        if self.height_over_width is not None:
            return Rectangle(width, width * self.height_over_width)
        return Round(width) if self.bore_ratio is None else Tube(width, width * self.bore_ratio)

    def has_section(self, wire: Section) -> Any:
        """Whether each wire has the domain's kind of section, in the same proportions."""
        own = self.wire(1.0)
        if type(wire) is not type(own):
            return np.False_
        alike = (np.abs(getattr(wire, size) / wire.width - share) < 1e-6 for size, share in vars(own).items())
        return reduce(and_, alike)

    def seated(self, inputs: Ratios, seating: str) -> Seated:
        """The solver's form of these springs, which need not be inside."""
        return Seated.from_ratios(self.wire(inputs.spring_index), *inputs[1:], seating, self.prebuckling)

    def solve(self, inputs: Ratios, seating: str) -> tuple[Array, Array]:
        """The solver's p̄, and its critical deflection over the length, as flat arrays."""
        seated = self.seated(inputs, seating)
        return critical_point(seated, seated.critical())

    def least_slenderness(self, inputs: Ratios, seating: str) -> Array:
        """For flat arrays, the slenderness below which the solver finds no root. It need not be inside."""
        steepest = inputs.active_coils * slenderness_per_coil(ranges.MAX_PITCH_ANGLE - 1)
        low, high = np.full(len(steepest), 0.05), np.minimum(steepest, 30)
        for _ in range(18):  # bisection, to 0.003 %
            middle = np.sqrt(low * high)
            buckles = np.isfinite(self.solve(inputs._replace(slenderness=middle), seating)[0])
            low, high = np.where(buckles, low, middle), np.where(buckles, middle, high)
        return low

    @property
    def section(self) -> str:
        """The wire, in words."""
        if self.height_over_width is not None:
            return f"a rectangle {self.height_over_width:g} times as high as wide"
        return "round" if self.bore_ratio is None else f"a tube with a bore of {self.bore_ratio:g} of its diameter"

    def conditions(self, inputs: Ratios) -> Iterator[Condition]:
        """Each condition of being inside."""
        for name, values, (low, high) in zip(Ratios._fields, inputs, self.ranges, strict=True):
            inside = (values >= low * (1 - ROUNDING)) & (values <= high * (1 + ROUNDING))
            yield inside, name, f"is outside the model's range of {low:g} to {high:g}"
        index, coils, slenderness = inputs[:3]
        if self.whole_coils:
            whole = np.abs(coils - np.round(coils)) <= ROUNDING * coils
            yield whole, "active_coils", "is not a whole number, and the model knows only whole coils"
        gentle = slenderness <= coils * slenderness_per_coil(self.max_pitch_angle + ROUNDING)
        yield gentle, "pitch_angle", f"is outside the model's range of 0 to {self.max_pitch_angle:g} deg"
        longer = slenderness * index >= coils * (self._aspect * (1 - ROUNDING))
        yield longer, "slenderness", "is shorter than solid, where the model's range ends"

    def contains(self, inputs: Ratios) -> Any:
        """Whether each spring is inside."""
        return all_hold(self.conditions(inputs))

    def require(self, inputs: Ratios, advice: str = USE_SOLVER_OR_EXTRAPOLATE) -> None:
        """Raise a `DomainError` that names the first input outside, if any is."""
        for holds, name, fault in self.conditions(inputs):
            if not everywhere(holds):
                bad = np.broadcast_to(np.logical_not(holds), np.broadcast(*inputs).shape)
                values = inputs._asdict() | {"pitch_angle": pitch_angle(inputs.active_coils, inputs.slenderness)}
                raise OutsideDomain(bad, f"{name} {{{name}}} {fault}. {advice}", values)
