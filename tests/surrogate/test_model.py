"""The shipped models, on springs that are drawn here and played no part in making them."""

import subprocess
import sys

import numpy as np
import onnx
import onnxruntime
import pytest
import slow_solver
from springs import SEATINGS, log_uniform

import transfermatrix as tm
from transfermatrix.surrogate.domain import Ratios
from transfermatrix.surrogate.onnx_graph import to_onnx
from transfermatrix.surrogate.springs import buckling_margin, lower_bound_of


@pytest.fixture(scope="module")
def design():
    return tm.Surrogate.load("design")


def fresh(count, seed):
    rng, size = np.random.default_rng([20_000, seed]), 3 * count
    x = {
        "spring_index": log_uniform(rng, 3, 25, size),
        "active_coils": log_uniform(rng, 2, 100, size),
        "slenderness": log_uniform(rng, 0.5, 40, size),
        "poisson": rng.uniform(0.2, 0.4, size),
        "relative_offset": rng.uniform(0, 0.5, size),
    }
    pitch = x["slenderness"] / x["active_coils"]
    inside = np.flatnonzero((pitch <= np.pi * np.tan(np.pi / 6)) & (pitch > 1 / x["spring_index"]))[:count]
    assert len(inside) == count
    return {name: values[inside] for name, values in x.items()}


@pytest.mark.parametrize("seating", SEATINGS)
def test_design_on_100_000_fresh_springs(design, seating):
    x = fresh(100_000, SEATINGS.index(seating))
    spring = tm.Spring(tm.Round(1 / x["spring_index"]), 1, x["active_coils"], x["slenderness"], poisson=x["poisson"])
    solved = tm.buckling(spring, seating, seat_offset=x["relative_offset"])
    true, shallow = solved.dimensionless_load, solved.critical_deflection < 0.6 * spring.free_length

    predicted = design.predict(**x, seating=seating)
    error = np.abs(predicted[shallow] / true[shallow] - 1)
    assert error.mean() <= 0.0002
    assert error.max() <= 0.005
    wrong = {name: values[np.isinf(predicted) != np.isinf(true)] for name, values in x.items()}
    shorter, longer = ({**wrong, "slenderness": wrong["slenderness"] * k, "seating": seating} for k in (0.98, 1.02))
    assert np.all(np.isinf(tm.dimensionless_load(**shorter)) != np.isinf(tm.dimensionless_load(**longer)))

    bound = design.lower_bound(**x, seating=seating)
    assert np.all(bound <= true)
    assert np.mean(1 - bound[shallow] / true[shallow]) <= 0.005
    assert design._bound(Ratios(**x), seating)[1].mean() < 0.1

    buckling = {name: values[np.isfinite(true)] for name, values in x.items()}
    assert design.margin(**buckling, load=true[np.isfinite(true)], seating=seating).max() < 0
    easy = {name: values[shallow] for name, values in x.items()}
    share = 0.95 if seating == "pinned-pinned" else 0.98  # its allowance grows sooner
    assert design.margin(**easy, load=share * true[shallow], seating=seating).min() > 0


@pytest.mark.parametrize("seating", SEATINGS)
def test_the_bound_holds_on_the_domains_corners_and_edges(design, seating):
    grid = np.meshgrid(
        [3, 25], [2, 2.25, 2.5, 3, 3.25, 3.5, 4, 10, 100], np.geomspace(0.5, 40, 600), [0.2, 0.4], [0, 0.5]
    )
    arguments = (*grid[:4], seating, grid[4])
    assert np.all(design.lower_bound(*arguments) <= tm.dimensionless_load(*arguments))


@pytest.mark.parametrize("seating", SEATINGS)
def test_the_margin_is_continuous_across_the_jump(design, seating):
    slenderness = np.geomspace(1, 8, 20_000)
    load = 0.9 * slenderness / (np.pi * 12.3 * 1.3)  # about nine tenths of the way to flat
    margin = design.margin(15, 12.3, slenderness, load, seating=seating)
    assert np.isinf(design.predict(15, 12.3, slenderness[0], seating=seating))
    assert margin[0] > 0 > margin[-1]
    assert np.abs(np.diff(margin)).max() < 0.005


@pytest.mark.parametrize("seating", SEATINGS)
def test_the_margins_gradient_matches_differences(design, seating):
    x = fresh(200, 7)
    x["load"] = np.random.default_rng(0).uniform(0.05, 0.9, 200) * x["slenderness"] / (4 * x["active_coils"])
    for name, slope in design.margin_gradient(**x, seating=seating).items():
        step = 1e-7 * (x[name] + 0.01)
        up, down = (design.margin(**x | {name: x[name] + h}, seating=seating, extrapolate=True) for h in (step, -step))
        assert slope == pytest.approx((up - down) / (2 * step), rel=1e-4, abs=1e-5)


