"""Sharded datasets, with real processes that get killed. The cluster is on loopback."""

import json
import os
import pickle
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from springs import ROOT

import transfermatrix as tm
from transfermatrix.pipeline.stages.cluster import results
from transfermatrix.pipeline.stages.release import RELEASE

BIN = Path(sys.executable).parent
LOCAL = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
PARAMS = """
datasets:
  many:
    patterns: 600001
    calibration_patterns: 100
    test_patterns: 100
    shard_size: 20000
    domain:
      {spring_index: [4, 16], active_coils: [3, 40], slenderness: [1, 20], seatings: [pinned-pinned, clamped-free]}
"""


@pytest.fixture
def start(tmp_path):
    """Start a program in a folder with the parameters. Whatever still runs at the end is killed."""
    (tmp_path / "many.yaml").write_text(PARAMS)
    with ExitStack() as stack:

        def start(program, *words, **options):
            process = stack.enter_context(subprocess.Popen([BIN / program, *words], cwd=tmp_path, **options))
            stack.callback(process.kill)
            return process

        yield start


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed")
    (folder / "many.yaml").write_text(PARAMS)
    subprocess.run([BIN / "coil", "generate", "many", "--params", "many.yaml"], cwd=folder, check=True)
    return folder / "data" / "many"


def wait_for(condition):
    for _ in range(30_000):
        if found := condition():
            return found
        time.sleep(0.01)
    raise TimeoutError


def start_scheduler(start, folder):
    note = folder / "cluster.json"
    start("dask", "scheduler", *LOCAL, "--port", "0", "--scheduler-file", note.name)
    return json.loads(wait_for(lambda: note.exists() and note.read_text()))["address"]


def finished(folder):
    return sorted(folder.glob("data/many.partial/*/part-*.parquet"))


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def test_the_shards_hold_the_solvers_loads_inside_the_domain(undisturbed):
    table = pd.read_parquet(undisturbed / "train")
    assert len(table) == 600_001
    assert table.duplicated().mean() < 1e-3  # only corners repeat
    assert (table.spring_index.min(), table.spring_index.max()) == (4, 16)
    assert np.all((table.slenderness / table.active_coils).between(1 / table.spring_index, np.pi * np.tan(np.pi / 6)))
    assert pd.read_parquet(undisturbed / "test").merge(table).empty
    for seating, rows in table[::500].groupby("seating"):
        expected = tm.dimensionless_load(rows.spring_index, rows.active_coils, rows.slenderness, seating=seating)
        assert np.array_equal(rows.dimensionless_load, expected)


def test_a_killed_run_keeps_its_shards_and_ends_with_the_same_data(start, tmp_path, undisturbed):
    first = start("coil", "generate", "many", "--params", "many.yaml")
    wait_for(lambda: len(finished(tmp_path)) >= 3)
    first.kill()
    first.wait()
    kept = {path.name: path.stat().st_mtime_ns for path in finished(tmp_path)}
    assert len(kept) < 30
    assert not (tmp_path / "data" / "many").exists()

    assert start("coil", "generate", "many", "--params", "many.yaml").wait(300) == 0
    assert files(tmp_path / "data" / "many") == files(undisturbed)
    assert {name: (tmp_path / "data" / "many" / "train" / name).stat().st_mtime_ns for name in kept} == kept
    assert [path.name for path in (tmp_path / "data").iterdir()] == ["many"]


def test_a_cluster_that_loses_a_worker_gives_the_same_data(start, tmp_path, undisturbed):
    from distributed import Client

    address = start_scheduler(start, tmp_path)
    workers = [start("dask", "worker", address, *LOCAL, "--nthreads", "1", "--no-nanny", "--name", n) for n in "ab"]
    with Client(address) as client:
        client.wait_for_workers(2, timeout=200)
        run = start("coil", "generate", "many", "--params", "many.yaml", "--scheduler", address)
        wait_for(lambda: len(finished(tmp_path)) >= 3 and all(client.processing().values()))
    workers[0].kill()
    assert len(finished(tmp_path)) < 30
    assert run.wait(300) == 0
    assert files(tmp_path / "data" / "many") == files(undisturbed)


def test_a_cluster_gives_the_same_patterns_for_the_bow(start, tmp_path):
    (tmp_path / "bowed.yaml").write_text(PARAMS.replace("600001", "900").replace("20000", "300") + "    as_made: {}\n")
    words, data = ("generate", "many", "--params", "bowed.yaml"), tmp_path / "data" / "many"
    assert start("coil", *words).wait(300) == 0
    alone = files(data)
    assert "relative_bow" in pd.read_parquet(data / "train")
    shutil.rmtree(data)

    address = start_scheduler(start, tmp_path)
    start("dask", "worker", address, *LOCAL, "--nthreads", "1", "--no-nanny")
    assert start("coil", *words, "--scheduler", address).wait(300) == 0
    assert files(data) == alone


@pytest.mark.parametrize(
    ("other", "named"),
    [("release", "an older release"), ("solver", "has transfermatrix"), ("python", "on Python 3.99")],
)
def test_a_worker_of_another_release_is_refused(start, tmp_path, other, named):
    package, ignore = tmp_path / "site" / "transfermatrix", shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "transfermatrix", package, ignore=ignore)
    shutil.copytree(ROOT / "pipeline", package / "pipeline", ignore=ignore)
    if other == "release":
        (package / "pipeline" / "stages" / "release.py").write_text("")
    elif other == "python":
        with (package / "__init__.py").open("a") as file:
            file.write("import sysconfig\nsysconfig.get_python_version = lambda: '3.99'\n")
    else:  # the same version, with another solver
        with (package / "solver" / "ranges.py").open("a") as file:
            file.write("DEEPEST = 0.5\n")
    address = start_scheduler(start, tmp_path)
    environment = os.environ | {"PYTHONPATH": str(package.parent)}
    start("dask", "worker", address, *LOCAL, "--nthreads", "1", "--no-nanny", env=environment)
    words = "generate", "many", "--params", "many.yaml", "--scheduler", address
    run = start("coil", *words, stderr=subprocess.PIPE, text=True)
    said = run.communicate(timeout=200)[1]
    assert named in said
    assert "Install the same release on every machine, on the same Python" in said
    assert (run.returncode, finished(tmp_path)) == (2, [])


def test_no_bytecode_is_sent_to_a_worker(start, tmp_path, monkeypatch):
    """It would crash one on another Python. Plain pickle refuses a function that Dask would send as bytecode."""
    from distributed import Client

    sent = []

    def submit(client, *call, **options):
        sent.append(pickle.loads(pickle.dumps(call)))
        raise InterruptedError

    monkeypatch.setattr(Client, "submit", submit)
    with pytest.raises(InterruptedError):
        next(results(abs, [-3], start_scheduler(start, tmp_path)))
    ((function, *arguments),) = sent
    assert function(*arguments) == (RELEASE, 3)


def test_a_malformed_address_gets_no_traceback(tmp_path):
    words = [BIN / "coil", "generate", "design", "--scheduler", "nonsense://127.0.0.1:1"]
    result = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 2
    assert "Cannot reach a Dask scheduler at nonsense://" in result.stderr
    assert "Traceback" not in result.stderr
