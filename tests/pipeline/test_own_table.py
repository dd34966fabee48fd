"""A dataset from the user's own table. Its loads follow a law of their own, far below the solver's."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from extras import needs_torch

import transfermatrix as tm
from transfermatrix.pipeline.stages.own_dataset import open_dataset
from transfermatrix.pipeline.stages.own_table import read_patterns
from transfermatrix.pipeline.stages.params import TableNotes
from transfermatrix.solver.helix.seated import Seated
from transfermatrix.tables import size_limits

PARAMS = """
tables: {rig: {source: Rig 2, seating: pinned-pinned}}
models: {rig: {dataset: rig, hidden: [4], epochs: 40, rounds: 1}}
"""
TABLE = Path("data/rig/train.csv")
SPLITS = ("train", "calibration", "test")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("rig.yaml").write_text(PARAMS)
    TABLE.parent.mkdir(parents=True)


def law(index, coils, slenderness):
    return 0.4 / (coils * slenderness) * (1 - 1 / index)


def measured(count=300, seed=0):
    rng = np.random.default_rng(seed)
    x = rng.uniform([6, 8, 4], [12, 14, 8], (count, 3)).round(3)
    table = pd.DataFrame(x, columns=["spring_index", "active_coils", "slenderness"])
    return table.assign(dimensionless_load=(law(*x.T) * rng.normal(1, 0.005, count)).round(7))


def dataset(**notes):
    return open_dataset(TABLE.parent, TableNotes(seating="pinned-pinned", **notes))


def springs(split):
    return set(zip(*dataset().read(split, "pinned-pinned")[0], strict=True))


@needs_torch
def test_the_model_its_bound_and_its_card_come_from_the_table_and_never_from_the_solver(coil, monkeypatch):
    monkeypatch.setattr(Seated, "critical", lambda _: pytest.fail("the solver was asked"))
    measured().to_csv(TABLE, index=False)
    assert coil("train", "rig", "--params", "rig.yaml").exit_code == 0
    model = tm.Surrogate.load("rig")
    x = np.random.default_rng(1).uniform([6.2, 8.2, 4.2], [11.8, 13.8, 7.8], (2000, 3)).T
    assert model.predict(*x) == pytest.approx(law(*x), rel=0.02)
    assert np.all((0.9 * law(*x) < model.lower_bound(*x)) & (model.lower_bound(*x) < law(*x)))
    assert model.margin(*x, law(*x)).max() < 0
    for method in (model.predict, model.lower_bound):
        with pytest.raises(tm.DomainError, match="slenderness 9 is outside"):
            method(8, 10, 9)

    origin = model.card["origin"]
    assert (origin["source"], list(origin["files"]), sum(origin["patterns"].values())) == ("Rig 2", [str(TABLE)], 300)
    figures = json.loads(coil("evaluate", "rig", "--json").stdout)["test"]
    assert (figures["patterns"], figures["bound_above_table"]) == (origin["patterns"]["test"], 0)
    assert coil("export", "rig").exit_code == 0

    measured().assign(dimensionless_load=lambda table: 1.1 * table.dimensionless_load).to_csv(TABLE, index=False)
    assert "has changed since models/rig learnt it" in coil("evaluate", "rig").stderr


@needs_torch
def test_the_test_rows_play_no_part_in_the_model(coil):
    table = measured()
    table.to_csv(TABLE, index=False)
    coil("train", "rig", "--params", "rig.yaml")
    first, tested = tm.Surrogate.load("rig").card, {spring[:3] for spring in springs("test")}
    table.loc[[tuple(row[:3]) in tested for row in table.to_numpy()], "dimensionless_load"] *= 0.5
    table.to_csv(TABLE, index=False)
    coil("train", "rig", "--params", "rig.yaml")
    again = tm.Surrogate.load("rig").card
    assert again.pop("origin") != first.pop("origin")
    assert again == first


def test_a_spring_stays_in_its_split_when_rows_are_repeated_sorted_or_added():
    measured().to_csv(TABLE, index=False)
    before = {split: springs(split) for split in SPLITS}
    pd.concat([measured(100, seed=1), measured()[::-1], measured()]).to_csv(TABLE, index=False)
    after = {split: springs(split) for split in SPLITS}
    assert all(before[split] < after[split] for split in SPLITS)
    assert sum(map(len, after.values())) == 400


def test_a_separate_test_file_is_used_as_far_as_the_model_reaches(coil):
    measured().to_csv(TABLE, index=False)
    test = measured(40, seed=1).clip(measured().min(), measured().max(), axis=1)
    test.loc[0, "slenderness"] = 9
    test.to_csv(TABLE.with_name("test.csv"), index=False)
    result = coil("generate", "rig", "--params", "rig.yaml", "--json")
    counts = json.loads(result.stdout)["patterns"]
    assert (counts["train"] + counts["calibration"], counts["test"]) == (300, 39)
    assert "1 springs of data/rig/test.csv are outside" in result.stderr

    measured()[5:50].to_csv(TABLE.with_name("test.csv"), index=False)
    assert "row 1 of the data: this spring is in data/rig/train.csv too" in coil("generate", "rig").stderr


def test_sizes_and_loads_in_any_units_become_ratios():
    x = measured()
    wire, mean, modulus = 0.1, 0.1 * x.spring_index, 30e6  # inches and psi
    cosine_squared = 1 / (1 + (x.slenderness / (np.pi * x.active_coils)) ** 2)
    load = x.dimensionless_load * modulus * np.pi * wire**4 / 64 * cosine_squared / (mean / 2) ** 2
    sizes = {"Wire diameter (in)": wire, "Outer diameter [in]": mean + wire, "Free length (in)": x.slenderness * mean}
    sizes |= {"active_coils": x.active_coils, "Young's modulus (psi)": modulus, "Critical load (lbf)": load}
    pd.DataFrame(sizes).to_csv(TABLE, index=False)
    from_sizes = dataset()
    x.to_csv(TABLE, index=False)
    for split in SPLITS:
        found, expected = (np.vstack(data.read(split, "pinned-pinned")) for data in (from_sizes, dataset()))
        assert found == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    "save",
    [
        lambda table: table.to_csv(TABLE, index=False, sep=";", decimal=",", encoding="utf-8-sig"),
        lambda table: table.rename(columns=str.upper).to_csv(TABLE, sep="\t", encoding="utf-16"),
        lambda table: TABLE.write_text("Rig 2\n\n" + table.to_csv(index=False) + ",,,\n"),
        lambda table: table.to_excel(TABLE.with_suffix(".xlsx"), index=False),
        lambda table: table.to_parquet(TABLE.with_suffix(".parquet")),
    ],
)
def test_a_table_is_the_same_however_it_was_saved(save):
    measured().to_csv(TABLE, index=False)
    expected = [dataset().digest(split) for split in SPLITS]
    TABLE.unlink()
    save(measured())
    assert [dataset().digest(split) for split in SPLITS] == expected


def test_the_domain_is_what_the_buckling_rows_cover(capsys):
    table = measured(400).assign(active_coils=lambda table: table.active_coils.round(), Specimen="A")
    table.loc[table.slenderness < 5, "dimensionless_load"] = np.inf
    table.to_csv(TABLE, index=False)
    domain = dataset().domain
    assert (domain.slenderness[0], domain.whole_coils) == (table.slenderness[table.slenderness >= 5].min(), True)
    warnings = capsys.readouterr().err
    assert all(words in warnings for words in ("not read: Specimen", "poisson 0.3", "never buckle, and are left out"))


def changed(column, value, row=6):
    table = measured().astype(object)
    table.loc[row, column] = value
    return table


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (measured().drop(columns="slenderness"), "has no column slenderness"),
        (measured().iloc[:, :3], "has no column critical_load"),
        (measured().assign(Slenderness=5), "two columns slenderness"),
        (changed("dimensionless_load", ""), "dimensionless_load '' in row 7 of the data is not a number"),
        (changed("active_coils", "ten"), "active_coils 'ten' in row 7"),
        (changed("active_coils", "1,250"), "may mark thousands or decimals"),
        (changed("dimensionless_load", -0.01), "row 7 of the data: dimensionless_load -0.01 must be above zero"),
        (changed("dimensionless_load", 25), "row 7 of the data: The load is far more than would press the coils flat"),
        (changed("slenderness", 0.3), "row 7 of the data: slenderness 0.3 is shorter than solid"),
        (changed("spring_index", "inf"), "row 7 of the data: spring_index inf is not a finite number"),
        (measured().assign(seating="wobbly"), "seating 'wobbly' is not known"),
        (measured().assign(dimensionless_load=0.01), "has the same load"),
        (measured().assign(dimensionless_load=np.inf), "No spring in data/rig/train.csv buckles"),
        (measured(60), "springs for the train split, and it takes 100"),
        (measured(0), "has no rows"),
        (pd.DataFrame(), "is empty, or is not a table"),
        (
            measured(900).assign(seating=lambda t: np.where(t.slenderness < 6, "clamped-free", "pinned-pinned")),
            "give each seating a table of its own",
        ),
        (pd.DataFrame({"wire_diameter": [2], "critical_load": 9}), "Add material or youngs_modulus"),
        (pd.DataFrame({"wire_diameter": [2], "wire_bore": 1, "material": "mw", "critical_load": 9}), "does not fit"),
    ],
)
def test_an_unfit_table_is_refused_before_training(coil, table, message):
    table.to_csv(TABLE, index=False)
    result = coil("train", "rig", "--params", "rig.yaml")
    assert result.exit_code == 2
    assert message in result.stderr.splitlines()[-1]
    assert "Training" not in result.stderr
    assert not Path("models").exists()


def test_generate_leaves_a_table_alone_and_a_table_wins_over_generated_shards(coil):
    domain = "{spring_index: [4, 9], active_coils: [3, 9], slenderness: [1, 9], seatings: [clamped-free]}"
    counts = "patterns: 100, calibration_patterns: 100, test_patterns: 100"
    Path("rig.yaml").write_text(f"datasets: {{rig: {{{counts}, domain: {domain}}}}}")
    assert "Wrote data/rig" in coil("generate", "rig", "--params", "rig.yaml").stdout
    measured().to_csv(TABLE, index=False)
    content = TABLE.read_bytes()
    assert "is your own table" in coil("generate", "rig", "--params", "rig.yaml").stdout
    assert (TABLE.read_bytes(), sum(dataset().patterns.values())) == (content, 300)


def test_a_row_whose_cells_have_shifted_is_refused():
    TABLE.write_text(measured().to_csv(index=False) + "8,5,10,6,0.005\n")
    with pytest.raises(tm.InputError, match="row 301 of the data, has more cells than the header"):
        dataset()


HEADER = "wire_diameter (in),outer_diameter (in),total_coils,free_length (in),ends,material,critical_load (lbf)"
BARE = "wire_diameter,outer_diameter,total_coils,free_length,ends,material,critical_load"
ROW = "0.125,1.25,10.5,4.5,closed-ground,music-wire,20"
MAKERS = "Wire Dia (in),OD (in),Total Coils,L0 (in),End Type,Matl,Critical load (lbf)"


def patterns(text, path=TABLE):
    if text is not None:
        path.write_text(text, encoding="utf-8")
    return read_patterns(path, TableNotes(seating="pinned-pinned"))


def assert_same(found, text=f"{HEADER}\n{ROW}"):
    pd.testing.assert_frame_equal(found, patterns(text), rtol=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        f"{MAKERS}\n{ROW}",
        f"{HEADER}\n1/8,1-1/4,10 1/2,4 1/2,CG,MUSIC_WIRE,20",
        f'{BARE}\n3.175,1.25 in,10.5,"4 1/2""",closed-ground,music-wire,20 lbf',
        f"{HEADER}\n{ROW.replace('4.5', '4.5 ± 0.1')}",
        f"{BARE}\nin,in,,in,,,lbf\n{ROW}",
        f"All dimensions in inches\n{BARE.replace('outer_diameter', 'OD')}\n{ROW}",
        f"Rig,2\nOperator,AB\n{HEADER}\n{ROW}\n{HEADER}\nTotal,,,,,,20",
        f"Critical load\n{HEADER}\nThe first batch\n{ROW}",
        f"{HEADER};\n{ROW};".replace(",", ";").replace(".", ",").replace("20", "2,000E+01"),
        "\n".join('"' + line.replace(",", '", "') + '"' for line in (HEADER, ROW)),
    ],
)
def test_a_table_may_be_written_as_a_catalog_is(text):
    assert_same(patterns(text))


