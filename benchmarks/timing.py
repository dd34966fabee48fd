"""Timing two things side by side."""

import time
from collections.abc import Callable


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
