"""Timing two things side by side."""

import platform
import time
from collections.abc import Callable
from pathlib import Path

from llvmlite.binding import get_host_cpu_name


def processor_name() -> str:
    """As the system gives it, with LLVM's name for the design, such as `AMD EPYC (znver3)`."""
    described = Path("/proc/cpuinfo")
    lines = described.read_text().splitlines() if described.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.processor() or platform.machine()} ({get_host_cpu_name()})"


def least_seconds(*work: Callable[[], object], repeats: int = 5) -> list[float]:
    """The least wall-clock time of each. They take turns, after a round that warms them up."""

    def seconds(function: Callable[[], object]) -> float:
        start = time.perf_counter()
        function()
        return time.perf_counter() - start

    rounds = [[seconds(function) for function in work] for _ in range(repeats + 1)]
    return [min(times) for times in zip(*rounds[1:], strict=True)]


def show(work: str, ours: float, peer: float, target: float | None = None) -> None:
    """Print one row, from two times in seconds."""
    wanted = f"   target {target:g}: {'met' if peer / ours >= target else 'MISSED'}" if target else ""
    print(f"{work:58} ours {_time(ours):>9}   peer {_time(peer):>9}   ratio {peer / ours:7.4g}{wanted}", flush=True)


def _time(seconds: float) -> str:
    size, unit = next(pair for pair in ((1, "s"), (1e-3, "ms"), (1e-6, "µs"), (0, "ns")) if seconds >= pair[0])
    return f"{seconds / (size or 1e-9):.3g} {unit}"
