"""Where a dataset's springs are, and their patterns."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.stats import qmc

from transfermatrix.errors import InputError
from transfermatrix.quantities.numbers import Array
from transfermatrix.surrogate.domain import MAIN_RATIOS, Domain, Ratios

_BATCH = 2**14


def paper_grid(domain: Domain, split: str) -> Ratios:
    """The cells of Ibrikci et al., with a short cell thinned evenly."""
    cells, rows = pd.read_csv(Path(__file__).with_name("paper-cells.csv")), []
    for cell in cells[cells.split == split].to_dict("records"):
        grid = np.arange(cell["first_slenderness"], cell["last_slenderness"] + 1e-6, cell["step"]).round(1)
        count = cell["patterns"]
        # Evenly spaced positions in the grid, rounded half up, in whole-number arithmetic.
        kept = (2 * np.arange(count) * (len(grid) - 1) + count - 1) // (2 * (count - 1))
        rows += [(cell["spring_index"], cell["active_coils"], slenderness) for slenderness in grid[kept]]
    if domain.varies_poisson_or_offset or len(domain.seatings) > 1:
        raise InputError("The paper's grid takes one seating, one poisson and one relative_offset. Use points: sobol.")
    x = Ratios(*np.array([(*row, domain.poisson[0], domain.relative_offset[0]) for row in rows]).T)
    return x.take(domain.contains(x))


def draw(domain: Domain, count: int, random: np.random.Generator, *, sobol: bool) -> Ratios:
    """Springs inside the domain: log-uniform in index, coils and slenderness, and uniform in the rest.

    Sobol points are for learning. Without `sobol` the springs are independent, as a fair test needs.
    """
    sequence = qmc.Sobol(len(Ratios._fields), rng=random)
    found, total = [], 0
    while total < count:
        cube = _toward_edges(sequence.random(_BATCH)) if sobol else random.random((_BATCH, 5))
        x = Ratios(
            *(_spread(name, u, *ends) for name, u, ends in zip(Ratios._fields, cube.T, domain.ranges, strict=True))
        )
        if domain.whole_coils:
            x = x._replace(active_coils=x.active_coils.round())
        found.append(np.array(x.take(domain.contains(x))))
        total += found[-1].shape[1]
        if total < len(found) * _BATCH / 1000:
            raise InputError("Almost every spring in these ranges is shorter than solid, or over max_pitch_angle.")
    return Ratios(*np.hstack(found)[:, :count]) if found else Ratios(*np.empty((5, 0)))


def _toward_edges(cube: Array) -> Array:
    """Stretch the points past the unit cube, so that clipping puts some on its faces, where optimizers end up.

    Every third point is stretched far enough to fill the edges and corners too, and leans towards few coils and a small
    offset, where the load changes fastest.
    """
    stretched = cube * 1.04 - 0.02
    few_coils = cube[::3] ** Ratios(spring_index=1, active_coils=2, slenderness=1, poisson=1, relative_offset=1)
    stretch = Ratios(spring_index=2, active_coils=1.05, slenderness=1.04, poisson=2, relative_offset=2)
    stretched[::3] = stretch * (few_coils - 0.5) + 0.5
    offsets = stretched[::3, Ratios._fields.index("relative_offset")]
    offsets *= np.abs(offsets)
    return stretched


def _spread(name: str, u: Array, low: float, high: float) -> Array:
    """Numbers from 0 to 1, spread over the range of one ratio."""
    return np.clip(low * (high / low) ** u if name in MAIN_RATIOS else low + (high - low) * u, low, high)


def patterns(domain: Domain, x: Ratios, seating: str) -> pd.DataFrame:
    """The first three inputs, any other that varies, and the solver's load."""
    columns = {name: getattr(x, name) for name in domain.columns}
    if len(domain.seatings) > 1:
        columns["seating"] = seating
    return pd.DataFrame(columns | {"dimensionless_load": domain.solve(x, seating)[0]})
