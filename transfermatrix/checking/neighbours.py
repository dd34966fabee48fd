"""A spring's neighbours: those of other diameters and coils that give the same loads at the same lengths.

They have its free length and its rate, so their wire follows from their diameter and coils. The networks judge their
buckling and bow where they can, which is an estimate: only the solvers can pass a spring.
"""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from ..assessment.case import AnyCase
from ..assessment.judgement import all_rules, role_of
from ..assessment.networks import Networks
from ..assessment.physics import SOLVERS
from ..assessment.rule import Formula
from ..assessment.screen import Tier, screen
from ..errors import InputError
from ..kinds.compression.stability import true_critical
from ..kinds.compression.vibration import FREQUENCIES, axial_frequency, with_seating
from ..quantities.numbers import Array, Floats
from ..spring.geometry import Spring, varied
from ..spring.sections import Round, unchecked_round
from ..surrogate.bow_model import BowModel
from ..surrogate.model import Surrogate

PASSES, UNKNOWN = "passes", "unknown"
"""What a neighbour has in place of a broken rule. It is unknown if no data, network or solver can tell."""

_SOLVED = 300  # springs, for the axial frequency, which no network knows
_MOST_COILS = 200_000  # for the exact rod, which takes about two seconds over them


class Neighbours(NamedTuple):
    """Each array has a row for each number of coils, and a column for each diameter."""

    wire_diameter: Array
    first_broken: NDArray[np.object_]
    """The name of a rule or of a sheet's limit, or else `PASSES` or `UNKNOWN`."""


@cache
def _networks() -> Networks:
    return Networks(Surrogate.load("design"), bow_model=BowModel.load(), most_coils=_MOST_COILS)


def _sampled_axial_frequency(case: AnyCase) -> Floats:
    """The solver's, for a sample. Each other spring has the same share of its handbook frequency as the nearest."""
    true_critical(with_seating(case))  # it refuses the springs that the solver would, and says which they are
    places = np.log([case.spring.mean_diameter, case.spring.active_coils]).T
    evenly = np.linspace(0, len(places) - 1, min(len(places), _SOLVED)).round().astype(int)
    rows = np.lexsort(places.T)[evenly]
    sample = replace(case.take(rows), physics=SOLVERS)
    shares = axial_frequency(sample) / sample.value("surge_frequency")
    return shares[KDTree(places[rows]).query(places)[1]] * case.value("surge_frequency")


def require_neighbours(case: AnyCase) -> None:
    """Refuse a spring that has no map."""
    if not (isinstance(case.spring, Spring) and isinstance(case.spring.wire, Round)):
        raise InputError("The networks know only cylindrical compression springs of round, solid wire.")
    if not case.points:
        raise InputError("The map keeps the loads and the lengths, so it needs working point 2.")


def wire_of(case: AnyCase, mean_diameter: Array, active_coils: Array) -> Array:
    """The wire that gives other coils the rate of this spring. A rate goes with d⁴/(D³ n)."""
    own: Spring = case.spring
    softer = (mean_diameter / own.mean_diameter) ** 3 * active_coils / own.active_coils
    return np.asarray(own.wire.width * softer**0.25)


def diameter_of(case: AnyCase, wire_diameter: Array, active_coils: Array) -> Array:
    """The mean diameter that gives another wire and other coils the rate of this spring."""
    return np.asarray((wire_diameter / wire_of(case, np.array(1.0), active_coils)) ** (4 / 3))


def neighbours_of(case: AnyCase, mean_diameters: Array, active_coils: Array) -> Neighbours:
    """The first rule that each neighbour of one spring breaks. The diameters may be a row, or a whole grid."""
    require_neighbours(case)
    grids = np.broadcast_arrays(mean_diameters, active_coils[:, None])
    diameter, coils = (values.ravel() for values in grids)
    wire = wire_of(case, diameter, coils)
    others = varied(case.spring, mean_diameter=diameter, active_coils=coils, wire=unchecked_round(wire))
    kind = replace(case.kind, formulas={**case.kind.formulas, "axial_frequency": Formula(_sampled_axial_frequency)})
    neighbours = replace(case, kind=kind, body=case.body.like(others))

    rules = [rule for rule in all_rules(case) if role_of(case, rule) in ("demand", "data")]
    rules.sort(key=lambda rule: rule.name in case.use.limits)
    judged = [rule for rule in rules if rule.name not in FREQUENCIES]  # those take too long
    by_cost = ([rule.name for rule in judged if rule.solver == each] for each in (None, "buckling", "rod", "vibration"))
    with np.errstate(all="ignore"):
        has_hole, has_room = wire < diameter, neighbours.body.reach > case.point_2.motion
        rows = np.flatnonzero(has_hole & has_room)
        distance = np.hypot(*np.log([diameter / case.spring.mean_diameter, coils / case.spring.active_coils]))
        rows = rows[np.argsort(distance[rows])]  # the nearest come first to the exact rod
        found = screen(neighbours.take(rows), len(rows), (Tier(names, _networks()) for names in by_cost))
    first_broken = np.where(has_hole, "room", UNKNOWN).astype(object)
    unbroken = np.where(found.doubtful | (len(judged) < len(rules)), UNKNOWN, PASSES)
    first_broken[rows] = np.where(np.equal(found.first_broken, np.array(None)), unbroken, found.first_broken)
    return Neighbours(wire.reshape(grids[0].shape), first_broken.reshape(grids[0].shape))
