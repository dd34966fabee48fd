"""Springs for tests: the reference tables, and seeded random ones."""

import csv
from pathlib import Path

import numpy as np

import transfermatrix as tm

ROOT = Path(__file__).parent.parent
SEATINGS = ["clamped-clamped", "clamped-pinned", "pinned-pinned", "clamped-guided", "clamped-free"]


def reference(name):
    """The rows of a reference table, each with its `spring`."""
    with (ROOT / "data" / "reference" / f"{name}.csv").open() as file:
        rows = [{key: text for key, text in row.items() if text} for row in csv.DictReader(file)]
    for row in rows:
        row.update({key: float(text) for key, text in row.items() if key not in ("seating", "prebuckling")})
        sizes = {key: value for key, value in row.items() if key.startswith("wire_")}
        kind = tm.Rectangle if "wire_width" in row else tm.Tube if "wire_bore" in row else tm.Round
        names = ("mean_diameter", "active_coils", "free_length", "youngs_modulus", "poisson", "density")
        row["spring"] = tm.Spring(kind(**sizes), **{name: row.get(name) for name in names})
    return rows


def log_uniform(rng, low, high, size=None):
    return np.exp(rng.uniform(np.log(low), np.log(high), size))


def random_spring(rng, coils=(2, 100), slenderness=(0.5, 40)):
    """Any section, on a coil of 20 mm, with a pitch angle of up to 45°."""
    while True:
        width, n, length = 20 / log_uniform(rng, 2.5, 30), log_uniform(rng, *coils), 20 * log_uniform(rng, *slenderness)
        tube, flat = tm.Tube(width, width * rng.uniform(0, 0.9)), tm.Rectangle(width, width * log_uniform(rng, 0.3, 3))
        wire = (tm.Round(width), tube, flat)[rng.integers(3)]
        if n * wire.height < length < np.pi * 20 * n:
            return tm.Spring(wire, 20, n, length, poisson=rng.uniform(0.2, 0.4))
