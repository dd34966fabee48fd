"""generate, train, evaluate and export, for a small model of the bow."""

import contextlib
import json
import shutil
from pathlib import Path

import numpy as np
import onnxruntime
import pandas as pd
import pytest
from extras import needs_torch
from springs import SEATINGS

import transfermatrix as tm
from transfermatrix.solver.rod.as_made import as_made
from transfermatrix.surrogate.bow_estimate import estimate_as_made
from transfermatrix.surrogate.bow_model import BowModel

PARAMS = """
datasets:
  small:
    patterns: 3000
    calibration_patterns: 600
    test_patterns: 400
    shard_size: 2000
    domain:
      {spring_index: [6, 10], active_coils: [4, 8], slenderness: [2, 6], seatings: [pinned-pinned, clamped-guided]}
    as_made: {max_seat_tilt: 1, max_relative_eccentricity: 0.02}
models:
  small:
    dataset: small
    features: bow
    hidden: [8]
    adam_epochs: 2
    batch_size: 200
    epochs: 10
    curvature_patterns: 500
    rounds: 1
    diameters: {hidden: [4], epochs: 3}
    stress: {hidden: [6], epochs: 5}
    buckled: {hidden: [4], epochs: 5}
  of-loads: {dataset: small, hidden: [4]}
  of-paper: {dataset: paper, features: bow}
"""
OWN = ("--params", "small.yaml")


@pytest.fixture(scope="module")
def generated(tmp_path_factory, coil):
    with contextlib.chdir(tmp_path_factory.mktemp("generated")):
        Path("small.yaml").write_text(PARAMS)
        assert coil("generate", "small", *OWN).exit_code == 0
        return Path.cwd()


@pytest.fixture(scope="module")
def trained(generated, coil):
    with contextlib.chdir(generated):
        assert coil("train", "small", *OWN).exit_code == 0
    return generated / "models" / "small"


@pytest.fixture(autouse=True)
def folder(generated, tmp_path, monkeypatch):
    shutil.copytree(generated, tmp_path, dirs_exist_ok=True, ignore=shutil.ignore_patterns("models"))
    monkeypatch.chdir(tmp_path)


def in_use(table, seating, diameter=12):
    """The arguments of `as_made` for the rows of a dataset."""
    x = {name: column.to_numpy() for name, column in table.items()}
    sizes = diameter, x["active_coils"], diameter * x["slenderness"]
    spring = tm.Spring(tm.Round(diameter / x["spring_index"]), *sizes, youngs_modulus=2e5, poisson=x["poisson"])
    seats = {"seat_offset": diameter * x["relative_offset"], "eccentricity": diameter * x["relative_eccentricity"]}
    return (spring, seating, diameter * x["relative_deflection"]), seats | {"seat_tilt": x["seat_tilt"]}


def test_the_shards_hold_the_exact_rods_results():
    splits = {split: pd.read_parquet(f"data/small/{split}") for split in ("train", "calibration", "test")}
    assert [len(table) for table in splits.values()] == [3000, 600, 400]
    assert splits["test"].merge(splits["train"]).empty
    for seating, table in splits["test"].groupby("seating"):
        given, seats = in_use(table, seating)
        true = as_made(*given, **seats)
        assert 0 < true.buckled_in_use.sum() < len(table) / 2
        assert list(12 * table.relative_bow) == pytest.approx(list(true.bow), rel=1e-4, nan_ok=True)
        assert list(2e5 * table.relative_peak_stress) == pytest.approx(list(true.peak_stress), rel=1e-4, nan_ok=True)


@needs_torch
def test_training_is_seeded_and_never_opens_the_test_set(coil, trained):
    shutil.rmtree("data/small/test")
    assert coil("train", "small", *OWN).exit_code == 0
    assert all(path.read_bytes() == Path("models/small", path.name).read_bytes() for path in trained.iterdir())


@needs_torch
def test_evaluate_reports_the_errors_and_draws(coil, trained):
    figures = json.loads(coil("evaluate", trained, "--json").stdout)
    for seating, table in pd.read_parquet("data/small/test").groupby("seating"):
        given, seats = in_use(table, seating)
        found = estimate_as_made(BowModel.load(trained), *given, **seats)
        error = (found.bow / 12 - table.relative_bow)[table.relative_bow < 0.25].abs()
        own = figures[seating]
        assert (own["patterns"], own["buckled"]) == (len(error), table.relative_bow.isna().sum())
        assert (own["mean_bow_error"], own["largest_bow_error"]) == pytest.approx((error.mean(), error.max()), rel=1e-3)
        assert error.mean() < 0.005
        assert own["wrongly_straight"] == 0
    assert json.loads(Path("results/small/metrics.json").read_text()) == figures
    assert {path.stem for path in Path("results/small").glob("*.png")} == {"learning_curve", "parity", "error_map"}


@needs_torch
def test_a_model_and_a_dataset_of_different_kinds_are_refused(coil):
    coil("generate", "paper")
    assert "holds bows, and no critical loads" in coil("train", "of-loads", *OWN).stderr
    assert "holds critical loads, and no bows" in coil("train", "of-paper", *OWN).stderr
    shutil.copytree("data/small", "data/bow")
    assert "covers other springs" in coil("evaluate", "bow").stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("max_seat_tilt: 1", "max_seat_tilt: 45", "is outside 0 to 10"),
        ("slenderness: [2, 6]", "slenderness: [2, 6], bore_ratio: 0.5", "as_made is for round wire"),
        ("hidden: [8]", "activation: tanh", "Use algebraic"),
        ("stress:", "stres:", "models.small.stres is not a known entry. Did you mean stress?"),
    ],
)
def test_bad_parameters_get_one_line_and_status_2(coil, old, new, message):
    Path("small.yaml").write_text(PARAMS.replace(old, new))
    result = coil("generate", "small", *OWN)
    assert (result.exit_code, len(result.stderr.splitlines())) == (2, 1)
    assert message in result.stderr


def test_onnx_runtime_gives_the_shipped_models_numbers(coil):
    assert coil("export", "bow").exit_code == 0
    session, table = onnxruntime.InferenceSession("bow.onnx"), pd.read_parquet("data/small/test")
    table.loc[::7, "spring_index"] = 30
    for position, seating in enumerate(SEATINGS):
        feed = {each.name: table[each.name].to_numpy() for each in session.get_inputs()}
        feed["seating"] = np.full(len(table), position)
        outputs = dict(zip((each.name for each in session.get_outputs()), session.run(None, feed), strict=True))
        given, seats = in_use(table, seating)
        found = estimate_as_made(BowModel.load(), *given, **seats)
        inside = found.covered
        assert list(outputs["extrapolated"]) == list(~inside) == list(table.spring_index == 30)
        assert list(outputs["buckled_in_use"][inside]) == list(found.buckled_in_use[inside])
        for name, unit in {"bow": 12, "swept_diameter": 12, "clear_diameter": 12, "peak_stress": 2e5}.items():
            assert unit * outputs[f"relative_{name}"][inside] == pytest.approx(getattr(found, name)[inside], rel=1e-8)
