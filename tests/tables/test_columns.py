import pytest

from transfermatrix import InputError
from transfermatrix.quantities.rows import INPUTS
from transfermatrix.tables.columns.choices import Choices, parse_columns, parse_values
from transfermatrix.tables.columns.mapping import lay_out
from transfermatrix.tables.raw_table import RawTable


def layout_of(header, *rows, column=(), options=()):
    table = RawTable(list(header), list(zip(*rows, strict=True)), range(len(rows)))
    return lay_out(table, INPUTS, options, Choices(parse_columns(column, INPUTS)), "si")


def roles(header, *rows):
    return [f"{column.role} {column.name}".strip() for column in layout_of(header, *rows).columns]


def understood(*header, column=(), options=()):
    """For each header that is read, its input and what a 1 below it means."""
    layout = layout_of(header, ["1"] * len(header), column=column, options=options)
    for doubtful in (column for column in layout.columns if column.firm and column.reason):
        raise InputError(doubtful.reason)
    ones = {name: layout.values(place).array[0] for name, place in layout.sources.items()}
    ones = {name: one if INPUTS[name].form == "number" else 1 for name, one in ones.items()}
    return {header[place]: (name, pytest.approx(ones[name])) for name, place in layout.sources.items()}


@pytest.mark.parametrize(
    ("header", "name", "scale"),
    [
        *((name, name, 1) for name in INPUTS if name != "tolerance"),
        ("OD_Free", "outer_diameter", 1),
        ("O.D. [in]", "outer_diameter", 25.4),
        ("Wire_Dia", "wire_diameter", 1),
        ("Wire dia (in)", "wire_diameter", 25.4),
        ('Wire Ø (")', "wire_diameter", 25.4),
        ("WireDiameter", "wire_diameter", 1),
        ("wire_diameter_in", "wire_diameter", 25.4),
        ("Wire diameter (d)", "wire_diameter", 1),
        ("L_Free", "free_length", 1),
        ("Free length in cm", "free_length", 10),
        ("FREE LENGTH, INCHES", "free_length", 25.4),
        ("FREE LENGTH (CM)", "free_length", 10),
        ("Free length (L0) (in)", "free_length", 25.4),
        ("Coils_T", "total_coils", 1),
        ("Coils (total)", "total_coils", 1),
        ("No. of active coils [-]", "active_coils", 1),
        ("Young's modulus (GPa)", "youngs_modulus", 1000),
        ("Poisson's ratio", "poisson", 1),
        ("Load (lbs)", "load", 4.4482216),
        ("Material_Type", "material", 1),
        ("End_Type", "ends", 1),
        ("D", "mean_diameter", 1),
        ("d (in)", "wire_diameter", 25.4),
        ("Free length (in) (L0)", "free_length", 25.4),
        ("Length (solid) (in)", "solid_length", 25.4),
        ("Load (kg)", "load", 9.80665),
        ("Load, oz", "load", 0.27801385),
        ("Lg.", "free_length", 1),
        ("Spring Rate, lbs./in.", "rate", 0.17512684),
        ("Rate ±10% (lb/in)", "rate", 0.17512684),
        ("rate_n_per_mm", "rate", 1),
        ("Approx. Solid Height (in.)", "solid_length", 25.4),
        ("Mat'l", "material", 1),
        ("Temp (°F)", "temperature", -17.222222),
        ("temperature_k", "temperature", -272.15),
        ("F2 [kN]", "load_2", 1000),
        ("L1", "length_1", 1),
        ("Drahtdurchmesser d [mm]", "wire_diameter", 1),
        ("De Außendurchmesser", "outer_diameter", 1),
        ("Federrate R in N/mm", "rate", 1),
        ("Anzahl der federnden Windungen", "active_coils", 1),
        ("Blocklänge / Solid length (cm)", "solid_length", 10),
        ("線径d", "wire_diameter", 1),
        ("外径 Ｄ（ｍｍ）", "outer_diameter", 1),
        ("自由長(L)", "free_length", 1),
        ("ばね定数kgf/mm", "rate", 9.80665),
    ],
)
def test_usual_headers(header, name, scale):
    assert understood(header) == {header: (name, scale)}


@pytest.mark.parametrize("header", ["Coils", "Diameter", "critical_load", "Name", "", "OD rod", "OD (tol) (mm)"])
def test_a_header_that_could_mean_something_else_is_left_alone(header):
    assert understood(header) == {}


def test_id_is_a_diameter_only_where_there_is_no_other():
    assert list(understood("ID", "Wire dia")) == ["ID", "Wire dia"]
    assert list(understood("ID", "OD")) == ["OD"]
    assert understood("ID", options=["mean_diameter"]) == {}


def test_column_maps_either_way_round_and_can_leave_a_column_out():
    found = understood("Draht (in)", "a=b", "Load", column=["wire-diameter=draht (in)", "a=b=free_length", "load="])
    assert found == {"Draht (in)": ("wire_diameter", 25.4), "a=b": ("free_length", 1)}


