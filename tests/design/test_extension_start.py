import pytest
from hypothesis import given
from hypothesis import strategies as st

from transfermatrix.assessment.case import Case
from transfermatrix.assessment.use import Use
from transfermatrix.design.problem import slack
from transfermatrix.design.studies.extension_margins import limit_margins, rule_margins
from transfermatrix.design.studies.extension_start import interval_start
from transfermatrix.kinds.extension.body import Coils
from transfermatrix.kinds.extension.kind import KIND
from transfermatrix.kinds.extension.rules import PAPERS_RULES
from transfermatrix.spring.extension import ExtensionSpring

KNOWN = ExtensionSpring(2.5, 25, 28.25, tension_percent=5.5, length_1=160, length_2=200)
NAMES = """wire_diameter outer_diameter mean_diameter inner_diameter free_length rate load_1 load_2 length_1 length_2
    travel surge_frequency travel_energy mass free_volume working_volume""".split()  # noqa: SIM905


@pytest.mark.parametrize("cycles", [None, 1e5])
def test_the_studies_have_the_same_rules_as_a_check(cycles):
    points = KNOWN.curve.at_position(KNOWN.length_1), KNOWN.curve.at_position(KNOWN.length_2)
    case, margins = Case(KIND, Coils(KNOWN), Use(cycles=cycles), points), {}
    for rule in (rule for rule in PAPERS_RULES if rule.asked(case)):
        value, (least, most) = rule.value(case), rule.limit(case)
        margins[rule.name] = slack(least, value) if most == float("inf") else slack(value, most)
    assert rule_margins(KNOWN, cycles) == margins


@pytest.mark.parametrize("name", NAMES)
def test_a_band_on_any_quantity_is_met(name):
    value = getattr(KNOWN, name)
    limits = {"load_2": (50, 1e7), "travel": (10, 1e7), name: (0.9 * value, 1.1 * value)}
    start = interval_start(limits, "mass", part_turn=0.25)
    assert min((rule_margins(start, None) | limit_margins(start, limits)).values()) > -1e-8
    assert start.active_coils % 1 == 0.25


@given(st.dictionaries(st.sampled_from(NAMES), st.lists(st.floats(1e-3, 1e5), min_size=2, max_size=2).map(sorted)))
def test_any_limits_give_a_spring_that_can_be_made(limits):
    start = interval_start(limits, "mass")
    assert 0.15 <= start.wire_diameter <= 15 and 3.999 < start.spring_index < 20.001
    assert 3 <= start.active_coils <= 200 and abs(start.length_1) + abs(start.length_2) < float("inf")
