"""Where a path leads, and whether a file or a folder may be written there. Asking leaves nothing behind."""

import errno
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import InputError


def require_writable(path: Path) -> None:
    """Refuse now, before the work, a file that `whole_file` could not write."""
    with writing_to(path):
        if not is_stream(path):
            target = behind_links(path)
            _require_replaceable(target)
            _require_open_folder(target.parent)


def require_writable_folder(path: Path, entries: Iterable[str] = ()) -> None:
    """The same for `whole_folder`, and the entries that are to be replaced in it."""
    with writing_to(path):
        target = behind_links(path)
        _require_open_folder(target.parent)
        _require_open_folder(target)
    for entry in (path / name for name in entries):
        with writing_to(entry):
            if entry.is_dir():
                _require_open_folder(entry)
            elif entry.is_file():
                _require_replaceable(entry)


def _require_replaceable(file: Path) -> None:
    """Renaming another file over it would take no notice of its protection."""
    if file.is_dir():
        raise OSError(errno.EISDIR, "it is a folder")
    if file.exists():
        if not file.stat().st_mode & 0o222 or not os.access(file, os.W_OK):  # the mode, for root has access to all
            raise OSError(errno.EACCES, "it is write-protected")
        os.close(os.open(file, os.O_WRONLY))  # on Windows this fails while a spreadsheet has it open


def _require_open_folder(folder: Path) -> None:
    """Try to make a file in it, or else where it would be made. Only that tells, on Windows and on a network."""
    existing = next((place for place in (folder, *folder.parents) if place.exists()), folder)
    if existing.is_file():
        raise OSError(errno.ENOTDIR, f"{existing} is a file, and no folder")
    trial = existing / f".partial-{os.getpid()}"
    try:
        trial.touch()
    except PermissionError as error:
        raise OSError(errno.EACCES, f"the folder {existing} is write-protected") from error
    trial.unlink(missing_ok=True)


def is_stream(path: Path) -> bool:
    """Whether it is a pipe or a device."""
    return path.exists() and not (path.is_file() or path.is_dir())


def behind_links(path: Path) -> Path:
    """Where a path leads, whether or not anything is there yet."""
    target = Path(os.path.realpath(path))
    if target.is_symlink():
        raise OSError(errno.ELOOP, "it is a link that leads back to itself")
    return target


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    """Turn the system's refusal into an error that names the path."""
    try:
        yield
    except OSError as error:
        advice = " Allow writing there, or write elsewhere." if isinstance(error, PermissionError) else ""
        raise InputError(f"Cannot write {path}: {error.strerror or error}.{advice}") from error
