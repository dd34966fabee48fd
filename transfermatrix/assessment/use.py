"""Everything about a spring's job and how it is judged, apart from its working points."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..quantities.numbers import Floats
from ..spring.seatings import DEFAULT_SEATING
from .constraints import Limit


@dataclass(frozen=True)
class Use:
    """The fields have the names and units of the quantities' rows. Numbers may be arrays, one value for each spring."""

    seating: str | None = DEFAULT_SEATING
    """None for a supported spring of a sheet that names no seating."""
    seat_offset: Floats = None
    prebuckling: str = "nonlinear"
    cycles: Floats = None
    temperature: Floats = None
    relaxation: Floats = None
    drive_frequency: Floats = None
    carried_mass: Floats = None
    supported: bool = False
    shot_peened: bool = False
    preset: bool = False
    hole_diameter: Floats = None
    rod_diameter: Floats = None
    tolerance: str | None = None
    seat_tilt: Floats = None
    eccentricity: Floats = None
    seat_shift: Floats = None
    loop_angle: float = 0.0
    rules: str = "en"
    buckling_safety: float = 1.2
    length_tolerance: float = 0.02
    waive: tuple[str, ...] = ()
    in_stock: bool = False
    """Whether the spring has been made already, so that the rules on making it are only advice."""
    limits: Mapping[str, Limit] = field(default_factory=dict)
    objective: str | None = None
    """What a sheet minimizes or maximizes; None if there is no sheet."""
    maximize: bool = False

    @property
    def by_sheet(self) -> bool:
        return self.objective is not None

    @property
    def named(self) -> tuple[str, ...]:
        """The quantities that a sheet limits, and its objective."""
        return tuple(dict.fromkeys([*self.limits, self.objective])) if self.objective else ()

    @property
    def asks_for_life(self) -> bool:
        """Whether any cycles are given, as such or by a sheet that names `fatigue_life`."""
        return self.cycles is not None or "fatigue_life" in self.named

    def limit(self, name: str) -> Limit:
        """The sheet's limit on a quantity, which is from zero to infinity if there is none."""
        return self.limits.get(name, Limit())
