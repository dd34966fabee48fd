"""Buckling, vibration and optimal design of helical springs, in mm, N, MPa, kg/m³, g, Hz and degrees.

The names in `__all__` are the public interface. They load on first use, so that importing the package costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .checking.result import Assessment as Assessment
    from .design.algorithms.annealing import Annealing as Annealing
    from .design.algorithms.branch_and_bound import BranchAndBound as BranchAndBound
    from .design.algorithms.cuckoo import Cuckoo as Cuckoo
    from .design.algorithms.firefly import Firefly as Firefly
    from .design.algorithms.genetic import Genetic as Genetic
    from .design.methods import solve as solve
    from .design.optimize import optimize as optimize
    from .design.optimum import Optimum as Optimum
    from .design.problem import Problem as Problem
    from .design.problem import Variable as Variable
    from .errors import DomainError as DomainError
    from .errors import InputError as InputError
    from .errors import SearchError as SearchError
    from .plots.overview import plot as plot
    from .public_check import check as check
    from .reports.page import report as report
    from .sheets.sheet import Sheet as Sheet
    from .solver.helix.buckling import Buckling as Buckling
    from .solver.helix.buckling import buckled_shape as buckled_shape
    from .solver.helix.buckling import buckling as buckling
    from .solver.helix.buckling import dimensionless_load as dimensionless_load
    from .solver.helix.seat_stiffness import stiffness as stiffness
    from .solver.helix.vibration import Frequencies as Frequencies
    from .solver.helix.vibration import frequencies as frequencies
    from .solver.helix.vibration import mode_shape as mode_shape
    from .solver.helix.vibration import response as response
    from .spring.geometry import Spring as Spring
    from .spring.materials import Material as Material
    from .spring.sections import Rectangle as Rectangle
    from .spring.sections import Round as Round
    from .spring.sections import Tube as Tube
    from .surrogate.model import Surrogate as Surrogate
    from .surrogate.training.regressor import NetworkRegressor as NetworkRegressor
    from .tables.frames import check_table as check_table
    from .tables.frames import read_table as read_table

__version__ = "0.1.0"

_HOMES = {
    "Annealing": "design.algorithms.annealing",
    "Assessment": "checking.result",
    "BranchAndBound": "design.algorithms.branch_and_bound",
    "Buckling": "solver.helix.buckling",
    "Cuckoo": "design.algorithms.cuckoo",
    "DomainError": "errors",
    "Firefly": "design.algorithms.firefly",
    "Frequencies": "solver.helix.vibration",
    "Genetic": "design.algorithms.genetic",
    "InputError": "errors",
    "Material": "spring.materials",
    "NetworkRegressor": "surrogate.training.regressor",
    "Optimum": "design.optimum",
    "Problem": "design.problem",
    "Rectangle": "spring.sections",
    "Round": "spring.sections",
    "SearchError": "errors",
    "Sheet": "sheets.sheet",
    "Spring": "spring.geometry",
    "Surrogate": "surrogate.model",
    "Tube": "spring.sections",
    "Variable": "design.problem",
    "buckled_shape": "solver.helix.buckling",
    "buckling": "solver.helix.buckling",
    "check": "public_check",
    "check_table": "tables.frames",
    "dimensionless_load": "solver.helix.buckling",
    "frequencies": "solver.helix.vibration",
    "mode_shape": "solver.helix.vibration",
    "optimize": "design.optimize",
    "plot": "plots.overview",
    "read_table": "tables.frames",
    "report": "reports.page",
    "response": "solver.helix.vibration",
    "solve": "design.methods",
    "stiffness": "solver.helix.seat_stiffness",
}
# The regressor needs the `train` extra, and a star import must work without it.
__all__ = [name for name in _HOMES if name != "NetworkRegressor"]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