def test_a_makers_header_is_named_and_is_never_read_beside_a_whole_spring_in_our_names(capsys):
    patterns(f"{MAKERS}\n{ROW}")
    assert "'OD (in)' as outer_diameter" in capsys.readouterr().err
    assert_same(patterns(f"{HEADER},OD,nu,Na\n{ROW},7,0.4,3"))
    assert "were not read: OD, nu, Na" in capsys.readouterr().err


def test_a_title_or_a_number_format_gives_no_unit_to_a_whole_spring_in_our_names_and_that_is_said(capsys):
    text, book = f"{BARE}\n{ROW.removesuffix('20')}0.1", openpyxl.Workbook()
    assert_same(patterns(f"All dimensions in inches\n{text}"), text)
    assert "The units in the title" in capsys.readouterr().err
    book.active.append(BARE.split(","))
    book.active.append([0.125, 1.25, 10.5, 4.5, "closed-ground", "music-wire", 0.1])
    book.active["G2"].number_format = '0.0" lbf"'
    book.save("train.xlsx")
    assert_same(patterns(None, Path("train.xlsx")), text)
    assert "number formats of train.xlsx are not read" in capsys.readouterr().err


def test_a_point_is_decimal_among_decimal_commas_and_that_is_said(capsys):
    assert_same(patterns(f"{HEADER}\n{ROW}".replace(",", ";").replace(".", ",").replace("1,25", "1.250")))
    assert "the point in outer_diameter '1.250'" in capsys.readouterr().err


