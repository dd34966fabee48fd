"""A Pint quantity is converted wherever a number is taken, and never stripped of its unit."""

import numpy as np
import pandas as pd
import pint
import pytest

import transfermatrix as tm

U = pint.UnitRegistry()
LBF = 4.4482216152605
SPRING = tm.Spring(tm.Round(2.54), 25.4, 10, 127)


def test_a_load_in_pounds_is_not_taken_for_newtons():
    found = tm.check(tm.Spring(tm.Round(2), 20, 8, 64, ends="closed-ground"), load=20 * U.lbf)
    assert found.load_2 == pytest.approx(20 * LBF)


@pytest.mark.parametrize("loads", [np.array([1, 2]) * U.lbf, [1 * U.lbf, 2 * LBF * U.N], (LBF, 2 * U.lbf)])
def test_so_it_is_in_an_array_or_a_list(loads):
    assert tm.check(SPRING, load=loads).load_2 == pytest.approx([LBF, 2 * LBF])


@pytest.mark.parametrize(
    "of",
    [
        lambda inch, lbf: tm.Spring(tm.Round(0.1 * inch), 1 * inch, 10, 5 * inch).solid_load,
        lambda inch, lbf: tm.Spring(tm.Tube(0.1 * inch, 0.05 * inch), 20, rate=9 * lbf / inch, free_length=99).mass,
        lambda inch, lbf: tm.Spring(tm.Rectangle(2, 0.1 * inch), 20, 9, 99, youngs_modulus=3e7 * lbf / inch**2).rate,
        lambda inch, lbf: SPRING.corrected_stress(3 * lbf),
        lambda inch, lbf: SPRING.working_point(deflection=1 * inch),
        lambda inch, lbf: tm.buckling(SPRING, "pinned-pinned", seat_offset=0.2 * inch).safety(5 * lbf),
        lambda inch, lbf: tm.buckled_shape(SPRING, "pinned-pinned", seat_offset=0.2 * inch).wire[-1],
        lambda inch, lbf: tm.frequencies(SPRING, deflection=0.5 * inch, count=1).hertz,
        lambda inch, lbf: tm.mode_shape(SPRING, 1, deflection=0.5 * inch).wire[-1],
        lambda inch, lbf: tm.response(SPRING, 1 * lbf, 5, deflection=0.1 * inch),
        lambda inch, lbf: tm.stiffness(SPRING, deflection=0.5 * inch, seat_offset=0.1 * inch)[0, 0],
        lambda inch, lbf: tm.check(SPRING, seating="clamped-free", force=1 * lbf, frequency=5).amplitude,
        lambda inch, lbf: (
            tm.Surrogate.load("design").buckling(SPRING, "pinned-pinned", seat_offset=0.2 * inch).critical_load
        ),
        lambda inch, lbf: SPRING.material.tensile_strength(0.1 * inch),
        lambda inch, lbf: (
            tm.Material("own", 2e5, 1.15e7 * lbf / inch**2, 7800, 2e5 * lbf / inch**2, (0.05 * inch, 0.2 * inch))
        ).tensile_strength(2.0),
        lambda inch, lbf: (
            tm.Sheet(
                kind="extension", minimize="mass", units="us", limits={"load_2": {"min": "1 N", "max": f"{LBF} N"}}
            )
            .replace(units="si", limits={"load_2": {"min": 1 * lbf, "max": 2 * lbf}})
            .limits["load_2"]
        ),
    ],
)
def test_every_function_gives_what_it_gives_for_the_bare_number(of):
    assert of(U.inch, U.lbf) == pytest.approx(of(25.4, LBF))


def test_a_sheet_in_inches_takes_a_quantity_by_its_own_unit():
    entries = {"hole_diameter": 3 * U.cm, "temperature": U.Quantity(100, "degC"), "length_tolerance": 3 * U.percent}
    sheet = tm.Sheet(
        kind="compression", minimize="mass", units="us", supported=True, **entries, limits={"rate": 2 * U("N/mm")}
    )
    assert (sheet.hole_diameter, sheet.temperature, sheet.length_tolerance) == pytest.approx((30, 100, 0.03))
    assert sheet.limits["rate"] == pytest.approx((2, 2))


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("load", 3 * U.mm),
        ("load", U.Quantity(3)),
        ("cycles", 3 * U.s),
        ("drive_frequency", 100 * U("rad/s")),
        ("temperature", 5 * U.delta_degC),
    ],
)
def test_another_dimension_is_refused_by_name(name, value):
    with pytest.raises(tm.InputError, match=name):
        tm.check(SPRING, **{name: value})


def test_a_profile_and_the_inputs_of_a_table_keep_their_units():
    columns = {"turn": [0, 8], "mean_diameter": np.array([1, 0.5]) * U.inch, "pitch": [5 * U.mm, 0.6 * U.cm]}
    found = tm.check(profile=columns | {"wire_diameter": 0.1 * U.inch})
    bare = {"turn": [0, 8], "mean_diameter": [25.4, 12.7], "pitch": [5, 6]}
    assert found.rate == pytest.approx(tm.check(profile=bare, wire_diameter=2.54).rate)
    assert found.rate == pytest.approx(tm.check(profile=columns, wire_diameter=0.1 * U.inch).rate)

    frame = pd.DataFrame({"wire_diameter": [0.1], "mean_diameter": [1], "active_coils": [10], "free_length": [5]})
    checked = tm.check_table(frame, units="us", load=10 * LBF * U.N)
    assert checked["travel"][0] == pytest.approx(10 * LBF / SPRING.rate / 25.4)
