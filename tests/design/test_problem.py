import numpy as np
import pytest

from transfermatrix import InputError
from transfermatrix.design.problem import Problem, Variable

LINE = [Variable("x", 0, 4)]


@pytest.mark.parametrize("log, middle", [(False, 5.05), (True, 1.0)])
def test_the_unit_box_spans_the_bounds_exactly(log, middle):
    variable = Variable("x", 0.1, 10, log)
    low, half, high = variable.decode(np.array([0, 0.5, 1]))
    assert (low, half, high) == (0.1, pytest.approx(middle), 10)
    assert variable.encode(np.array([0.01, middle, 11])) == pytest.approx([0, 0.5, 1])


def test_a_discrete_variable_takes_its_nearest_value_unless_relaxed():
    variable = Variable.discrete("x", [10, 0, 1, 1])
    u = np.array([0.04, 0.06, 0.54, 0.56])
    assert variable.decode(u).tolist() == [0, 1, 1, 10]
    assert variable.decode(u, relaxed=True) == pytest.approx(10 * u)


@pytest.mark.parametrize(
    "build, said",
    [
        (lambda: Variable("x", 2, 1), "bounds of x"),
        (lambda: Variable("x", 0, np.inf), "finite"),
        (lambda: Variable("x", np.nan, 1), "finite"),
        (lambda: Variable("x", 0, 1, log=True), "above zero"),
        (lambda: Variable.discrete("x", []), "no values"),
        (lambda: Problem([], print), "needs variables"),
        (lambda: Problem(LINE * 2, print), "its own name"),
        (lambda: Problem(LINE, print).encode({"y": 1}), "has no x"),
        (lambda: Problem(LINE, print).encode({"x": np.nan}), "has no x"),
    ],
)
def test_bad_problems_are_named(build, said):
    with pytest.raises(InputError, match=said):
        build()


def test_the_cost_is_the_objective_and_a_thousand_times_each_violation():
    problem = Problem(LINE, lambda x: (x["x"], {"a": x["x"] - 1, "b": x["x"] - 2, "c": 1}), maximize=True, unit=2)
    assert problem.cost(*problem.evaluate(np.array([[0.125], [1]]))) == pytest.approx([-0.25 + 500 + 1500, -2])


@pytest.mark.parametrize(
    "objective, margin, feasible",
    [(1, 0, True), (1, np.inf, True), (1, -1e-6, False), (1, np.nan, False), (np.nan, 1, False), (np.inf, 1, False)],
)
def test_what_is_undefined_is_infeasible(objective, margin, feasible):
    problem = Problem(LINE, lambda x: (objective, {"a": margin}))
    assert problem.point({"x": 1}).feasible is feasible
    assert np.isfinite(problem.cost(*problem.evaluate(np.zeros((1, 1))))).all()
