"""Running `coil` as a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

COIL = [sys.executable, "-c", "from transfermatrix.pipeline.cli import main; main()"]


def run_coil(words: list[str], folder: str | Path, expect: str) -> tuple[float, float]:
    """CPU seconds and peak megabytes of a command whose short output must contain `expect`."""
    process = subprocess.Popen([*COIL, *words], cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    usage = os.wait4(process.pid, 0)[2]
    if expect.encode() not in process.communicate()[0]:
        raise RuntimeError(f"coil {' '.join(words)} gave no answer.")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
