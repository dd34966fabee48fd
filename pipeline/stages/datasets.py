"""A generated dataset: a folder with `record.json`, and a CSV file or a folder of Parquet shards for each split."""

import hashlib
import io
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from transfermatrix.errors import InputError
from transfermatrix.files import read_bytes
from transfermatrix.quantities.numbers import Array
from transfermatrix.schema import Strict, parse
from transfermatrix.surrogate.bow_domain import BowDomain, Bowed, Pressed, Solved
from transfermatrix.surrogate.domain import Ratios
from transfermatrix.surrogate.storage import Origin, read_versioned

from .params import Plan

FORMAT_VERSION = 2
"""Format 2 adds `as_made` to the plan. A dataset without it is written in format 1, which earlier releases open too."""
RECORD = "record.json"
_FILE_LIMIT, _RECORD_LIMIT = 2**28, 2**26
_MOST_PATTERNS = 2_000_000
"""No more are read for one seating, so that training on a huge dataset stays in memory."""


@dataclass(frozen=True)
class DatasetRecord(Strict):
    """How a dataset was made. `files` has the SHA-256 of each, by its path in the folder."""

    format_version: int
    made_by: str
    method: str
    plan: Plan
    patterns: dict[str, int]
    files: dict[str, str]


class Dataset:
    """The patterns that `coil generate` wrote into a folder."""

    origin: Origin | None = None  # the loads are the solver's

    def __init__(self, folder: Path) -> None:
        path = folder / RECORD
        if not path.exists():
            raise InputError(
                f"There is no dataset in {folder}. Run: coil generate {folder.name}. "
                f"Or save a table of your own as {folder / 'train.csv'}."
            )
        self.folder = folder
        self.record = parse(DatasetRecord, read_versioned(path, FORMAT_VERSION, _RECORD_LIMIT), path)
        self.domain = self.record.plan.domain

    def _files(self, split: str) -> dict[str, str]:
        files = {name: digest for name, digest in self.record.files.items() if name.startswith(split)}
        if not files:
            raise InputError(f"{self.folder} has no {split} patterns. Generate it with points: sobol.")
        return files

    def digest(self, split: str) -> str:
        """The SHA-256 of a split's one file, or of its shards' digests."""
        first, *others = self._files(split).values()
        return hashlib.sha256("".join([first, *others]).encode()).hexdigest() if others else first

    def read(self, split: str, seating: str) -> tuple[Ratios, Array]:
        """The springs and loads of one seating."""
        if self.record.plan.as_made:
            raise InputError(f"{self.folder} holds bows, and no critical loads. A model of it needs features: bow.")
        *ratios, load = self._columns(split, seating, (*Ratios._fields, "dimensionless_load"))
        return Ratios(*ratios), load

    @property
    def bow_domain(self) -> BowDomain:
        """The springs in use that a dataset for the bow covers."""
        if not self.record.plan.as_made:
            raise InputError(f"{self.folder} holds critical loads, and no bows. Generate it with an entry as_made.")
        return BowDomain(self.domain, self.record.plan.as_made)

    def read_bowed(self, split: str, seating: str) -> Solved:
        """The springs in use of one seating, and the exact rod's results."""
        columns = self._columns(split, seating, (*Pressed._fields, *Bowed._fields))
        return Solved(Pressed(*columns[: len(Pressed._fields)]), Bowed(*columns[len(Pressed._fields) :]))

    def _columns(self, split: str, seating: str, names: tuple[str, ...]) -> list[Array]:
        parts, total = [], 0
        for name, digest in self._files(split).items():
            part = self._table(name, digest)
            if "seating" in part:
                part = part[part.pop("seating") == seating]
            parts.append(part)
            total += len(part)
            if total >= _MOST_PATTERNS:
                break
        table = pd.concat(parts).assign(**self.domain.fixed)
        if missing := set(names) - set(table):
            raise InputError(f"{self.folder} lacks the column {min(missing)}, which its {RECORD} calls for.")
        return [np.array(table[name], dtype=float) for name in names]

    def _table(self, name: str, digest: str) -> pd.DataFrame:
        """One of the files, which must be as it was made."""
        content = read_bytes(self.folder / name, _FILE_LIMIT)
        if name.endswith(".csv"):  # git may have changed the line ends
            content = content.replace(b"\r\n", b"\n")
        if hashlib.sha256(content).hexdigest() != digest:
            raise InputError(
                f"{self.folder / name} has changed since it was made. If it is your own table, delete {RECORD} and the "
                f"other generated files beside it. To overwrite it, run: coil generate {self.folder.name}"
            )
        file = io.BytesIO(content)
        return pd.read_csv(file) if name.endswith(".csv") else pd.read_parquet(file)
