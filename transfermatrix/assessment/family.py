"""The springs of one kind among which a search may choose."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, NamedTuple

import numpy as np

from ..quantities.numbers import Floats
from ..spring.fatigue import LONGEST_LIFE, STATIC_CYCLES, longest_life
from .case import B, Case
from .constraints import Limit, Side, log_margin, margin_to
from .life import fatigue_rules, fatigue_safety_for, for_life
from .limits import pad_of
from .physics import Physics
from .rule import Rule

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
class Family(ABC, Generic[B]):
    """Its variables are the wire, the index, the active coils and its `shares`."""

    template: Case[B]
    """A spring of any size that has the sheet's material, ends and use."""

    any_spring: ClassVar[Mapping[str, float]] = {"wire_diameter": 1, "mean_diameter": 10, "active_coils": 10}
    """The inputs that the template is built from."""

    @property
    @abstractmethod
    def shares(self) -> list[Share]:
        """One is `travel_share`: the stroke over the motion at point 2."""

    @abstractmethod
    def decode(self, variables: Mapping[str, Floats], physics: Physics) -> tuple[Case[B], Floats]:
        """The springs at these values, and their motion at point 2."""

    @abstractmethod
    def wound(self, wire: Floats, mean_diameter: Floats, coils: Floats, made_to: Floats) -> Case[B]:
        """Springs of these sizes, without working points. The last is the quantity that their kind is `made_to`."""

    def can_be_wound(self, case: Case[B]) -> Any:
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

    def guide(self, case: Case[B], name: str) -> Floats:
        """A quantity as the search sees it, which is never infinite."""
        if name != "fatigue_life":
            return case.value(name)
        # The life times the safety for it, which is 1 where the life changes, and leads on where it does not.
        life = longest_life(lambda cycles: fatigue_safety_for(case, cycles), halvings=52)
        life = np.clip(life, STATIC_CYCLES, LONGEST_LIFE)
        return life * fatigue_safety_for(case, life)

    def safeties(self, case: Case[B], name: str) -> list[Floats]:
        """Those of which a safety from fatigue is the least. They have fewer kinks."""
        return [case.value(name)]

    def rule_margins(self, case: Case[B], rule: Rule[Case[B]], reserve: float) -> list[Floats]:
        """For a rule that is judged on the worst of several values there is one for each, as that worst has kinks."""
        values = self.safeties(case, rule.quantity) if rule.endurance else [rule.value(case)]
        return [margin_to(value, rule.limit(case), rule.pad(case)) for value in values]

    def limit_margins(self, case: Case[B], name: str, side: Side, limit: float, reserve: float) -> list[Floats]:
        if (name, side) == ("fatigue_life", "min"):  # a life jumps, and the safety for a given one does not
            lasting = for_life(case, limit)
            safeties = (each for rule in fatigue_rules(case) for each in self.safeties(lasting, rule.quantity))
            return [log_margin(safety, side, 1.0) for safety in safeties]
        values = self.safeties(case, name) if (name, side) == ("fatigue_safety", "min") else [self.guide(case, name)]
        return [log_margin(value, side, limit, pad_of(case, name)) for value in values]

    def advice(self, case: Case[B]) -> Iterable[str]:
        """Warnings for the best spring that only a search has cause to give."""
        return ()
