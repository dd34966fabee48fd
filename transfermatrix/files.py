"""Reading users' files within limits, and writing files whole or not at all."""

import codecs
import math
import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from .errors import InputError
from .writable import behind_links, is_stream, require_writable, require_writable_folder, writing_to

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_UNFINISHED: list[Callable[[], None]] = []  # for each write that is under way, what clears up after it


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file, which is refused unread if it has more than `limit` bytes."""
    try:
        if path.stat().st_size <= limit:
            with path.open("rb") as file:
                content = file.read(limit + 1)  # a pipe or a device has no size to go by
            if len(content) <= limit:
                return content
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    raise InputError(f"{path} is larger than the limit of {limit / 2**20:g} MB for such a file.")


def detect_encoding(content: bytes) -> str:
    """The encoding that a byte-order mark or the bytes themselves show, and failing that Windows' Western one."""
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    head = content[:400]  # in UTF-16, every other byte of Latin text is zero
    if head[1::2].count(0) > len(head) / 4:
        return "utf-16-le"
    if head[::2].count(0) > len(head) / 4:
        return "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode(content: bytes, path: Path, encoding: str | None = None) -> str:
    """The text in the bytes of a file, however its editor saved it."""
    encoding = encoding or detect_encoding(content)
    try:
        text = content.decode(encoding)
    except LookupError as error:
        raise InputError(f"encoding {encoding!r} is not known. Try utf-8 or cp1252.") from error
    except UnicodeError as error:
        raise InputError(f"{path} is not {encoding} text. Save it as UTF-8.") from error
    if "\0" in text:
        raise InputError(f"{path} is not a text file.")
    return text.lstrip("\ufeff")


def read_text(path: Path, limit: int) -> str:
    """The text of a small file."""
    return unix_text(read_bytes(path, limit), path)


def unix_text(content: bytes, path: Path) -> str:
    """As `decode`, with Unix line ends."""
    return decode(content, path).replace("\r\n", "\n").replace("\r", "\n")


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Give a scratch path with the same suffix, whose content becomes that of `path` only if the block succeeds.

    A symbolic link is written through, and so is a pipe or a device. A file that was there keeps its permissions, and
    one that is write-protected is refused.
    """
    require_writable(path)
    with writing_to(path), _into_stream(path) if is_stream(path) else _in_place_of(path) as scratch:
        yield scratch


@contextmanager
def _in_place_of(path: Path) -> Iterator[Path]:
    target = behind_links(path)
    scratch = target.parent / f".partial-{os.getpid()}-{path.name}"
    target.parent.mkdir(parents=True, exist_ok=True)
    with _cleared_up_by(lambda: scratch.unlink(missing_ok=True)):
        if target.is_file():
            scratch.touch(mode=0o600)  # a private file's content is private while it is being written, too
        yield scratch
        _copy_permissions(target, scratch)
        scratch.replace(target)


@contextmanager
def _into_stream(path: Path) -> Iterator[Path]:
    folder = TemporaryDirectory()
    with _cleared_up_by(folder.cleanup):
        scratch = Path(folder.name) / path.name
        yield scratch
        with scratch.open("rb") as content, path.open("wb") as stream:
            shutil.copyfileobj(content, stream)


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text, whole or not at all."""
    with whole_file(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


@contextmanager
def whole_folder(path: Path) -> Iterator[Path]:
    """Give a scratch folder, which takes the place of `path` only if the block succeeds.

    Files in `path` that the block did not write are kept: they may be the user's own. Links and permissions are kept
    as by `whole_file`, the folder's own and those of its entries.
    """
    require_writable_folder(path)
    with writing_to(path), _in_place_of_folder(behind_links(path)) as scratch:
        yield scratch


@contextmanager
def _in_place_of_folder(target: Path) -> Iterator[Path]:
    scratch, previous = (target.with_name(f".{role}-{os.getpid()}-{target.name}") for role in ("partial", "previous"))

    def clear_up() -> None:
        if previous.exists() and not target.exists():
            previous.rename(target)
        shutil.rmtree(scratch, ignore_errors=True)
        shutil.rmtree(previous, ignore_errors=True)

    with _cleared_up_by(clear_up):
        scratch.mkdir(parents=True)  # with a private mode, Windows would shut out all who share the folder above
        _copy_permissions(target, scratch)
        yield scratch
        if target.is_dir():
            require_writable_folder(target, [entry.name for entry in scratch.iterdir()])
            _carry_over(target, scratch)
            target.rename(previous)
        scratch.rename(target)


@contextmanager
def _cleared_up_by(clear_up: Callable[[], None]) -> Iterator[None]:
    _UNFINISHED.append(clear_up)
    try:
        yield
    finally:
        clear_up()
        _UNFINISHED.remove(clear_up)


def abandon_writing() -> None:
    """Remove the scratch files and folders of all writes that are under way, for a process that is about to die."""
    for clear_up in _UNFINISHED[::-1]:
        with suppress(OSError):
            clear_up()


def _carry_over(old: Path, new: Path) -> None:
    """Give a new folder what the old one had beside its entries: other files, links and permissions."""
    linked = [entry for entry in new.iterdir() if (old / entry.name).is_symlink()]
    for entry in linked:
        _move_through(entry, old / entry.name)
    written = [entry.name for entry in new.iterdir()]
    for name in written:
        _copy_permissions(old / name, new / name)

    def replaced(folder: str, _: list[str]) -> list[str]:
        return written if Path(folder) == old else []  # a file of the same name in a subfolder is the user's

    shutil.copytree(old, new, symlinks=True, ignore=replaced, dirs_exist_ok=True)
    _copy_permissions(old, new)


def _move_through(entry: Path, link: Path) -> None:
    """Move a file or a folder to where a link points."""
    if entry.is_dir():
        with whole_folder(link) as scratch:
            shutil.copytree(entry, scratch, dirs_exist_ok=True)
        shutil.rmtree(entry)
    else:
        with whole_file(link) as scratch:
            shutil.copyfile(entry, scratch)
        entry.unlink()


def _copy_permissions(old: Path, new: Path) -> None:
    """Copy the mode, the group and the owner, as far as this user and this file system can."""
    if not old.exists() or old.is_dir() != new.is_dir():
        return
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(new, -1, old.stat().st_gid)
            os.chown(new, old.stat().st_uid, -1)
    with suppress(OSError):
        shutil.copymode(old, new)


def jsonable(value: Any) -> Any:
    """Plain Python values for a JSON file, with None for a number that is not finite."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [jsonable(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
