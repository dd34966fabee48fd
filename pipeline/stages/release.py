"""Which code makes the patterns, so that the shards of one dataset all come from the same."""

import hashlib
import pickle
import sysconfig
from pathlib import Path
from typing import Any

import transfermatrix


def _describe() -> str:
    library = Path(transfermatrix.__file__).parent
    folders = (*(library / name for name in ("quantities", "spring", "solver", "surrogate")), Path(__file__).parent)
    sources = (path.read_bytes().replace(b"\r\n", b"\n") for folder in folders for path in sorted(folder.rglob("*.py")))
    digest = hashlib.sha256(b"".join(sources)).hexdigest()[:10]
    return f"transfermatrix {transfermatrix.__version__} ({digest}) on Python {sysconfig.get_python_version()}"


RELEASE = _describe()
"""The version, a digest of the source, since two checkouts may differ under one version, and Python's version."""


def in_release(wanted: str, call: bytes) -> tuple[str, Any]:
    """This machine's release, and only if that is the wanted one, what unpickling the call gives.

    Other releases call it by this name and with these arguments, so neither may change.
    """
    return RELEASE, pickle.loads(call) if wanted == RELEASE else None
