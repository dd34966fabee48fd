"""Which code makes the patterns, so that the shards of one dataset all come from the same."""

import hashlib
import pickle
import sysconfig
from pathlib import Path
from typing import Any

import transfermatrix

_LIBRARY = Path(transfermatrix.__file__).parent
_NAMES = {
    _LIBRARY: "schema.py quantities/numbers.py solver/ranges.py solver/helix/*.py solver/rod/*.py solver/simd/*.py",
    _LIBRARY / "spring": """coiling.py curve.py default_wires.py ends.py geometry.py handbook.py materials.py
        seatings.py sections.py strength.py""",
    _LIBRARY / "surrogate": "bow_domain.py bow_features.py column.py domain.py features.py",
    Path(__file__).parent: "bow_points.py cluster.py datasets.py generate.py paper-cells.csv params.py points.py",
}
SOURCES = [path for folder, names in _NAMES.items() for name in names.split() for path in sorted(folder.glob(name))]
"""A test holds these to what the stage `generate` depends on in dvc.yaml."""


def _describe() -> str:
    sources = (path.read_bytes().replace(b"\r\n", b"\n") for path in SOURCES)
    digest = hashlib.sha256(b"".join(sources)).hexdigest()[:10]
    return f"transfermatrix {transfermatrix.__version__} ({digest}) on Python {sysconfig.get_python_version()}"


RELEASE = _describe()
"""The version, a digest of the `SOURCES`, since two checkouts may differ under one version, and Python's version."""


def in_release(wanted: str, call: bytes) -> tuple[str, Any]:
    """This machine's release, and only if that is the wanted one, what unpickling the call gives.

    Other releases call it by this name and with these arguments, so neither may change.
    """
    return RELEASE, pickle.loads(call) if wanted == RELEASE else None
