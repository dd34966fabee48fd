"""Compression springs as a search sees them, with margins on buckling that do not jump where the root disappears."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from ...assessment.constraints import Limit, Side, log_margin
from ...design.problem import Variable
from ...design.search.space import Judge, Space, margin_to, working_points
from ...quantities.numbers import Floats, plain
from ...solver.helix.buckling import safety_at
from ...solver.helix.margin import solver_margin
from ...solver.helix.seated import Seated, load_unit
from ...solver.ranges import MAX_OFFSET
from ...spring.fatigue import THICKEST_WIRE, FatigueLimit, fatigue_limit
from ...spring.geometry import Spring, curve_of, varied
from ...spring.sections import Round
from ...surrogate.springs import buckling_margin
from ..common_rules import Rule
from .bowing import BY_THE_ROD, FIT, NEEDS_THE_ROD
from .cylinder import SEATED, Compression
from .twins import longest_solvable

_NO_ROOT = 1e12
_REACHED = {"critical_load": "load", "critical_deflection": "deflection"}
_COIL_ERROR = 0.25


class CompressionSpace(Space):
    scaled_by: ClassVar = {"load_2": "stress_share", "travel": "travel_share"}
    any_spring: ClassVar = {**Space.any_spring, "free_length": 1e6}

    @property
    def coil_steps(self) -> tuple[float, float] | None:
        return (self.sheet.coil_step, 0.0) if self.sheet.coil_step else None

    @property
    def shares(self) -> list[Variable]:
        most_stress = 5 if "strength" in self.sheet.waive else 1
        return [
            Variable("stress_share", 1e-3, most_stress, log=True),  # the stress at solid, over the allowed one
            Variable("load_share", 1e-3, 1, log=True),  # load_2 over the solid load
            Variable("travel_share", 1e-4, 1, log=True),  # the travel over the deflection at load_2
        ]

    @property
    def wire_pieces(self) -> list[Limit]:
        """The fatigue limit can jump too, where Zimmerli's data end."""
        use, thinner, thicker = self.use, Limit(max=THICKEST_WIRE * (1 - 1e-6)), Limit(min=THICKEST_WIRE)
        wires = np.array([thinner.max, thicker.min])
        below, above = fatigue_limit(self.sheet.material, wires, use.cycles, use.shot_peened, use.rules).start
        if self.needs_fatigue and abs(above - below) > 1e-4 * below:
            return [piece & side for piece in super().wire_pieces for side in (thinner, thicker)]
        return super().wire_pieces

    def springs(self, variables: Mapping[str, Floats]) -> Any:
        d, c, n = (variables[name] for name in ("wire_diameter", "spring_index", "active_coils"))
        coils = varied(self.template.spring, wire=Round(d), mean_diameter=c * d, active_coils=n)
        wound, use = Compression(coils, self.use), self.use
        solid_load = variables["stress_share"] * wound.allowed_stress / wound.judged_stress(1.0)
        free_length = coils.solid_length + wound.curve.deflection_at(solid_load)
        if use.seating:  # the far corners of a search must stay within what the solver accepts
            free_length = np.minimum(free_length, longest_solvable(coils))
            if use.seat_offset is not None:
                use = replace(use, seat_offset=np.minimum(use.seat_offset, 0.99 * MAX_OFFSET * c * d))
        springs = Compression(varied(coils, free_length=plain(free_length)), use)
        return working_points(springs, variables["load_share"] * springs.reach, variables["travel_share"])

    def wound(self, wire: Floats, mean_diameter: Floats, coils: Floats, made_to: Floats) -> Compression:
        sizes = {"mean_diameter": mean_diameter, "active_coils": coils, "free_length": made_to}
        return Compression(varied(self.template.spring, wire=Round(wire), **sizes), self.use)

    def can_be_wound(self, springs: Compression) -> Any:
        spring = springs.spring
        exists = super().can_be_wound(springs) & (springs.reach > 0)
        if not self.use.seating:
            return exists
        fits_seats = springs.seat_offset < MAX_OFFSET * spring.mean_diameter
        return exists & fits_seats & (spring.free_length < longest_solvable(spring))

    def guide(self, springs: Compression, name: str) -> Floats:
        if name in BY_THE_ROD or (name in FIT and not self.use.supported):
            twins = _of_twins(springs, name)
            return twins[0] if name in BY_THE_ROD else (np.min if name == "greatest_rod" else np.max)(twins, axis=0)
        value = super().guide(springs, name)
        # Where there is no root, the way to one is to grow more slender.
        return np.where(np.isinf(value), _NO_ROOT / springs.spring.slenderness, value) if name in SEATED else value

    def fatigue_safeties(self, springs: Compression) -> list[Floats]:
        limit: FatigueLimit = springs.fatigue_limit
        return limit.safeties(springs.corrected_stress_at(springs.load_1), springs.corrected_stress)

    def rule_margins(self, springs: Compression, rule: Rule, judge: Judge) -> list[Floats]:
        if rule.costly and rule.name in NEEDS_THE_ROD:
            limit, pad = rule.limit(springs), rule.pad(springs)
            return [margin_to(value, limit, pad) - judge.reserve for value in _of_twins(springs, rule.quantity)]
        if rule.name == "fatigue":
            return [margin_to(safety, rule.limit(springs), 0.0) for safety in self.fatigue_safeties(springs)]
        if rule.name != "buckling":
            return super().rule_margins(springs, rule, judge)
        if springs.tolerances:
            return list(np.moveaxis(_twins_margin(springs, self.use.buckling_safety, judge), -1, 0))
        # The longer spring is the first to buckle. The assessment checks both in the end.
        return [_buckling_margin(springs, springs.longer, self.use.buckling_safety, judge)]

    def limit_margins(self, springs: Compression, name: str, side: Side, limit: float, judge: Judge) -> list[Floats]:
        if name == "bow":
            twins = _of_twins(springs, name)
            bows = twins if side == "max" and not self.sheet.limit(name).fixed else [np.max(twins, axis=0)]
            return [log_margin(bow, side, limit) for bow in bows]
        if (name, side) == ("fatigue_safety", "min"):
            return [log_margin(safety, side, limit) for safety in self.fatigue_safeties(springs)]
        if name in ("clear_diameter", "greatest_rod"):  # it is below zero where the wire crosses the axis
            return [log_margin(self.guide(springs, name), side, limit, 2 * springs.spring.mean_diameter)]
        if name == "lateral_rate":  # it is below zero for a spring that would topple between guided seats
            return [np.arcsinh(springs.value(name) / limit - 1) * (1 if side == "min" else -1)]
        if side == "max" or name not in (*_REACHED, "buckling_safety") or self.sheet.limit(name).fixed:
            return super().limit_margins(springs, name, side, limit, judge)
        spring = springs.spring
        if name == "buckling_safety":
            return [_buckling_margin(springs, spring, limit, judge)]
        seated = Seated.from_spring(spring, springs.seating, springs.use.seat_offset, "nonlinear")
        unit = load_unit(spring) if name == "critical_load" else spring.mean_diameter / 2
        t = seated.reaching(_REACHED[name], seated.flat(limit / unit))
        return [seated.shaped(solver_margin(seated, t)) - judge.reserve]

    def advice(self, springs: Compression) -> Iterator[str]:
        yield from super().advice(springs)
        if not self.sheet.may_buckle or self.sheet.tolerance:  # the twins then have the quarter coil
            return
        spring = springs.spring
        spare = min(_COIL_ERROR, springs.reach / springs.wire_diameter / 2)  # more coils must still fit in the length
        coils = spring.active_coils + np.linspace(-_COIL_ERROR, spare, 11)
        others = varied(spring, active_coils=coils, free_length=np.c_[[spring.free_length, springs.longer.free_length]])
        point = curve_of(others).at_load(np.minimum(springs.load_2, others.solid_load))
        safety = safety_at(springs.critical_of(others), point.load, point.deflection).min()
        if safety < 1:
            yield (
                f"With up to a quarter coil more or less, and at its longest, this spring can buckle before load_2 "
                f"(safety {safety:.2f}). Hold the number of coils closely, or raise length_tolerance."
            )


