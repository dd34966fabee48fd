"""A warm `coil check` of one spring, against a process that only imports NumPy, Numba and pandas.

Each is a new process, and the two take turns. Times are the least wall-clock seconds of several runs.
"""

import subprocess
import sys
import time

RUNS = 9
COIL = [sys.executable, "-c", "from transfermatrix.pipeline.cli import main; main()"]
PEER = [sys.executable, "-c", "import numpy, numba, pandas"]
SPRING = "--wire-diameter 2 --outer-diameter 18 --total-coils 16 --free-length 100 --ends closed-ground --load 40"


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def main() -> None:
    commands = [*COIL, "check", *SPRING.split()], PEER
    times = [[seconds(command) for command in commands] for _ in range(RUNS + 1)][1:]  # the first fills the caches
    ours, peer = map(min, zip(*times, strict=True))
    print(f"warm coil check: ours {ours:.2f} s, the imports {peer:.2f} s, ratio {ours / peer:.2f}, target at most 2")


if __name__ == "__main__":
    main()
