"""`optimize` with the network for buckling (ours) against the solver alone (peer), and the time of a typical sheet."""

from functools import partial
from pathlib import Path
from statistics import median

import transfermatrix as tm
from transfermatrix.spring.seatings import SEATINGS

from .timing import least_seconds, show

EXAMPLES = Path(__file__).parents[1] / "examples"


def narrowest(seating: str) -> tm.Sheet:
    """A sheet whose optimum is held by buckling, which is the slow case."""
    limits = {"load_1": {"min": 20, "max": 30}, "load_2": 60, "travel": 20}
    return tm.Sheet(kind="compression", minimize="outer_diameter", seating=seating, standard_wire=True, limits=limits)


def compare(work: str, sheet: tm.Sheet, model: tm.Surrogate, method: str = "branch-and-bound") -> float:
    """Print one row, and return the network's time."""
    search = partial(tm.optimize, sheet, method=method, model=model)
    ours, peer = least_seconds(search, partial(search, buckling_by="solver"), repeats=2)
    show(work, ours, peer)
    return ours


def main() -> None:
    model = tm.Surrogate.load("design")
    times = [compare(f"sheet held by buckling, {seating}", narrowest(seating), model) for seating in SEATINGS]
    compare("the same, pinned-pinned, genetic", narrowest("pinned-pinned"), model, "genetic")
    for path in sorted(EXAMPLES.glob("*.toml")):
        times += least_seconds(partial(tm.optimize, tm.Sheet.load(path)), repeats=2)
        print(f"{path.name:58} ours {times[-1]:7.2f} s")
    print(f"{'median of these sheets, by the default method':58} ours {median(times):7.2f} s   target about 1 s")


if __name__ == "__main__":
    main()
