"""Picking springs from a catalog. Expected values come from the handbook's formulas, written out here."""

import json
import math

import pandas as pd
import pytest
from springs import ROOT

FAULTS = ROOT / "tests" / "faults"
SHEET = """kind = "compression"
minimize = "mass"
seating = "clamped-clamped"
{entries}
[limits]
load_2 = 40
travel = 5
outer_diameter = {{ max = 23 }}
"""
HEADER = "Part,d,OD,L0,Total coils,Ends,Material"
CATALOG = f"""{HEADER}
heavy,2.25,22,40,8.5,cg,SH
wide,2,24,40,8.5,cg,SH
light,2,22,40,8.5,cg,music wire
bad,2,22,10,8.5,cg,SH
just wide,2,23.23,40,8.5,cg,SH
stainless,2,22,36,7.5,cg,302
unnamed,2.1,22,40,8.5,,
"""


@pytest.fixture
def pick(coil, tmp_path):
    def run(catalog, *options, entries="", sheet=SHEET):
        (tmp_path / "sheet.toml").write_text(sheet.format(entries=entries))
        (tmp_path / "stock.csv").write_text(catalog)
        result = coil("design", tmp_path / "sheet.toml", "--stock", tmp_path / "stock.csv", *options)
        if "--json" in options and result.stdout:
            answer = json.loads(result.stdout, parse_constant=pytest.fail)
            result.fits, result.misses = ({row["Part"]: row for row in answer[k]} for k in ("fits", "near_misses"))
        return result

    return run


def test_fits_come_by_the_objective_and_misses_by_how_far_they_miss(pick):
    result = pick(CATALOG, "--json")
    assert result.exit_code == 0
    assert list(result.fits) == ["stainless", "light", "unnamed", "heavy"]
    assert [(part, row["failed"]) for part, row in result.misses.items()] == [
        ("just wide", ["outer_diameter"]),
        ("wide", ["outer_diameter"]),
    ]
    assert "Row 5 (bad): free_length 10 mm" in result.stderr
    light, rate = result.fits["light"], 79300 * 2**4 / (8 * 20**3 * 6.5)
    assert (light["load_2"], light["length_2"]) == pytest.approx((40, 40 - 40 / rate))
    assert (light["load_1"], light["length_1"]) == pytest.approx((40 - 5 * rate, 45 - 40 / rate))
    assert light["mass"] == pytest.approx(7.86e-3 * math.pi * math.hypot(math.pi * 20 * 8.5, 40))


def test_the_greatest_comes_first_if_the_sheet_maximizes(pick):
    result = pick(CATALOG, "--json", sheet=SHEET.replace('minimize = "mass"', 'maximize = "wire_diameter"'))
    assert list(result.fits)[:2] == ["heavy", "unnamed"]


def test_the_sheets_material_stands_for_its_family_and_for_rows_without_one(pick):
    result = pick(CATALOG, "--json", entries='material = "hard-drawn"')
    assert list(result.fits) == ["light", "unnamed", "heavy"]
    assert (result.misses["stainless"]["failed"], result.misses["stainless"]["acceptable"]) == (["material"], False)
    assert result.fits["unnamed"]["tensile_strength"] == pytest.approx(1783 / 2.1**0.19)
    assert "names no material" in " ".join(result.fits["unnamed"]["warnings"])
    assert result.fits["light"]["warnings"] == []


def test_a_rows_ends_win_and_its_loads_and_seating_do_not_count(pick):
    catalog = f"{HEADER},Load,L2,Seating,Temperature\nA,2,22,40,6.5,open,SH,9999,1,clamped-free,900\n"
    row = pick(catalog, "--json").fits["A"]
    assert (row["solid_length"], row["load_2"]) == pytest.approx((15, 40))
    assert row["rate"] == pytest.approx(81500 * 2**4 / (8 * 20**3 * 6.5))


