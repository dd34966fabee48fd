import numpy as np
import pytest
import slow_solver

import transfermatrix as tm
from transfermatrix.plots.figures import GREEN, RED, new_figure
from transfermatrix.plots.stability import stability_chart


def curves(spring, seating, **options):
    axes = new_figure().add_subplot()
    stability_chart(spring, seating, **options).draw(axes)
    return {line.get_label(): line.get_xydata() for line in axes.lines}


def test_the_spring_stands_on_the_independent_solvers_boundary():
    spring = tm.Spring(tm.Round(2), 16, 14, 100, ends="closed-ground")
    deflection = slow_solver.critical(spring, "pinned-pinned", seat_offset=5)[1]
    drawn = curves(spring, "pinned-pinned", seat_offset=5, deflection=3)
    assert drawn["critical point"][0] == pytest.approx([6.25, deflection / 100])
    assert drawn["working point"][0] == pytest.approx([6.25, 0.03])
    assert np.interp(6.25, *drawn["buckles: solver"].T) == pytest.approx(deflection / 100)
    assert np.interp(6.25, *drawn["solid"].T) == pytest.approx(0.68)


@pytest.mark.parametrize(("wire", "coils", "length"), [(2, 5, 20), (2, 0.5, 110), (0.03, 2, 1)])
def test_a_stable_or_extreme_spring_is_charted_within_the_solvers_limits(wire, coils, length):
    drawn = curves(tm.Spring(tm.Round(wire), 20, coils, length), "clamped-clamped")
    assert drawn["this spring"][:, 0] == pytest.approx(length / 20)


@pytest.mark.parametrize(("share", "colour"), [(0.99, GREEN), (1.01, RED)])
def test_a_working_point_is_red_past_the_critical_load_even_below_the_curve(share, colour):
    spring = tm.Spring(tm.Round(2), 20, 6.5, 50, ends="closed-ground")
    load, deflection = slow_solver.critical(spring, "pinned-pinned")
    assert 1.01 * load / spring.rate < deflection
    chart = stability_chart(spring, "pinned-pinned", deflection=share * load / spring.rate)
    assert chart.series[-1].colour == colour
