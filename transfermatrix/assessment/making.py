"""What a maker needs of one spring besides its sizes: the tolerances, and the loads to test at room temperature."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..quantities.numbers import ElementError, Floats
from ..quantities.remarks import Remark
from ..spring.tolerances import Tolerances
from .case import AnyCase
from .judgement import constraints_of

USUAL_GRADES = {"si": "en15800-2", "us": "smi"}


class LoadTest(NamedTuple):
    """At working point `number`."""

    number: int
    position: float
    effort: float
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


def making_of(case: AnyCase, units: str) -> Making:
    """With the spring's own grade of tolerance, or else the usual one for these units."""
    grade, stiffening = case.use.tolerance or USUAL_GRADES[units], case.body.cold_stiffening
    tolerances, tests = case.body.tolerances_of(grade), []
    for number, point in enumerate(case.points or (), start=1):
        if point.motion > 0:
            tolerance = effort_tolerance(case, tolerances, point.effort, stiffening)
            tests.append(LoadTest(number, float(point.position), float(point.effort * stiffening), float(tolerance)))
    is_assumed = case.use.tolerance is None
    return Making(grade, is_assumed, tolerances, tuple(tests), _faults(case, grade) if is_assumed else {})


def effort_tolerance(case: AnyCase, tolerances: Tolerances, effort: Floats, stiffening: Floats = 1.0) -> Floats:
    """Of the test of a working effort, which is higher by `stiffening`. A position's error counts at the rate there."""
    rate = case.curve.rate_at(effort)
    return tolerances.load(effort * stiffening, effort / np.where(np.isinf(rate), case.curve.rate, rate))


def _faults(case: AnyCase, grade: str) -> dict[str, list[Remark]] | None:
    if "tolerance" not in case.kind.own_inputs:
        return {}  # no rule of this kind of spring depends on its tolerances
    already = {constraint.name for constraint in constraints_of(case) if constraint.broken}
    try:
        constraints = constraints_of(case.used(tolerance=grade))
    except ElementError:
        return None
    return {c.name: c.remarks() for c in constraints if c.role == "demand" and c.broken and c.name not in already}