def test_bare_numbers_are_in_the_sheets_units(pick):
    sheet = SHEET.replace("load_2 = 40", "load_2 = 9").replace("travel = 5", "travel = 0.2").replace("23", "1")
    row = pick(f"{HEADER}\nA,0.08,0.88,1.6,8.5,cg,SH\n", "--json", entries='units = "us"', sheet=sheet).fits["A"]
    assert row["rate"] == pytest.approx(81500 * 145.0377 * 0.08**4 / (8 * 0.8**3 * 6.5))


def test_no_fit_is_status_1_with_the_ten_nearest(pick):
    rows = [f"W{k},2,{24 + k / 4},40,8.5,cg,SH" for k in reversed(range(14))]
    result = pick("\n".join([HEADER, *rows]), "--json")
    assert (result.exit_code, result.fits, list(result.misses)) == (1, {}, [f"W{k}" for k in range(10)])
    printed = pick("\n".join([HEADER, *rows])).stdout
    assert printed.startswith("No spring of the 14 in stock meets the sheet.")
    assert "outer_diameter is 24 mm, where the sheet's limit is 23 mm" in printed


def test_a_catalog_of_which_no_row_can_be_solved(pick, tmp_path):
    result = pick(f"{HEADER}\nbad,2,22,10,8.5,cg,SH\n", "--report", tmp_path / "page.html", "-o", tmp_path / "all.csv")
    assert (result.exit_code, "Row 2 (bad)" in result.stderr) == (1, True)


def test_what_is_not_judged_in_full_is_no_fit(pick):
    catalog = f"{HEADER},Shear modulus,Peened\nown,2,22,40,8.5,cg,Q7,79000,\nlost,2,22,40,8.5,cg,SH,,partly\n"
    result = pick(catalog, "--json", entries='material = "music-wire"')
    assert (result.exit_code, [row["acceptable"] for row in result.misses.values()]) == (1, [None, None])


def test_peening_that_only_the_sheet_speaks_of_is_flagged(pick):
    assert "The sheet has shot_peened" in pick(CATALOG, entries="shot_peened = true").stderr


def test_the_reading_options_and_the_output(pick, tmp_path):
    catalog = CATALOG.replace("Part,d,", "Part,Draht,").replace("music wire", "K7")
    options = ("--column", "wire_diameter=Draht", "--value", "material:K7=music-wire", "-o", tmp_path / "out.xlsx")
    assert pick(catalog, *options).exit_code == 0
    written = pd.read_excel(tmp_path / "out.xlsx", engine="openpyxl")
    assert list(written.Part) == ["stainless", "light", "unnamed", "heavy", "just wide", "wide", "bad"]
    assert list(written.failed.fillna("")) == [""] * 4 + ["outer_diameter"] * 2 + [""]


@pytest.mark.parametrize("command", ["check", "design"])
def test_the_page_stands_alone_and_the_users_text_stays_text(coil, pick, tmp_path, command):
    page, catalog = tmp_path / "page.html", CATALOG.replace("light", "<script>a</script>").replace("Part", "<b>Part")
    pick(catalog, "--report", page)
    if command == "check":
        coil("check", tmp_path / "stock.csv", "--against", tmp_path / "sheet.toml", "--report", page)
    html = page.read_text()
    assert "&lt;script&gt;a" in html
    assert "just wide" in html
    assert not [mark for mark in ("<script", "<b>", "http", " src=") if mark in html]


def test_a_table_against_a_sheet_has_the_same_judgement(check, pick, tmp_path):
    result = pick(CATALOG, "--json")
    rows = {row["Part"]: row for row in check(tmp_path / "stock.csv", "--against", tmp_path / "sheet.toml").rows}
    for part, picked in (result.fits | result.misses).items():
        assert [rows[part][name] for name in ("failed", "length_2")] == [
            picked[name] for name in ("failed", "length_2")
        ]


@pytest.mark.parametrize("option", [("--column", "a=b"), ("--output", "a.csv")])
def test_the_options_for_a_table_need_one(coil, option):
    result = coil("design", "examples/valve.toml", *option)
    assert (result.exit_code, option[0] in result.stderr) == (2, True)


