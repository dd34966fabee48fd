"""The quantities that every kind of spring has. A kind's formulas stand in the order in which a design lists them."""

from collections.abc import Collection
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np

from ..assessment.case import AnyCase
from ..assessment.life import fatigue_life
from ..assessment.rule import Formula
from ..quantities.alternatives import COUNTS, DIAMETERS, is_unknown_wire
from ..quantities.numbers import Floats
from ..quantities.rows import PointNames
from ..spring.materials import Material

Formulas: TypeAlias = dict[str, Formula[AnyCase]]


def of_the_spring(*names: str) -> Formulas:
    return {name: Formula(attrgetter(f"body.spring.{name}")) for name in names}


COIL_SIZES: Formulas = {
    "wire_diameter": Formula(lambda case: case.spring.wire.width),
    **of_the_spring(*DIAMETERS, "spring_index", *COUNTS),
}


def of_the_work(names: PointNames) -> Formulas:
    """The working points by a kind's names, and the stresses there."""
    return {
        names.effort_at(1): Formula(lambda case: case.point_1.effort),
        names.position_at(1): Formula(lambda case: case.point_1.position),
        names.effort_at(2): Formula(lambda case: case.point_2.effort),
        names.position_at(2): Formula(lambda case: case.point_2.position),
        names.effort: Formula(lambda case: case.point_2.effort, limitable=False),
        names.motion: Formula(lambda case: case.point_2.motion, limitable=False),
        names.stroke: Formula(lambda case: case.point_2.motion - case.point_1.motion),
        "energy": Formula(lambda case: case.curve.work(case.point_1, case.point_2)),
        "stress": Formula(lambda case: case.strength.stress(case.point_2.effort)),
        "corrected_stress": Formula(lambda case: case.strength.corrected_stress(case.point_2.effort)),
        "tensile_strength": Formula(lambda case: case.body.tensile_strength),
        "stress_safety": Formula(lambda case: stress_safety_at(case, case.point_2.effort)),
        "fatigue_safety": Formula(_fatigue_safety),
        "fatigue_life": Formula(fatigue_life),
    }


def stress_safety_at(case: AnyCase, effort: Floats) -> Floats:
    with np.errstate(divide="ignore", over="ignore"):
        return np.divide(case.strength.allowed_stress(effort), case.strength.judged_stress(effort))


def _fatigue_safety(case: AnyCase) -> Floats:
    limit, lower, upper = case.strength.goodman(case.point_1.effort, case.point_2.effort)
    return limit.safety(lower, upper)


def assumed_wire(material: Material, given: Collection[str]) -> dict[str, Any]:
    """What is taken for the wire where no material is named."""
    if not is_unknown_wire(given):
        return {"material": material.name}
    if "youngs_modulus" not in given and "poisson" not in given:
        return {"poisson": 0.3, "youngs_modulus": "from shear_modulus", "density": material.density}
    elastic = {} if "shear_modulus" in given else {"poisson": material.poisson}
    return elastic | {"density": material.density}
