"""The natural frequencies of a compression spring at its working point, and its response to a harmonic force."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...errors import InputError
from ...quantities.numbers import Floats, plain, without
from ...quantities.remarks import Remark
from ...solver.helix.modes import Shape
from ...solver.helix.vibration import Frequencies, lowest_axial, response
from ...solver.ranges import MAX_MODES
from ...spring import handbook
from ...spring.seatings import DEFAULT_SEATING
from .bodies import Compressed, is_shaped
from .stability import safety_of, true_critical

FREQUENCIES = tuple(f"frequency_{mode}" for mode in range(1, 7))
_MODES = (8, 24, MAX_MODES)  # the more slender a spring is, the more sideways modes come first


def _preload(case: Compressed) -> Floats:
    """The deflection at which vibration is worked out: point 2, but just short of buckling and of solid."""
    deepest = np.minimum(true_critical(case).critical_deflection, case.body.reach)
    return plain(np.minimum(case.point_2.motion if case.points else 0.0, (1 - 1e-6) * deepest))


def _state(case: Compressed) -> dict[str, Any]:
    return {"deflection": _preload(case), "seating": case.use.seating, "seat_offset": case.use.seat_offset}


def frequencies(case: Compressed, count: int) -> Frequencies:
    """The first is next to zero for a spring that has buckled."""
    return case.body.frequencies(case.spring, count=count, **_state(case))


def mode_shape(case: Compressed, mode: int) -> Shape:
    return case.body.mode_shape(case.spring, mode, **_state(case))


def with_seating(case: Compressed) -> Compressed:
    """A guided spring of a sheet may have no seating. Its ends are then taken as held."""
    return case if case.use.seating else case.used(seating=DEFAULT_SEATING)


def axial_frequency(case: Compressed) -> Floats:
    """The solver's lowest mainly axial mode at point 2; NaN for a spring so slender that it is past all modes."""
    found: Floats = np.nan
    if not (case.points and case.physics.has_solvers):
        return found
    seated = with_seating(case)
    for count in _MODES:
        found = np.where(np.isnan(found), lowest_axial(frequencies(seated, count)), found)
        if not np.isnan(found).any():
            break
    is_solid = np.isinf(case.curve.rate_at(case.point_2.effort))  # no wire of a shaped spring is then left to move
    return plain(np.where(is_solid, np.nan, found))


def least_axial_frequency(case: Compressed) -> Floats:
    """Over the stroke. That of a cylinder hardly changes, and that of a shape rises as its turns close."""
    at_2 = case.value("axial_frequency")
    return plain(np.fmin(at_2, axial_frequency(case.at(case.point_1, case.point_1)))) if is_shaped(case) else at_2


def tells_axial_frequency(case: Compressed) -> bool:
    """It doubles the time for a table, so many springs have it only where it is asked for."""
    physics, use = case.physics, case.use
    is_one = physics.has_solvers and not (physics.ideal or case.spring.shape or np.ndim(case.point_2.motion))
    return is_one or use.drive_frequency is not None or "surge_frequency" in use.named


def bounce_frequency(case: Compressed) -> Floats:
    rate = case.curve.rate_at(case.point_2.effort)
    return handbook.bounce_frequency(rate, case.use.carried_mass, case.body.active_mass)


def vibration(case: Compressed, modes: int, harmonic: Mapping[str, float]) -> tuple[dict[str, Any], list[Remark]]:
    """The results and their warnings. `harmonic` has the force, frequency and damping, or is empty."""
    use = case.use
    if harmonic and use.seating != "clamped-free":
        raise InputError(f"The response is that of a free end, so it needs clamped-free, not {use.seating}.")
    if harmonic and is_shaped(case):
        raise InputError("The response to a harmonic force is for cylinders. This shape has its natural frequencies.")
    buckled = case.points is not None and safety_of(true_critical(case), case.point_2) <= 1
    results = {}
    warnings = [
        Remark(buckled, "The spring has buckled before its working point, so its vibration there is not given.")
    ]
    if harmonic:
        amplitude = response(case.spring, **harmonic, deflection=_preload(case), seat_offset=use.seat_offset)
        results["amplitude"] = without(amplitude, buckled)
        clash = (amplitude > case.body.reach - _preload(case)) & np.logical_not(buckled)
        warnings.append(Remark(clash, "The coils clash at this amplitude, which the response does not allow for."))
    if modes:
        found = frequencies(case, modes)
        for k in range(modes):
            results[f"frequency_{k + 1}"] = without(found.hertz[..., k][()], buckled)
            results[f"mode_{k + 1}"] = without(found.modes[..., k][()], buckled)
    return results, warnings