def test_extension_springs(pick):
    sheet = 'kind = "extension"\nminimize = "mass"\n[limits]\nload_2 = 60\ntravel = 10\n'
    catalog = "Part,d,OD,L0,Rate,Initial tension,Ends\nA,2,20,70,2,18,Machine hooks\nweak,0.8,10,40,0.5,2,\n"
    result = pick(catalog, "--json", sheet=sheet)
    assert (list(result.fits), list(result.misses)) == (["A"], ["weak"])
    assert result.fits["A"]["length_2"] == pytest.approx(70 + (60 - 18) / 2)


def pick_fault(pick, sheet, catalog, *options, entries=""):
    text = (FAULTS / sheet).read_text().replace("{", "{{").replace("}", "}}")
    return pick((FAULTS / catalog).read_text(), *options, entries=entries, sheet="{entries}\n" + text)


def test_a_near_miss_says_by_how_much(pick):
    (line,) = [line for line in pick(CATALOG).stdout.splitlines() if line.startswith("wide")]
    assert line.split()[1:3] == ["outer_diameter", f"{100 * (24 / 23 - 1):.3g}"]


def test_a_low_initial_tension_only_warns_of_a_spring_in_stock(pick):
    result = pick_fault(pick, "pull.toml", "stock-extension.csv", "--json")
    row = result.fits["A"]
    assert (result.exit_code, row["acceptable"], row["failed"], row["waived"]) == (0, True, [], [])
    assert "Unusual: its initial tension, 0.9 lbf, is under" in result.stderr
    assert "WAIVED" not in result.stderr


def test_odd_proportions_only_warn_unless_the_sheet_limits_them(pick):
    catalog = f"{HEADER}\nopen,1,22,12,5,cg,SH\n"  # an index of 21
    sheet = SHEET.replace("load_2 = 40", "load_2 = 1").replace("travel = 5", "travel = 1")
    assert "Unusual: its spring index, 21," in " ".join(pick(catalog, "--json", sheet=sheet).fits["open"]["warnings"])
    limited = pick(catalog, "--json", sheet=sheet + "spring_index = {{ max = 12 }}")
    assert limited.misses["open"]["failed"] == ["spring_index"]


def test_a_rule_on_the_use_still_fails_a_spring_in_stock(pick):
    sheet = 'kind = "extension"\nminimize = "mass"\n[limits]\nload_1 = 19\nload_2 = 60\n'
    result = pick("Part,d,OD,L0,Rate,Initial tension\nA,2,20,70,2,18\n", "--json", sheet=sheet)
    assert result.misses["A"]["failed"] == ["least_extension"]


def test_springs_that_fail_only_at_solid_are_counted_and_the_waiver_lets_them_in(pick, tmp_path):
    files, page = ("light.toml", "stock-set-at-solid.csv"), tmp_path / "page.html"
    result = pick_fault(pick, *files, "--report", page)
    assert result.exit_code == 1
    assert "1 spring fails only if pressed solid" in result.stdout
    assert "1 spring fails only if pressed solid" in page.read_text()
    waiver = result.stdout.splitlines()[1].split(", with ")[1].rstrip(".")
    assert json.loads(pick_fault(pick, *files, "--json").stdout)["only_at_solid"] == 1
    waived = pick_fault(pick, *files, "--json", entries=waiver)
    assert (list(waived.fits), "pressed solid" in waived.stderr) == (["A"], False)


@pytest.mark.parametrize("entries", ["hole_diameter = 6", 'material = "music-wire"'])
def test_no_waiver_is_offered_for_a_spring_that_fails_otherwise_too(pick, entries):
    result = pick_fault(pick, "light.toml", "stock-set-at-solid.csv", "--json", entries=entries)
    assert "strength" in result.misses["A"]["failed"]
    assert json.loads(result.stdout)["only_at_solid"] == 0


def test_a_catalogs_own_hole_and_rod_are_set_aside(pick):
    result = pick_fault(pick, "hole-6.5.toml", "catalog-hole-and-rod.csv", "--json")
    assert (list(result.fits), result.misses["A"]["failed"]) == (["B"], ["hole"])
    assert "the job: 'Hole Diameter (mm)', 'Rod Diameter (mm)'." in result.stderr
