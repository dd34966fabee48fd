"""The stage that makes a dataset."""

import hashlib
import math
import shutil
from dataclasses import asdict
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from transfermatrix import __version__
from transfermatrix.files import whole_file, whole_folder, write_text
from transfermatrix.surrogate.bow_domain import BowDomain
from transfermatrix.writable import require_writable_folder

from ..console import progress, to_json, warn
from . import bow_points
from .cluster import results
from .datasets import RECORD, DatasetRecord
from .params import Plan
from .points import draw, paper_grid, patterns
from .release import RELEASE

_METHODS = {
    "paper": "The transfer-matrix solver on the cells of Ibrikci et al. (2010). The slenderness values, the row of 27 "
    "coils and the even thinning of short cells are assumptions.",
    "sobol": "The transfer-matrix solver on springs that are log-uniform in index, coils and slenderness, and uniform "
    "in the rest. Each training or calibration shard has its own scrambled Sobol points, some of them moved to the "
    "domain's faces and corners. Test springs are independent random draws.",
    "as_made": "The exact rod. Training and calibration springs are scrambled Sobol points, thinned out where "
    "Haringx's column is nearly right. Test springs are independent random draws: log-uniform in index, coils and "
    "slenderness, a fifth with coils in quarters, and a third without seat errors. Their deflection is uniform: for a "
    "third up to solid, for a third up to the lesser of solid and 1.1 times the ideal critical one, and for a third in "
    "the last 30 % of that.",
}
Shard = tuple[str, int]  # the split, and the shard's number in it


def generate(plan: Plan, folder: Path, scheduler: str | None = None) -> DatasetRecord:
    """Write a dataset. The one that was there stays whole until the new one is complete."""
    require_writable_folder(folder, (RECORD, *plan.splits, "train.csv", "test.csv"))
    if plan.points == "sobol":
        return _generate_shards(plan, folder, scheduler)
    counts = {}
    with whole_folder(folder) as scratch, progress("Solving", 2) as advance:
        for split in ("train", "test"):
            table = patterns(plan.domain, paper_grid(plan.domain, split), plan.domain.seatings[0])
            # Ten digits are more than the solver's promise, and the same on every machine.
            table.to_csv(scratch / f"{split}.csv", index=False, float_format="%.10g", lineterminator="\n")
            counts[split] = len(table)
            advance(len(counts))
        return _write_record(plan, scratch, counts, [f"{split}.csv" for split in counts])


def make_shard(plan: Plan, shard: Shard) -> bytes:
    """A Parquet file that depends on the plan and the shard's name alone, wherever and whenever it is computed."""
    split, number = shard
    domain, tables = plan.domain, []
    start = number * plan.shard_size
    rows = np.arange(start, min(start + plan.shard_size, plan.splits[split]))
    for position, seating in enumerate(domain.seatings):
        random = np.random.default_rng([plan.seed, list(plan.splits).index(split), number, position])
        count = int((rows % len(domain.seatings) == position).sum())  # the seatings take turns
        if plan.as_made:
            draw_in_use = bow_points.draw_for_test if split == "test" else bow_points.draw_for_learning
            x = draw_in_use(BowDomain(domain, plan.as_made), count, random, seating)
            tables.append(bow_points.patterns(x, seating))
        else:
            tables.append(patterns(domain, draw(domain, count, random, sobol=split != "test"), seating))
    return pd.concat(tables).to_parquet(index=False)


def _generate_shards(plan: Plan, folder: Path, scheduler: str | None) -> DatasetRecord:
    """Finished shards wait in a folder beside the dataset, where a rerun of the same plan finds them."""
    names = {
        (split, number): f"{split}/part-{number:05}.parquet"
        for split, count in plan.splits.items()
        for number in range(math.ceil(count / plan.shard_size))
    }
    waiting = folder.with_name(f"{folder.name}.partial")
    _prepare(waiting, plan)
    missing = [shard for shard, name in names.items() if not (waiting / name).exists()]
    kept = len(names) - len(missing)
    with progress("Solving shards", len(names)) as advance:
        made = results(partial(make_shard, plan), missing, scheduler)
        for done, (shard, content) in enumerate(made, start=kept + 1):
            with whole_file(waiting / names[shard]) as scratch:
                scratch.write_bytes(content)
            advance(done, f"{kept} kept from an earlier run" if kept else "")
        advance(len(names))

    with whole_folder(folder) as scratch:
        for split in plan.splits:
            shutil.copytree(waiting / split, scratch / split, copy_function=_link)
        record = _write_record(plan, scratch, plan.splits, list(names.values()))
    shutil.rmtree(waiting)
    return record


def _prepare(waiting: Path, plan: Plan) -> None:
    """Leave in the folder only the whole shards that this release made for this plan."""
    stamp, stamp_file = to_json([RELEASE, asdict(plan)]), waiting / "plan.json"
    same = stamp_file.exists() and stamp_file.read_bytes() == stamp.encode()
    if waiting.exists() and not same:
        warn(f"{waiting} was begun with other parameters or another release, so its shards are made again.")
        shutil.rmtree(waiting)
    write_text(stamp_file, stamp)
    for torn in waiting.glob("*/.partial-*"):
        torn.unlink()


def _link(source: str, target: str) -> None:
    try:
        Path(target).hardlink_to(source)
    except OSError:  # a file system without links
        shutil.copy2(source, target)


def _write_record(plan: Plan, folder: Path, counts: dict[str, int], files: list[str]) -> DatasetRecord:
    digests = {name: hashlib.sha256((folder / name).read_bytes()).hexdigest() for name in files}
    version, method = (2, _METHODS["as_made"]) if plan.as_made else (1, _METHODS[plan.points])
    record = DatasetRecord(version, f"transfermatrix {__version__}", method, plan, counts, digests)
    content = asdict(record)
    if not plan.as_made:
        del content["plan"]["as_made"]
    write_text(folder / RECORD, to_json(content))
    return record