def test_the_first_worksheet_with_a_load_is_read_without_its_merged_remarks(capsys):
    book = openpyxl.Workbook()
    for row in (HEADER, "The first batch", ROW):
        book.active.append(row.split(","))
    book.active.merge_cells("A2:G2")
    other = book.create_sheet()
    for row in (f"{HEADER},seating", f"{ROW}0,clamped-free"):
        other.append(row.split(","))
    book.save("train.xlsx")
    assert_same(patterns(None, Path("train.xlsx")))
    warnings = capsys.readouterr().err
    assert all(words in warnings for words in ("Only sheet 'Sheet'", "'The first batch'"))
    assert "--sheet" not in warnings


def test_single_precision_adds_no_digits():
    table = measured(5).round(6)
    table.astype("float32").to_parquet("train.parquet")
    assert_same(patterns(None, Path("train.parquet")), table.to_csv(index=False))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{MAKERS}\n{ROW}\n{ROW.replace('4.5', '4-5')}", "row 2 of the data: free_length '4-5' is a range"),
        (f"{MAKERS}\n{ROW}\n{ROW.replace('4.5', '4 kg')}", "row 2 of the data: free_length cannot be in 'kg'"),
        (f"{MAKERS}\n{ROW}\n{ROW.replace('1.25', 'n/a')}", "outer_diameter 'n/a' in row 2 of the data"),
        (f"{MAKERS}\n{ROW}\n0,0,0,0,open,music-wire,0", "row 2 of the data"),
        (f'{MAKERS}\n{ROW.removesuffix("20")}"1,250 N"', "may mark thousands or decimals"),
        (f"{MAKERS},Outside dia\n{ROW},7", "both give outer_diameter.$"),
        (f"{MAKERS.replace('OD (in)', 'OD (kg)')}\n{ROW}", r"Rename it like 'OD \(mm\)'.$"),
        (f"{HEADER.replace('lbf', 'x100')}\n{ROW}", "critical_load cannot be in 'x100'"),
        ("spring_index,active_coils,slenderness,dimensionless_load (%)\n8,10,6,0.5", "cannot be in '%'"),
    ],
)
def test_what_could_be_misread_is_refused(text, message):
    with pytest.raises(tm.InputError, match=message):
        patterns(text)


