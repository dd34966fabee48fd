"""A study with the constraint that its source left out: the spring must not buckle under its working load."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from ...errors import InputError
from ...quantities.numbers import Floats, lookup
from ...solver.helix.buckling import buckling
from ...spring.geometry import Spring
from ...spring.seatings import SEATINGS
from ...surrogate.springs import buckling_margin
from ..methods import polish_from, solve
from ..problem import Point, Problem
from .study import Study

if TYPE_CHECKING:
    from ...surrogate.model import Surrogate


@dataclass(frozen=True)
class Stability:
    """The buckling constraint, with a safety factor of 1 and no tolerance on the length."""

    study: Study
    seating: str
    model: "Surrogate | None"
    """The network that the search asks, or None for the solver."""

    def __post_init__(self) -> None:
        lookup("seating", self.seating, SEATINGS)
        if self.study.loaded_spring is None:
            raise InputError("Buckling needs a compression spring with a free length, and this study has none.")
        # A model that cannot guard a design is refused here, before any run.
        self.problem().point({variable.name: variable.lower for variable in self.study.problem.variables})

    def problem(self) -> Problem:
        """The study's problem with one more margin."""

        def function(x: Mapping[str, Floats]) -> tuple[Floats, dict[str, Floats]]:
            objective, margins = self.study.problem.function(x)
            margin = buckling_margin(*self._loaded(x), 1.0, self.seating, model=self.model)
            return objective, {**margins, "buckling": margin}

        return replace(self.study.problem, function=function)

    def safety(self, design: Point) -> float:
        """The solver's `buckling_safety`: the share of its working load at which a design buckles."""
        spring, load = self._loaded(design.variables)
        return float(buckling(spring, self.seating).safety(load=load))

    def polished(self, design: Point) -> Point:
        """The design, polished on the solver's margin if the network's cautious one holds it.

        The solver finishes the search, so the result is the same as without the network.
        """
        if design.margins["buckling"] > 1e-4:
            return design
        problem = replace(self, model=None).problem()
        return polish_from(problem, problem.encode(design.variables))

    def checked(self, design: Point) -> Point:
        """The design if the solver finds that it holds, or else the best by the solver's own margin."""
        if self._buckles(design):
            design = solve(replace(self, model=None).problem(), start=design.variables).best
        if self._buckles(design):
            return replace(design, margins=design.margins | {"buckling": self.safety(design) - 1})
        return design

    def _buckles(self, design: Point) -> bool:
        return design.feasible and self.safety(design) < 1 - 1e-6

    def _loaded(self, x: Mapping[str, Floats]) -> tuple[Spring, float]:
        assert self.study.loaded_spring
        return self.study.loaded_spring(x)
