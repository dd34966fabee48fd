"""Running tasks here, or on a Dask cluster."""

import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from itertools import islice
from typing import Any, TypeVar

from transfermatrix.errors import InputError, needs_extra

from ..console import warn
from .release import RELEASE, in_release

Task = TypeVar("Task")
Result = TypeVar("Result")


def results(work: Callable[[Task], Result], tasks: list[Task], scheduler: str | None) -> Iterator[tuple[Task, Result]]:
    """Each task with its result, as they finish.

    Results come back through the client, so workers need no shared disk. Dask redoes the tasks of a worker that dies.
    """
    if scheduler is None:
        yield from ((task, work(task)) for task in tasks)
        return
    with needs_extra("dask"):
        from distributed import Client, KilledWorker, as_completed
        from distributed.comm.addressing import get_address_host_port

    try:
        get_address_host_port(scheduler)  # a client that fails on a malformed address prints a traceback as it dies
        client = Client(scheduler, timeout=15, set_as_default=False)
    except (OSError, ValueError, NotImplementedError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {scheduler}: {error}") from error
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            warn(f"The scheduler at {scheduler} has no workers yet. Waiting for one.")
        waiting, task_of = iter(tasks), {}
        running = as_completed(loop=client.loop)

        def submit(count: int) -> None:
            for task in islice(waiting, count):
                guarded = _Call(in_release, RELEASE, pickle.dumps(_Call(work, task)))
                future = client.submit(pickle.loads, pickle.dumps(guarded), pure=False)
                task_of[future.key] = task
                running.add(future)

        submit(max(8, 2 * threads))  # no more, so that results never pile up in the workers' memory
        for future in running:
            try:
                release, result = future.result()
            except (ImportError, AttributeError) as error:
                release = f"an older release of transfermatrix, or none ({error})"
            except (KilledWorker, OSError, CancelledError) as error:
                raise InputError(f"The cluster at {scheduler} failed: {error!r}. Run again to go on.") from error
            if release != RELEASE:
                raise InputError(
                    f"A worker at {scheduler} has {release}, and this machine {RELEASE}. Their patterns could differ. "
                    "Install the same release on every machine, on the same Python. Then start the workers anew, and "
                    "run again to go on."
                )
            yield task_of.pop(future.key), result
            submit(1)


class _Call:
    """A call that is made where it is unpickled, so that Dask need be handed only `pickle.loads` and bytes.

    They name the function and hold none of its bytecode, which would crash a worker on another Python. And as only the
    worker unpickles them, the scheduler needs no transfermatrix.
    """

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._call = function, arguments

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call
