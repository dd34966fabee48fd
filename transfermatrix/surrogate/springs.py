"""A network's answers for real springs, in mm and N."""

from typing import Any

import numpy as np

from ..solver.margin import solver_margin
from ..solver.seated import Seated, load_unit
from ..spring.checks import Floats
from ..spring.geometry import Spring


def buckling_margin(
    spring: Spring, load: Floats, safety: Floats, seating: str, *, model: Any = None, seat_offset: Floats = None
) -> Floats:
    """For optimizers: positive where `buckling_safety` at this load is over `safety`, and continuous."""
    seated = Seated.from_spring(spring, seating, seat_offset, "nonlinear", load=load, safety=safety)
    load = np.maximum(load * safety, 0)
    by_load = seated.reaching("load", seated.flat(load / load_unit(spring)))
    t = np.maximum(by_load, seated.reaching("deflection", seated.flat(2 * load / spring.rate / spring.mean_diameter)))
    return seated.shaped(solver_margin(seated, t))
