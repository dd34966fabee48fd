"""The springs of one kind among which a search may choose."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, NamedTuple

from ..quantities.numbers import Floats
from .constraints import Limit, Side
from .physics import Physics
from .rule import C, Rule

RESERVE = 5e-5
"""Asked beyond a limit that a solver judges, so that a design retyped to six digits still keeps it."""


class Share(NamedTuple):
    """A variable of a search. It is a share of what the spring can take, so that any value makes a real spring."""

    name: str
    lower: float
    upper: float
    drives: str | None = None
    """The quantity that vanishes with it."""
    scales: str | None = None
    """A quantity that grows in proportion to it, or nearly."""


@dataclass(frozen=True)
class Family(ABC, Generic[C]):
    """Its variables are the wire, the index, the active coils and its `shares`.

    Where a method gives None, the search goes by the plain value of the quantity or the rule.
    """

    template: C
    """A spring of any size that has the sheet's material, ends and use."""

    any_spring: ClassVar[Mapping[str, float]] = {"wire_diameter": 1, "mean_diameter": 10, "active_coils": 10}
    """The inputs that the template is built from."""

    @property
    @abstractmethod
    def shares(self) -> list[Share]:
        """One is `travel_share`: the stroke over the motion at point 2."""

    @abstractmethod
    def decode(self, variables: Mapping[str, Floats], physics: Physics) -> tuple[C, Floats]:
        """The springs at these values, and their motion at point 2."""

    @abstractmethod
    def wound(self, wire: Floats, mean_diameter: Floats, coils: Floats, made_to: Floats) -> C:
        """Springs of these sizes, without working points. The last is the quantity that their kind is `made_to`."""

    def can_be_wound(self, case: C) -> Any:
        """Which of the springs that `wound` gives exist, and are within the solvers' ranges."""
        return True

    @property
    def coil_steps(self) -> tuple[float, float] | None:
        """Where the ends decide: the step between numbers of active coils, and their offset from its multiples."""
        return None

    @property
    def fatigue_pieces(self) -> list[Limit]:
        """The stretches of wire over which the limit on fatigue has no jump, which a gradient could not cross."""
        return [Limit()]

    def guide(self, case: C, name: str) -> Floats:
        """A quantity as the search sees it, which is never infinite."""
        return None

    def safeties(self, case: C, name: str) -> list[Floats] | None:
        """Those of which a safety from fatigue is the least. They have fewer kinks."""
        return None

    def rule_margins(self, case: C, rule: Rule[C], reserve: float) -> list[Floats] | None:
        """For a rule that is judged on a spring's twins there is one for each, as their worst has kinks."""
        return None

    def limit_margins(self, case: C, name: str, side: Side, limit: float, reserve: float) -> list[Floats] | None:
        return None

    def advice(self, case: C) -> Iterable[str]:
        """Warnings for the best spring that only a search has cause to give."""
        return ()
