"""What was assumed and could turn a verdict stands under it, and what decides it keeps the spring from passing."""

import math

import pytest

import transfermatrix as tm

SIZES = {"wire_diameter": 2, "outer_diameter": 22, "total_coils": 8.5, "free_length": 50}
KNOWN = {"material": "en10270-1-sh", "seating": "clamped-clamped"}
OPTIONS = [word for name, value in SIZES.items() for word in (f"--{name.replace('_', '-')}", value)]


def says(texts, *words):
    return any(all(word in text for word in words) for text in texts)


def test_a_spring_that_is_fully_described_has_none():
    found = tm.check(**SIZES, **KNOWN, ends="closed-ground", load=60)
    assert (found.acceptable, found.reservations) == (True, ())


def test_ends_that_would_turn_the_verdict_leave_it_open():
    """With two dead coils it is 8.5/6.5 times as stiff, and so is overstressed at solid from 72.7 mm on."""
    lengths = {"free_length": [50, 75, 90]}
    bare, closed = (tm.check(**SIZES | lengths, **KNOWN, load=40, ends=ends) for ends in ("none", "closed-ground"))
    assert (bare.acceptable.tolist(), closed.acceptable.tolist()) == ([True, True, False], [True, False, False])
    found = tm.check(**SIZES | lengths, **KNOWN, load=40)
    assert found.acceptable.tolist() == [True, None, False]
    assert found.unjudged.tolist() == [(), ("ends",), ()]
    assert found.rate.tolist() == bare.rate.tolist()
    assert [says(texts, "closed and ground") for texts in found.reservations] == [False, True, False]


def test_so_do_ends_with_which_the_spring_could_not_reach_its_point():
    found = tm.check(wire_diameter=2, outer_diameter=22, active_coils=6.5, free_length=30, length_2=16.9, **KNOWN)
    assert (found.acceptable, found.unjudged) == (None, ("ends",))
    assert not says(found.reservations, "coils are active")


def test_the_first_lines_say_that_all_coils_were_taken_as_active(coil):
    lines = coil("check", *OPTIONS, "--load", 40).stdout.splitlines()
    assert "all 8.5 coils are active" in lines[1]
    assert says(lines[:5], "ASSUMED: material en10270-1-sh")
    assert says(lines[:5], "ASSUMED: seating")
    assert "its ends are not given" in coil("check", *OPTIONS, "--free-length", 75, "--load", 40).stdout.splitlines()[0]


def test_a_pass_that_presumes_presetting_says_so():
    """As it is coiled, the wire may have 0.45 Rm with Bergsträsser's factor; preset, 0.56 Rm without."""
    rate, strength, per_load = 81500 * 16 / (8 * 8000 * 6.5), 2230 - 820 * math.log10(2), 160 / (8 * math.pi)
    longest = 17 + 0.45 * strength / (10.5 / 9.25) / per_load / rate
    spring = SIZES | KNOWN | {"ends": "closed-ground", "free_length": [longest - 0.1, longest + 0.1, 90], "load": 40}
    assert [says(texts, "presetting") for texts in tm.check(**spring).reservations] == [False, True, False]
    assert not any(says(texts, "presetting") for texts in tm.check(**spring, preset=True).reservations)


def test_a_failure_that_presumes_no_preload_says_so():
    found = tm.check(**SIZES, **KNOWN, ends="closed-ground", load=[40, 90], cycles=1e7)
    assert [says(texts, "starts from no load") for texts in found.reservations] == [False, True]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"shear_modulus": "81.5 MPa", "poisson": 0.3}, "shear_modulus, 81.5 MPa, is far from the 81500 MPa"),
        ({"youngs_modulus": 30e6}, "youngs_modulus"),
        ({"density": 7.85}, "density, 7.85 kg/m³, is far from the 7850 kg/m³"),
    ],
)
def test_a_figure_far_from_the_wires_own_is_doubted(given, words):
    found = tm.check(**SIZES, **KNOWN, ends="closed-ground", deflection=10, **given)
    assert says(found.reservations, words) and says(found.warnings, words)
    sheet = tm.Sheet(kind="compression", minimize="mass", **KNOWN, **given, limits={"travel": 10})
    assert says(tm.check(**SIZES, against=sheet).reservations, words)


