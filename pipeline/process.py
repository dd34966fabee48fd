"""What `coil` does when its output is closed or full, and when it is told to end."""

import errno
import io
import os
import signal
import sys
from types import FrameType
from typing import Any

from transfermatrix.files import abandon_writing

_NO_READER = errno.EINVAL if os.name == "nt" else errno.EPIPE


class Outlet(io.RawIOBase):
    """The bytes' way to standard output or error. Once it fails it drops them, so that the files still get written."""

    def __init__(self, raw: Any) -> None:
        self._raw = raw
        self._error: OSError | None = None

    @property
    def failure(self) -> str | None:
        """Why output was lost. A reader that has had enough, such as `head`, is no failure."""
        if self._error is None or isinstance(self._error, ConnectionError) or self._error.errno == _NO_READER:
            return None
        return self._error.strerror

    def write(self, data: Any) -> int | None:
        if self._error is None:
            try:
                written: int | None = self._raw.write(data)
                return written
            except OSError as error:
                self._error = error
        return len(data)

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return int(self._raw.fileno())

    def isatty(self) -> bool:
        return bool(self._raw.isatty())


def through_outlet(name: str) -> Outlet | None:
    """Send `sys.stdout` or `sys.stderr` through an outlet, unless a program that calls us has replaced it."""
    stream = getattr(sys, name)
    if stream is None or stream is not getattr(sys, f"__{name}__"):
        return None
    stream.flush()
    outlet = Outlet(getattr(stream.buffer, "raw", stream.buffer))  # `python -u` has no buffer between
    setattr(sys, name, io.TextIOWrapper(io.BufferedWriter(outlet), stream.encoding, stream.errors, line_buffering=True))
    return outlet


def clear_up_when_ended() -> None:
    """Leave no scratch file when `kill`, `timeout` or a closed terminal ends the command. `nohup` still holds."""
    for number in (getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)):
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, _end)


def _end(number: int, frame: FrameType | None) -> None:
    """An exception would not do: it is lost if it comes in one of the compiler's callbacks, and waits for threads."""
    abandon_writing()
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    os._exit(128 + number)  # the first process of a container outlives that signal
