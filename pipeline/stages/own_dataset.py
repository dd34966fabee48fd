"""A dataset that is the user's own table: `train.csv` in its folder, and perhaps `calibration.csv` and `test.csv`."""

import hashlib
import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from transfermatrix.errors import InputError
from transfermatrix.files import read_bytes
from transfermatrix.quantities.numbers import Array
from transfermatrix.spring.geometry import pitch_angle
from transfermatrix.spring.seatings import SEATINGS
from transfermatrix.surrogate.domain import Domain, Ratios
from transfermatrix.surrogate.storage import Origin

from ..console import warn
from .datasets import RECORD, Dataset
from .own_table import FILE_LIMIT, LOAD, SUFFIXES, read_patterns
from .params import TableNotes

_FEWEST = {"train": 100, "calibration": 20, "test": 20}  # for each seating
_FIFTH = {"test": 0, "calibration": 1}  # the one that a split takes from train.csv, if it has no file of its own
_LEAST_COVER = 0.7  # the share of each range that a seating's own rows must span


def own_files(folder: Path) -> dict[str, Path]:
    """The user's tables in a dataset's folder, by split. There are none if `coil generate` wrote the training file."""
    generated = Dataset(folder).record.files if (folder / RECORD).exists() else {}
    files: dict[str, Path] = {}
    for path in sorted(folder.glob("*.*")):
        split = path.stem.lower()
        if split in _FEWEST and path.suffix.lower() in SUFFIXES and path.name not in generated:
            if split in files:
                raise InputError(f"Both {files[split]} and {path} are {split} patterns. Keep one.")
            files[split] = path
    if files and "train" not in files:
        raise InputError(f"{min(files.values())} is read only beside a train.csv of your own. Add that, or move it.")
    return files


def open_dataset(folder: Path, notes: TableNotes) -> "Dataset | OwnDataset":
    """The user's own table in a folder, or else what `coil generate` wrote there."""
    files = own_files(folder)
    if not files:
        return Dataset(folder)
    if (folder / RECORD).exists():
        warn(f"{files['train']} is used, and not the patterns that coil generate wrote beside it.")
    return OwnDataset(folder, files, notes)


class OwnDataset:
    """The splits and the domain of a user's tables, all checked. It is read like a `Dataset`."""

    def __init__(self, folder: Path, files: dict[str, Path], notes: TableNotes) -> None:
        self.folder, self._files = folder, files
        tables = {split: _buckling_rows(read_patterns(path, notes), path) for split, path in files.items()}
        self.domain = _domain_of(tables["train"], notes, files["train"])
        self._refuse_shared_springs(tables)
        tables = {split: self._known_rows(rows, files[split]) for split, rows in tables.items()}
        self._splits = _with_missing_splits(tables)
        self._refuse_small_splits()

        digests = {path.as_posix(): _sha256(read_bytes(path, FILE_LIMIT)) for path in files.values()}
        self.patterns = {split: len(self._splits[split]) for split in _FEWEST}
        self.origin: Origin | None = Origin(notes.source, digests, self.patterns)

    def read(self, split: str, seating: str) -> tuple[Ratios, Array]:
        """The springs and loads of one seating."""
        rows = self._splits[split]
        rows = rows[rows["seating"] == seating]
        return self._ratios(rows), rows[LOAD].to_numpy(float)

    def digest(self, split: str) -> str:
        """The SHA-256 of a split's patterns, however the file was saved."""
        return _sha256(self._splits[split].to_csv(index=False, float_format="%.10g", lineterminator="\n").encode())

    def _ratios(self, rows: pd.DataFrame) -> Ratios:
        """The rows' ratios. Where no seat tilts the offset has no effect, and becomes one that the model knows."""
        x = _ratios(rows)
        return x._replace(relative_offset=np.where(_tilting(rows), x.relative_offset, self.domain.relative_offset[0]))

    def _known_rows(self, rows: pd.DataFrame, path: Path) -> pd.DataFrame:
        """The rows of a separate file, less the springs for which the model will not answer."""
        known = self.domain.contains(self._ratios(rows)) & rows["seating"].isin(self.domain.seatings).to_numpy()
        if not known.all():
            warn(
                f"{(~known).sum()} springs of {path} are outside what {self._files['train']} covers, and are left out."
            )
        return pd.DataFrame(rows[known])

    def _refuse_shared_springs(self, tables: dict[str, pd.DataFrame]) -> None:
        seen: dict[str, Path] = {}
        for split in (split for split in _FEWEST if split in tables):
            path, springs = self._files[split], _spring_keys(tables[split])
            for row, spring in springs.items():
                if spring in seen:
                    raise InputError(
                        f"{path}, row {row} of the data: this spring is in {seen[spring]} too, which would make the "
                        "model look better than it is. Keep it in one file."
                    )
            seen |= dict.fromkeys(springs, path)

    def _refuse_small_splits(self) -> None:
        for seating in self.domain.seatings:
            for split, fewest in _FEWEST.items():
                count = len(self.read(split, seating)[1])
                if count < fewest:
                    raise InputError(
                        f"{self._files.get(split, self._files['train'])} gives only {count} {seating} springs for the "
                        f"{split} split, and it takes {fewest}. Add rows: about 200 for each seating are enough."
                    )


