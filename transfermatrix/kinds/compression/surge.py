"""Surge: the waves that run along a compression spring which is worked fast, as by a cam, and its bounce."""

from typing import Any

import numpy as np

from ...assessment.constraints import Limit
from ...quantities.dimensions import GRAVITY
from ...quantities.numbers import Floats, plain
from ...solver.helix.vibration import lowest_axial
from ...solver.ranges import MAX_MODES
from ..common_rules import Caution, Rule

HARMONICS = 13
"""A cam's harmonics up to this one are strong enough to set a spring surging. It is a makers' rule."""
_OVERWEIGHT = 1.03  # an order may miss a load by 2 %
_MODES = (8, 24, MAX_MODES)  # the more slender a spring is, the more sideways modes come first


def axial_frequency(springs: Any) -> Floats:
    """The solver's lowest mainly axial mode at point 2; NaN for a spring so slender that it is past all modes."""
    found: Floats = np.nan
    for count in _MODES:
        found = np.where(np.isnan(found), lowest_axial(springs.frequencies(count)), found)
        if not np.isnan(found).any():
            break
    return plain(found)


RULES = (
    Rule(
        "surge",
        "axial_frequency",
        asked=lambda s: s.use.drive_frequency is not None,
        text=lambda s: f"axial frequency at least {HARMONICS} times the drive's",
        value=lambda s: s.least_axial_frequency,
        limit=lambda s: Limit(HARMONICS * s.use.drive_frequency),
        fault="it may surge, as its axial frequency is {value} where its drive needs {limit}",
        risk="the coils may resonate with the drive, which raises their stress",
        depends="point 2",
        costly=True,
    ),
)


def _passes_by_the_handbook_alone(s: Any) -> Any:
    limit = s.use.limits.get("surge_frequency", Limit())
    if not limit.min:
        return False
    by_the_handbook = s.limit_constraint("surge_frequency", limit, exact=False)
    return np.logical_not(by_the_handbook.broken) & (s.axial_frequency < limit.min)


RESERVATIONS = (
    Caution(
        lambda s: s.use.carried_mass is not None and GRAVITY * s.use.carried_mass > _OVERWEIGHT * s.load_2,
        "The carried mass weighs {weight:load}, and the spring is judged only up to {load_2}. If it bears that weight, "
        "make it load_2.",
        lambda s: {"weight": GRAVITY * s.use.carried_mass, "load_2": s.load_2},
        depends="point 2",
    ),
)

CAUTIONS = (
    Caution(
        _passes_by_the_handbook_alone,
        "The limit on surge_frequency holds by the handbook's {surge_frequency}, but the lowest axial mode is at "
        "{axial_frequency}, which is under it. Limit axial_frequency to be sure.",
        lambda s: {name: s.value(name) for name in ("surge_frequency", "axial_frequency")},
        depends="point 2",
    ),
)
