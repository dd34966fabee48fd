"""A spring's neighbours: those of other diameters and coils that give the same loads at the same lengths.

They have its free length and its rate, so their wire follows from their diameter and coils. The networks judge their
buckling and bow, which is an estimate: only the solvers can pass a spring.
"""

from collections.abc import Iterable
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from ..assessment.constraints import Constraint
from ..assessment.estimated_bowing import BY_THE_NETWORK, EstimatedBowing
from ..assessment.in_use import InUse, is_costly
from ..errors import InputError
from ..kinds.compression.bowing import FIT, NEEDS_THE_ROD
from ..kinds.compression.cylinder import FREQUENCIES, SEATED, Compression
from ..quantities.numbers import Array, Floats
from ..solver.helix.buckling import Buckling
from ..spring.geometry import Spring, varied
from ..spring.sections import Round, unchecked_round
from ..surrogate.domain import Ratios
from ..surrogate.model import Surrogate

PASSES, UNKNOWN = "passes", "unknown"
"""What a neighbour has in place of a broken rule. It is unknown outside the networks' domain or the wire's data."""

_BY_BUCKLING = {"buckling", *SEATED} - {*FREQUENCIES}
_BY_BOW = {"straightness", "hole", "rod", *BY_THE_NETWORK, *FIT}
_BY_SOLVER = {"surge", "axial_frequency"}  # no network knows them, so they come last
_SOLVED = 300  # springs, for those


class Neighbours(NamedTuple):
    """Each array has a row for each number of coils, and a column for each diameter."""

    wire_diameter: Array
    first_broken: NDArray[np.object_]
    """The name of a rule or of a sheet's limit, or else `PASSES` or `UNKNOWN`."""


@cache
def _buckling_network() -> Surrogate:
    return Surrogate.load("design")


class _ByNetworks(Compression):
    """Unlike `coil predict`, it puts the spring's twins to the network for buckling too, as the rule has them."""

    def buckling_of(self, spring: Any, seat_offset: Floats, prebuckling: str = "nonlinear") -> Buckling:
        model = _buckling_network()
        found = model.buckling(spring, self.seating, seat_offset=seat_offset, extrapolate=True)
        covered = model.covers(spring, seating=self.seating, seat_offset=seat_offset)
        numbers = found.critical_load, found.critical_deflection, found.critical_pitch_angle, found.dimensionless_load
        load, deflection, angle, dimensionless = (np.where(covered, values, np.nan) for values in numbers)
        return Buckling(load, deflection, angle, dimensionless, spring)

    @cached_property
    def bowing(self) -> EstimatedBowing:
        return EstimatedBowing(self)

    @cached_property
    def axial_frequency(self) -> Floats:
        """The solver's, for a sample. Each other spring has the same share of its handbook frequency as the nearest."""
        places = np.log([self.spring.mean_diameter, self.spring.active_coils]).T
        rows = np.linspace(0, len(places) - 1, min(len(places), _SOLVED)).round().astype(int)
        sample = self.take(rows)
        solved = Compression(sample.spring, sample.use, self.points)
        shares = solved.axial_frequency / solved.value("surge_frequency")
        return shares[KDTree(places[rows]).query(places)[1]] * self.value("surge_frequency")


def require_neighbours(spring: InUse) -> None:
    """Refuse a spring that has no map."""
    if not (isinstance(spring.spring, Spring) and isinstance(spring.spring.wire, Round)):
        raise InputError("The networks know only cylindrical compression springs of round, solid wire.")
    if not spring.points:
        raise InputError("The map keeps the loads and the lengths, so it needs working point 2.")


def wire_of(spring: InUse, mean_diameter: Array, active_coils: Array) -> Array:
    """The wire that gives other coils the rate of this spring. A rate goes with d⁴/(D³ n)."""
    own: Spring = spring.spring
    softer = (mean_diameter / own.mean_diameter) ** 3 * active_coils / own.active_coils
    return np.asarray(own.wire.width * softer**0.25)


