"""What `optimize` returns. Every number is in the library's units."""

from dataclasses import asdict, dataclass, field
from typing import Any

from ..assessment.case import AnyCase
from ..assessment.constraints import Constraint
from ..assessment.limits import shown_value
from ..checking.result import Assessment, constraints_record, retyped
from ..files import jsonable
from ..quantities.rows import LABELS
from ..sheets.sheet import Sheet
from ..spring.extension import ExtensionSpring
from ..spring.geometry import Spring
from .conflict import Conflict, Move, Remedy

_IF_GIVEN = ("relaxation", "drive_frequency", "carried_mass")


@dataclass(frozen=True)
class Alternative:
    """The best spring from a neighbouring standard wire. `design` is None if none fits."""

    wire_diameter: float
    design: dict[str, float] | None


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
        record: dict[str, Any] = jsonable(_as_record(self))
        return record


def quantities(case: AnyCase) -> dict[str, float]:
    """The quantities of one spring. One that the search has brought onto a limit is given as exactly that."""
    names = (name for name in case.kind.limitable if name in case.use.named or not name.startswith("frequency_"))
    return {name: float(shown_value(case, name)) for name in names}


def labels_of(sheet: Sheet) -> dict[str, str]:
    """The drawing's title, part number and date, as far as the sheet gives them."""
    return {name: getattr(sheet, name) for name in LABELS if getattr(sheet, name) is not None}


def _as_record(optimum: Optimum) -> dict[str, Any]:
    """A design as the object that `coil design --json` prints, in the sheet's units."""
    sheet = optimum.sheet

    def out(name: str, value: float | None) -> Any:
        return None if value is None else retyped(name, value, sheet.units)

    def converted(design: dict[str, float] | None) -> dict[str, Any] | None:
        return {name: out(name, value) for name, value in design.items()} if design else None

    def moved(move: Move) -> dict[str, Any]:
        limit, needed = out(move.name, move.limit), out(move.name, move.needed)
        return {"name": move.name, "side": move.side, "limit": limit, "needed": needed}

    def with_verdict(design: dict[str, float], assessment: Assessment | None) -> dict[str, Any] | None:
        record = converted(design)
        if record and assessment and "verdict" in sheet._kind.formulas:
            record["verdict"] = assessment.verdict
        return record

    def reservations(assessment: Assessment | None) -> Any:
        return assessment._texts(assessment._reservations(), sheet.units) if assessment else ()

    def ordered(order: Order) -> dict[str, Any]:
        return {
            **{name: getattr(order.assessment, name) for name in ("acceptable", "failed")},
            "reservations": reservations(order.assessment),
            "design": with_verdict(order.design, order.assessment),
            "constraints": constraints_record(order.constraints, sheet.units),
            **{name: getattr(order, name) for name in ("cost", "tolerance", "failed_at_tolerance", "warnings")},
        }

    record = {
        "feasible": optimum.feasible,
        "acceptable": optimum.acceptable,
        "failed": optimum.failed,
        "waived": sheet.waive,
        "unjudged": optimum.assessment.unjudged if optimum.assessment else (),
        "kind": sheet.kind,
        "units": sheet.units,
        "minimize" if sheet.minimize else "maximize": sheet.objective,
        "material": sheet.material.name,
        **{name: getattr(sheet, name) for name in sheet._kind.settings},
        **{name: out(name, getattr(sheet, name)) for name in ("cycles", "temperature")},
        **{name: out(name, value) for name in _IF_GIVEN if (value := getattr(sheet, name)) is not None},
        **labels_of(sheet),
        "order": optimum.order and ordered(optimum.order),
        "order_obstacle": optimum.order_obstacle,
        "design": with_verdict(optimum.design, optimum.assessment),
        "constraints": constraints_record(optimum.constraints, sheet.units),
        "alternatives": [
            {
                "wire_diameter": out("wire_diameter", other.wire_diameter),
                "feasible": other.design is not None,
                "design": converted(other.design),
            }
            for other in optimum.alternatives
        ],
        "method": optimum.method,
        "buckling_by": optimum.searched_by,
        "reservations": reservations(optimum.assessment),
        "warnings": optimum.warnings,
    }
    if optimum.unpolished:
        objective, violation = optimum.unpolished
        record["unpolished"] = {"objective": out(sheet.objective, objective), "violation": violation}
    if conflict := optimum.conflict:
        remedies = [[moved(move) for move in moves] for moves in conflict.remedies]
        record["conflict"] = {"limits": conflict.limits, "rules": conflict.rules, "remedies": remedies}
        record["conflict"] |= {
            "waivers": [asdict(waiver) for waiver in conflict.waivers],
            "end_of_data": out("wire_diameter", conflict.end_of_data),
            "materials": conflict.materials,
        }
    return record