def test_so_is_one_of_an_extension_spring_but_not_a_modulus_that_heat_has_changed():
    spring = {"kind": "extension", "wire_diameter": 2, "outer_diameter": 22, "active_coils": 20, "initial_tension": 9}
    assert says(tm.check(**spring, material="music-wire", shear_modulus="81.5 MPa").reservations, "shear_modulus")
    assert tm.check(**spring, material="aisi-302", temperature=500).reservations == ()


def test_a_wire_too_thin_for_its_data_is_told_of_its_like():
    spring = {"outer_diameter": 3, "total_coils": 10, "free_length": 10, "ends": "closed", "material": "stainless-302"}
    found = tm.check(**spring, wire_diameter=[0.12, 0.23, 0.3], deflection=2)
    assert [says(texts, "aisi-302") for texts in found.warnings] == [False, True, False]


def test_a_sheet_in_a_legacy_code_page_says_how_its_text_was_read(tmp_path):
    text = 'kind = "extension"\nminimize = "mass"\n{}\n[limits]\nload_2 = 50\ntravel = 20\n'
    spring, path = {"wire_diameter": 2, "outer_diameter": 22, "active_coils": 20, "initial_tension": 9}, tmp_path / "s"
    path.write_bytes(text.format('title = "Пружина"').encode("cp1251"))
    sheet = tm.Sheet.load(path)
    assert says(tm.check(**spring, against=sheet).warnings, "title", "not UTF-8")
    assert says(tm.optimize(sheet.replace(cycles=100)).warnings, "title", "not UTF-8")
    assert not says(tm.check(**spring, against=sheet.replace(title="Spring")).warnings, "UTF-8")
    for content in (text.format("# Пружина").encode("cp1251"), text.format('title = "Пружина"').encode()):
        path.write_bytes(content)
        assert not says(tm.check(**spring, against=tm.Sheet.load(path)).warnings, "UTF-8")


def test_a_title_keeps_joined_emoji_and_refuses_signs_that_turn_its_text_round():
    title = "Valve 👩\u200d🔧 ❤\ufe0f \U0001fae9"
    assert tm.check(**SIZES, title=title).title == title
    with pytest.raises(tm.InputError, match="printable"):
        tm.check(**SIZES, title="Valve \u202e")


def test_a_pass_that_presumes_a_static_load_says_so():
    """From no load, wire of 2 mm endures 455 MPa, which it has at 63 N."""
    found = tm.check(**SIZES, **KNOWN, ends="closed-ground", load=[62, 64])
    assert [says(texts, "static use: its fatigue factor is 0.98") for texts in found.reservations] == [False, True]


def test_a_spring_object_without_ends_has_not_given_them():
    sizes = tm.Round(2), 20, 6.5, 30
    assert tm.check(tm.Spring(*sizes), length_2=16.9).unjudged == ("ends",)
    assert tm.check(tm.Spring(*sizes, ends="none"), length_2=16.9).acceptable is True


def test_coils_that_follow_from_the_solid_length_are_all_taken_as_active_too():
    found = tm.check(**SIZES | {"total_coils": None}, solid_length=17)
    assert says(found.reservations, "all 8.5 coils are active")


def test_with_strength_waived_it_is_the_working_load_that_presumes_presetting():
    """As it is coiled the wire may have 892 MPa, corrected, which it has at 123.5 N."""
    found = tm.check(**SIZES | {"free_length": 90}, **KNOWN, ends="closed-ground", load=[122, 125], waive="strength")
    assert [says(texts, "presetting", "in use") for texts in found.reservations] == [False, True]
