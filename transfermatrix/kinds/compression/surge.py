"""Surge: the waves that run along a compression spring which is worked fast, as by a cam, and its bounce."""

from typing import Any

import numpy as np

from ...assessment.constraints import Limit
from ...assessment.judgement import constraint_of
from ...assessment.limits import limit_rule
from ...assessment.rule import Caution, Rule
from ...quantities.constants import GRAVITY
from .bodies import Compressed
from .vibration import least_axial_frequency

HARMONICS = 13
"""A cam's harmonics up to this one are strong enough to set a spring surging. It is a makers' rule."""
_OVERWEIGHT = 1.03  # an order may miss a load by 2 %

RULES: tuple[Rule[Compressed], ...] = (
    Rule(
        "surge",
        "axial_frequency",
        asked=lambda case: case.use.drive_frequency is not None,
        text=lambda case: f"axial frequency at least {HARMONICS} times the drive's",
        value=least_axial_frequency,
        limit=lambda case: Limit(HARMONICS * case.use.drive_frequency),
        fault="it may surge, as its axial frequency is {value} where its drive needs {limit}",
        risk="the coils may resonate with the drive, which raises their stress",
        depends="point 2",
        solver="vibration",
    ),
)


def _passes_by_the_handbook_alone(case: Compressed) -> Any:
    limit = case.use.limit("surge_frequency")
    if not limit.min:
        return False
    by_the_handbook = constraint_of(case, limit_rule(case, "surge_frequency"))
    return np.logical_not(by_the_handbook.broken) & (case.value("axial_frequency") < limit.min)


RESERVATIONS: tuple[Caution[Compressed], ...] = (
    Caution(
        lambda case: (
            case.use.carried_mass is not None and GRAVITY * case.use.carried_mass > _OVERWEIGHT * case.point_2.effort
        ),
        "The carried mass weighs {weight:load}, and the spring is judged only up to {load_2}. If it bears that weight, "
        "make it load_2.",
        lambda case: {"weight": GRAVITY * case.use.carried_mass, "load_2": case.point_2.effort},
        depends="point 2",
    ),
)

CAUTIONS: tuple[Caution[Compressed], ...] = (
    Caution(
        _passes_by_the_handbook_alone,
        "The limit on surge_frequency holds by the handbook's {surge_frequency}, but the lowest axial mode is at "
        "{axial_frequency}, which is under it. Limit axial_frequency to be sure.",
        lambda case: {name: case.value(name) for name in ("surge_frequency", "axial_frequency")},
        depends="point 2",
    ),
)
