"""How the variables of a search become springs in use. The assessment judges them."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, ClassVar

import numpy as np

from ...assessment.constraints import Limit, Side, log_margin
from ...assessment.in_use import InUse
from ...errors import InputError
from ...inputs.values import use_of
from ...kinds.common_rules import TEMPERATURE_RULE, Rule, names_fatigue
from ...kinds.compression.bowing import AS_MADE
from ...quantities.numbers import Floats, everywhere
from ...sheets.filling import entries_for, judged_by
from ...sheets.sheet import Sheet
from ...spring.fatigue import LONGEST_LIFE, STATIC_CYCLES, has_fatigue_data, longest_life
from ...surrogate.bow_model import BowModel
from ...surrogate.model import Surrogate
from ..problem import Variable

# How far a search goes where the rule on a size is waived.
_WIDEST = {"spring_index": Limit(2.5, 30), "active_coils": Limit(1, 1000)}


@dataclass(frozen=True)
class Judge:
    """How a search judges buckling and bow: each by its network, or without one by the solver."""

    model: Surrogate | None = None
    bow_model: BowModel | None = None
    reserve: float = 5e-5
    """Asked beyond the sheet's safety, so that a design retyped to six digits still has it."""


class Space(ABC):
    """The springs among which a sheet's search looks. Its variables always include the wire, the index and the coils.

    The others are shares of what the spring can take, so that any values of them make a real spring.
    """

    scaled_by: ClassVar[Mapping[str, str]]
    """For some quantities, the share that they grow with: in proportion, or nearly."""
    any_spring: ClassVar[Mapping[str, float]] = {"wire_diameter": 1, "mean_diameter": 10, "active_coils": 10}

    def __init__(self, sheet: Sheet) -> None:
        entries, kind = entries_for(sheet, {}), sheet._kind
        self.sheet = sheet
        self.use = judged_by(sheet, use_of(kind, {"seating": None} | entries))
        self.template = kind(kind.build({**self.any_spring, **entries}, sheet.material, sheet.temperature), self.use)
        """A spring of any size that has the sheet's material, ends and use."""
        asked = {rule.name: rule for rule in self.template.asked_rules() if rule.name not in sheet.waive}
        self.ranges = _WIDEST | {rule.quantity: rule.limit(self.template) for rule in asked.values() if rule.is_range}
        """What the rules leave of `wire_diameter`, `spring_index` and `active_coils`."""
        self.rules = [
            rule
            for rule in asked.values()
            if not rule.is_range and rule.implied_by not in asked and rule is not TEMPERATURE_RULE
        ]
        """The other rules, but for those that the search can do nothing about or meets anyway."""
        rippled = [rule.name for rule in self.rules if rule.costly or rule.name == "buckling"]
        self.rippled = (*rippled, *(name for name in sheet.limits if name in AS_MADE))
        """The rules and limits that a solver judges, whose values rise and fall with every half coil."""
        self.needs_fatigue = "fatigue" in asked or names_fatigue(sheet.named)
        self._check_material()

    @property
    @abstractmethod
    def coil_steps(self) -> tuple[float, float] | None:
        """The step between the numbers of active coils that can be made, and their offset from its multiples."""

    @property
    @abstractmethod
    def shares(self) -> list[Variable]:
        """The other variables."""

    @property
    def wire_pieces(self) -> list[Limit]:
        """The stretches of wire over which the material's data have no jump, which a gradient could not cross."""
        breaks = getattr(self.sheet.material.strength, "breaks", ())
        return [Limit(low * (1 + 1e-6), high) for low, high in pairwise((0.0, *breaks, math.inf))]

    @abstractmethod
    def springs(self, variables: Mapping[str, Floats]) -> Any:
        """The springs at these values, in use."""

    @abstractmethod
    def wound(self, wire: Floats, mean_diameter: Floats, coils: Floats, made_to: Floats) -> Any:
        """Springs of these sizes, without working points. The last is the quantity that their kind is `made_to`."""

    def can_be_wound(self, springs: Any) -> Any:
        """Which of the springs that `wound` gives exist, and are within the solvers' ranges."""
        return springs.spring.spring_index > 1

    def guide(self, springs: Any, name: str) -> Floats:
        """A quantity as the search sees it, which is never infinite."""
        return _unbroken_life(springs) if name == "fatigue_life" else springs.value(name)

    def fatigue_safeties(self, springs: Any) -> list[Floats]:
        """Those that the rules on fatigue go by, apart, as their least has kinks."""
        return [rule.value(springs) for rule in springs.fatigue_rules]

    def rule_margins(self, springs: Any, rule: Rule, judge: Judge) -> list[Floats]:
        """One margin; or, for a rule that is judged on a spring's twins, one for each, as their worst has kinks."""
        return [margin_to(rule.value(springs), rule.limit(springs), rule.pad(springs))]

    def limit_margins(self, springs: Any, name: str, side: Side, limit: float, judge: Judge) -> list[Floats]:
        if (name, side) == ("fatigue_life", "min"):  # a life jumps, and the safety for a given one does not
            lasting = springs.for_life(limit)
            return [log_margin(safety, side, 1.0) for safety in self.fatigue_safeties(lasting)]
        return [log_margin(self.guide(springs, name), side, limit, springs.pad_of(name))]

    def advice(self, springs: Any) -> Iterator[str]:
        """Warnings for the best spring that only a search has cause to give."""
        d, sheet = springs.wire_diameter, self.sheet
        at_end = any(math.isclose(d, end, rel_tol=1e-6) for end in self.ranges["wire_diameter"])
        if at_end and not sheet.limit("wire_diameter").fixed:
            shown = Limit(d, d).text("wire_diameter", sheet.units, 4)
            yield f"The wire, {shown}, is at the end of the material's data. Another material may do better."

    def _check_material(self) -> None:
        material, wire = self.sheet.material, self.ranges["wire_diameter"]
        if self.needs_fatigue and not has_fatigue_data(material):
            raise InputError(
                f"There are no fatigue data for {material.name}. Give its fatigue_shares, or steel = true if it is a "
                f"steel; or remove {'cycles' if self.sheet.cycles else 'what the sheet asks of fatigue'}."
            )
        if wire.min > wire.max:
            thinnest, thickest = (f"{end:g} mm" for end in material.diameters)
            raise InputError(f"The material's wire_diameter, from {thinnest} to {thickest}, has no size that is wound.")
        strength = material.tensile_strength(np.geomspace(*wire, 20))
        if not np.all((strength > 1e-4 * material.shear_modulus) & (strength < 0.1 * material.shear_modulus)):
            raise InputError(
                f"The material's tensile_strength, {strength[0]:g} MPa, does not fit its shear_modulus, "
                f"{material.shear_modulus:g} MPa. Check their units."
            )


def _unbroken_life(springs: InUse) -> Floats:
    """`fatigue_life`, times the safety for it. That is 1 where the life changes, and leads on where it does not."""
    life = np.clip(longest_life(springs.fatigue_safety_for, halvings=52), STATIC_CYCLES, LONGEST_LIFE)
    return life * springs.fatigue_safety_for(life)


def margin_to(value: Floats, limit: Limit, pad: Floats) -> Floats:
    """The `log_margin` of a value to a rule's limit, which must have either a min or a max."""
    if isinstance(limit.max, float) and limit.max == math.inf:
        return log_margin(value, "min", limit.min, pad)
    if not everywhere(limit.min == 0):
        raise ValueError(f"A search cannot keep both ends of {limit}. Make it two rules, with one end each.")
    return log_margin(value, "max", limit.max, pad)


def working_points(springs: InUse, deflection: Floats, travel_share: Floats) -> InUse:
    """The springs with point 2 at this deflection, and point 1 short of it by this share."""
    curve = springs.curve
    return springs.at(curve.at_deflection(deflection * (1 - travel_share)), curve.at_deflection(deflection))
