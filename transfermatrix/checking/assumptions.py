"""What was assumed and could turn a verdict, in the words that stand right under it."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np

from ..assessment.case import AnyCase
from ..assessment.kind import Inputs
from ..quantities.alternatives import COILS
from ..quantities.remarks import Remark, literal
from ..spring.seatings import DEFAULT_SEATING
from .answer import Answer

SEATING_ADVICE = "That is the most favourable seating: give --seating if a seat can tilt or slide."
MATERIAL_ADVICE = "Another wire has another rate and strength."


def of_defaults(answer: Answer) -> Iterator[Remark]:
    """They are the same for a whole batch, so a table lists them once, and not for each row."""
    assumed = answer.assumed
    if assumed.get("seating") == DEFAULT_SEATING:
        yield Remark(True, f"ASSUMED: seating {DEFAULT_SEATING}. {SEATING_ADVICE}")
    if "material" in assumed:
        name = literal(assumed["material"])
        yield Remark(True, f"ASSUMED: material {name}. {MATERIAL_ADVICE}")
    if answer.case and (names := answer.case.kind.point_names).effort_at(1) in assumed:
        broken = [constraint.broken for constraint in answer.constraints if constraint.depends == "stroke"]
        tires = reduce(np.logical_or, broken, False)
        advice = f"A preload would help it last: give {names.effort_at(1)}."
        yield Remark(tires, f"ASSUMED: each stroke starts from no {names.effort}. {advice}")


def of_missing_ends(case: AnyCase, inputs: Inputs, ends_decide: Any) -> Iterator[Remark]:
    """For compression springs whose ends are not given."""
    counted_by = next((name for name in COILS if name in inputs), None)
    if counted_by in ("total_coils", "solid_length") and "dead_coils" not in inputs:
        text = (
            "ASSUMED: all {total_coils} coils are active, as the ends are not given. Closed ends take two of them, "
            "which makes the spring stiffer."
        )
        yield Remark(True, text, {"total_coils": case.value("total_coils")})
    yield Remark(ends_decide, "With closed and ground ends, the usual ones, it would not pass. Give its ends.")
