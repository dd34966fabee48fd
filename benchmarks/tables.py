"""`coil check` on 100 000 rows against 10 000, from file to file, with its peak memory.

The springs are random and all different, with mixed ends, materials and seatings, and one in a hundred is bad. Times
are the CPU seconds of the whole process. The ratio is also given without start-up, the time of a ten-row table.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from transfermatrix.spring.ends import ENDS
from transfermatrix.spring.materials import MATERIALS
from transfermatrix.spring.seatings import SEATINGS

COIL = [sys.executable, "-c", "from transfermatrix.pipeline.cli import main; main()"]

SIZES = (10, 10_000, 100_000)


def catalog(rows: int) -> pd.DataFrame:
    random = np.random.default_rng(0)
    wire, index, coils = random.uniform(2, 6, rows), random.uniform(4, 16, rows), random.uniform(5, 30, rows)
    pitch = np.where(np.arange(rows) % 100 == 5, 0.5, random.uniform(1.5, 4, rows))
    sizes = {"Wire dia": wire, "OD": wire * (index + 1), "Total coils": coils, "Free length": wire * coils * pitch}
    names = {"Ends": [*ENDS], "Material": [*MATERIALS][:3], "Seating": [*SEATINGS]}
    columns = {header: random.choice(choices, rows) for header, choices in names.items()}
    return pd.DataFrame({"Part": [f"{k:07}" for k in range(rows)], **sizes, **columns, "Deflection": wire}).round(4)


def measure(rows: int, suffix: str, folder: Path) -> tuple[float, float]:
    """CPU seconds and peak megabytes."""
    source, springs = folder / f"in.{suffix}", catalog(rows)
    getattr(springs, "to_excel" if suffix == "xlsx" else f"to_{suffix}")(source, index=False)
    command = [*COIL, "check", str(source), "--output", str(folder / f"out.{suffix}")]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    usage = os.wait4(process.pid, 0)[2]
    if f"{rows} springs".encode() not in process.communicate()[0]:
        raise RuntimeError(f"{' '.join(command)} gave no answer.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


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


if __name__ == "__main__":
    main()
