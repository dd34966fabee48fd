"""What users stored in format 2 must open, whole, in every later release. Never regenerate these files."""

import json
from pathlib import Path

import numpy as np
import pytest
from slow_rod import SlowRod

import transfermatrix as tm
from transfermatrix.pipeline.stages.datasets import Dataset
from transfermatrix.pipeline.stages.own_dataset import open_dataset
from transfermatrix.pipeline.stages.params import read_params

FOLDER = Path(__file__).parent / "2"
STORED = FOLDER / "models" / "rig"


def law(index, coils, slenderness):
    """The made-up load of the user's own table."""
    return 0.4 * (1 - 1 / index) / (coils * slenderness)


def test_a_model_of_a_users_own_table():
    model = tm.Surrogate.load(STORED)
    index, coils, slenderness = np.array([[7, 9, 11], [9, 10.3, 13], [7, 6, 5]])
    expected = law(index, coils, slenderness)
    assert model.predict(index, coils, slenderness) == pytest.approx(expected, rel=0.002)
    assert model.lower_bound(index, coils, slenderness) == pytest.approx(0.995 * expected, rel=0.005)
    assert model.card == json.loads((STORED / "card.json").read_text())
    with pytest.raises(tm.DomainError, match="table gives no bound"):
        model.lower_bound(20, 10, 6)


def test_outside_its_table_predict_has_no_bound_but_zero(coil, tmp_path):
    (tmp_path / "springs.csv").write_text("spring_index,active_coils,slenderness\n9,10,6\n20,10,6\n")
    result = coil("predict", tmp_path / "springs.csv", "--model", STORED, "--extrapolate", "--json")
    inside, outside = json.loads(result.stdout)
    assert inside["dimensionless_lower_bound"] == pytest.approx(0.995 * law(9, 10, 6), rel=0.005)
    assert (outside["dimensionless_lower_bound"], outside["extrapolated"]) == (0, True)
    spring = "--spring-index=20", "--active-coils=10", "--slenderness=6"
    assert json.loads(coil("predict", *spring, "--model", STORED, "--extrapolate", "--json").stdout)["extrapolated"]


def test_a_users_own_table_is_split_as_it_was_for_the_stored_model_of_the_same_springs():
    card = json.loads((STORED / "card.json").read_text())
    dataset = open_dataset(FOLDER / "data" / "rig", read_params(FOLDER / "params.yaml").notes_on("rig"))
    assert dataset.origin.source == card["origin"]["source"]
    for name in ("spring_index", "active_coils", "slenderness", "poisson", "relative_offset", "seatings"):
        assert list(getattr(dataset.domain, name)) == card["domain"][name]
    for split, count in card["origin"]["patterns"].items():
        x, load = dataset.read(split, "pinned-pinned")
        assert len(load) == count
        assert load == pytest.approx(law(*x[:3]), abs=1e-7)


def test_a_dataset_of_bows_has_all_of_its_patterns():
    dataset = Dataset(FOLDER / "data" / "bows")
    errors = dataset.record.plan.as_made
    assert (dataset.record.format_version, errors.max_seat_tilt, errors.max_relative_eccentricity) == (2, 1, 0.02)
    for split, count in {"train": 20, "calibration": 5, "test": 5}.items():
        for seating in ("clamped-guided", "pinned-pinned"):
            x, results = dataset.read_bowed(split, seating)
            assert {len(column) for column in (*x, *results)} == {count}


@pytest.mark.parametrize("seating", ["clamped-guided", "pinned-pinned"])
def test_a_dataset_of_bows_holds_the_slow_rods_results(seating):
    x, results = Dataset(FOLDER / "data" / "bows").read_bowed("train", seating)
    flawless = (x.seat_tilt == 0) & (x.relative_eccentricity == 0)
    row = np.flatnonzero(flawless & (results.relative_bow < 0.1))[0]
    diameter, modulus = 10, 200_000
    sizes = diameter, x.active_coils[row], diameter * x.slenderness[row]
    spring = tm.Spring(tm.Round(diameter / x.spring_index[row]), *sizes, youngs_modulus=modulus, poisson=x.poisson[row])
    expected, _ = SlowRod(spring, seating).solve(diameter * x.relative_deflection[row])
    units = {"bow": diameter, "swept_diameter": diameter, "clear_diameter": diameter, "peak_stress": modulus}
    for name, unit in units.items():
        assert unit * getattr(results, f"relative_{name}")[row] == pytest.approx(expected[name], rel=2e-3), name
