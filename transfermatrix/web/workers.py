"""Long jobs, such as a design, run in processes of their own. So they can be ended, and never hold up a check.

A pool such as Pebble's has a fixed size, and no way for a job to tell of its progress.
"""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any, NamedTuple, TypeAlias

from ..errors import InputError
from . import limits
from .bodies import refusal

Tell: TypeAlias = Callable[[dict[str, Any]], None]
"""How a job says what it is doing, or gives a first part of its answer. A job is a function that takes this first."""

_IDLE = 2


class Message(NamedTuple):
    """From a job. Its last one has the status of an HTTP reply, and the others none."""

    content: dict[str, Any]
    status: int | None = None


class BusyError(Exception):
    """As many jobs of a sort are running as may."""


class Workers:
    """The processes. Idle ones are kept for the next job, since a new one takes seconds to start."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, str] = {}
        self._closed = False

    def running(self) -> Counter[str]:
        with self._lock:
            return Counter(self._busy.values())

    def prepare(self) -> None:
        with self._lock:
            if not self._idle and not self._closed:
                self._idle.append(_Worker())

    def start(self, sort: str, function: Callable[..., Any], *arguments: Any) -> "Job":
        """The caller must close the job."""
        with self._lock:
            if self._closed:
                raise BusyError("The server is stopping.")
            if list(self._busy.values()).count(sort) >= limits.RUNNING[sort]:
                raise BusyError(f"{limits.RUNNING[sort]} {sort}s are running, which is the limit. Try again shortly.")
            self._idle = [worker for worker in self._idle if worker.process.is_alive()]
            worker = self._idle.pop(0) if self._idle else _Worker()
            self._busy[worker] = sort
        return Job(self, worker, (function, arguments))

    def release(self, worker: "_Worker", reusable: bool) -> None:
        with self._lock:
            del self._busy[worker]
            if reusable and len(self._idle) < _IDLE and not self._closed:
                self._idle.append(worker)
                return
        worker.end()
        self.prepare()

    def close(self) -> None:
        """End every process. A job that was running says so to its client."""
        self._closed = True
        for worker in (*self._idle, *self._busy):  # without the lock, as a signal's handler calls this
            worker.process.kill()


class Job:
    def __init__(self, workers: Workers, worker: "_Worker", task: Any) -> None:
        self._workers, self._worker, self._task = workers, worker, task
        self._start, self._finished = time.monotonic(), False

    def next_message(self, wait: float) -> Message | None:
        """None if there is none within so many seconds."""
        if time.monotonic() - self._start > limits.JOB_SECONDS:
            said = f"This took longer than the limit of {limits.JOB_SECONDS} seconds. The command coil has no limit."
            return Message(refusal(InputError(said)), 503)
        pipe = self._worker.pipe
        try:
            if self._task:
                task, self._task = self._task, None
                pipe.send(task)
            message: Message | None = pipe.recv() if pipe.poll(wait) else None
        except (EOFError, OSError):
            return Message(refusal(InputError("The work was ended before it had an answer. Try again.")), 503)
        self._finished = message is not None and message.status is not None
        return message

    def close(self) -> None:
        """If the job has not finished, its process is ended."""
        self._workers.release(self._worker, reusable=self._finished)


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy the locks that the server's threads hold
        self.pipe, other_end = context.Pipe()
        self.process = context.Process(target=_work, args=(other_end,), daemon=True)
        self.process.start()
        other_end.close()

    def end(self) -> None:
        self.process.kill()
        self.process.join()


class _Steps(logging.Handler):
    """The library logs what a search is doing, and that it compiles."""

    def __init__(self, tell: Tell) -> None:
        super().__init__()
        self.tell = tell

    def emit(self, record: logging.LogRecord) -> None:
        self.tell({"step": record.getMessage()})


def _work(pipe: Any) -> None:
    """The life of a worker, which ends when the server's end of the pipe closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches every process, and the server ends this one
    if hasattr(os, "nice"):
        os.nice(5)  # checks come first
    import_module(".table_view", __package__)  # while it waits for its first job

    def tell(content: dict[str, Any]) -> None:
        pipe.send(Message(content))

    library = logging.getLogger("transfermatrix")
    library.addHandler(_Steps(tell))
    library.setLevel(logging.DEBUG)
    with suppress(EOFError, OSError):
        while True:
            function, arguments = pipe.recv()
            try:
                message = Message(function(tell, *arguments), 200)
            except InputError as error:
                message = Message(refusal(error), 422)
            pipe.send(message)
