"""`coil chart`."""

import math
from pathlib import Path

import click

from transfermatrix.spring.seatings import DEFAULT_SEATING, SEATINGS

from ..console import warn
from .outputs import WritesFiles

_MOST_PANELS = 12


@click.command(cls=WritesFiles)
@click.argument("kind", type=click.Choice(["all", "shares", "load"]), default="all")
@click.option("--spring-index", type=float, multiple=True, default=(6.5, 11.5), show_default=True, help="A curve each.")
@click.option("--active-coils", type=float, multiple=True, default=(17, 29), show_default=True, help="A panel each.")
@click.option("--wire-diameter", default="1 mm", show_default=True, metavar="LENGTH")
@click.option("--youngs-modulus", default="206 GPa", show_default=True, metavar="STRESS")
@click.option("--seating", type=click.Choice(list(SEATINGS)), default=DEFAULT_SEATING, show_default=True)
@click.option("--model", default="paper", show_default=True, help="The network to draw. The solver uses its theory.")
@click.option("-o", "--output", type=click.Path(path_type=Path), default="chart.png", show_default=True, metavar="FILE")
def chart(
    kind: str,
    spring_index: tuple[float, ...],
    active_coils: tuple[float, ...],
    wire_diameter: str,
    youngs_modulus: str,
    seating: str,
    model: str,
    output: Path,
) -> None:
    """Draw the charts of Ibrikci et al., for any C and n.

    `shares` is their Fig. 3: how much of the deflection is torsion and how much is bending. `load` is their Figs. 6
    and 7: the critical load against slenderness, by the solver and by the network. Repeat an option for more values.
    """
    from transfermatrix.errors import InputError
    from transfermatrix.plots.charts import draw_loads, draw_shares
    from transfermatrix.plots.figures import check_format, new_figure, save
    from transfermatrix.quantities.numbers import positive
    from transfermatrix.quantities.units import parse
    from transfermatrix.solver.helix.buckling import coil_index
    from transfermatrix.surrogate.model import Surrogate

    check_format(output)
    coil_index(spring_index)
    positive("active_coils", active_coils)
    wire = positive("wire_diameter", parse("wire_diameter", wire_diameter))
    modulus = parse("youngs_modulus", youngs_modulus)
    network = Surrogate.load(model)
    panels = {"shares": 1, "load": len(active_coils), "all": 1 + len(active_coils)}[kind]
    if panels > _MOST_PANELS:
        raise InputError(f"{len(active_coils)} values of active_coils make more than {_MOST_PANELS} panels.")

    columns, rows = min(panels, 3), math.ceil(panels / 3)
    figure = new_figure(2 + 4 * columns, 4.5 * rows)
    axes = (figure.add_subplot(rows, columns, position + 1) for position in range(panels))
    if kind != "load":
        draw_shares(next(axes), spring_index)
    for panel, coils in zip(axes, active_coils, strict=False):
        for index in draw_loads(panel, network, seating, spring_index, coils, wire, modulus):
            warn(f"C = {index:g}, n = {coils:g}, {seating} is outside the model {model}, so only the solver is drawn.")
    save(figure, output)
    click.echo(f"Wrote {output}.")
