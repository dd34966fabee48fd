"""The replies of `coil serve` once it is warm, alone and while a design runs.

Times are those that a client sees, from its request to the whole reply. Every request is for another spring, so none
is answered from a cache. The peer of a check is the same check in this process, with no server.
"""

import signal
import subprocess
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import httpx
import numpy as np

import transfermatrix as tm
from transfermatrix.web.forms import WORKED_EXAMPLES

from .processes import COIL

REQUESTS = 40
SHEET = Path(__file__).parents[1] / "examples" / "too-tight.toml"
EXAMPLE = WORKED_EXAMPLES["compression"]
# No formula rules out many of this one's neighbours, so the networks have to judge nearly all, with seven twins each.
HARDEST_MAP = EXAMPLE | {"seating": "clamped-clamped", "hole_diameter": "60", "waive": ["strength"], "load_2": "20"}
CASES = (
    ("/api/check", "the worked example", EXAMPLE, 100),
    ("/api/check", "a cone", EXAMPLE | {"top_diameter": "17"}, 100),
    ("/api/page/check", "the worked example", EXAMPLE, 100),
    ("/api/page/map", "the worked example", EXAMPLE, 300),
    ("/api/page/map", "the hardest", HARDEST_MAP, 300),
)
_STEPS = count()


def milliseconds(ask: Callable[[dict[str, Any]], object], spring: dict[str, Any]) -> tuple[float, float]:
    """The median and the 95th percentile, after one request that warms up."""
    times = []
    for _ in range(REQUESTS + 1):
        start = time.perf_counter()
        ask(spring | {"free_length": 75 + 1e-4 * next(_STEPS)})
        times.append(1e3 * (time.perf_counter() - start))
    return float(np.median(times[1:])), float(np.percentile(times[1:], 95))


def post(client: httpx.Client, route: str, spring: dict[str, Any]) -> None:
    if b'"error"' in client.post(route, json=spring).raise_for_status().content:
        raise RuntimeError(f"{route} gave no answer.")


@contextmanager
def designing(client: httpx.Client) -> Iterator[None]:
    """One design after another runs, for as long as the block does."""
    done = threading.Event()

    def design() -> None:
        while not done.is_set():
            client.post("/api/design", content=SHEET.read_bytes()).raise_for_status()

    thread = threading.Thread(target=design)
    thread.start()
    while not client.get("/api/page/status").json().get("design"):
        time.sleep(0.05)
    try:
        yield
    finally:
        done.set()
        thread.join()


def measure(client: httpx.Client, meanwhile: str) -> None:
    for route, name, spring, target in CASES:
        median, slow = milliseconds(partial(post, client, route), spring)
        work, met = f"{route}, {name}{meanwhile}", "met" if slow < target else "MISSED"
        line = f"{work:58} median {median:5.0f} ms   95 % {slow:5.0f} ms   target {target} ms: {met}"
        if route == "/api/check" and not meanwhile:
            peer = milliseconds(lambda inputs: tm.check(**inputs).to_dict(), spring)[0]
            line += f"   {median / peer:.2f} times the library's"
        print(line, flush=True)


def main() -> None:
    with subprocess.Popen([*COIL, "serve", "--port", "0", "--no-browser"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            client = httpx.Client(base_url=server.stdout.readline().strip(), timeout=600, trust_env=False)
            client.post("/api/design", content=SHEET.read_bytes()).raise_for_status()
            measure(client, "")
            with designing(client):
                measure(client, ", during a design")
        finally:
            server.send_signal(signal.SIGINT)


if __name__ == "__main__":
    main()
