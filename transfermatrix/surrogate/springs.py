"""What the check and the search ask of a network, for real springs in mm and N."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import DomainError
from ..quantities.numbers import Floats
from ..solver.helix.buckling import Buckling
from ..solver.helix.margin import solver_margin
from ..solver.helix.seated import Seated, load_unit
from ..spring.geometry import Spring
from .arguments import ratios_of
from .domain import USE_SOLVER
from .model import Surrogate


@dataclass(frozen=True)
class Prediction:
    """The network's estimate, its lower bound in N if it has one, and where it was outside its domain.

    Outside, the bound is the solver's. For a model that learnt from the user's own table it is zero there.
    """

    buckling: Buckling
    lower_bound: Floats | None
    extrapolated: Any


def predict_buckling(
    model: Surrogate,
    spring: Spring,
    seating: str,
    *,
    seat_offset: Floats = None,
    prebuckling: str | None = None,
    extrapolate: bool = False,
) -> Prediction:
    """What `buckling` gives, by the network. Another section, seating or theory is refused even with `extrapolate`."""
    seated = Seated.from_spring(spring, seating, seat_offset, prebuckling or model.prebuckling)
    if prebuckling not in (None, model.prebuckling):
        raise DomainError(f"prebuckling {prebuckling} is not the model's theory, {model.prebuckling}. {USE_SOLVER}")
    estimate = model.buckling(spring, seating, seat_offset=seat_offset, extrapolate=extrapolate)
    x = ratios_of(model._domain, spring, seated)
    extrapolated = seated.shaped(~model._domain.contains(x))
    if not model._card.calibration:
        return Prediction(estimate, None, extrapolated)
    bound, _ = model._bound(x, seating)
    return Prediction(estimate, seated.shaped(bound / seated.dimensionless_factor) * load_unit(spring), extrapolated)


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
    seated = Seated.from_spring(spring, seating, seat_offset, "nonlinear", load=load, safety=safety)
    if model and (model.prebuckling != "nonlinear" or not model._card.calibration):
        raise DomainError(
            f"The model {model._card.name!r} cannot guard a design: it needs design features and the nonlinear theory."
        )
    # The safety applies to the load and to the deflection alike, so the spring must reach the further of the two.
    load = np.maximum(load * safety, 0)
    force = seated.flat(load / load_unit(spring))
    deflection = seated.flat(2 * load / spring.rate / spring.mean_diameter)
    t = np.maximum(seated.reaching("load", force), seated.reaching("deflection", deflection))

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
