"""What `optimize` returns. Every number is in the library's units."""

from dataclasses import dataclass, field
from typing import Any

from ..assessment.constraints import Constraint, Side, onto_limit
from ..assessment.in_use import InUse
from ..checking.result import Assessment
from ..files import jsonable
from ..quantities.units import show
from ..sheets.sheet import Sheet
from ..spring.extension import ExtensionSpring
from ..spring.geometry import Spring
from .json_form import as_record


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
class Waiver:
    """A rule without which a spring fits, and the `risk` that is taken by waiving it."""

    name: str
    text: str
    risk: str


@dataclass(frozen=True)
class Remedy:
    """A way to a spring, in words and as the arguments of `Sheet.replace`."""

    text: str
    changes: dict[str, Any]


@dataclass(frozen=True)
class Conflict:
    """Why no spring fits."""

    limits: tuple[str, ...]
    """The limits that cannot all be kept."""
    rules: tuple[str, ...]
    """The rules that the nearest spring only just meets."""
    remedies: tuple[tuple[Move, ...], ...]
    """Each is enough by itself, if all of its moves are made."""
    waivers: tuple[Waiver, ...] = ()
    """Each of these is enough too."""
    end_of_data: float | None = None
    """The last wire that the material has data for, in mm, if the job needs wire past it."""
    materials: tuple[str, ...] = ()
    """Materials in which a spring fits."""


@dataclass(frozen=True)
class Order:
    """The best spring that can be ordered. `design`, `spring`, `constraints` and `assessment` are as an optimum's."""

    design: dict[str, float]
    spring: Spring | ExtensionSpring
    constraints: tuple[Constraint, ...]
    cost: float
    """The share by which its objective is worse than the optimum's. The allowance on a fixed load can make it less."""
    tolerance: str
    """The grade on its drawing."""
    failed_at_tolerance: tuple[str, ...] | None
    """The rules that would fail within that grade, if the sheet names none. None if that could not be judged."""
    warnings: tuple[str, ...]
    assessment: Assessment = field(repr=False, compare=False)


@dataclass(frozen=True)
class Optimum:
    """The best spring for a sheet, checked by the solver; or, if it is not `feasible`, the `conflict`.

    Numbers are in mm, N, MPa, g, Hz and degrees, whatever the sheet's units are.

    Attributes:
        sheet: What was asked.
        method: The algorithm of the search.
        searched_by: What judged buckling during the search, "network" or "solver"; None if buckling is not asked.
        design: Each quantity by its name: `inf` where there is no root, and NaN where there are no data.
        spring: The spring itself, with the moduli of its working temperature.
        verdict: As `Buckling` has it; None without a seating.
        constraints: Each limit and rule, with its `value`, `limit` and `margin`.
        alternatives: The best spring from the standard wire on either side.
        unpolished: A stochastic method's own result: its objective, and by what share it broke a constraint.
        warnings: What to know before ordering the spring.
        conflict: If no spring fits: the `limits` and `rules` that clash, and the `waivers`, `materials` and `remedies`
            of which any one is enough.
        assessment: The spring as `check` judges it.
        order: The best spring with a standard wire, coils in steps and sizes of three digits; None if there is none.
            It has its own `design`, `spring`, `constraints`, `warnings` and `assessment`, and its `cost`.
        order_obstacle: What stands in the way, if there is a spring and none to order.

    >>> import transfermatrix as tm
    >>> sheet = tm.Sheet(kind="compression", minimize="mass", supported=True, limits={"load_2": 60, "travel": 20})
    >>> best = tm.optimize(sheet)
    >>> best.feasible, best.acceptable, best.design["load_2"]
    (True, True, 60.0)
    >>> best.order.design["active_coils"] % 0.25
    0.0
    """

    sheet: Sheet
    method: str
    searched_by: str | None
    design: dict[str, float] = field(default_factory=dict)
    spring: Spring | ExtensionSpring | None = None
    verdict: str | None = None
    constraints: tuple[Constraint, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    unpolished: tuple[float, float] | None = None
    warnings: tuple[str, ...] = ()
    conflict: Conflict | None = None
    assessment: Assessment | None = field(default=None, repr=False, compare=False)
    order: Order | None = None
    order_obstacle: str | None = None
    _straightening: tuple[Remedy, ...] = field(default=(), repr=False, compare=False)
    """If no spring of the sheet stays straight, the ways out."""

    @property
    def feasible(self) -> bool:
        """Whether a spring was found."""
        return self.conflict is None

    @property
    def acceptable(self) -> bool | None:
        """As an `Assessment` has it, and False if no spring was found."""
        return self.assessment.acceptable if self.assessment else False

    @property
    def failed(self) -> tuple[str, ...]:
        """The names of the rules that the spring breaks, or of the limits that conflict."""
        if self.conflict:
            return self.conflict.limits
        return self.assessment.failed if self.assessment else ()

    def to_dict(self) -> dict[str, Any]:
        """What `coil design --json` prints: plain values in the sheet's units, with None for a number not finite."""
        record: dict[str, Any] = jsonable(as_record(self))
        return record


def quantities(spring: InUse) -> dict[str, float]:
    """The quantities of one spring. One that the search has brought onto a limit is given as exactly that."""
    use, design = spring.use, {}
    for name in spring.limitable:
        if name in use.named or not name.startswith("frequency_"):
            design[name] = float(spring.value(name))
        if name in use.limits:
            design[name] = onto_limit(design[name], use.limits[name], spring.pad_of(name))
    return design
