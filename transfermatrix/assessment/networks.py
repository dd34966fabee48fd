"""The networks in the solvers' place. A spring outside a network's domain goes to the solver, without its batch."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..errors import DomainError
from ..quantities.numbers import ElementError, Floats
from ..solver.helix.buckling import Buckling
from ..solver.rod.as_made import AsMade
from ..spring.geometry import Spring, mapped
from ..spring.seatings import SEATINGS, SLIDE
from ..surrogate.bow_estimate import estimate_as_made
from ..surrogate.bow_model import BowModel
from ..surrogate.domain import USE_SOLVER
from ..surrogate.model import Surrogate
from ..surrogate.springs import buckling_margin
from .physics import BY_THE_NETWORK, SOLVERS, Seats

Found = TypeVar("Found", Buckling, AsMade)


@dataclass(frozen=True)
class Networks:
    """The `Physics` of these networks. Where there is none, the solver answers."""

    critical_model: Surrogate | None = None
    margin_model: Surrogate | None = None
    bow_model: BowModel | None = None
    lenience: float | None = None
    """For a search: each spring is made straighter by this share of its mean diameter, and none counts as buckled.

    The network gives such a spring a large bow, which leads the search back. A twin that a trial step would press past
    solid stops there, as a real one would.
    """
    has_solvers: bool = True
    """Without them, a bow outside the domain is NaN, and a critical point is refused unless told to `extrapolate`."""
    extrapolate: bool = False
    most_coils: float = np.inf
    """The work that the exact rod may do in one call, in coils of all twins. The springs after that have no bow."""

    ideal = False

    @property
    def theory(self) -> str:
        return self.critical_model.prebuckling if self.critical_model else SOLVERS.theory

    def critical(self, spring: Any, seats: Seats, theory: str) -> Buckling:
        model = self.critical_model
        if model is None or (self.has_solvers and theory != self.theory):
            return SOLVERS.critical(spring, seats, theory)
        if theory != self.theory:
            raise DomainError(f"prebuckling {theory} is not the model's theory, {self.theory}. {USE_SOLVER}")
        extrapolate = self.extrapolate or self.has_solvers
        found = model.buckling(spring, seats.seating, seat_offset=seats.offset, extrapolate=extrapolate)
        if not self.has_solvers:
            return found

        def solve(some: Callable[[Any], Any]) -> Buckling:
            return SOLVERS.critical(mapped(spring, some), Seats(seats.seating, some(seats.offset)), theory)

        covered = model.covers(spring, seating=seats.seating, seat_offset=seats.offset)
        return _with_the_solvers(found, np.logical_not(covered), solve)

    def buckling_margin(self, spring: Spring, seats: Seats, load: Floats, safety: Floats) -> Floats:
        return buckling_margin(spring, load, safety, seats.seating, model=self.margin_model, seat_offset=seats.offset)

    def as_made(self, twins: Any, seats: Seats, deflection: Floats, errors: Mapping[str, Floats]) -> AsMade:
        if self.bow_model is None:
            return SOLVERS.as_made(twins, seats, deflection, errors)
        found, covered = self._estimate(self.bow_model, twins, seats, deflection, errors)
        if covered.all() or not self.has_solvers:
            return found

        def solve(some: Callable[[Any], Any]) -> AsMade:
            own_errors = {name: some(size) for name, size in errors.items()}
            own_seats = Seats(seats.seating, some(seats.offset))
            return SOLVERS.as_made(mapped(twins, some), own_seats, some(deflection), own_errors)

        # A spring takes all its twins along, so that the worst of them is found by one measure.
        outside = np.asarray(~covered.all(axis=-1))
        if self.most_coils < np.inf:
            coils = np.broadcast_to(twins.active_coils, covered.shape).sum(axis=-1)
            outside &= np.cumsum(outside * coils) <= self.most_coils
        return _with_the_solvers(found, np.broadcast_to(outside[..., None], covered.shape), solve)

    def _estimate(
        self, model: BowModel, twins: Spring, seats: Seats, deflection: Floats, errors: Mapping[str, Floats]
    ) -> tuple[AsMade, NDArray[np.bool_]]:
        """With the twins that are covered. None is if the spring as drawn is not."""
        if self.lenience is not None:
            to_solid = np.maximum(twins.active_length - twins.active_coils * twins.wire.height, 0)
            deflection = np.minimum(deflection, to_solid)
        known_errors = {name: errors[name] for name in ("seat_tilt", "eccentricity")}
        found = estimate_as_made(model, twins, seats.seating, deflection, seat_offset=seats.offset, **known_errors)
        covered = found.covered & found.covered[..., :1] & ~is_shifted(seats.seating, errors["seat_shift"])
        buckled = covered & found.buckled_in_use & (self.lenience is None)
        numbers = {name: getattr(found, name) for name in BY_THE_NETWORK}
        if self.lenience:
            spare = self.lenience * twins.mean_diameter
            changes = {"bow": -spare, "swept_diameter": -2 * spare, "clear_diameter": 2 * spare}
            changes["peak_stress"] = -2 * self.lenience * found.peak_stress
            numbers = {name: numbers[name] + change for name, change in changes.items()}
        if not (known := covered & ~buckled).all():
            numbers = {name: np.where(known, values, np.nan) for name, values in numbers.items()}
        unknown, no = np.full(covered.shape, np.nan), np.zeros_like(covered)
        made = AsMade(buckled, **numbers, side_force=unknown, axial_force=unknown, coils_touch=no, end_lifts=no)
        return made, covered


def is_shifted(seating: str, seat_shift: Floats) -> Any:
    """Whether the top seat is held off the axis, of which the network `bow` knows nothing."""
    return np.greater(0.0 if seat_shift is None or SLIDE[0] in SEATINGS[seating].top else seat_shift, 0)


def _with_the_solvers(found: Found, outside: Any, solve: Callable[[Callable[[Any], Any]], Found]) -> Found:
    """The network's results, with the solver's where a spring is `outside`. `solve` gets a way to pick those."""
    if not outside.any():
        return found
    if outside.all():
        return solve(lambda value: value)
    try:
        solved = solve(lambda value: np.broadcast_to(value, outside.shape)[outside] if np.ndim(value) else value)
    except ElementError as error:
        raise error.among(outside) from error
    results: dict[str, Any] = {
        name: values.copy() for name, values in vars(found).items() if isinstance(values, np.ndarray)
    }
    for name, values in results.items():
        values[outside] = getattr(solved, name)
    return replace(found, **results)
