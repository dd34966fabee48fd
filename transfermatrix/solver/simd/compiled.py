"""How kernels are compiled, cached on disk and spread over threads.

The cache, the passes and the linking extend classes of `numba.core`, so look here after an upgrade of Numba.
"""

import gc
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numba
from llvmlite.binding import Linkage
from numba.core.caching import FunctionCache
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher, cpu_target
from numba.core.typed_passes import NopythonRewrites
from numba.core.types.misc import unliteral
from numba.core.untyped_passes import InlineClosureLikes
from numpy.typing import NDArray

from .kernel_digest import digest

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True}


def inner(function: F) -> F:
    """A function that kernels call."""
    options = {"nopython": True, "no_cpython_wrapper": True, **_OPTIONS}
    return cast(F, _InnerFunction(function, targetoptions=options, pipeline_class=_InnerCompiler))


def kernel(function: F) -> F:
    """A compiled function that Python calls. It is cached beside the source, or in the user's cache folder."""
    options = {"nopython": True, "nogil": True, **_OPTIONS}
    return cast(F, _Kernel(function, targetoptions=options, pipeline_class=_KernelCompiler))


def has_avx512() -> bool:
    """Whether kernels are compiled for AVX-512, whose registers hold four times as many numbers as AVX2's."""
    _, _, features = cpu_target.target_context.codegen().magic_tuple()
    return "+avx512f" in features


class _Kernel(CPUDispatcher):  # type: ignore[misc]
    """It opens its cache at its first call. Only then are all the names in its code sure to be defined."""

    _has_digest = False

    @global_compiler_lock  # type: ignore[untyped-decorator]
    def compile(self, sig: Any) -> Any:
        if not self._has_digest:
            self.py_func.__qualname__ += "_" + digest(self.py_func)  # the cache's files take this name
            self._has_digest = True
            with suppress(RuntimeError):  # there is nowhere to write, so every run compiles
                self._cache = _ForgivingCache(self.py_func)
        return super().compile(sig)


class _ForgivingCache(FunctionCache):  # type: ignore[misc]
    """A cache that is damaged, or cannot be written, costs a compilation and never the answer."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # a full disk, or a damaged index that could not be replaced
            super().save_overload(sig, data)


class _InnerFunction(CPUDispatcher):  # type: ignore[misc]
    """It is compiled once for all integers. Numba would compile it anew for each constant that it is given."""

    def get_call_template(self, args: Any, kws: Any) -> Any:
        return super().get_call_template([unliteral(kind) for kind in args], kws)


class _InnerLibrary(JITCodeLibrary):  # type: ignore[misc]
    """An inner function in LLVM's language, which waits for a kernel to take it in.

    Numba would optimize it and make machine code of it, and then do so again in each of its callers, and in theirs.
    """

    codegen = SimpleNamespace(set_env=lambda name, environment: None)  # there is no machine code to give one to

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _KernelLibrary(JITCodeLibrary):  # type: ignore[misc]
    """Machine code that calls only its own copies of the inner functions.

    Numba would call whichever copy the process met first. Copies fuse their multiply-adds differently, so the last
    digits would depend on whether the run compiled, and on what it did before.
    """

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:
            if function.linkage == Linkage.linkonce_odr:
                function.linkage = Linkage.internal
        super()._optimize_final_module()


class _ShortCompiler(Compiler):  # type: ignore[misc]
    """Numba's compiler without its passes for closures and for expressions of whole arrays. No kernel has either."""

    def define_pipelines(self) -> Any:
        (pipeline,) = super().define_pipelines()
        pipeline.passes = [step for step in pipeline.passes if step[0] not in (InlineClosureLikes, NopythonRewrites)]
        pipeline.finalize()
        return [pipeline]


class _InnerCompiler(_ShortCompiler):
    """It writes into an `_InnerLibrary`."""

    def compile_extra(self, func: Any) -> Any:
        self.state.library = _InnerLibrary(self.state.targetctx.codegen(), func.__qualname__)
        return super().compile_extra(func)


class _KernelCompiler(_ShortCompiler):
    """It writes into a `_KernelLibrary`."""

    def compile_extra(self, func: Any) -> Any:
        _announce_compiling()
        self.state.library = _KernelLibrary(self.state.targetctx.codegen(), func.__qualname__)
        self.state.library.enable_object_caching()
        collecting = gc.isenabled()
        gc.disable()  # the compiler makes millions of objects that stay, and the collector would keep visiting them
        try:
            return super().compile_extra(func)
        finally:
            if collecting:
                gc.enable()


@cache
def _announce_compiling() -> None:
    """Say, once, that the wait is for the compiler."""
    logging.getLogger("transfermatrix").info("Compiling for this machine. Later runs use the cache.")


def in_threads(work: Callable[..., None], arrays: tuple[NDArray[Any], ...], *shared: Any, chunk: int = 2048) -> None:
    """Call `work(*arrays, *shared)` on slices of the arrays' rows, on as many threads as Numba is set to use.

    Python's threads rather than `prange`: they halve the compile time, are safe in a forked or threaded caller, and
    let Ctrl-C through between slices.
    """
    rows = len(arrays[0])
    if rows <= chunk:
        return work(*arrays, *shared)
    size = min(max(chunk, rows // 32), 16 * chunk)

    def work_from(start: int) -> None:
        slices = (array[start : start + size] for array in arrays)
        work(*slices, *shared)

    pool = ThreadPoolExecutor(thread_count())
    try:
        list(pool.map(work_from, range(0, rows, size)))
    finally:
        pool.shutdown(cancel_futures=True)


def thread_count() -> int:
    """`numba.get_num_threads()`, without starting Numba's own threads.

    Starting them fixes the start method of `multiprocessing`, and kills a forked child that uses `prange`.
    """
    try:
        numba.threading_layer()
    except ValueError:  # they have not started, so nobody has called `set_num_threads`
        return int(numba.config.NUMBA_NUM_THREADS)
    return int(numba.get_num_threads())
