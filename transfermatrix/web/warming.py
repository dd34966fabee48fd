"""Getting the solvers ready while the page opens, and knowing when the wait is for the compiler."""

import threading
from typing import Any

from numba.core import event

from .bodies import checked
from .forms import WORKED_EXAMPLES
from .map_view import map_view
from .plotly_charts import charts_view
from .scene_view import TRAVEL, scene_view
from .workers import Workers


class Warming(event.Listener):  # type: ignore[misc]
    """It hears of every compilation in this process. Loading from the cache is none."""

    def __init__(self, workers: Workers) -> None:
        self._compilations = 0
        self._thread = threading.Thread(target=self._warm_up, args=(workers,), daemon=True)
        self.ready = False

    @property
    def compiling(self) -> bool:
        return self._compilations > 0

    def start(self) -> None:
        event.register("numba:compile", self)
        self._thread.start()

    def on_start(self, happening: Any) -> None:
        self._compilations += 1

    def on_end(self, happening: Any) -> None:
        self._compilations -= 1

    def _warm_up(self, workers: Workers) -> None:
        """In the order in which the page asks. The workers come last, so that they find the cache filled."""
        example = checked(WORKED_EXAMPLES["compression"])
        scene_view(example, TRAVEL, None)
        charts_view(example)
        map_view(example)
        scene_view(example, "1", None)
        workers.prepare()
        self.ready = True
