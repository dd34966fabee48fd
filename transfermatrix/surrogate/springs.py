"""What the check and the search ask of a network, for real springs in mm and N."""

import numpy as np

from ..errors import DomainError
from ..quantities.numbers import Floats
from ..solver.helix.margin import solver_margin, state_to_reach
from ..solver.helix.seated import Seated, load_unit
from ..spring.geometry import Spring
from .arguments import ratios_of
from .model import Surrogate


def lower_bound_of(model: Surrogate, spring: Spring, seating: str, seat_offset: Floats = None) -> Floats:
    """The network's critical load less its allowance, in N, for a model that is calibrated.

    Outside the domain, the bound is the solver's. For a model that learnt from the user's own table it is zero there.
    """
    seated = Seated.from_spring(spring, seating, seat_offset, model.prebuckling)
    bound, _ = model._bound(ratios_of(model._domain, spring, seated), seating)
    return seated.shaped(bound / seated.dimensionless_factor) * load_unit(spring)


def buckling_margin(
    spring: Spring,
    load: Floats,
    safety: Floats,
    seating: str,
    *,
    model: Surrogate | None = None,
    seat_offset: Floats = None,
) -> Floats:
    """For optimizers: positive where `buckling_safety` at this load is over `safety`, and continuous.

    It is the network's cautious margin inside the model's domain, and the solver's elsewhere or without a model.
    """
    seated, t, force = state_to_reach(spring, load, safety, seating, seat_offset)
    if model and (model.prebuckling != "nonlinear" or not model._card.calibration):
        raise DomainError(
            f"The model {model._card.name!r} cannot guard a design: it needs design features and the nonlinear theory."
        )

    margin = np.empty(len(t))
    known = np.zeros(len(t), dtype=bool)
    if model and seating in model.seatings:
        x = ratios_of(model._domain, spring, seated)
        alike = seated.flat(model._domain.has_section(spring.wire)).astype(bool)
        known = model._domain.contains(x) & alike
        needed = np.maximum(seated.state(t).load, force) * seated.dimensionless_factor
        margin[known] = model._margin(x.take(known), needed[known], seating)
    if not known.all():
        margin[~known] = solver_margin(seated.take(~known), t[~known])
    return seated.shaped(margin)
