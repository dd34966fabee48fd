"""From requests and inputs of any shape to an `Assessment`."""

from collections.abc import Iterable
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np

from ..assessment.physics import Solvers
from ..errors import InputError
from ..quantities.numbers import common_shape, numbers
from ..quantities.remarks import Remark
from ..quantities.rows import row_of
from ..solver.ranges import MAX_MODES
from .answer import Engine
from .check import Check
from .result import Assessment

if TYPE_CHECKING:
    from ..sheets.sheet import Sheet

HARMONIC = ("force", "frequency", "damping")


def solver_engine(against: "Sheet | None", modes: int | None, harmonic: dict[str, float], ideal: bool) -> Check:
    """The engine for these requests, once they are checked."""
    if against is not None and not hasattr(against, "to_toml"):
        raise InputError(f"against {against!r:.60} is not a sheet. Read one with Sheet.load.")
    if harmonic and not {"force", "frequency"} <= harmonic.keys():
        raise InputError("A harmonic response needs both force and frequency. A steady working force is --load.")
    if any(np.ndim(value) for value in harmonic.values()):
        raise InputError("force, frequency and damping are single numbers here. For arrays of them, use response.")
    if modes and not (isinstance(modes, Integral) and 1 <= modes <= MAX_MODES):
        raise InputError(f"modes {modes!r:.40} is outside 1 to {MAX_MODES}.")
    return Check(against, modes or 0, harmonic, Solvers(ideal))


def assess(engine: Engine, inputs: dict[str, Any], units: str = "si", warnings: Iterable[str] = ()) -> Assessment:
    """The engine's answer for inputs of any shape. If no spring has one, the reason is raised, worded in `units`.

    `warnings` are those of reading the inputs.
    """
    numeric = [name for name, value in inputs.items() if row_of(name).form == "number" and not isinstance(value, str)]
    values = {name: numbers(name, inputs[name]) for name in numeric}
    shape = common_shape(**values)
    if 0 in shape:
        raise InputError(f"There is no spring in an array of shape {shape}.")
    flat = {name: np.broadcast_to(value, shape).ravel() if np.ndim(value) else value for name, value in values.items()}
    answer = engine(inputs | flat)
    if answer.errors and not (shape and answer.results):
        remark = answer.errors[0]
        raise InputError(remark.text(int(np.argmax(remark.holds)), units))
    answer.warnings = [*(Remark.verbatim(True, text) for text in warnings), *answer.warnings]
    return Assessment(answer, shape)
