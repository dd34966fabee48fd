"""The two wires that are taken where none is named. The DVC stages use them, and none of the others in `wires.py`."""

import math
from functools import partial

from .materials import Material
from .strength import LogLaw

# Endured from no load, in per cent of Rm, as `Material.fatigue_shares` has them. These are the rows that ODOP uses.
STEEL_SHARES = (50, 36, 33, 30, 42, 39, 36)
_AUSTENITIC_SHARES = (36, 35, 33, 30, 35, 34, 33)

# What the wires of a kind have in common.
steel = partial(Material, steel=True, softening=0.00025, fatigue_shares=STEEL_SHARES)
carbon = partial(steel, family="carbon steel", max_temperature=120)
stainless = partial(
    steel,
    family="stainless steel",
    softening=0.0004,
    max_temperature=250,
    stress_share=0.35,
    fatigue_shares=_AUSTENITIC_SHARES,
)

EN_DRAWN = 206000, 81500, 7850  # E, G, density
SH_STRENGTH = LogLaw(2230, 820)
DEFAULT_WIRE = carbon("en10270-1-sh", *EN_DRAWN, SH_STRENGTH, (0.3, 20))
# The wire of Paredes et al. They give no Young's modulus, so this is that of stainless-302.
EXTENSION_WIRE = stainless("aisi-302", 193000, 70000, 7900, LogLaw(1918, 255.86 * math.log(10)), (0.15, 15))
