"""What users stored in format 3 must open, whole, in every later release. Never regenerate these files."""

import json
from pathlib import Path

import pytest
from slow_rod import SlowRod

import transfermatrix as tm
from transfermatrix.surrogate.bow_estimate import estimate_as_made
from transfermatrix.surrogate.bow_model import BowModel

STORED = Path(__file__).parent / "3" / "models" / "small-bow"


def test_the_card_of_a_model_of_the_bow():
    card = json.loads((STORED / "card.json").read_text())
    assert card["format_version"] == 3
    assert BowModel.load(STORED).card == card


@pytest.mark.parametrize(("coils", "length", "deflection"), [(3.75, 33, 16), (3.2, 48, 7)])
def test_a_model_of_the_bow_is_near_the_slow_rod(coils, length, deflection):
    spring = tm.Spring(tm.Round(1.8), 12, coils, length, poisson=0.3)
    expected, _ = SlowRod(spring, "pinned-pinned").solve(deflection)
    found = estimate_as_made(BowModel.load(STORED), spring, "pinned-pinned", deflection)
    assert found.covered
    assert not found.buckled_in_use
    assert found.bow == pytest.approx(expected["bow"], abs=0.005 * 12)  # twice the mean error on its card
    for name in ("swept_diameter", "clear_diameter", "peak_stress"):
        assert getattr(found, name) == pytest.approx(expected[name], rel=0.02), name


def test_a_model_of_the_bow_knows_what_has_buckled_and_what_it_does_not_cover():
    model, spring = BowModel.load(STORED), tm.Spring(tm.Round(1.5), 12, 4, 54, poisson=0.3)
    # Haringx's column of this slenderness buckles on pins at 16 % of its length.
    assert estimate_as_made(model, spring, "pinned-pinned", 0.4 * 54).buckled_in_use
    assert not estimate_as_made(model, spring, "pinned-pinned", 3, eccentricity=0.03 * 12).covered
    assert not estimate_as_made(model, spring, "clamped-free", 3).covered
