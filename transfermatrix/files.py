"""Reading users' files within limits, and writing files whole or not at all."""

import codecs
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import InputError

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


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
    head = content[:400]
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
    """The text of a small file, with Unix line ends."""
    return decode(read_bytes(path, limit), path).replace("\r\n", "\n").replace("\r", "\n")


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Give a scratch path with the same suffix, which takes the place of `path` only if the block succeeds."""
    scratch = path.with_name(f".partial-{os.getpid()}-{path.name}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield scratch
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text, whole or not at all."""
    with whole_file(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


@contextmanager
def whole_folder(path: Path) -> Iterator[Path]:
    """Give a scratch folder, which takes the place of `path` only if the block succeeds.

    Files in `path` that the block did not write are kept: they may be the user's own.
    """
    scratch, previous = (path.with_name(f".{role}-{os.getpid()}-{path.name}") for role in ("partial", "previous"))
    try:
        scratch.mkdir(parents=True)
        yield scratch
        if path.is_dir():
            written = [entry.name for entry in scratch.iterdir()]
            replaced = {path: written}  # a file of the same name in a subfolder is the user's
            shutil.copytree(
                path, scratch, symlinks=True, ignore=lambda at, _: replaced.get(Path(at), ()), dirs_exist_ok=True
            )
            path.rename(previous)
        scratch.rename(path)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error
    finally:
        if previous.exists() and not path.exists():
            previous.rename(path)
        shutil.rmtree(scratch, ignore_errors=True)
        shutil.rmtree(previous, ignore_errors=True)