def test_tuned_is_small_and_as_good_between_the_grid_points():
    model, rng = tm.Surrogate.load("tuned"), np.random.default_rng(5)
    x = rng.uniform(6, 12, 20_000), rng.integers(5, 31, 20_000), rng.uniform(5.5, 16, 20_000)
    assert np.abs(model.predict(*x) / tm.dimensionless_load(*x, prebuckling="linear") - 1).max() <= 1e-4
    assert model._predictors["clamped-clamped"].load.size < 500


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("paper", {"spring_index": 5}, "spring_index 5 is outside the model's range of 6 to 12"),
        ("tuned", {"active_coils": 10.5}, "active_coils 10.5 is not a whole number"),
        ("tuned", {"poisson": 0.27}, "poisson 0.27 is outside"),
        (
            "design",
            {"slenderness": [8, 41], "active_coils": 50},
            "slenderness 41 is outside the model's range of 0.5 to 40",
        ),
        ("design", {"active_coils": 3}, r"pitch_angle 40.3\d* deg is outside the model's range of 0 to 30"),
        ("design", {"active_coils": 90}, "shorter than solid"),
        ("design", {"relative_offset": 0.6}, "relative_offset 0.6 is outside"),
    ],
)
def test_it_extrapolates_only_when_asked(name, change, message):
    model, x = tm.Surrogate.load(name), {"spring_index": 8, "active_coils": 10, "slenderness": 8} | change
    with pytest.raises(tm.DomainError, match=message):
        model.predict(**x)
    assert not np.all(model.covers(**x))
    expected = tm.dimensionless_load(**x, prebuckling=model.prebuckling)
    assert model.predict(**x, extrapolate=True) == pytest.approx(expected, rel=0.05)


def test_what_a_model_cannot_do_is_refused():
    paper = tm.Surrogate.load("paper")
    with pytest.raises(tm.DomainError, match="seating pinned-pinned is outside"):
        paper.predict(8, 10, 8, seating="pinned-pinned", extrapolate=True)
    with pytest.raises(tm.InputError, match="no calibrated margin"):
        paper.lower_bound(8, 10, 8)
    with pytest.raises(tm.DomainError, match="section is not the model's, which is round"):
        paper.buckling(tm.Spring(tm.Rectangle(1, 1), 8, 10, 64), "clamped-clamped", extrapolate=True)


def test_outside_the_domain_the_bound_is_the_solvers(design):
    spring = tm.Spring(tm.Round(1), 40, 10, 320, poisson=0.3)
    load = slow_solver.critical(spring, "clamped-clamped")[0]
    assert not design.covers(spring)
    assert load * (1 - 1e-6) < lower_bound_of(design, spring, "clamped-clamped") < load


@pytest.mark.parametrize("wire", [tm.Round(2), tm.Round(0.5), tm.Tube(2, 1)])
@pytest.mark.parametrize("network", [False, True])
def test_the_margin_of_a_real_spring_changes_sign_at_its_safety(design, wire, network):
    spring = tm.Spring(wire, 20, 9.5, 90, ends="closed-ground")
    load, deflection = slow_solver.critical(spring, "pinned-pinned")
    working = min(load, deflection * spring.rate) / 1.3 * np.array([0.99, 1.0001])
    safe, unsafe = buckling_margin(spring, working, 1.3, "pinned-pinned", model=design if network else None)
    assert safe > 0 > unsafe


@pytest.mark.parametrize("name", ["paper", "tuned", "design"])
def test_onnx_runtime_gives_the_same_numbers(name):
    model, x = tm.Surrogate.load(name), fresh(2000, 8)
    if name != "design":
        x = {"spring_index": 4 + x["spring_index"] / 3, "active_coils": np.round(5 + x["active_coils"] / 4)}
        x["slenderness"] = np.linspace(5.5, 16, 2000)
    x["spring_index"][0] = 2.9 if name == "design" else 5.9
    nodes = onnx.load_from_string(to_onnx(model)).graph.node
    assert len({node.name for node in nodes}) == len(nodes)  # or ONNX Runtime 1.19 and 1.20 refuse the graph
    session = onnxruntime.InferenceSession(to_onnx(model))
    for position, seating in enumerate(model.seatings):
        load, extrapolated = session.run(None, x | ({"seating": np.full(2000, position)} if name == "design" else {}))
        assert load == pytest.approx(model.predict(**x, seating=seating, extrapolate=True), rel=1e-9)
        assert extrapolated[0]
        assert np.array_equal(extrapolated, ~model.covers(**x))


def test_inference_needs_no_torch():
    code = "import sys; sys.modules['torch'] = None; from transfermatrix import *"
    code += "; print(Surrogate.load().predict(8, 10, 8))"
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert float(printed) == pytest.approx(tm.dimensionless_load(8, 10, 8), rel=0.005)