def test_a_dataset_may_be_longer_than_a_catalog(monkeypatch):
    monkeypatch.setattr(size_limits, "MAX_ROWS", 50)
    assert len(patterns("A remark\n" * 150 + measured().to_csv(index=False))) == 300
    measured().to_csv(TABLE, index=False)
    with pytest.raises(tm.InputError, match="limit of 50 rows"):
        tm.read_table(TABLE)


def test_the_stages_load_no_reader_until_there_is_a_table():
    code = """
import sys
from transfermatrix.pipeline.stages import generate, own_dataset
print([name for name in sys.modules if name.startswith(("transfermatrix.tables", "transfermatrix.inputs"))])
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "[]\n"


def test_a_quoted_cell_after_a_space_may_hold_a_comma():
    TABLE.write_text(
        'note, spring_index, active_coils, slenderness, rig, dimensionless_load\nA, 8, 10, 6, "2, left", 0.005\n'
    )
    assert read_patterns(TABLE, TableNotes())["dimensionless_load"].tolist() == [0.005]


def test_a_hidden_first_worksheet_is_still_the_one_that_is_read():
    book = openpyxl.Workbook()
    for sheet, row in ((book.active, ROW), (book.create_sheet(), f"{ROW}0")):
        sheet.append(HEADER.split(","))
        sheet.append(row.split(","))
    book.active = 1
    book.worksheets[0].sheet_state = "hidden"
    book.save("train.xlsx")
    assert_same(patterns(None, Path("train.xlsx")))
