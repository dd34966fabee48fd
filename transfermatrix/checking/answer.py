"""What is found for a batch of like springs, and how one impossible spring is kept from costing the others theirs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np

from ..assessment.case import AnyCase
from ..assessment.constraints import Constraint
from ..assessment.kind import Inputs
from ..quantities.numbers import ElementError, without
from ..quantities.remarks import Remark
from ..quantities.units import to_user
from ..spring.profile import Profile


@dataclass
class Answer:
    """In the library's units. A value is single, or a flat array with one for each spring.

    A result that a spring does not have is NaN or None. If no spring could be solved there are only `errors`.
    """

    inputs: dict[str, Any] = field(default_factory=dict)
    """The springs and their use as they were solved, defaults included."""
    results: dict[str, Any] = field(default_factory=dict)
    assumed: dict[str, Any] = field(default_factory=dict)
    """The defaults that were used. They are the same for the whole batch."""
    warnings: list[Remark] = field(default_factory=list)
    errors: list[Remark] = field(default_factory=list)
    """No two hold for the same spring. One that is past solid still has the results that do not depend on that."""
    constraints: list[Constraint] = field(default_factory=list)
    case: AnyCase | None = None
    reservations: Sequence[Remark] = ()
    """What could turn the verdict, apart from the defaults that are `assumed` for the whole batch."""


Engine: TypeAlias = Callable[[Inputs], Answer]


def in_units(values: Mapping[str, Any], units: str) -> dict[str, Any]:
    """The library's values in the user's units."""

    def converted(name: str, value: Any) -> Any:
        if isinstance(value, Profile):
            return in_units(value._asdict(), units)
        return value if value is None or isinstance(value, str) else to_user(name, value, units)

    return {name: converted(name, value) for name, value in values.items()}


def _is_array(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.ndim > 0


def each_apart(solve: Engine, inputs: Inputs) -> Answer:
    """The answer of `solve`, which raises at the first check that any spring fails.

    A good spring then stands in for those, and the batch goes round again. Their results are blanked in the end.
    """
    arrays = {name: value for name, value in inputs.items() if _is_array(value)}
    bad = np.zeros(np.broadcast_shapes(*(value.shape for value in arrays.values())), dtype=bool)
    errors, trial = [], inputs
    while True:
        try:
            answer = solve(trial)
            break
        except ElementError as error:
            errors.append(replace(error.remark, holds=error.bad & ~bad))
            bad = bad | error.bad
            if bad.all():
                return Answer(errors=errors)
            good = bad.argmin()
            trial = {**inputs, **{name: np.where(bad, value[good], value) for name, value in arrays.items()}}
    if not errors:
        return answer
    return replace(
        answer,
        inputs={name: without(each, bad) if _is_array(each) else each for name, each in answer.inputs.items()},
        results={name: without(value, bad) for name, value in answer.results.items()},
        warnings=[replace(remark, holds=remark.holds & ~bad) for remark in answer.warnings],
        reservations=[replace(remark, holds=remark.holds & ~bad) for remark in answer.reservations],
        errors=errors + [replace(remark, holds=remark.holds & ~bad) for remark in answer.errors],
        constraints=[replace(c, value=without(c.value, bad), applies=c.applies & ~bad) for c in answer.constraints],
    )
