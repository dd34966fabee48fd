"""The worked values are those that come with the rules' sources: d 2, D 20, from 30 to 90 N, and Shigley's example."""

import math

import numpy as np
import pytest
import sheet_oracle as oracle
from hypothesis import given
from hypothesis import strategies as st

import transfermatrix as tm
from transfermatrix.spring.fatigue import fatigue_limit
from transfermatrix.spring.wires import MATERIALS


@pytest.mark.parametrize(
    ("material", "use", "factor"),
    [
        ("en10270-1-sh", {}, 0.9269),
        ("en10270-1-sh", {"cycles": 1e5}, 1.18**2 * 0.92686),
        ("en10270-1-sh", {"shot_peened": True}, 1.1203),
        ("en10270-1-sh", {"shot_peened": True, "cycles": 1e6}, 1.3271),
        ("chrome-silicon", {"cycles": 2e5}, 1.1749),
    ],
)
def test_worked_values(material, use, factor):
    spring = tm.Spring(tm.Round(2), 20, 8, 70, material=material)
    assert tm.check(spring, load_1=30, load_2=90, **use).fatigue_safety == pytest.approx(factor, abs=5e-5)


def test_shigleys_example():
    sizes = {"wire_diameter": "0.092 in", "outer_diameter": "0.5625 in", "free_length": "4.375 in", "active_coils": 21}
    found = tm.check(**sizes, material="music-wire", rules="shigley", load_1="5 lbf", load_2="35 lbf")
    assert found.fatigue_safety == pytest.approx(1.23, abs=0.005)


@given(
    material=st.sampled_from(list(oracle.WIRES)),
    d=st.floats(0.8, 6.5),
    low=st.floats(0, 1),
    power=st.floats(3, 8),
    peened=st.booleans(),
    rules=st.sampled_from(["en", "shigley"]),
)
def test_every_branch_against_the_rules_written_out_again(material, d, low, power, peened, rules):
    sheet = {"material": material, "cycles": 10**power, "shot_peened": peened, "rules": rules}
    expected = oracle.fatigue(sheet, d, oracle.WIRES[material][2](d), 700 * low, 700)
    limit = fatigue_limit(MATERIALS[material], d, 10**power, peened, rules)
    assert limit.safety(700 * low, 700) == pytest.approx(expected)
    assert limit.allowed(700 * low * expected) == pytest.approx(700 * expected)


def test_past_the_diagrams_there_is_no_number_and_past_zimmerlis_data_the_shares_hold():
    wires = np.array([0.2, 10, 12])
    assert np.isnan(fatigue_limit(MATERIALS["en10270-1-sh"], wires).safety(100, 500)).tolist() == [True, False, True]
    thick = fatigue_limit(MATERIALS["en10270-1-sh"], 12.0, rules="shigley")
    assert thick.start == pytest.approx(0.30 * (2230 - 820 * math.log10(12)))


@pytest.mark.parametrize(
    ("own", "start"),
    [({}, math.nan), ({"steel": True}, 330), ({"fatigue_shares": [45, 40, 35, 30, 44, 40, 36]}, 350)],
)
def test_a_material_of_ones_own_even_with_a_known_name(own, start):
    material = tm.Material("music-wire", 2e5, 8e4, 8000, strength=1000, **own)
    assert fatigue_limit(material, 2.0, 1e6).start == pytest.approx(start, nan_ok=True)