def diameter_of(spring: InUse, wire_diameter: Array, active_coils: Array) -> Array:
    """The mean diameter that gives another wire and other coils the rate of this spring."""
    return np.asarray((wire_diameter / wire_of(spring, np.array(1.0), active_coils)) ** (4 / 3))


def neighbours_of(spring: InUse, mean_diameters: Array, active_coils: Array) -> Neighbours:
    """The first rule that each neighbour of one spring breaks. The diameters may be a row, or a whole grid."""
    require_neighbours(spring)
    grids = np.broadcast_arrays(mean_diameters, active_coils[:, None])
    diameter, coils = (values.ravel() for values in grids)
    wire = wire_of(spring, diameter, coils)
    others = varied(spring.spring, mean_diameter=diameter, active_coils=coils, wire=unchecked_round(wire))
    springs = _ByNetworks(others, spring.use)

    judge = _Judge(springs, spring)
    with np.errstate(all="ignore"):
        judge.mark(np.flatnonzero(springs.reach <= spring.deflection), "room")
        judge.mark(np.flatnonzero(wire >= diameter), UNKNOWN)  # it leaves no hole in the coil
        judge.by_formulas()
        judge.by_networks()
    shape = grids[0].shape
    return Neighbours(wire.reshape(shape), judge.outcome().reshape(shape))


class _Judge:
    """Takes the rules in their order. A spring that has broken one is not asked the next, which saves most time."""

    def __init__(self, springs: _ByNetworks, own: InUse) -> None:
        self.springs, self.own = springs, own
        count = len(springs.spring.mean_diameter)
        self.broken = np.full(count, PASSES, dtype=object)
        self.open = np.ones(count, dtype=bool)
        self.doubtful = np.zeros(count, dtype=bool)

        rules = [rule for rule in own.asked_rules() if own.role_of(rule) in ("demand", "data")]
        self.rules = {rule.name: rule for rule in rules}
        quick = {rule.name for rule in rules if not rule.costly} - _BY_BUCKLING
        self.by_formula = quick | {name for name in own.use.limits if name not in SEATED and not is_costly(name)}
        self.asked = [*self.rules, *own.use.limits]

    def mark(self, rows: NDArray[np.intp], name: str) -> None:
        self.broken[rows], self.open[rows] = name, False

    def by_formulas(self) -> None:
        self._judge(self.open, self.by_formula)

    def by_networks(self) -> None:
        rest = set(self.asked) - self.by_formula
        if not rest:
            return
        spring, offset = self.springs.spring, self.springs.relative_offset
        ratios = Ratios(spring.spring_index, spring.active_coils, spring.slenderness, spring.poisson, offset)
        inside = _buckling_network()._domain.contains(ratios)
        self.doubtful |= ~inside | bool(rest - _BY_BUCKLING - _BY_BOW - _BY_SOLVER)  # such as a limit on frequency_1
        for names in (_BY_BUCKLING, _BY_BOW, _BY_SOLVER):
            self._judge(self.open & inside, rest & names)

    def outcome(self) -> NDArray[np.object_]:
        return np.where(self.open & self.doubtful, UNKNOWN, self.broken)

    def _judge(self, chosen: NDArray[np.bool_], wanted: set[str]) -> None:
        rows, names = np.flatnonzero(chosen), [name for name in self.asked if name in wanted]
        if not len(rows) or not names:
            return
        some = self.springs.take(rows).at(self.own.point(1), self.own.point(2))
        for constraint in self._constraints(some, names):
            broken = np.broadcast_to(constraint.broken, rows.shape)
            if constraint.role == "demand":
                self.mark(rows[broken & self.open[rows]], constraint.name)
            self.doubtful[rows] |= broken | constraint.unknown
        if not some.use.supported and NEEDS_THE_ROD.intersection(names):
            self.doubtful[rows] |= ~some.bowing.knows_every_twin

    def _constraints(self, springs: InUse, names: list[str]) -> Iterable[Constraint]:
        for name in names:
            if name in self.rules:
                yield springs.constraint_of(self.rules[name], exact=False)
            else:
                yield springs.limit_constraint(name, springs.use.limits[name], exact=False)
