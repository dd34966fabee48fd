"""Cylinders as a search sees them, with margins on buckling that do not jump where the root disappears."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from ...assessment.constraints import Limit, Side, log_margin, margin_to
from ...assessment.family import RESERVE, Family, Share
from ...assessment.physics import SOLVERS, Physics
from ...assessment.rule import Rule
from ...quantities.numbers import Floats, plain
from ...quantities.rows import row_of
from ...solver.helix.margin import solver_margin
from ...solver.helix.seated import Seated, load_unit
from ...solver.ranges import MAX_OFFSET
from ...spring.fatigue import THICKEST_WIRE, fatigue_limit
from ...spring.geometry import Spring, varied
from ...spring.sections import Round
from .bodies import Compressed, Cylinder, Shaped
from .bowing import BY_THE_ROD, FIT, bowing_of
from .stability import critical_of, longer, safety_of, seat_offset, seats_of
from .twins import longest_solvable, twins_of, twins_point

_NO_ROOT = 1e12
_REACHED = {"critical_load": "load", "critical_deflection": "deflection"}
_COIL_ERROR = 0.25


class Cylinders(Family[Cylinder | Shaped]):
    any_spring: ClassVar = {**Family.any_spring, "free_length": 1e6}

    @property
    def shares(self) -> list[Share]:
        most_stress = 5 if "strength" in self.template.use.waive else 1
        return [
            Share("stress_share", 1e-3, most_stress, "load_2", "load_2"),  # the stress at solid, over the allowed one
            Share("load_share", 1e-3, 1, "load_2"),  # load_2 over the solid load
            Share("travel_share", 1e-4, 1, "travel", "travel"),
        ]

    @property
    def fatigue_pieces(self) -> list[Limit]:
        """The limit can jump where Zimmerli's data end."""
        use, thinner, thicker = self.template.use, Limit(max=THICKEST_WIRE * (1 - 1e-6)), Limit(min=THICKEST_WIRE)
        wires = np.array([thinner.max, thicker.min])
        below, above = fatigue_limit(self.template.material, wires, use.cycles, use.shot_peened, use.rules).start
        return [thinner, thicker] if abs(above - below) > 1e-4 * below else [Limit()]

    def decode(self, variables: Mapping[str, Floats], physics: Physics) -> tuple[Compressed, Floats]:
        d, c, n = (variables[name] for name in ("wire_diameter", "spring_index", "active_coils"))
        template, use = self.template, self.template.use
        coils = template.body.like(varied(template.spring, wire=Round(d), mean_diameter=c * d, active_coils=n))
        strength = coils.strength(use)
        solid_load = variables["stress_share"] * strength.allowed_stress(1.0) / strength.judged_stress(1.0)
        free_length = coils.spring.solid_length + coils.curve.motion_at(solid_load)
        if use.seating:  # the far corners of a search must stay within what the solver accepts
            free_length = np.minimum(free_length, longest_solvable(coils.cylinder))
            if use.seat_offset is not None:
                use = replace(use, seat_offset=np.minimum(use.seat_offset, 0.99 * MAX_OFFSET * c * d))
        body = coils.like(varied(coils.cylinder, free_length=plain(free_length)))
        return replace(template, body=body, use=use, physics=physics), variables["load_share"] * body.reach

    def wound(self, wire: Floats, mean_diameter: Floats, coils: Floats, made_to: Floats) -> Compressed:
        sizes = {"mean_diameter": mean_diameter, "active_coils": coils, "free_length": made_to}
        template = self.template
        return replace(template, body=template.body.like(varied(template.spring, wire=Round(wire), **sizes)))

    def can_be_wound(self, case: Compressed) -> Any:
        spring, exists = case.spring, case.body.reach > 0
        if not case.use.seating:
            return exists
        fits_seats = seat_offset(case) < MAX_OFFSET * spring.mean_diameter
        return exists & fits_seats & (spring.free_length < longest_solvable(spring))

    def guide(self, case: Compressed, name: str) -> Floats:
        if name in BY_THE_ROD or (name in FIT and not case.use.supported):
            twins = _of_twins(case, name)
            return twins[0] if name in BY_THE_ROD else (np.min if name == "greatest_rod" else np.max)(twins, axis=0)
        value = super().guide(case, name)
        if row_of(name).solver == "buckling":  # where there is no root, the way to one is to grow more slender
            return np.where(np.isinf(value), _NO_ROOT / case.spring.slenderness, value)
        return value

    def safeties(self, case: Compressed, name: str) -> list[Floats]:
        limit, lower, upper = case.strength.goodman(case.point_1.effort, case.point_2.effort)
        return limit.safeties(lower, upper)

    def rule_margins(self, case: Compressed, rule: Rule[Compressed], reserve: float) -> list[Floats]:
        if rule.solver == "rod":
            limit, pad = rule.limit(case), rule.pad(case)
            return [margin_to(value, limit, pad) - reserve for value in _of_twins(case, rule.quantity)]
        if rule.solver != "buckling":
            return super().rule_margins(case, rule, reserve)
        if case.use.tolerance:
            return list(np.moveaxis(_twins_margin(case, case.physics, case.use.buckling_safety, reserve), -1, 0))
        # The longer spring is the first to buckle. The assessment checks both in the end.
        return [_buckling_margin(case, longer(case).cylinder, case.use.buckling_safety, reserve)]

    def limit_margins(self, case: Compressed, name: str, side: Side, limit: float, reserve: float) -> list[Floats]:
        spring, is_fixed = case.spring, case.use.limit(name).fixed
        if name == "bow":
            twins = _of_twins(case, name)
            bows = twins if side == "max" and not is_fixed else [np.max(twins, axis=0)]
            return [log_margin(bow, side, limit) for bow in bows]
        if name in ("clear_diameter", "greatest_rod"):  # it is below zero where the wire crosses the axis
            return [log_margin(self.guide(case, name), side, limit, 2 * spring.mean_diameter)]
        if name == "lateral_rate":  # it is below zero for a spring that would topple between guided seats
            return [np.arcsinh(case.value(name) / limit - 1) * (1 if side == "min" else -1)]
        if side == "max" or name not in (*_REACHED, "buckling_safety") or is_fixed:
            return super().limit_margins(case, name, side, limit, reserve)
        if name == "buckling_safety":
            return [_buckling_margin(case, spring, limit, reserve)]
        seated = Seated.from_spring(spring, *seats_of(case), "nonlinear")
        unit = load_unit(spring) if name == "critical_load" else spring.mean_diameter / 2
        t = seated.reaching(_REACHED[name], seated.flat(limit / unit))
        return [seated.shaped(solver_margin(seated, t)) - reserve]

    def advice(self, case: Compressed) -> Iterator[str]:
        spring, use = case.spring, case.use
        if use.supported or "buckling" in use.waive or use.tolerance:  # with the last, the twins have the quarter coil
            return
        spare = min(_COIL_ERROR, case.body.reach / spring.wire.width / 2)  # more coils must still fit in the length
        coils = spring.active_coils + np.linspace(-_COIL_ERROR, spare, 11)
        lengths = np.c_[[spring.free_length, longer(case).spring.free_length]]
        others = case.body.like(varied(spring, active_coils=coils, free_length=lengths))
        point = others.curve.at_effort(np.minimum(case.point_2.effort, others.solid_load))
        if (safety := safety_of(critical_of(case, others), point).min()) < 1:
            yield (
                f"With up to a quarter coil more or less, and at its longest, this spring can buckle before load_2 "
                f"(safety {safety:.2f}). Hold the number of coils closely, or raise length_tolerance."
            )


