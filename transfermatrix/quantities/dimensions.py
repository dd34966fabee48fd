"""What a quantity can be measured in. Inside the library everything is a plain float in the `si` unit."""

from typing import NamedTuple

from .constants import INCH, POUND, POUND_FORCE, PSI

SYSTEMS = ("si", "us")


class Dimension(NamedTuple):
    """The unit in each system. A value in the second is `(value − us_zero) · factor` in the first."""

    si: str
    us: str
    factor: float
    us_zero: float = 0.0


NUMBER = Dimension("", "", 1.0)
LENGTH = Dimension("mm", "in", INCH)
FORCE = Dimension("N", "lbf", POUND_FORCE)
STRESS = Dimension("MPa", "psi", PSI)
RATE = Dimension("N/mm", "lbf/in", POUND_FORCE / INCH)
ENERGY = Dimension("N·mm", "lbf·in", POUND_FORCE * INCH)
DENSITY = Dimension("kg/m³", "lb/in³", POUND / INCH**3 * 1e6)
MASS = Dimension("g", "lb", POUND)
VOLUME = Dimension("cm³", "in³", INCH**3 / 1e3)
FREQUENCY = Dimension("Hz", "Hz", 1.0)
PERCENT = Dimension("%", "%", 1.0)
ANGLE = Dimension("deg", "deg", 1.0)
TEMPERATURE = Dimension("°C", "°F", 5 / 9, us_zero=32.0)