def _buckling_rows(rows: pd.DataFrame, path: Path) -> pd.DataFrame:
    buckles = np.isfinite(rows[LOAD])
    if not buckles.any():
        raise InputError(f"No spring in {path} buckles, so there is no load to learn. Add longer springs.")
    if not buckles.all():
        warn(f"{(~buckles).sum()} springs of {path} never buckle, and are left out. The model gives every one a load.")
    return pd.DataFrame(rows[buckles])


def _domain_of(rows: pd.DataFrame, notes: TableNotes, path: Path) -> Domain:
    """The ranges that the rows cover, and no more."""
    x = _ratios(rows)
    if np.ptp(rows[LOAD]) == 0:
        raise InputError(f"Every spring in {path} has the same load. Check that the column holds the critical loads.")
    ranges = {name: _range(values) for name, values in x._asdict().items()}
    if _tilting(rows).any():
        ranges["relative_offset"] = _range(x.relative_offset[_tilting(rows)])
    _refuse_uneven_seatings(rows, ranges, path)
    whole = _multiples(x.active_coils, 1)
    if not whole and _multiples(x.active_coils, 0.5):
        warn(f"{path} has only whole and half coils. Between those, the load ripples in a way the model cannot learn.")
    steepest = math.ceil(10 * np.max(pitch_angle(x.active_coils, x.slenderness))) / 10
    seatings = tuple(sorted(set(rows["seating"])))
    changes: dict[str, Any] = {**ranges, "max_pitch_angle": max(steepest, 1.0), "whole_coils": whole}
    return replace(notes.widest_domain(), seatings=seatings, **changes)


def _refuse_uneven_seatings(rows: pd.DataFrame, ranges: dict[str, tuple[float, float]], path: Path) -> None:
    """A model has the same ranges for all of its seatings, so the rows of each must span most of them."""
    for seating, own in rows.groupby("seating"):
        for name, (low, high) in ranges.items():
            matters = name != "relative_offset" or SEATINGS[str(seating)].tilting
            least, most = _range(own[name].to_numpy())
            if matters and most - least < _LEAST_COVER * (high - low):
                raise InputError(
                    f"The {seating} springs of {path} have {name} {least:g} to {most:g}, and the whole table "
                    f"{low:g} to {high:g}. A model has one range for all: give each seating a table of its own."
                )


def _tilting(rows: pd.DataFrame) -> np.ndarray:
    """Whether each row has a seat that tilts."""
    return np.array([SEATINGS[seating].tilting > 0 for seating in rows["seating"]], dtype=bool)


def _range(values: Array) -> tuple[float, float]:
    """The least and the most, to twelve digits, so that a ratio of sizes that is meant to be constant is."""
    return float(f"{values.min():.12g}"), float(f"{values.max():.12g}")


def _multiples(values: Array, step: float) -> bool:
    return bool(np.allclose(values / step, np.round(values / step), rtol=1e-10, atol=0))


def _with_missing_splits(tables: dict[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """Take each split that has no file from the training rows.

    A spring's split follows from its own numbers. So repeated measurements stay together, and adding or sorting rows
    never moves a test spring into training.
    """
    rows = tables["train"]
    fifths = _spring_keys(rows).map(lambda key: int(_sha256(key.encode()), 16) % 5)
    taken = {split: fifth for split, fifth in _FIFTH.items() if split not in tables}
    splits = {split: rows[fifths == fifth] for split, fifth in taken.items()}
    return tables | splits | {"train": rows[~fifths.isin(taken.values())]}


def _spring_keys(rows: pd.DataFrame) -> pd.Series:
    """A text for each row, which is the same for the same spring on the same seats."""
    numbers = (" ".join(f"{value:.6g}" for value in spring) for spring in zip(*_ratios(rows), strict=True))
    keys = [f"{text} {seating}" for text, seating in zip(numbers, rows["seating"], strict=True)]
    return pd.Series(keys, index=rows.index)


def _ratios(rows: pd.DataFrame) -> Ratios:
    return Ratios(*(rows[name].to_numpy(float) for name in Ratios._fields))


def _sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
