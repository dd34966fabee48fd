"""The natural frequencies and the harmonic response that a check adds when they are asked for."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...assessment.in_use import InUse
from ...checking.answer import without
from ...errors import InputError
from ...quantities.remarks import Remark
from ...solver.helix.buckling import safety_at
from .cylinder import Compression


def vibration(spring: InUse, modes: int, harmonic: Mapping[str, float]) -> tuple[dict[str, Any], list[Remark]]:
    """The results and their warnings. `harmonic` has the force, frequency and damping, or is empty."""
    if not isinstance(spring, Compression):
        raise InputError("The solver's vibration is for compression springs. This one has its surge_frequency.")
    if harmonic and spring.seating != "clamped-free":
        raise InputError(f"The response is that of a free end, so it needs clamped-free, not {spring.seating}.")
    buckled = spring.points is not None and safety_at(spring.true_critical, spring.load_2, spring.deflection) <= 1
    results = {}
    warnings = [
        Remark(buckled, "The spring has buckled before its working point, so its vibration there is not given.")
    ]
    if harmonic:
        amplitude = spring.amplitude_under(harmonic)
        results["amplitude"] = without(amplitude, buckled)
        clash = (amplitude > spring.reach - spring.preload) & np.logical_not(buckled)
        warnings.append(Remark(clash, "The coils clash at this amplitude, which the response does not allow for."))
    if modes:
        found = spring.frequencies(modes)
        for k in range(modes):
            results[f"frequency_{k + 1}"] = without(found.hertz[..., k][()], buckled)
            results[f"mode_{k + 1}"] = without(found.modes[..., k][()], buckled)
    return results, warnings
