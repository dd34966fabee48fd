"""A warm `coil check` of one spring, against a process that only imports NumPy, Numba and pandas.

Each is a new process, and the two take turns. Times are the least wall-clock seconds of several runs.
"""

import subprocess
import sys
from functools import partial

from .processes import COIL
from .timing import least_seconds

PEER = [sys.executable, "-c", "import numpy, numba, pandas"]
SPRING = "--wire-diameter 2 --outer-diameter 18 --total-coils 16 --free-length 100 --ends closed-ground --load 40"


def main() -> None:
    run = partial(subprocess.run, check=True, capture_output=True)
    ours, peer = least_seconds(partial(run, [*COIL, "check", *SPRING.split()]), partial(run, PEER), repeats=9)
    print(f"warm coil check: ours {ours:.2f} s, the imports {peer:.2f} s, ratio {ours / peer:.2f}, target at most 2")


if __name__ == "__main__":
    main()
