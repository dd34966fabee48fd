"""How kernels are compiled, cached on disk and spread over threads."""

import hashlib
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numpy.typing import NDArray

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True}


def inner(function: F) -> F:
    """A function that kernels call."""
    return cast(F, numba.njit(function, no_cpython_wrapper=True, **_OPTIONS))


def kernel(function: F) -> F:
    """A compiled function that Python calls. It is cached beside the source, or in the user's cache folder."""
    # Numba's cache notices a change to the kernel's own file only, so its name carries a digest of the others.
    function.__qualname__ += "_" + _digest(Path(__file__).parent, Path(function.__code__.co_filename).parent)
    try:
        return cast(F, numba.njit(function, cache=True, nogil=True, **_OPTIONS))
    except RuntimeError:  # there is nowhere to write, so every run compiles
        return cast(F, numba.njit(function, nogil=True, **_OPTIONS))


@cache
def _digest(*folders: Path) -> str:
    sources = (path.read_bytes() for folder in dict.fromkeys(folders) for path in sorted(folder.glob("*.py")))
    return hashlib.sha256(b"".join(sources)).hexdigest()[:10]


class _Notice(event.Listener):  # type: ignore[misc]
    """Says once that the wait is for the compiler. Loading from the cache raises no such event."""

    said = False

    def on_start(self, happening: Any) -> None:
        if not self.said and happening.data["dispatcher"].py_func.__module__.startswith("transfermatrix."):
            self.said = True
            logging.getLogger("transfermatrix").info("Compiling for this machine. Later runs use the cache.")

    def on_end(self, happening: Any) -> None:
        pass


event.register("numba:compile", _Notice())


def in_threads(work: Callable[..., None], arrays: tuple[NDArray[Any], ...], *shared: Any, chunk: int = 2048) -> None:
    """Call `work(*arrays, *shared)` on slices of the arrays' rows, on as many threads as Numba is set to use.

    Python's threads rather than `prange`: they halve the compile time, are safe in a forked or threaded caller, and
    let Ctrl-C through between slices.
    """
    rows = len(arrays[0])
    if rows <= chunk:
        return work(*arrays, *shared)
    pool = ThreadPoolExecutor(numba.get_num_threads())
    size = min(max(chunk, rows // 32), 16 * chunk)
    try:
        list(pool.map(lambda start: work(*(a[start : start + size] for a in arrays), *shared), range(0, rows, size)))
    finally:
        pool.shutdown(cancel_futures=True)
