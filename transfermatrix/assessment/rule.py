"""What a formula, a rule and a caution are. Their functions take a case, and give one value for each of its springs."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from ..quantities.numbers import Floats
from ..quantities.remarks import Remark
from ..quantities.rows import Depends, Solver
from .body import Endurance
from .constraints import ROUNDING, Limit

C = TypeVar("C")
"""The `Case` of some kind of spring."""


@dataclass(frozen=True)
class Formula(Generic[C]):
    """How a kind of spring works out one quantity. All else that is known of the quantity is in its row."""

    value: Callable[[C], Any]
    _: KW_ONLY
    limitable: bool = True
    """Whether a sheet can limit it."""
    is_shown: Callable[[C], bool] = lambda case: True
    """Whether it is among the results of these springs, if its row is among those of results."""
    judged: Callable[[C], Floats] | None = None
    """What a sheet's limit on it goes by, if that is not its value."""
    unproven: Callable[[C], Any] = lambda case: False
    """As a `Constraint` has it."""
    endless_fault: str = ""
    """What it means if the value is infinitely far past a sheet's limit."""


@dataclass(frozen=True)
class Rule(Generic[C]):
    """Something that a spring must meet: whatever its sheet says, or because the sheet has a limit."""

    name: str
    quantity: str
    """A name that has the unit of the value and the limit."""
    _: KW_ONLY
    text: Callable[[C], str]
    value: Callable[[C], Floats]
    limit: Callable[[C], Limit]
    fault: str
    """What is wrong with a spring that breaks it, with the fields `value` and `limit`."""
    endless_fault: str = ""
    """The same where the value is infinite."""
    other_fault: Callable[[C], tuple[Any, str]] = lambda case: (False, "")
    """As a `Constraint` has it."""
    risk: str | None
    """What is accepted by waiving it; None if it cannot be waived."""
    depends: Depends = "spring"
    solver: Solver | None = None
    asked: Callable[[C], Any] = lambda case: True
    advisory: bool = False
    """Whether it only warns when there is no sheet."""
    pad: Callable[[C], Floats] = lambda case: 0.0
    """As for `log_margin`."""
    rounding: float = ROUNDING
    allowance: Callable[[C], Floats] | None = None
    """By how much a given spring may miss it, if that is more than rounding."""
    endurance: Callable[[C], Endurance] | None = None
    """For a rule on fatigue, the strokes that keep it."""
    implied_by: str | None = None
    """A stricter rule, beside which a search need not mind this one."""

    @property
    def is_range(self) -> bool:
        """Whether it bounds the size that is its `quantity`, by figures that do not depend on the spring's sizes."""
        return self.name == f"{self.quantity}_range"

    @property
    def is_on_making(self) -> bool:
        """Whether it says what is easy to make. A spring in stock has been made, so it only warns of that one."""
        return self.advisory and self.depends == "spring"


@dataclass(frozen=True)
class Caution(Generic[C]):
    """A warning. `values` gives the fields of its `text`, which is a `Remark`'s template or a function for one."""

    holds: Callable[[C], Any]
    text: str | Callable[[C], str]
    values: Callable[[C], dict[str, Floats]] = lambda case: {}
    depends: Depends = "spring"
    in_design: bool = True
    """False if a design needs no such warning, as its rules see to the matter."""

    def remark(self, case: C) -> Remark | None:
        holds = self.holds(case)
        if not np.any(holds):
            return None
        return Remark(holds, self.text if isinstance(self.text, str) else self.text(case), self.values(case), 3)
