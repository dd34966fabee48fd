"""The spring of least wire volume: Sandgren's benchmark, and Rodríguez-Cabal et al.'s form of it in kgf and cm."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...quantities.constants import INCH, POUND_FORCE
from ...quantities.numbers import Floats
from ...spring import handbook
from ...spring.ends import ENDS
from ...spring.geometry import Spring
from ...spring.sections import Round
from ...spring.wire_sizes import SANDGREN_SIZES
from ..problem import Problem, Variable
from .study import Published, Study

_ENDS = "closed-ground"


@dataclass(frozen=True)
class _Duty:
    """The constants, in a unit of length that is `mm` millimetres and a unit of force that is `newtons`."""

    mm: float
    newtons: float
    load: float
    preload: float
    allowable_stress: float
    shear_modulus: float
    longest: float
    thinnest: float
    widest: float
    preload_deflection: float
    stroke: float

    def __call__(self, x: Mapping[str, Floats]) -> tuple[Floats, dict[str, Floats]]:
        d, D, n = x["wire_diameter"], x["mean_diameter"], x["active_coils"]
        wire = Round(d)
        rate, free_length = self._rate_and_length(wire, D, n)
        stress = handbook.wahl_factor(D / d) * handbook.stress(wire, D, self.load)
        return wire.area * np.pi * D * (n + 2), {
            "g1 stress": 1 - stress / self.allowable_stress,
            "g2 free_length": 1 - free_length / self.longest,
            "g3 wire_diameter": d / self.thinnest - 1,
            "g4 outer_diameter": 1 - (D + d) / self.widest,
            "g5 spring_index": D / d / 3 - 1,
            "g6 preload_deflection": 1 - self.preload / rate / self.preload_deflection,
            "g7 preload_length": (free_length - self.preload / rate) / self.longest,
            "g8 stroke": 1 - rate * self.stroke / (self.load - self.preload),
        }

    def loaded_spring(self, x: Mapping[str, Floats]) -> tuple[Spring, float]:
        d, D, n = x["wire_diameter"], x["mean_diameter"], x["active_coils"]
        # Hair-thin wire asks for kilometres of spring, and g2 rejects it whatever its buckling load is.
        longest = self.longest + ENDS[_ENDS].solid_length(n, d)
        length = np.minimum(self._rate_and_length(Round(d), D, n)[1], longest)
        modulus = self.shear_modulus * self.newtons / self.mm**2
        spring = Spring(
            Round(d * self.mm), D * self.mm, n, length * self.mm, ends=_ENDS, shear_modulus=modulus, poisson=0.3
        )
        return spring, self.load * self.newtons

    def details(self, x: Mapping[str, float]) -> dict[str, float]:
        rate, length = self._rate_and_length(Round(x["wire_diameter"]), x["mean_diameter"], x["active_coils"])
        return {"free_length": length, "rate": rate}

    def _rate_and_length(self, wire: Round, D: Floats, n: Floats) -> tuple[Floats, Floats]:
        rate = handbook.rate(wire, D, n, self.shear_modulus)
        return rate, self.load / rate + 1.05 * ENDS[_ENDS].solid_length(n, wire.height)


def _units(length: str, force: str) -> dict[str, str]:
    lengths = dict.fromkeys(("wire_diameter", "mean_diameter", "free_length"), length)
    return lengths | {"volume": f"{length}³", "rate": f"{force}/{length}"}


def _design(d: float, D: float, n: float) -> dict[str, float]:
    return {"wire_diameter": d, "mean_diameter": D, "active_coils": n}


def minimum_volume() -> Study:
    """The paper misprints the allowable stress, and leaves out the preload and its deflection. These are Sandgren's."""
    duty = _Duty(10, 9.80665, 453.6, 136.08, 13288.02, 808543.6, 35.56, 0.508, 7.62, 15.24, 3.175)
    variables = (
        Variable("wire_diameter", 0.508, 1.016),
        Variable("mean_diameter", 1.27, 7.62),
        Variable("active_coils", 15, 25),
    )
    return Study(
        "Rodríguez-Cabal, Betancur-Gómez and Grisales-Noreña (2021)",
        "volume",
        Problem(variables, duty, unit=1.0),
        _units("cm", "kgf"),
        [Published("genetic", 45.80, _design(0.6739, 2.4048, 15)), Published("best earlier method", 46.51)],
        ["genetic"],
        runs=20,
        details=duty.details,
        loaded_spring=duty.loaded_spring,
    )


def sandgren() -> Study:
    """The same duty in inches, with whole coils and standard wire."""
    duty = _Duty(INCH, POUND_FORCE, 1000, 300, 189000, 11.5e6, 14, 0.2, 3, 6, 1.25)
    variables = (
        Variable.discrete("wire_diameter", (round(size / INCH, 4) for size in SANDGREN_SIZES)),
        Variable("mean_diameter", 0.6, 3),
        Variable.discrete("active_coils", range(1, 71)),
    )
    return Study(
        "Sandgren (1990)",
        "volume",
        Problem(variables, duty),
        _units("in", "lbf"),
        [Published("best known", 2.65855917, _design(0.283, 1.22304101, 9))],
        ["branch-and-bound"],
        details=duty.details,
        loaded_spring=duty.loaded_spring,
    )
