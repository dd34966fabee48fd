"""What `optimize` returns. Every number is in the library's units."""

import math
from dataclasses import dataclass, field

from ...spring.extension import ExtensionSpring
from ...spring.geometry import Spring
from ...spring.units import show
from ..problem import TOLERANCE
from .candidates import Candidates, Side
from .compression import Compression
from .limits import FREQUENCIES, QUANTITIES, Limit
from .sheet import Sheet

_ON_LIMIT = 2 * TOLERANCE


@dataclass(frozen=True)
class Constraint:
    """A limit of the sheet, or a rule, with what the design makes of it."""

    name: str
    text: str
    quantity: str
    """A vocabulary name with the unit of `value` and `limit`."""
    value: float
    limit: Limit

    @property
    def margin(self) -> float:
        """What is to spare, as a share of the nearer limit: zero on it, and negative beyond it."""
        spare = [self.value / self.limit.min - 1] if self.limit.min else []
        if self.limit.max < math.inf:
            spare.append(1 - self.value / self.limit.max if self.limit.max else 0.0 - self.value)
        return min(spare, default=math.inf)

    @property
    def binding(self) -> bool:
        return self.margin < 5e-4


@dataclass(frozen=True)
class Alternative:
    """The best spring from a neighbouring standard wire. `design` is None if none fits."""

    wire_diameter: float
    design: dict[str, float] | None


@dataclass(frozen=True)
class Move:
    """A limit that is too tight, and how far it would have to go."""

    name: str
    side: Side
    limit: float
    needed: float

    def describe(self, units: str) -> str:
        old, new = (show(self.name, value, units) for value in (self.limit, self.needed))
        change = f" ({100 * (self.needed / self.limit - 1):+.3g} %)" if self.limit else ""
        return f"let {self.name} go {'up' if self.side == 'max' else 'down'} from {old} to {new}{change}"


@dataclass(frozen=True)
class Conflict:
    """Why no spring fits."""

    limits: tuple[str, ...]
    """The limits that cannot all be kept."""
    rules: tuple[str, ...]
    """The rules that the nearest spring only just meets."""
    remedies: tuple[tuple[Move, ...], ...]
    """Each is enough by itself, if all of its moves are made."""


@dataclass(frozen=True)
class Optimum:
    """The best spring for a sheet, checked by the solver; or, if it is not `feasible`, the `conflict`."""

    sheet: Sheet
    method: str
    searched_by: str | None
    """What judged buckling during the search, "network" or "solver"; None if buckling is not asked."""
    design: dict[str, float] = field(default_factory=dict)
    """Each quantity by its name: `inf` where there is no root, and NaN where there are no data."""
    spring: Spring | ExtensionSpring | None = None
    verdict: str | None = None
    constraints: tuple[Constraint, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    unpolished: tuple[float, float] | None = None
    """A stochastic method's own result, before SLSQP: its objective, and by what share it broke a constraint."""
    warnings: tuple[str, ...] = ()
    conflict: Conflict | None = None

    @property
    def feasible(self) -> bool:
        return self.conflict is None


def quantities(springs: Candidates) -> dict[str, float]:
    """The quantities of one spring. One that the search has brought onto a limit is given as exactly that."""
    sheet, design = springs.sheet, {}
    for name in QUANTITIES[sheet.kind]:
        if name not in FREQUENCIES or name in sheet.named:
            design[name] = value = float(springs.value(name))
            scale = float(springs.value("load_2")) if name == "load_1" else value
            for end in sheet.limit(name):
                if math.isfinite(value) and abs(value - end) <= _ON_LIMIT * scale:
                    design[name] = end
    return design


def constraints(springs: Candidates) -> tuple[Constraint, ...]:
    """The sheet's limits and then the rules, for one spring, with buckling as the solver has it."""
    sheet, design = springs.sheet, quantities(springs)
    found = [Constraint(name, name, name, design[name], limit) for name, limit in sheet.limits.items()]
    for name, (limit, text) in springs.ranges(sheet).items():
        found.append(Constraint(f"{name}_range", text, name, float(springs.variables[name]), limit))
    for name, rule in springs.rules().items():
        if name == "buckling" and isinstance(springs, Compression):
            value = springs.safety()
        else:
            value = float(rule.limit if abs(rule.margin) <= _ON_LIMIT else rule.value)
        found.append(Constraint(name, rule.text, rule.quantity, value, Limit(**{rule.side: float(rule.limit)})))
    return tuple(found)
