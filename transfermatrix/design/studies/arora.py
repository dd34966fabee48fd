"""Arora's benchmark, in inches. Its loads and moduli are folded into constants, so it has no free length."""

from collections.abc import Mapping

from ...quantities.numbers import Floats
from ..problem import Problem, Variable
from .study import Published, Study


def _function(x: Mapping[str, Floats]) -> tuple[Floats, dict[str, Floats]]:
    d, D, n = x["wire_diameter"], x["mean_diameter"], x["active_coils"]
    return (n + 2) * D * d**2, {
        "deflection": D**3 * n / (71785 * d**4) - 1,
        "stress": 1 - (4 * D**2 - d * D) / (12566 * (D * d**3 - d**4)) - 1 / (5108 * d**2),
        "surge_frequency": 140.45 * d / (D**2 * n) - 1,
        "outer_diameter": 1 - (D + d) / 1.5,
    }


def arora() -> Study:
    """The objective, (n + 2)Dd², is proportional to the weight."""
    variables = (
        Variable("wire_diameter", 0.05, 2, log=True),
        Variable("mean_diameter", 0.25, 1.3, log=True),
        Variable("active_coils", 2, 15, log=True),
    )
    best = {"wire_diameter": 0.05168906, "mean_diameter": 0.35671774, "active_coils": 11.288966}
    return Study(
        "Arora's benchmark",
        "weight",
        Problem(variables, _function),
        {"weight": "in³", "wire_diameter": "in", "mean_diameter": "in"},
        [Published("best known", 0.0126652328, best)],
        ["branch-and-bound"],
    )