def _of_twins(springs: Compression, name: str) -> list[Floats]:
    """A result of the exact rod for each twin, the spring as drawn first.

    A twin that has buckled has none. It gets a value past any limit, which improves as the ideal helix grows stiffer.
    """
    found, spring = springs.bowing.of_twins, springs.twins.springs
    values = springs.bowing.each(name) if name in FIT else getattr(found, name)
    if np.any(found.buckled_in_use):
        bent = 2 - np.minimum(_twins_margin(springs, 1.0, Judge()), 1)  # from 1 up, as if the bow were so many radii
        load = springs.twins_point.load
        stand_ins = {
            "bow": spring.mean_diameter / 2,
            "side_force": load,
            "peak_stress": 2 * spring.corrected_stress(load),
        }
        stand_ins |= dict.fromkeys(("swept_diameter", "least_hole"), 2 * spring.outer_diameter)
        stand_in = stand_ins[name] * bent if name in stand_ins else spring.mean_diameter * (1 / bent - 1)
        values = np.where(found.buckled_in_use, stand_in, values)
    return list(np.moveaxis(values, -1, 0))


def _twins_margin(springs: Compression, safety: float, judge: Judge) -> Floats:
    """The margin on buckling of each twin at `length_2`, along a last axis."""
    twins, needed = springs.twins, safety * (1 + judge.reserve)
    seats = {"seating": springs.seating, "seat_offset": twins.seat_offset}
    return buckling_margin(twins.springs, springs.twins_point.load, needed, model=judge.model, **seats) - judge.reserve


def _buckling_margin(springs: Compression, spring: Spring, safety: float, judge: Judge) -> Floats:
    """The margin on buckling of `spring`, on the seats and under the load of `springs`."""
    seats = {"seating": springs.seating, "seat_offset": springs.use.seat_offset}
    margin = buckling_margin(spring, springs.load_2, safety * (1 + judge.reserve), model=judge.model, **seats)
    return margin - judge.reserve
