"""The design charts of Ibrikci et al., their Figs. 3, 6 and 7."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from ..quantities.numbers import Array
from ..solver.helix.seated import Seated, load_unit
from ..spring.geometry import Spring, slenderness_per_coil
from ..spring.seatings import DEFAULT_SEATING
from ..spring.sections import Round
from ..surrogate.domain import Ratios
from ..surrogate.model import Surrogate
from .figures import BLUE, GREEN, GREY, ORANGE, PURPLE, RED

_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, RED)


def deflection_shares(spring_index: Array, pitch_angle: float, poisson: float = 0.3) -> dict[str, Array]:
    """What each of the wire's compliances adds to Castigliano's deflection, in per cent."""
    slenderness = slenderness_per_coil(pitch_angle)
    seated = Seated.from_ratios(Round(1 / spring_index), 1.0, slenderness, poisson, 0.0, DEFAULT_SEATING, "linear")
    t, shares = np.full(len(spring_index), 0.1), {}
    for position, name in enumerate(("axial", "shear", "torsion", "bending")):
        alone = seated.rows.copy()  # whose first four columns are these compliances
        alone[:, :4] *= np.arange(4) == position
        shares[name] = 100 * seated.state(t).load / replace(seated, rows=alone).state(t).load
    return shares


def draw_shares(axes: Axes, spring_indices: Sequence[float]) -> None:
    """Fig. 3, over a range of C that includes these."""
    index = np.linspace(min(4, *spring_indices), max(12, *spring_indices), 100)
    for angle, colour in zip((10, 20, 30, 40), _COLOURS, strict=False):
        shares = deflection_shares(index, angle)
        axes.plot(index, shares["torsion"], color=colour, label=f"α₀ = {angle}°")
        axes.plot(index, shares["bending"], color=colour, linestyle="--")
    axes.set(xlabel="Spring index C", ylabel="Share of the deflection, %", ylim=(0, 100))
    axes.set_title("Torsion (solid) and bending (dashed)")
    axes.legend(loc="center", ncols=2)
    axes.grid(alpha=0.3)


def draw_loads(
    axes: Axes, model: Surrogate, seating: str, indices: Sequence[float], coils: float, wire: float, modulus: float
) -> list[float]:
    """Figs. 6 and 7. Returns the spring indices at which the network knows none of the springs, and is left out."""
    domain, unknown = model._domain, []
    slenderness = np.linspace(domain.slenderness[0], max(16, 2 * domain.slenderness[0]), 321)
    poisson, offset = float(np.clip(0.3, *domain.poisson)), domain.relative_offset[0]
    section = domain.wire_of_width(wire)
    for position, index in enumerate(indices):
        x = Ratios(*np.broadcast_arrays(index, coils, slenderness, poisson, offset))
        seated, colour = domain.seated(x, seating), _COLOURS[position % len(_COLOURS)]
        unit = load_unit(Spring(section, index * wire, coils, 2 * coils * section.height, youngs_modulus=modulus))
        newtons = unit / seated.dimensionless_factor
        axes.plot(slenderness, domain.solve(x, seating)[0] * newtons, color=colour, label=f"C = {index:g}")
        inside = domain.contains(x) & (seating in model.seatings)
        known = np.flatnonzero(inside)[3::10]  # a marker at every tenth
        if len(known):
            network = model.predict(*x.take(known)[:4], seating, offset) * newtons[known]
            axes.plot(slenderness[known], network, "o", color=colour, markerfacecolor="none", markersize=5)
        else:
            unknown.append(index)
    axes.plot([], [], color=GREY, label=f"solver, {model.prebuckling}")
    if len(unknown) < len(indices):
        axes.plot([], [], "o", color=GREY, markerfacecolor="none", markersize=5, label=f"network, {model._card.name}")
    axes.set(xlabel="Slenderness L₀/D", ylabel="Critical load, N", ylim=(0, None))
    axes.set_title(f"n = {coils:g}, {seating}\nd = {wire:g} mm, E = {modulus / 1000:g} GPa, ν = {poisson:g}")
    axes.legend()
    axes.grid(alpha=0.3)
    return unknown
