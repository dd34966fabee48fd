"""The arguments of a `Surrogate`'s methods, a `Spring` or its ratios, checked and made into flat arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import DomainError, InputError
from ..quantities.numbers import Array, Floats, common_shape, lookup, plain, poisson_ratio, positive
from ..solver.helix.buckling import coil_index
from ..solver.helix.seated import Seated
from ..spring.geometry import Spring
from ..spring.materials import USUAL_POISSON
from ..spring.seatings import DEFAULT_SEATING, SEATINGS
from .domain import USE_SOLVER, Domain, OutsideDomain, Ratios


@dataclass(frozen=True)
class Question:
    """The springs that a model is asked about. `x` and `load` are flat, and `shape` is the shape of the answer."""

    domain: Domain
    x: Ratios
    shape: tuple[int, ...]
    seating: str
    load: Array
    same_section: Any = True
    """Whether each wire has the domain's section. Ratios are taken to."""
    seated: Seated | None = None
    """The solver's form of a `Spring`."""

    def shaped(self, values: np.ndarray) -> Floats:
        """A flat answer in the shape of the arguments."""
        return plain(values.reshape(self.shape))

    def inside(self) -> np.ndarray:
        """Whether the model knows each spring."""
        return np.asarray(self.domain.contains(self.x) & self.same_section & (self.seating in self.domain.seatings))

    def require_kind(self) -> None:
        """Refuse another section or seating than the model's, to which there is no extrapolating."""
        if not np.all(self.same_section):
            message = f"The wire's section is not the model's, which is {self.domain.section}. {USE_SOLVER}"
            raise OutsideDomain(~self.same_section.reshape(self.shape), message, {})
        lookup("seating", self.seating, SEATINGS)
        if self.seating not in self.domain.seatings:
            known = ", ".join(self.domain.seatings)
            raise DomainError(f"seating {self.seating} is outside the model's range, {known}. {USE_SOLVER}")

    def require_inside(self, advice: str) -> None:
        """Refuse springs outside the domain's ranges. The error says which they are, and ends with the advice."""
        self.domain.require(Ratios(*map(self.shaped, self.x)), advice)


def question(domain: Domain, given: Ratios, seating: str | None, seat_offset: Floats, load: Floats = 0.0) -> Question:
    """Read the arguments of a method. `given` has them as they came: the first may be a `Spring`, and any `None`."""
    if seating is None:
        seating = domain.seatings[0] if len(domain.seatings) == 1 else DEFAULT_SEATING
    if load is None:
        raise InputError("load is missing. Give the working load as a dimensionless p̄.")
    load = positive("load", load, zero=True)
    if isinstance(given.spring_index, Spring):
        return _of_spring(domain, given, seating, seat_offset, load)
    if seat_offset is not None:
        raise InputError("seat_offset is in mm, and goes with a Spring. With ratios, give relative_offset.")
    return _of_ratios(domain, given, seating, load)


def ratios_of(domain: Domain, spring: Spring, seated: Seated) -> Ratios:
    """The flat ratios of real springs on their seats."""
    helix = seated.helix  # whose lengths are in coil radii
    # Where no seat can tilt the offset has no effect, so any that the model knows will do.
    offset = helix.offset / 2 if seated.seating.tilting else seated.flat(domain.relative_offset[0])
    return Ratios(seated.flat(spring.spring_index), helix.coils, helix.length / 2, seated.flat(spring.poisson), offset)


def checked_ratios(given: Ratios) -> Ratios:
    """A user's ratios as floats, or an error that names the first that no spring can have."""
    return Ratios(
        coil_index(given.spring_index),
        positive("active_coils", given.active_coils),
        positive("slenderness", given.slenderness),
        poisson_ratio(given.poisson),
        positive("relative_offset", given.relative_offset, zero=True),
    )


def _of_spring(domain: Domain, given: Ratios, seating: str, seat_offset: Floats, load: Floats) -> Question:
    spring = given.spring_index
    for name in Ratios._fields[1:]:
        value = getattr(given, name)
        if value is not None:
            raise InputError(
                f"{name} {value!r:.40} cannot go with a Spring, which has its own. "
                "After a Spring, give the other arguments by name: seating=, seat_offset= or load=."
            )
    seated = Seated.from_spring(spring, seating, seat_offset, domain.prebuckling, load=load)
    same_section = seated.flat(domain.has_section(spring.wire)).astype(bool)
    x = ratios_of(domain, spring, seated)
    return Question(domain, x, seated.shape, seating, seated.flat(load), same_section, seated)


def _of_ratios(domain: Domain, given: Ratios, seating: str, load: Floats) -> Question:
    if given.active_coils is None or given.slenderness is None:
        raise InputError("Give a Spring, or all of spring_index, active_coils and slenderness.")
    poisson = domain.fixed.get("poisson", USUAL_POISSON) if given.poisson is None else given.poisson
    offset = domain.fixed.get("relative_offset", 0) if given.relative_offset is None else given.relative_offset
    x = checked_ratios(given._replace(poisson=poisson, relative_offset=offset))
    shape = common_shape(**x._asdict(), load=load)
    return Question(domain, Ratios(*(_flat(values, shape) for values in x)), shape, seating, _flat(load, shape))


def _flat(values: Floats, shape: tuple[int, ...]) -> Array:
    full: Array = np.asarray(values) if np.shape(values) == shape else np.broadcast_to(values, shape)
    return full.reshape(-1)
