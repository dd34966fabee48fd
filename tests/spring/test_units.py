import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transfermatrix import InputError
from transfermatrix.quantities.units import factor, parse, show, symbol

# NIST Special Publication 811, appendix B.
US = {"free_length": 25.4, "load": 4.448222, "stress": 6.894757e-3, "rate": 0.1751268, "density": 27679.90}
US |= {"mass": 453.5924, "energy": 112.9848, "free_volume": 16.38706, "frequency_3": 1, "active_coils": 1}


@pytest.mark.parametrize(("name", "value"), US.items())
def test_us_units(name, value):
    assert factor(name, "us") == pytest.approx(value, rel=1e-6)
    assert parse(name, 2, "us") == parse(name, f"2 {symbol(name, 'us')}") == pytest.approx(2 * value, rel=1e-6)
    assert parse(name, f"2 {symbol(name)}", "us") == 2
    assert show(name, 2 * factor(name, "us"), "us") == f"2 {symbol(name, 'us')}".strip()


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("free_length", ".125in", 3.175),
        ("free_length", '1-1/2"', 38.1),
        ("free_length", "2 INCHES", 50.8),
        ("free_length", "3 CM", 30),
        ("free_length", "3 Mm", 3),
        ("free_length", "0.1 m", 100),
        ("free_length", "20 mil", 0.508),
        ("free_length", "−2e1 mm", -20),
        ("youngs_modulus", "210 GPa", 210000),
        ("youngs_modulus", "206000 N/mm2", 206000),
        ("youngs_modulus", "30000 ksi", 206842.7),
        ("load", "2 lbs", 8.896443),
        ("load", "1.5 kN", 1500),
        ("load", "1 kgf", 9.80665),
        ("mass", "2 lb", 907.1847),
        ("density", "7.85 g/cm3", 7850),
        ("density", "7850 kg/m3", 7850),
        ("frequency", "1 kHz", 1000),
        ("frequency", "60 cps", 60),
        ("wire_diameter", "20 mils", 0.508),
        ("wire_diameter", "2 ㎜", 2),
        ("wire_diameter", "0.5''", 12.7),
        ("shear_modulus", "11.5 Msi", 79289.71),
        ("shear_modulus", "11.5e6 lb/in2", 79289.71),
        ("shear_modulus", "8000 kgf/mm²", 78453.2),
        ("load", "2 lb.", 8.896443),
        ("load", "2#", 8.896443),
        ("load", "8 oz", 2.224111),
        ("load", "3 kg", 29.41995),
        ("load", "500 g", 4.903325),
        ("rate", "10 lbs./in.", 1.751268),
        ("rate", "10 lb per inch", 1.751268),
        ("rate", "10 #/in", 1.751268),
        ("rate", "2 kgf/mm", 19.6133),
        ("rate", "500 N/m", 0.5),
        ("temperature", "212 °F", 100),
        ("temperature", "80℃", 80),
    ],
)
def test_a_value_with_its_own_unit(name, text, value):
    assert parse(name, text) == parse(name, text, "us") == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(("free_length", text) for text in ("", "nan", "inf", "1e999", "1,500", "1/0", "2 N", "1 9**9**9", "2 + 3")),
        ("load", "3 G"),
        ("load", "3 t"),
        ("rate", "3 lb"),
        ("free_length", "3 kg"),
        ("active_coils", "3 mm"),
        ("frequency", "150 rad/s"),
        ("free_length", True),
    ],
)
def test_what_is_not_such_a_quantity_is_refused_by_name(name, text):
    with pytest.raises(InputError, match=name):
        parse(name, text)


PIECES = ["1", "9", ".", "e", "-", "/", " ", "*", "**", "^", "²", "(", "mm", "in", "N", "lb", "Pa", "degC", "dB", "nan"]


@settings(max_examples=500)
@given(
    st.sampled_from(list(US)),
    st.text() | st.builds("{}{}".format, st.floats(), st.lists(st.sampled_from(PIECES), max_size=6).map("".join)),
)
def test_any_text_gives_a_finite_number_or_a_clear_error(name, text):
    try:
        assert math.isfinite(parse(name, text))
    except InputError as error:
        assert str(error).startswith(name)
        assert "\n" not in str(error)
