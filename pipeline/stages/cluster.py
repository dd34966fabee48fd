"""Running tasks here, or on a Dask cluster."""

from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from itertools import islice
from typing import TypeVar

from transfermatrix.errors import InputError, needs_extra

from ..console import warn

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
        waiting, running, task_of = iter(tasks), as_completed(loop=client.loop), {}

        def submit(count: int) -> None:
            for task in islice(waiting, count):
                future = client.submit(work, task, pure=False)
                task_of[future.key] = task
                running.add(future)

        submit(max(8, 2 * threads))  # no more, so that results never pile up in the workers' memory
        for future in running:
            try:
                result = future.result()
            except (KilledWorker, OSError, CancelledError) as error:
                raise InputError(f"The cluster at {scheduler} failed: {error!r}. Run again to go on.") from error
            yield task_of.pop(future.key), result
            submit(1)
