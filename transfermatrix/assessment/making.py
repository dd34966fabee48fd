"""What a maker needs of one spring besides its sizes: the tolerances, and the loads to test at room temperature."""

from dataclasses import dataclass
from typing import NamedTuple

from ..quantities.numbers import ElementError
from ..quantities.remarks import Remark
from ..spring.tolerances import Tolerances
from .in_use import InUse

USUAL_GRADES = {"si": "en15800-2", "us": "smi"}


class LoadTest(NamedTuple):
    """At working point `number`, in mm and N."""

    number: int
    length: float
    load: float
    tolerance: float


@dataclass(frozen=True)
class Making:
    grade: str
    is_assumed: bool
    """Whether nobody named the grade, so that the spring has not been judged with it."""
    tolerances: Tolerances
    test_loads: tuple[LoadTest, ...]
    faults: dict[str, list[Remark]] | None
    """The rules and limits that the spring keeps as drawn, and breaks within an assumed grade. None if not known."""


def making_of(spring: InUse, units: str) -> Making:
    """With the spring's own grade of tolerance, or else the usual one for these units."""
    grade = spring.use.tolerance or USUAL_GRADES[units]
    tolerances, tests = spring.tolerances_of(grade), []
    for number, point in enumerate(spring.points or (), start=1):
        if point.deflection > 0:
            load = point.load * spring.cold_stiffening
            tolerance = spring.load_tolerance(tolerances, point.load, spring.cold_stiffening)
            tests.append(LoadTest(number, float(point.length), float(load), float(tolerance)))
    is_assumed = spring.use.tolerance is None
    return Making(grade, is_assumed, tolerances, tuple(tests), _faults(spring, grade) if is_assumed else {})


def _faults(spring: InUse, grade: str) -> dict[str, list[Remark]] | None:
    if "tolerance" not in spring.own_inputs:
        return {}  # no rule of this kind of spring depends on its tolerances
    toleranced = spring.used(tolerance=grade)
    already = {constraint.name for constraint in spring.constraints() if constraint.broken}
    try:
        constraints = toleranced.constraints()
    except ElementError:
        return None
    return {c.name: c.remarks() for c in constraints if c.role == "demand" and c.broken and c.name not in already}
