"""What the exact rod says of a shaped spring. It has no contact between coils, so it goes up to the first."""

import numpy as np

from ..kinds.compression.bowing import Bowing
from ..quantities.numbers import Floats, plain
from ..solver.shaped.loaded_states import shaped_lateral_rate
from ..spring.tolerances import solid_growth


class ShapedBowing(Bowing):
    @property
    def furthest(self) -> Floats:
        curve = self.springs.curve
        return curve.deflection_at(self.springs.value("first_contact_load"))

    def _lateral_rate(self, deflection: Floats) -> Floats:
        return shaped_lateral_rate(self.springs.spring, deflection)  # type: ignore[arg-type]

    def _outer_at_solid(self) -> Floats:
        _, diameter, pitch, wire = self.springs.value("profile")
        return plain((diameter + wire + np.maximum(solid_growth(wire, diameter, pitch), 0)).max(axis=-1))
