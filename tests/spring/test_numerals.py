"""Numbers as they are typed in an option, a field or a sheet."""

import pytest

import transfermatrix as tm
from transfermatrix.quantities.units import parse

LBF_PER_INCH = 0.1751268


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("wire_diameter", "1,6", 1.6),
        ("wire_diameter", "0,125 in", 3.175),
        ("wire_diameter", "1.250", 1.25),
        ("wire_diameter", "１．６", 1.6),
        ("load", "1.250,5 N", 1250.5),
        ("load", "1,250.5", 1250.5),
        ("temperature", "-12,5 °C", -12.5),
        *(("cycles", text, 1e6) for text in ("1,000,000", "1.000.000", "1'000'000", "1\u202f000\u202f000")),
        *(("cycles", text, 1e6) for text in ("10^6", "10**6", "10⁶", "1 x 10^6", "1,0·10⁶")),
        *(("cycles", text, 1e5) for text in ("100,000", "100.000", "100 000")),
        ("cycles", "10 000 000", 1e7),
        ("shear_modulus", "11.5×10^6 psi", 79289.71),
        ("density", "7.85*10^3", 7850),
        ("frequency", "3000 1/min", 50),
        ("frequency", "3000 min-1", 50),
        *(("rate", f"12 {unit}", 120 * LBF_PER_INCH) for unit in ("lbf per 0.1 in", "lbs/.1in", 'lb per 1/10"')),
        ("rate", "12 N/10 mm", 1.2),
    ],
)
def test_a_number_that_can_mean_only_one_thing_is_read(name, text, value):
    assert parse(name, text) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1,250", "ambiguous.*Write 1.25 or 1250"),
        ("1,250 lbf", "ambiguous"),
        *((text, "is a range") for text in ("3.0-3.5", "3 – 4 N", "3 N to 4 N", "3..4", "1/2-3/4", "3,0 bis 3,5")),
        *((text, "is a bound") for text in ("0.100 max", "5 N MAX.", "min. 5", "≤ 5", "<5", "up to 5")),
        *((text, "with a tolerance") for text in ("200 ± 5 %", "200 +10/-5", "200 N +/- 5 N")),
        *((text, "not a finite number") for text in ("1,2,3", "10^6.5", "12 5", "20.5-", "max")),
        ("10^999", "too large"),
    ],
)
def test_what_is_not_one_number_is_named(text, said):
    with pytest.raises(tm.InputError, match=said):
        parse("load", text)


def test_a_rate_per_no_length_is_refused():
    with pytest.raises(tm.InputError, match="cannot be in"):
        parse("rate", "12 N/0 mm")


def test_check_takes_the_same_notation():
    spring = {"mean_diameter": 16, "active_coils": 8, "free_length": 50, "load": 40}
    typed = tm.check(wire_diameter="1,6", cycles="10^6", **spring)
    assert typed.rate == pytest.approx(81500 * 1.6**4 / (8 * 16**3 * 8))
    assert typed.fatigue_safety == tm.check(wire_diameter=1.6, cycles=1e6, **spring).fatigue_safety


@pytest.mark.parametrize("text", ["1.250e6", "1.250E+06", "1.250 x 10^6"])
def test_the_point_before_a_power_of_ten_is_decimal_in_cycles_too(text):
    assert parse("cycles", text) == 1_250_000
