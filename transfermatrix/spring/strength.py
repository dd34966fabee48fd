"""The forms in which a wire's tensile strength Rm, in MPa, is given as a function of its diameter d, in mm."""

from dataclasses import dataclass

import numpy as np

from ..quantities.numbers import Floats


@dataclass(frozen=True)
class LogLaw:
    """Rm = a − b log₁₀ d."""

    a: float
    b: float

    def __call__(self, d: Floats) -> Floats:
        return self.a - self.b * np.log10(d)


@dataclass(frozen=True)
class PowerLaw:
    """Rm = a/dᵐ, with the next (a, m) above each of the `breaks`."""

    laws: tuple[tuple[float, float], ...]
    breaks: tuple[float, ...] = ()

    def __call__(self, d: Floats) -> Floats:
        law = np.array(self.laws)[np.searchsorted(self.breaks, d)]
        return law[..., 0] / d ** law[..., 1]


@dataclass(frozen=True)
class SupplierTable:
    """Rm between the rows of a table, on straight lines in a log-log chart."""

    diameters: tuple[float, ...]
    strengths: tuple[float, ...]

    def __call__(self, d: Floats) -> Floats:
        return np.exp(np.interp(np.log(d), np.log(self.diameters), np.log(self.strengths)))


@dataclass(frozen=True)
class Steps:
    """A standard's own form: each strength holds up to its diameter, that one included."""

    diameters: tuple[float, ...]
    strengths: tuple[float, ...]

    @property
    def breaks(self) -> tuple[float, ...]:
        return self.diameters[:-1]

    @property
    def envelope(self) -> SupplierTable:
        """A curve without jumps that touches the end of every step, and is nowhere under it."""
        return SupplierTable(self.diameters, self.strengths)

    def __call__(self, d: Floats) -> Floats:
        return np.array(self.strengths)[np.searchsorted(self.breaks, d)]
