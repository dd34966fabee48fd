"""`coil check` of one spring with a working point, which takes the exact rod.

A warm check is set against a process that only imports NumPy, Numba and pandas, and the first check on an empty cache
of Numba's against a warm one. Each is a new process, and they take turns. Times are the least wall-clock seconds of
several runs.
"""

import os
import subprocess
import sys
from functools import partial
from tempfile import TemporaryDirectory

from .processes import COIL
from .timing import least_seconds, processor_name

PEER = [sys.executable, "-c", "import numpy, numba, pandas"]
SPRING = "--wire-diameter 2 --outer-diameter 18 --total-coils 16 --free-length 100 --ends closed-ground --load 40"


def run(command: list[str], **settings: str) -> None:
    subprocess.run(command, env=os.environ | settings, check=True, capture_output=True)


def check(cache: str) -> None:
    run([*COIL, "check", *SPRING.split()], NUMBA_CACHE_DIR=cache)


def first_check() -> None:
    with TemporaryDirectory() as cache:
        check(cache)


def report(work: str, ours: float, peer_name: str, peer: float, target: float) -> None:
    ratio = ours / peer
    verdict = "met" if ratio <= target else "MISSED"
    print(f"{work}: ours {ours:.2f} s, {peer_name} {peer:.2f} s, ratio {ratio:.2f}, target at most {target}: {verdict}")


def main() -> None:
    print(processor_name())
    with TemporaryDirectory() as cache:
        warm_check = partial(check, cache)
        warm, imports = least_seconds(warm_check, partial(run, PEER), repeats=9)
        report("warm coil check", warm, "the imports", imports, 2)
        first, warm = least_seconds(first_check, warm_check, repeats=3)
        report("first coil check", first, "a warm one", warm, 15)


if __name__ == "__main__":
    main()
