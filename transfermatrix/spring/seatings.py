"""The ways that a spring's two seats are held."""

from dataclasses import dataclass

# A seat's six freedoms: along, then about, the circumference, the radius and the axis.
SLIDE, LIFT, TILT, SPIN = (0, 1), (2,), (3, 4), (5,)


@dataclass(frozen=True)
class Seating:
    """The freedoms of each seat, and the seating coefficient of EN 13906-1.

    The top seat's list ends with the sideways pair that moves most when the spring buckles. The solver watches it.
    """

    bottom: tuple[int, ...]
    top: tuple[int, ...]
    coefficient: float

    @property
    def tilting(self) -> int:
        """How many seats can tilt. The seat offset matters only for those."""
        return (self.bottom + self.top).count(TILT[0])

    @property
    def spins(self) -> bool:
        """Whether a seat can turn about the axis, so that the spring carries no torque."""
        return SPIN[0] in self.bottom + self.top


SEATINGS = {
    "clamped-clamped": Seating((), (), 0.5),
    "clamped-pinned": Seating((), TILT, 0.7),
    "pinned-pinned": Seating(TILT, TILT, 1.0),
    "clamped-guided": Seating((), SLIDE, 1.0),
    "clamped-free": Seating((), LIFT + SPIN + TILT + SLIDE, 2.0),
}
DEFAULT_SEATING = "clamped-clamped"
THEORIES = ("nonlinear", "linear")