def _of_twins(case: Compressed, name: str) -> list[Floats]:
    """A result of the exact rod for each twin, the spring as drawn first.

    A twin that has buckled has none. It gets a value past any limit, which improves as the ideal helix grows stiffer.
    """
    bowing, spring = bowing_of(case), twins_of(case).body.cylinder
    found = bowing.of_twins
    values = bowing.each(name) if name in FIT else getattr(found, name)
    if np.any(found.buckled_in_use):
        margin = _twins_margin(case, SOLVERS, 1.0, RESERVE)
        bent, load = 2 - np.minimum(margin, 1), twins_point(case).effort  # from 1 up, as if the bow were so many radii
        stand_ins = {
            "bow": spring.mean_diameter / 2,
            "side_force": load,
            "peak_stress": 2 * spring.corrected_stress(load),
        }
        stand_ins |= dict.fromkeys(("swept_diameter", "least_hole"), 2 * spring.outer_diameter)
        stand_in = stand_ins[name] * bent if name in stand_ins else spring.mean_diameter * (1 / bent - 1)
        values = np.where(found.buckled_in_use, stand_in, values)
    return list(np.moveaxis(values, -1, 0))


def _twins_margin(case: Compressed, physics: Physics, safety: float, reserve: float) -> Floats:
    """The margin on buckling of each twin at `length_2`, along a last axis."""
    twins, load = twins_of(case), twins_point(case).effort
    return physics.buckling_margin(twins.body.cylinder, twins.seats, load, safety * (1 + reserve)) - reserve


def _buckling_margin(case: Compressed, spring: Spring, safety: float, reserve: float) -> Floats:
    """The margin on buckling of `spring`, on the seats and under the load of the case."""
    return case.physics.buckling_margin(spring, seats_of(case), case.point_2.effort, safety * (1 + reserve)) - reserve
