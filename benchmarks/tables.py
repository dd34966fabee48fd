"""`coil check` on 100 000 rows against 10 000, from file to file, with its peak memory.

The springs are random and all different, with mixed ends, materials and seatings, and one in a hundred is bad. Times
are the CPU seconds of the whole process. The ratio is also given without start-up, the time of a ten-row table.
Picking from stock is timed against a check of the same rows. A workbook is timed against CSV with `--ideal`, where
reading and writing are the largest share of the work.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from transfermatrix.spring.ends import ENDS
from transfermatrix.spring.seatings import SEATINGS
from transfermatrix.spring.wires import MATERIALS

from .processes import run_coil

SIZES = (10, 10_000, 100_000)
SHEET = """kind = "compression"
minimize = "mass"
seating = "clamped-pinned"
cycles = 1e6
[limits]
load_2 = { min = 150, max = 300 }
travel = 10
outer_diameter = { max = 50 }
"""


def catalog(rows: int) -> pd.DataFrame:
    random = np.random.default_rng(0)
    wire, index, coils = random.uniform(2, 6, rows), random.uniform(4, 16, rows), random.uniform(5, 30, rows)
    pitch = np.where(np.arange(rows) % 100 == 5, 0.5, random.uniform(1.5, 4, rows))
    sizes = {"Wire dia": wire, "OD": wire * (index + 1), "Total coils": coils, "Free length": wire * coils * pitch}
    names = {"Ends": [*ENDS], "Material": [*MATERIALS][:3], "Seating": [*SEATINGS]}
    columns = {header: random.choice(choices, rows) for header, choices in names.items()}
    return pd.DataFrame({"Part": [f"{k:07}" for k in range(rows)], **sizes, **columns, "Deflection": wire}).round(4)


def save_catalog(rows: int, suffix: str, folder: Path) -> None:
    save = getattr(catalog(rows), "to_excel" if suffix == "xlsx" else f"to_{suffix}")
    save(folder / f"in.{suffix}", index=False)


def check(rows: int, suffix: str, folder: Path, *options: str) -> tuple[float, float]:
    """CPU seconds and peak megabytes for checking the saved catalog into a file of the same format."""
    return run_coil(["check", f"in.{suffix}", "--output", f"out.{suffix}", *options], folder, f"{rows} springs")


def measure(rows: int, suffix: str, folder: Path) -> tuple[float, float]:
    """The same for a new catalog."""
    save_catalog(rows, suffix, folder)
    return check(rows, suffix, folder)


def measure_ideal(folder: Path) -> tuple[float, float]:
    """CPU seconds with `--ideal` for the largest workbook, which must be saved already, and for its rows as CSV.

    Each is the least of three runs, and the two take turns.
    """
    rows = SIZES[-1]
    save_catalog(rows, "csv", folder)
    runs = [[check(rows, suffix, folder, "--ideal")[0] for suffix in ("xlsx", "csv")] for _ in range(3)]
    workbook, text = np.min(runs, axis=0)
    return workbook, text


def measure_stock(folder: Path) -> tuple[float, float]:
    """CPU seconds and peak megabytes for picking from the CSV table that was checked last."""
    (folder / "sheet.toml").write_text(SHEET)
    return run_coil(["design", "sheet.toml", "--stock", "in.csv", "--output", "out.csv"], folder, "in stock")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        measure(SIZES[0], "csv", Path(folder))  # fills the caches
        for suffix in sys.argv[1:] or ("csv", "parquet", "xlsx"):
            (start, _), (few, _), (many, memory) = (measure(size, suffix, Path(folder)) for size in SIZES)
            print(
                f"{suffix}: 100 000 rows {many:.1f} s, 10 000 rows {few:.1f} s, ratio {many / few:.1f} "
                f"({(many - start) / (few - start):.1f} without start-up), target at most 12; "
                f"peak memory {memory:.0f} MB, target under 1 GB"
            )
            if suffix == "csv":
                seconds, memory = measure_stock(Path(folder))
                print(
                    f"stock: 100 000 rows {seconds:.1f} s, {seconds / many:.1f} times their check, target at most 3; "
                    f"peak memory {memory:.0f} MB, target under 1 GB"
                )
            if suffix == "xlsx":
                workbook, text = measure_ideal(Path(folder))
                print(
                    f"xlsx with --ideal: 100 000 rows {workbook:.1f} s, as CSV {text:.1f} s, "
                    f"ratio {workbook / text:.1f}, target at most 3"
                )


if __name__ == "__main__":
    main()
