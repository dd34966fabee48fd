"""Who answers what no formula can: where springs on their seats buckle, and how they bow."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from ..quantities.numbers import Floats
from ..solver.helix.buckling import Buckling, buckling
from ..solver.helix.margin import solver_margin, state_to_reach
from ..solver.rod.as_made import AsMade, as_made
from ..solver.shaped.critical import shaped_buckling
from ..spring.geometry import Spring
from ..spring.shaped import ShapedSpring

BY_THE_NETWORK = ("bow", "peak_stress", "swept_diameter", "clear_diameter")
"""The results of the exact rod that the network `bow` has too."""


class Seats(NamedTuple):
    seating: str
    offset: Floats = None
    """None for the spring's own."""


class Physics(Protocol):
    """`Solvers`, or the `Networks` that stand in for them."""

    @property
    def theory(self) -> str:
        """The best one that it has for the critical point."""

    @property
    def ideal(self) -> bool:
        """Whether the bow is left out."""

    @property
    def has_solvers(self) -> bool:
        """Without them, the rules that need one can fail and cannot pass, and some results are not known."""

    def critical(self, spring: Any, seats: Seats, theory: str) -> Buckling: ...

    def buckling_margin(self, spring: Spring, seats: Seats, load: Floats, safety: Floats) -> Floats:
        """For a search: positive where `buckling_safety` at this load is over `safety`, and continuous."""

    def as_made(self, twins: Any, seats: Seats, deflection: Floats, errors: Mapping[str, Floats]) -> AsMade:
        """Of springs whose last axis holds their twins, on seats with these errors."""


@dataclass(frozen=True)
class Solvers:
    ideal: bool = False

    theory = "nonlinear"
    has_solvers = True

    def critical(self, spring: Any, seats: Seats, theory: str) -> Buckling:
        if isinstance(spring, ShapedSpring):
            return shaped_buckling(spring, seats.seating, seat_offset=seats.offset)
        return buckling(spring, seats.seating, seat_offset=seats.offset, prebuckling=theory)

    def buckling_margin(self, spring: Spring, seats: Seats, load: Floats, safety: Floats) -> Floats:
        seated, t, _ = state_to_reach(spring, load, safety, *seats)
        return seated.shaped(solver_margin(seated, t))

    def as_made(self, twins: Any, seats: Seats, deflection: Floats, errors: Mapping[str, Floats]) -> AsMade:
        return as_made(twins, seats.seating, deflection, seat_offset=seats.offset, **errors)


SOLVERS = Solvers()
