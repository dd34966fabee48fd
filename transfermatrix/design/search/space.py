"""How the variables of a search become springs in use. The assessment judges them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from ...assessment.case import AnyCase, Case, use_of
from ...assessment.constraints import Limit
from ...assessment.family import RESERVE, Family
from ...assessment.judgement import asked_rules
from ...assessment.networks import Networks
from ...assessment.physics import SOLVERS, Physics
from ...errors import InputError
from ...kinds.common_rules import TEMPERATURE_RULE, names_fatigue
from ...quantities.numbers import Floats
from ...quantities.rows import row_of
from ...sheets.filling import entries_for, judged_by
from ...sheets.sheet import Sheet
from ...spring.fatigue import has_fatigue_data
from ...surrogate.bow_model import BowModel
from ...surrogate.model import Surrogate

# How far a search goes where the rule on a size is waived.
_WIDEST = {"spring_index": Limit(2.5, 30), "active_coils": Limit(1, 1000)}


@dataclass(frozen=True)
class Judge:
    """How a search judges buckling and bow: each by its network, or without one by the solver."""

    model: Surrogate | None = None
    bow_model: BowModel | None = None
    reserve: float = RESERVE

    @cached_property
    def physics(self) -> Physics:
        if self.model or self.bow_model:
            return Networks(margin_model=self.model, bow_model=self.bow_model, lenience=0.0)
        return SOLVERS


class Space:
    """The springs among which a sheet's search looks, which are its kind's `family`, and what they must meet."""

    def __init__(self, sheet: Sheet) -> None:
        entries, kind = entries_for(sheet, {}), sheet._kind
        use = judged_by(sheet, use_of(kind, {"seating": None} | entries))
        body = kind.build({**kind.family.any_spring, **entries}, sheet.material, sheet.temperature)
        self.sheet, self.template = sheet, Case(kind, body, use)
        self.family: Family[Any] = kind.family(self.template)
        asked = {rule.name: rule for rule in asked_rules(self.template) if rule.name not in sheet.waive}
        self.ranges = _WIDEST | {rule.quantity: rule.limit(self.template) for rule in asked.values() if rule.is_range}
        """What the rules leave of `wire_diameter`, `spring_index` and `active_coils`."""
        self.rules = [
            rule
            for rule in asked.values()
            if not rule.is_range and rule.implied_by not in asked and rule is not TEMPERATURE_RULE
        ]
        """The other rules, but for those that the search can do nothing about or meets anyway."""
        by_the_rod = (name for name in sheet.limits if row_of(name).solver == "rod")
        self.rippled = (*(rule.name for rule in self.rules if rule.solver), *by_the_rod)
        """The rules and limits that a solver judges, whose values rise and fall with every half coil."""
        self.needs_fatigue = "fatigue" in asked or names_fatigue(sheet.named)
        self._check_material()

    @property
    def coil_steps(self) -> tuple[float, float] | None:
        """The step between the numbers of active coils that can be made, and their offset from its multiples."""
        return self.family.coil_steps or ((self.sheet.coil_step, 0.0) if self.sheet.coil_step else None)

    @cached_property
    def wire_pieces(self) -> list[Limit]:
        """The stretches of wire over which the material's data have no jump, which a gradient could not cross."""
        breaks = getattr(self.sheet.material.strength, "breaks", ())
        pieces = [Limit(low * (1 + 1e-6), high) for low, high in pairwise((0.0, *breaks, math.inf))]
        sides = self.family.fatigue_pieces if self.needs_fatigue else [Limit()]
        return [piece & side for piece in pieces for side in sides]

    def springs(self, variables: Mapping[str, Floats], physics: Physics = SOLVERS) -> AnyCase:
        """The springs at these values, at their working points."""
        case, motion = self.family.decode(variables, physics)
        return case.at(case.curve.at_motion(motion * (1 - variables["travel_share"])), case.curve.at_motion(motion))

    def advice(self, case: AnyCase) -> Iterator[str]:
        """Warnings for the best spring that only a search has cause to give."""
        d, sheet = case.value("wire_diameter"), self.sheet
        at_end = any(math.isclose(d, end, rel_tol=1e-6) for end in self.ranges["wire_diameter"])
        if at_end and not sheet.limit("wire_diameter").fixed:
            shown = Limit(d, d).text("wire_diameter", sheet.units, 4)
            yield f"The wire, {shown}, is at the end of the material's data. Another material may do better."
        yield from self.family.advice(case)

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
