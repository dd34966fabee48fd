"""Recompute the tables of data/reference from their inputs, by the slow solvers alone.

    python tests/recompute_reference.py [TABLE ...]

It writes the new tables to out/reference, and prints each column's largest difference from the stored values. The exit
status is 1 if one is past its tolerance. Nothing of the product is imported.
"""

import argparse
import csv
import json
import math
import sys
import time
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
import slow_shapes
import slow_solver
from slow_rod import SlowRod
from slow_worst_errors import WORSE, worst_results

ROOT = Path(__file__).parent.parent
STORED, OUTPUT = ROOT / "data" / "reference", ROOT / "out" / "reference"
SMALL = 0.001
"""A difference is a share of the stored value, or of this if the value is smaller: some are zero."""
SHARES = ("closed_share",)
"""These are shares already, so their differences are taken as they are. They are stored to about 0.002 of a turn."""
FREQUENCIES = [f"frequency_{mode}" for mode in range(1, 7)]


def spring_of(row):
    """A row's spring, as the slow solvers take it. It has no dead coils."""
    wire = SimpleNamespace(**{name: size for name, size in row.items() if name.startswith("wire_")})
    return SimpleNamespace(**{"density": 0, **row}, wire=wire, active_length=row["free_length"])


def buckling(row):
    load, deflection = slow_solver.critical(spring_of(row), row["seating"], row["seat_offset"], row["prebuckling"])
    return {"critical_load": load, "critical_deflection": deflection}


def frequencies(row):
    hertz = slow_solver.frequencies(spring_of(row), row["seating"], row["deflection"], len(FREQUENCIES))
    return dict(zip(FREQUENCIES, hertz, strict=True))


def as_made(row):
    spring = spring_of(row)
    spring.wire.width = row["wire_diameter"]
    spring.wire.torsion_modulus = math.pi * row["wire_diameter"] ** 3 / 16
    rod = SlowRod(spring, row["seating"], offset=row["seat_offset"])
    results = worst_results(rod, row["deflection"], row["seat_tilt"], row["eccentricity"], row["seat_shift"])
    seats_stay_parallel = row["seating"] in ("clamped-clamped", "clamped-guided")
    results["lateral_rate"] = slow_solver.lateral_rate(spring, row["deflection"]) if seats_stay_parallel else None
    return results


def shaped(row):
    stations, seating, offset = row["stations"], row["seating"], row["seat_offset"]

    def deflection(load):
        return slow_shapes.fine_wire(stations, load)[3].sum()

    free_length, solid_length = slow_shapes.lengths(stations)
    light_load = 1e-6  # at which no turn has closed
    critical_load = slow_shapes.critical_load(stations, seating, offset)
    buckling_chain = slow_shapes.chain(stations, seating, offset, critical_load) if critical_load else None
    return {
        "free_length": free_length,
        "solid_length": solid_length,
        "rate": light_load / deflection(light_load),
        "deflections": [deflection(load) for load in row["loads"]],
        "critical_load": critical_load,
        "critical_deflection": buckling_chain.deflection if buckling_chain else None,
        "closed_share": buckling_chain.closed_share if buckling_chain else None,
        "frequencies": slow_shapes.frequencies(stations, seating, 4),
    }


class Table(NamedTuple):
    """How a row's results follow from its inputs, and the tolerance of each. All other columns are inputs."""

    solve: Callable
    tolerances: dict


TABLES = {
    "buckling.csv": Table(buckling, dict.fromkeys(["critical_load", "critical_deflection"], 1e-6)),
    "frequencies.csv": Table(frequencies, dict.fromkeys(FREQUENCIES, 1e-6)),
    "as-made.csv": Table(as_made, {"axial_force": 1e-4, **dict.fromkeys(WORSE, 1e-3), "lateral_rate": 1e-4}),
    "shaped.json": Table(
        shaped,
        dict.fromkeys(["free_length", "solid_length", "rate"], 1e-4)
        | {"deflections": 5e-4, "frequencies": 1e-3, "closed_share": 5e-4}
        | dict.fromkeys(["critical_load", "critical_deflection"], 3e-3),
    ),
}


def read_rows(path):
    """A table's rows as dictionaries. An empty cell is None."""
    if path.suffix == ".json":
        return json.loads(path.read_text())
    with path.open(newline="") as file:
        return [{name: read_cell(text) for name, text in row.items()} for row in csv.DictReader(file)]


def read_cell(text):
    try:
        return float(text)
    except ValueError:
        return text or None


def write_rows(path, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix == ".json":
        path.write_text("[\n" + ",\n".join(map(json.dumps, rows)) + "\n]\n")
        return
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def recomputed(row, table):
    """The row with new results. The solver is not shown the stored ones."""
    inputs = {name: value for name, value in row.items() if name not in table.tolerances and value is not None}
    results = table.solve(inputs)
    return row | {name: results[name] for name in table.tolerances}


def difference(found, stored, small=SMALL):
    """The largest relative difference of two cells. It is infinite unless both are the same or are finite numbers."""
    if found == stored:
        return 0.0
    if found is None or stored is None or not np.isfinite([found, stored]).all():
        return math.inf
    return np.max(np.abs(np.subtract(found, stored)) / np.maximum(np.abs(stored), small))


def check_table(source, output):
    """Recompute one table into the folder `output`, print the differences, and say whether all are within tolerance."""
    table, stored = TABLES[source.name], read_rows(source)
    print(f"{source.name}: {len(stored)} springs", flush=True)
    start = time.process_time()
    found = [recomputed(row, table) for row in stored]
    write_rows(output / source.name, found)
    agrees = True
    for name, tolerance in table.tolerances.items():
        small = 1 if name in SHARES else SMALL
        differences = [difference(new[name], old[name], small) for new, old in zip(found, stored, strict=True)]
        largest, row = max(differences), np.argmax(differences) + 1
        verdict = "ok" if largest <= tolerance else "PAST ITS TOLERANCE"
        print(f"  {name:<20} differs by {largest:7.1e} in row {row:<3}  tolerance {tolerance:.0e}  {verdict}")
        agrees = agrees and largest <= tolerance
    print(f"  took {time.process_time() - start:.0f} s of CPU time, and wrote {output / source.name}", flush=True)
    return agrees


def main(words, stored=STORED, output=OUTPUT):
    """The exit status, for the words of the command line."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(TABLES)}; all by default")
    names = parser.parse_args(words).tables or list(TABLES)
    for name in names:
        if name not in TABLES:
            parser.error(f"There is no table {name}. Choose from {', '.join(TABLES)}.")
    agreements = [check_table(stored / name, output) for name in names]
    return 0 if all(agreements) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
