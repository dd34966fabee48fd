"""What a report tells a maker, and that nothing in it looks safer than it is."""

import re

import pytest

import transfermatrix as tm

SPRING = tm.Spring(tm.Round(2), 20, 6.5, 50, ends="closed-ground")
RATE = 81500 * 2**4 / (8 * 20**3 * 6.5)


def first_page(found, **labels):
    """Its text, and the class of its banner."""
    page = tm.report(found, **labels).split('<h2 id="evidence">')[0]
    text = re.sub(r"<svg.*?</svg>|<style.*?</style>|<[^>]*>", " ", page, flags=re.DOTALL)
    return " ".join(text.split()), re.search(r'class="verdict (\w+)', page)[1]


def test_the_tolerances_are_those_of_the_worked_example():
    text, _ = first_page(tm.check(SPRING, load_2=60, tolerance="en15800-2"))
    for words in ("wire diameter 2 ± 0.025 mm", "outer diameter 22 ± 0.45 mm", "free length 50 ± 1.7 mm", "60 ± 6.3 N"):
        assert words in text


def test_with_two_loads_the_free_length_and_the_coils_are_for_reference():
    text, _ = first_page(tm.check(SPRING, load_1=30, load_2=60))
    assert "free length (50 mm) total coils (8.5)" in text
    assert "adjusts the free length and the coils" in text


def test_the_test_loads_are_at_room_temperature():
    hot = tm.check(SPRING, length_2=30, temperature=100)
    assert hot.load_2 < 0.99 * 20 * RATE
    assert f"Test loads at 20 °C point length load 2 30 mm {20 * RATE:.4g} ±" in first_page(hot)[0]


def test_no_green_banner_over_a_poor_fatigue_factor():
    static = tm.check(SPRING, load_1=5, load_2=85)
    assert static.acceptable and static.fatigue_safety < 0.8
    text, banner = first_page(static)
    assert (banner, "It is for static use: its fatigue factor is 0.7" in text) == ("warning", True)
    named = tm.Spring(tm.Round(2), 20, 6.5, 50, ends="closed-ground", material="en10270-1-sh")
    assert first_page(tm.check(named, load_1=30, load_2=50, seating="clamped-clamped"))[1] == "good"
    assert first_page(tm.check(SPRING, load_1=5, load_2=85, cycles=1e7))[1] == "bad"


def test_no_green_banner_over_a_spring_that_fails_within_the_drawings_tolerances():
    text, banner = first_page(tm.check(SPRING, load_1=30, load_2=50, hole_diameter=23.3))
    assert (banner, "Within the drawing&#39;s tolerances it would fail hole" in text) == ("warning", True)


def test_labels_stay_text():
    text, _ = first_page(tm.check(SPRING, load_2=60), title="<b>A & B", part_number="=1+1", date="2027-01-15")
    assert "&lt;b&gt;A &amp; B compression spring Part number =1+1 Date 2027-01-15" in text


@pytest.mark.parametrize("label", ["title", "part_number", "date"])
def test_a_sheet_keeps_its_labels(label):
    entries = {"kind": "compression", "minimize": "mass", "supported": True, label: "2027-01-15"}
    assert getattr(tm.Sheet.from_toml(tm.Sheet(**entries).to_toml()), label) == "2027-01-15"


def test_an_own_material_softens_as_its_sheet_says():
    material = {"youngs_modulus": 2e5, "shear_modulus": 8e4, "density": 8000, "tensile_strength": 1500}
    entries = {"kind": "compression", "minimize": "mass", "supported": True, "temperature": 220}
    sheet = tm.Sheet.from_toml(tm.Sheet(**entries, material=material | {"softening": 2.5e-4}).to_toml())
    found = tm.check(against=sheet, wire_diameter=2, mean_diameter=20, active_coils=6.5, free_length=50)
    assert found.rate == pytest.approx(0.95 * RATE * 80000 / 81500)
