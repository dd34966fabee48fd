"""What the network `bow` says of compression springs at point 2, in place of the exact rod."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..checking.answer import without
from ..kinds.compression.bowing import Bowing
from ..quantities.numbers import Floats, plain
from ..quantities.remarks import Remark
from ..solver.rod.as_made import AsMade
from ..spring.seatings import SEATINGS, SLIDE
from ..spring.sections import Round
from ..surrogate.bow_estimate import BowEstimate, estimate_as_made, pressed
from ..surrogate.bow_model import BowModel

if TYPE_CHECKING:
    from ..kinds.compression.cylinder import Compression

BY_THE_NETWORK = ("bow", "peak_stress", "swept_diameter", "clear_diameter")
_WORDS = {"relative_deflection": "the deflection", "relative_eccentricity": "eccentricity over mean_diameter"}
_IN_PART = (
    "Straightness and fit are judged only in part: a maker's errors can take this spring outside what the network bow "
    "knows. Use coil check."
)


class EstimatedBowing(Bowing):
    """Every number is NaN for a spring outside the network's domain. Of its twins, those inside are judged."""

    _greater = np.fmax

    def __init__(self, springs: "Compression") -> None:
        super().__init__(springs)
        self.is_solved = springs.points is not None and springs.use.seating is not None

    @cached_property
    def _use(self) -> dict[str, Floats]:
        """The twins' deflection, offset and errors, as the network takes them."""
        twins = self.springs.twins
        errors = {name: twins.seat_errors[name] for name in ("seat_tilt", "eccentricity")}
        return {"deflection": twins.deflection(self.springs.deflection), "seat_offset": twins.seat_offset, **errors}

    @cached_property
    def _estimate(self) -> BowEstimate:
        return estimate_as_made(BowModel.load(), self.springs.twins.springs, self.springs.seating, **self._use)

    @cached_property
    def _shifted(self) -> Any:
        shift = self.springs.use.seat_shift
        return np.greater(0.0 if shift is None or SLIDE[0] in SEATINGS[self.springs.seating].top else shift, 0)

    @cached_property
    def _covered(self) -> Any:
        """For each twin. None counts if the spring as drawn is outside."""
        covered = self._estimate.covered & ~self._shifted[..., None]
        return covered & covered[..., :1]

    @cached_property
    def of_twins(self) -> AsMade:
        buckled = self._covered & self._estimate.buckled_in_use
        known = self._covered & ~buckled
        numbers = {name: np.where(known, getattr(self._estimate, name), np.nan) for name in BY_THE_NETWORK}
        unknown, no = np.full(known.shape, np.nan), np.zeros(known.shape, dtype=bool)
        return AsMade(buckled, **numbers, side_force=unknown, axial_force=unknown, coils_touch=no, end_lifts=no)

    def value(self, name: str) -> Any:
        if name == "buckled_in_use" and self.is_solved:
            return without(super().value(name), ~self._covered[..., 0])
        return super().value(name)

    @property
    def knows_every_twin(self) -> Any:
        return self._covered.all(axis=-1)

    def warnings(self) -> Iterator[Remark]:
        """For each spring outside the domain, the first reason. And for one inside, whether a twin is outside."""
        in_part = self._covered[..., 0] & ~self.knows_every_twin
        if not self.springs.use.supported and in_part.any():
            yield Remark.verbatim(plain(in_part), _IN_PART)
        unexplained = ~self._covered[..., 0]
        for holds, reason in self._reasons() if unexplained.any() else ():
            if np.any(unexplained & holds):
                yield Remark.verbatim(plain(unexplained & holds), f"No bow is estimated: {reason}. Use coil check.")
            unexplained = unexplained & ~holds

    def _reasons(self) -> Iterator[tuple[Any, str]]:
        yield np.bool_(not isinstance(self.springs.spring.wire, Round)), "the network knows only round, solid wire"
        yield self._shifted, "the network knows no seat_shift"
        domain, x = BowModel.load().domain, pressed(self.springs.twins.springs, **self._use)
        for holds, name, fault in domain.conditions(x, self.springs.seating):
            yield ~np.broadcast_to(holds, self._covered.shape)[..., 0], f"{_WORDS.get(name, name)} {fault}"
