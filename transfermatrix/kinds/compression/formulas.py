"""The quantities of a compression spring."""

from collections.abc import Callable

import numpy as np

from ...assessment.making import effort_tolerance
from ...assessment.physics import BY_THE_NETWORK
from ...assessment.rule import Formula
from ...quantities.numbers import Floats
from ...quantities.rows import ALONG_THE_AXIS
from ...spring.handbook import cylinder_volume
from ..common_formulas import COIL_SIZES, of_the_spring, of_the_work, stress_safety_at
from .bodies import Compressed, is_shaped
from .bowing import BY_THE_ROD, FIT, bowing_of
from .fit_rules import BUCKLED
from .stability import critical, safety_of, seat_offset
from .twins import tolerances_of
from .vibration import FREQUENCIES, axial_frequency, bounce_frequency, frequencies, tells_axial_frequency

_CRITICAL = ("critical_load", "critical_deflection", "critical_pitch_angle", "dimensionless_load")
_TOLERANCES = ("free_length_tolerance", "diameter_tolerance", "wire_tolerance", "load_1_tolerance", "load_2_tolerance")


def _of_the_critical_point(name: str) -> Formula[Compressed]:
    return Formula(lambda case: getattr(critical(case), name))


def _of_mode(number: int) -> Formula[Compressed]:
    return Formula(lambda case: frequencies(case, number)[..., -1])


def _of_the_rod(name: str) -> Formula[Compressed]:
    """A limit on the bow or the fit is judged on the twins."""
    on_twins = name in ("bow", *FIT)

    def is_guided(case: Compressed) -> bool:
        return name in FIT and case.use.supported

    def is_shown(case: Compressed) -> bool:
        is_known = case.physics.has_solvers or name in (*BY_THE_NETWORK, "buckled_in_use")
        return is_guided(case) or (is_known and bowing_of(case).is_solved)

    return Formula(
        lambda case: bowing_of(case).lateral_rate() if name == "lateral_rate" else bowing_of(case).value(name),
        limitable=name != "buckled_in_use",
        is_shown=is_shown,
        judged=(lambda case: bowing_of(case).worst(name)) if on_twins else None,
        unproven=lambda case: not is_guided(case) and bowing_of(case).stops_short,
        endless_fault=BUCKLED if on_twins else "",
    )


def _of_the_grade(name: str) -> Formula[Compressed]:
    size = name.removesuffix("_tolerance")

    def value(case: Compressed) -> Floats:
        tolerances = tolerances_of(case)
        assert tolerances
        return effort_tolerance(case, tolerances, case.value(size)) if "load" in size else getattr(tolerances, size)

    return Formula(value, is_shown=lambda case: case.use.tolerance is not None)


OF_A_SHAPE: dict[str, Callable[[Compressed], Floats]] = {
    "rate_1": lambda case: case.curve.rate_at(case.point_1.effort) if case.points else np.nan,
    "rate_2": lambda case: case.curve.rate_at(case.point_2.effort) if case.points else np.nan,
    "first_contact_load": lambda case: case.spring.curve.first_contact_load,
    "first_contact_length": lambda case: case.curve.at_motion(case.body.first_contact).position,
    "average_diameter": lambda case: case.spring.mean_diameter,
}
"""What a cylinder does not have."""

FORMULAS: dict[str, Formula[Compressed]] = {
    **COIL_SIZES,
    "mean_diameter": Formula(lambda case: case.body.bottom_diameter),  # as it is given
    **of_the_spring("free_length", "rate"),
    **of_the_work(ALONG_THE_AXIS),
    **of_the_spring("mass", "surge_frequency"),
    "free_volume": Formula(lambda case: cylinder_volume(case.spring.outer_diameter, case.spring.free_length)),
    "working_volume": Formula(lambda case: cylinder_volume(case.spring.outer_diameter, case.point_2.position)),
    **of_the_spring("solid_length"),
    "solid_load": Formula(lambda case: case.body.solid_load),
    "solid_stress": Formula(lambda case: case.strength.stress(case.body.solid_load)),
    "solid_safety": Formula(lambda case: stress_safety_at(case, case.body.solid_load)),
    **of_the_spring("slenderness", "pitch_angle"),
    "relative_offset": Formula(lambda case: seat_offset(case) / case.spring.mean_diameter),
    "axial_frequency": Formula(axial_frequency, is_shown=tells_axial_frequency),
    "bounce_frequency": Formula(bounce_frequency, is_shown=lambda case: case.use.carried_mass is not None),
    "buckling_safety": Formula(lambda case: safety_of(critical(case), case.point_2)),
    **{name: _of_the_critical_point(name) for name in _CRITICAL},
    "verdict": Formula(lambda case: critical(case).verdict, limitable=False),
    "critical_length": Formula(  # no root stays `inf`
        lambda case: np.abs(case.spring.free_length - critical(case).critical_deflection), limitable=False
    ),
    "en_critical_deflection": Formula(lambda case: case.spring.en_critical_deflection(case.use.seating)),
    **{name: _of_mode(number) for number, name in enumerate(FREQUENCIES, start=1)},
    **{name: _of_the_rod(name) for name in (*BY_THE_ROD, *FIT, "lateral_rate", "buckled_in_use")},
    **{name: _of_the_grade(name) for name in _TOLERANCES},
    **{name: Formula(value, limitable=False, is_shown=is_shaped) for name, value in OF_A_SHAPE.items()},
    "pitch": Formula(lambda case: case.spring.active_length / case.spring.active_coils, limitable=False),
    "wire_length": Formula(lambda case: case.body.wire_length, limitable=False),
}