@pytest.mark.parametrize(
    ("header", "column", "message"),
    [
        (["OD (in)", "OD (mm)"], [], "both give outer_diameter"),
        (["LOAD (G)"], [], "load cannot be in 'G'"),
        (["Draht"], ["wire_diameter=Drat"], "Did you mean Draht"),
        (["Draht"], ["wire_diamter=Draht"], "Did you mean wire_diameter"),
        (["Draht"], ["Draht"], "NAME=HEADER"),
        (["x", "x"], ["load=x"], "2 columns are called 'x'"),
    ],
)
def test_doubt_is_named(header, column, message):
    with pytest.raises(InputError, match=message):
        understood(*header, column=column)


def test_a_misspelt_optional_column_does_not_pass_in_silence():
    assert "--column 'seating=Seeting'" in layout_of(["Seeting"], ["1"]).warnings[0]


@pytest.mark.parametrize(
    "header",
    ["Max temp", "Temp (max)", "Load (max) (N)", "Sugg. Max. Defl. (in)", "Fn", "Ln [mm]", "zul. Kraft", "許容荷重"],
)
def test_a_rating_is_never_the_springs_use(header):
    assert roles([header], ["1"]) == ["rating"]


def test_a_column_is_recognized_by_its_values_only_where_they_are_plain():
    header = ["A", "B", "C", "Size", "Part", "Plating", "Colour"]
    first = ["Closed & Ground", "Music wire", "fixed-free", "SM", "302", "none", "Bronze"]
    second = ["C", "1.4310", "", "SL", "316", "none", "Red"]
    found = roles(header, first, second, [*second[:-1], "Blue"])
    assert found == ["values ends", "values material", "values seating", *["unread"] * 4]
    assert roles(["Ends", "A"], ["open", "closed"]) == ["header ends", "unread"]
    assert roles(["A", "B"], ["open", "closed"]) == ["doubtful ends"] * 2


def test_a_size_in_two_units_is_read_once():
    assert roles(["OD (in)", "OD (mm)"], ["0.5", "12.7"]) == ["header outer_diameter", "doubtful outer_diameter"]
    layout = layout_of(
        ["OD", "OD", "L0"], ["De", "De", "L0"], ["in", "mm", "cm"], ["0.5", "12.7", "3"], ["1", "25", "4"]
    )
    assert [layout.values(place).array[0] for place in layout.sources.values()] == [12.7, 30]


def test_n_beside_the_total_is_the_active_coils_if_its_numbers_fit():
    assert roles(["n", "nt"], ["5.5", "7.5"]) == ["header active_coils", "header total_coils"]
    assert roles(["n", "nt"], ["250", "7.5"]) == ["unread", "header total_coils"]


@pytest.mark.parametrize(("text", "message"), [("material=x", "NAME:TEXT=VALUE"), ("matrial:a=b", "Did you mean")])
def test_a_value_option_of_the_wrong_form_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        parse_values([text], INPUTS)


@pytest.mark.parametrize("wire", ["Drahtdurchmesser", "Draht"])
def test_a_choice_for_one_column_leaves_the_others_as_they_are_found_without_it(wire):
    header, row = ["ID", wire, "Außendurchmesser", "n", "L0", "Art"], ["7", "2", "22", "6.5", "40", "angelegt"]
    others = {"outer_diameter": 2, "active_coils": 3, "free_length": 4, "ends": 5}
    assert layout_of(header, row).sources.items() >= others.items()
    for name in ("wire_diameter", "density", "temperature", "seating"):
        assert layout_of(header, row, column=[f"{name}={wire}"]).sources == others | {name: 1}


@pytest.mark.parametrize("chosen", ["Draht", "Draht (in)", "column 1"])
def test_a_column_with_a_unit_below_it_is_chosen_by_any_name_that_it_is_shown_with(chosen):
    layout = layout_of(["Draht", "OD"], ["in", "in"], ["0.1", "1"], column=[f"wire_diameter={chosen}"])
    assert layout.values(layout.sources["wire_diameter"]).array[0] == pytest.approx(2.54)


@pytest.mark.parametrize(
    ("header", "rows", "label"),
    [
        (["Line", "Catalog No."], [["Standard", "LC-080H"], ["Standard", "LC-063G"]], "Catalog No."),
        (["Series name", "Price", "Typ"], [["Light", "1.50", "L-1"], ["Light", "1.75", "L-2"]], "Typ"),
        (["", "Remark", "Part"], [["", "new", "A"], ["", "old", "B"]], "Part"),
        (["Part", "Price"], [["A", "1.50"], ["A", "1.75"]], "Part"),
        (["Line", "OD"], [["Standard", "5"], ["Standard", "6"]], None),
    ],
)
def test_the_column_that_tells_the_rows_apart_names_them(header, rows, label):
    assert next((header[place] for place in layout_of(header, *rows).label_places), None) == label
