"""The clamped-free spring under a harmonic force, of Godwin Raja Ebenezer et al. after Taktak et al. In mm, N, MPa."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ...quantities.numbers import Floats, lookup
from ...solver.helix.vibration import frequencies, response
from ...spring import handbook
from ...spring.ends import ENDS
from ...spring.geometry import Spring
from ...spring.materials import Material
from ...spring.sections import Round
from ..problem import Problem, Variable
from .study import Published, Study

_STEEL = Material("steel", 212480, 83000, 8000, strength=2000.0)
_LOAD, _DRIVE = 100.0, 25.0  # N and Hz; the harmonic force is as large as the working load
_SLENDEREST, _WIDEST_SWING = 3.7, 200.0
_VARIABLES = (
    Variable("wire_diameter", 1, 4),
    Variable("mean_diameter", 10, 30),
    Variable("active_coils", 5, 50),
    Variable("pitch", 1, 60),
)


class _Helix:
    """The paper's spring, whose two end turns count as elastic and are wound at the same pitch."""

    def __init__(self, x: Mapping[str, Floats]) -> None:
        self.d, self.D, self.n, self.P = (x[variable.name] for variable in _VARIABLES)
        self.wire, turns = Round(self.d), self.n + 2
        self.mass = handbook.mass(self.wire, self.D, turns, turns * self.P, _STEEL.density)
        cosine = np.pi * self.D / np.hypot(np.pi * self.D, self.P)
        self.rate = handbook.rate(self.wire, self.D, turns, _STEEL.shear_modulus) * cosine
        self.open_pitch = np.maximum(self.P, self.d * (1 + 1e-6))  # a search also meets coils that overlap
        self.slenderness = (self.n * self.P + 2 * self.d) / self.D

    def elastic(self, which: Any = ...) -> Spring:
        """All the turns, as the solver sees them."""
        d, D, turns, P = (size[which] for size in (self.d, self.D, self.n + 2, self.open_pitch))
        return Spring(Round(d), D, turns, turns * P, material=_STEEL)

    def margins(self) -> dict[str, Floats]:
        d, D, n, P = self.d, self.D, self.n, self.P
        stress = 4.23 * _LOAD * D**0.84 / d**2.84
        return {
            "C1 stress": 1 - stress / 600,
            "C2 deflection": 1 - self.rate * 10 / _LOAD,
            "C3 fatigue": 0.33 * _STEEL.tensile_strength(d) / stress / 1.3 - 1,
            "C4 slenderness": 1 - self.slenderness / _SLENDEREST,
            "C5 coil_gap": (n * (P - d) - _LOAD / self.rate) / 10,
            "C6 spring_index_min": D / d / 4 - 1,
            "C6 spring_index_max": 1 - D / d / 12,
        }


def _solver_dynamics(helix: _Helix, mode: int) -> tuple[Floats, Floats, Floats]:
    """The first natural frequency, that of number `mode`, and the amplitude of the free end."""
    hertz = frequencies(helix.elastic(), count=mode, seating="clamped-free").hertz
    first = hertz[:, 0]
    # Below the first mode, the amplitude is at most the static one over 1 − (f/f₁)², and shear adds under 10 % to that.
    amplitude = 1.1 * _LOAD / helix.rate / np.maximum(1 - (_DRIVE / first) ** 2, 1e-9)
    # In a population, the response is left to that bound where it is far inside C7, and to C4 where that is far broken.
    hopeless = helix.slenderness > 2 * _SLENDEREST
    amplitude[hopeless] = 0
    asked = ~hopeless if amplitude.size == 1 else amplitude > _WIDEST_SWING / 2
    if asked.any():
        amplitude[asked] = response(helix.elastic(asked), _LOAD, _DRIVE)
    return first, hertz[:, -1], amplitude


def _paper_dynamics(helix: _Helix, mode: int) -> tuple[Floats, Floats, Floats]:
    """The same by the formula that the paper's numbers imply. It is half the surge frequency, and no real mode."""
    first = np.sqrt(1e6 * helix.rate / helix.mass) / 8
    return first, mode * first, _LOAD / helix.rate / np.abs(1 - (_DRIVE / (2 * first)) ** 2)


FREQUENCY_MODELS = {"solver": _solver_dynamics, "paper": _paper_dynamics}


@dataclass(frozen=True)
class _Goal:
    dynamics: Callable[[_Helix, int], tuple[Floats, Floats, Floats]]
    maximize: bool

    def __call__(self, x: Mapping[str, Floats]) -> tuple[Floats, dict[str, Floats]]:
        helix = _Helix(x)
        first, third, amplitude = self.dynamics(helix, 3 if self.maximize else 1)
        margins = helix.margins() | {"C7 amplitude": 1 - amplitude / _WIDEST_SWING}
        if not self.maximize:
            return helix.mass, margins | {"C8 frequency_1": first / 110 - 1}
        # The paper lists C8 here too, but with C14 it leaves no design, and all of the published ones break it.
        return first, margins | {"C13 mass": 1 - helix.mass / 30, "C14 frequency_3": 1 - third / 160}

    def details(self, x: Mapping[str, float]) -> dict[str, float]:
        helix = _Helix({name: np.array([value]) for name, value in x.items()})
        values = (value.item() for value in (helix.mass, *self.dynamics(helix, 3)))
        return dict(zip(("mass", "frequency_1", "frequency_3", "amplitude"), values, strict=True))


def _loaded_spring(x: Mapping[str, Floats]) -> tuple[Spring, float]:
    helix = _Helix(x)
    length = helix.n * helix.open_pitch + ENDS["closed-ground"].dead_length * helix.d
    return Spring(helix.wire, helix.D, helix.n, length, ends="closed-ground", material=_STEEL), _LOAD


def _study(maximize: bool, rows: Mapping[str, tuple[float, ...]], frequency_model: str = "solver") -> Study:
    goal = _Goal(lookup("frequency model", frequency_model, FREQUENCY_MODELS), maximize)
    names = [variable.name for variable in _VARIABLES]
    return Study(
        "Godwin Raja Ebenezer et al. (2017)",
        "frequency_1" if maximize else "mass",
        Problem(_VARIABLES, goal, maximize, unit=1.0),
        dict.fromkeys(("wire_diameter", "mean_diameter", "pitch", "amplitude"), "mm")
        | {"mass": "g", "frequency_1": "Hz", "frequency_3": "Hz"},
        [Published(method, row[0], dict(zip(names, row[1:], strict=True))) for method, row in rows.items()],
        ["annealing", "firefly", "cuckoo"],
        runs=3,
        details=goal.details,
        loaded_spring=_loaded_spring,
    )


# The paper's own dimensions are cut off at 0.1 mm, not rounded.
minimum_mass = partial(
    _study,
    False,
    {
        "annealing": (7.970, 1.9, 12.8, 5.8306, 5.3),
        "firefly": (7.773, 2.0, 13.5, 5, 6.4),
        "cuckoo": (7.816, 2.0, 13.5, 5, 7.4),
        "Taktak's active set": (7.741, 2, 14, 5, 4),
    },
)
maximum_frequency = partial(
    _study,
    True,
    {
        "annealing": (53.322, 2.5, 24.8, 5.037, 9.6),
        "firefly": (53.323, 2.7, 25.6, 5.163, 8.9),
        "cuckoo": (53.321, 2.6, 23.7, 6.0426, 6.4),
        "Taktak's active set": (81.004, 3, 23, 5.122, 5),
    },
)
