"""The one shape of problem that every algorithm takes.

Algorithms see only a cost, and the unit box, in which each variable runs from 0 to 1.
A problem maps the box to its variables, and evaluates whole populations.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from ..errors import InputError
from ..quantities.numbers import Array, Floats

TOLERANCE = 1e-8
"""A design is feasible if no margin is further below zero than this."""
PENALTY = 1000.0
"""The cost of breaking a constraint by its whole scale."""
_FAR = 1e6  # stands in for a margin that is infinite or undefined

Function: TypeAlias = Callable[[Mapping[str, Array]], tuple[Floats, Mapping[str, Floats]]]


def slack(smaller: Floats, larger: Floats) -> Floats:
    """The margin of `smaller ≤ larger`, relative to their mean size (Paredes et al.).

    >>> float(slack(90, 110))
    0.2
    """
    return 2 * (larger - smaller) / (np.abs(larger) + np.abs(smaller) + 1e-300)


@dataclass(frozen=True)
class Variable:
    """A number that a search may choose, in whatever unit the problem's function takes it.

    Args:
        name: its key in the function's argument and in the result.
        lower: the least value.
        upper: the greatest value. It may equal `lower`.
        log: search it by ratios rather than differences. The bounds must then be above zero.
        values: for `Variable.discrete` to fill in.

    >>> Variable("wire_diameter", 0.5, 8, log=True).upper
    8
    """

    name: str
    lower: float
    upper: float
    log: bool = False
    values: tuple[float, ...] = ()
    """The only values that a discrete variable may take, in rising order."""

    def __post_init__(self) -> None:
        if not -np.inf < self.lower <= self.upper < np.inf or (self.log and self.lower <= 0):
            need = "finite, in order and above zero" if self.log else "finite and in order"
            raise InputError(f"The bounds of {self.name}, {self.lower:g} and {self.upper:g}, must be {need}.")

    @classmethod
    def discrete(cls, name: str, values: Iterable[float], log: bool = False) -> "Variable":
        """A variable that is a choice among listed values.

        Args:
            name, log: as for `Variable`.
            values: the choices, in any order. The problem must make sense between them too, where branch and bound
                looks.

        >>> Variable.discrete("wire_diameter", [2, 1, 1.6]).values
        (1.0, 1.6, 2.0)
        """
        ordered = tuple(sorted({float(value) for value in values}))
        if not ordered:
            raise InputError(f"{name} has no values to choose from.")
        return cls(name, ordered[0], ordered[-1], log, ordered)

    def encode(self, value: Floats) -> Array:
        """Where a value lies between the bounds, from 0 to 1.

        >>> float(Variable("x", 2, 6).encode(3))
        0.25
        """
        at, span = np.clip(value, self.lower, self.upper), self.upper - self.lower
        if self.log:
            return np.asarray(np.log(at / self.lower) / (np.log(self.upper / self.lower) or 1.0))
        return np.asarray((at - self.lower) / (span or 1.0))

    def decode(self, u: Array, relaxed: bool = False) -> Array:
        """The value at `u`: for a discrete variable the nearest listed one, unless it is `relaxed`.

        >>> Variable.discrete("x", [2, 3, 6]).decode(np.array([0.3, 0.9]))
        array([3., 6.])
        """
        if self.values and not relaxed:
            return self._choices[self._borders.searchsorted(u)]
        value = self.lower * (self.upper / self.lower) ** u if self.log else self.lower + (self.upper - self.lower) * u
        return np.where(u < 1, np.minimum(value, self.upper), self.upper)

    @cached_property
    def steps(self) -> Array:
        """Where the discrete values lie, from 0 to 1."""
        return self.encode(self._choices)

    @cached_property
    def _choices(self) -> Array:
        return np.array(self.values)

    @cached_property
    def _borders(self) -> Array:
        return (self.steps[1:] + self.steps[:-1]) / 2


@dataclass(frozen=True)
class Point:
    """One design: its variables, its objective, and each constraint's margin."""

    variables: dict[str, float]
    objective: float
    margins: dict[str, float]

    @property
    def violation(self) -> float:
        """How far the worst constraint is broken; zero if none is."""
        return max([0.0, *(-margin for margin in self.margins.values())])

    @property
    def feasible(self) -> bool:
        return self.violation <= TOLERANCE and bool(np.isfinite(self.objective))


@dataclass(frozen=True)
class Problem:
    """Minimize, or maximize, an objective over bounded variables, subject to margins that must not be negative.

    Args:
        variables: what the search may choose, each with a name of its own.
        function: evaluates many designs at once. It takes a mapping with an array for each variable, and returns the
            objective and a mapping with each constraint's margin. The objective may be in any unit. A margin is a pure
            number, scaled so that 0.01 means about 1 % to spare, and NaN is infeasible. A fixed quantity needs a
            margin on each side.
        maximize: look for the greatest objective.
        unit: the change of the objective that counts as 1 in the cost, beside the penalty and the temperature of
            annealing. Without it, a change of 10 % does.

    >>> from transfermatrix import solve
    >>> def fence(x):
    ...     return x["width"] + x["height"], {"area": x["width"] * x["height"] / 9 - 1}
    >>> problem = Problem([Variable("width", 1, 10), Variable("height", 1, 10)], fence)
    >>> round(solve(problem).best.variables["width"], 2)
    3.0
    """

    variables: Sequence[Variable]
    function: Function
    maximize: bool = False
    unit: float | None = None

    def __post_init__(self) -> None:
        names = [variable.name for variable in self.variables]
        if not names or len(set(names)) < len(names):
            raise InputError(f"A problem needs variables, each with its own name, and these are {names}.")

    def point(self, variables: Mapping[str, float]) -> Point:
        """Evaluate one design, as it is given.

        Args:
            variables: a value for each variable, by name.

        Returns:
            A `Point`, with the `variables`, the `objective`, the `margins`, and whether it is `feasible`.

        >>> problem = Problem([Variable("x", 0, 9)], lambda v: (v["x"] ** 2, {"over 4": v["x"] / 4 - 1}))
        >>> point = problem.point({"x": 3})
        >>> point.objective, point.margins, point.feasible
        (9.0, {'over 4': -0.25}, False)
        """
        values = {variable.name: float(variables[variable.name]) for variable in self.variables}
        objective, margins, names = self._call({name: np.array([value]) for name, value in values.items()}, 1)
        return Point(values, float(objective[0]), dict(zip(names, margins[:, 0].tolist(), strict=True)))

    def encode(self, variables: Mapping[str, float]) -> Array:
        """A design's place in the unit box."""
        if missing := [v.name for v in self.variables if np.isnan(variables.get(v.name, np.nan))]:
            raise InputError(f"The starting point has no {', '.join(missing)}.")
        return np.array([variable.encode(variables[variable.name]) for variable in self.variables])

    def decode(self, u: Array, relaxed: bool = False) -> dict[str, Array]:
        """The variables at places in the unit box, which are the rows of `u`."""
        return {variable.name: variable.decode(u[..., i], relaxed) for i, variable in enumerate(self.variables)}

    def evaluate(self, u: Array, relaxed: bool = False) -> tuple[Array, Array]:
        """The objective of each row of `u`, and the margins, one row for each constraint."""
        return self._call(self.decode(u, relaxed), len(u))[:2]

    def merit(self, objective: Floats) -> Floats:
        """The objective, to be minimized, on a scale that is logarithmic for all but the smallest values."""
        return np.arcsinh(objective / (-self._small if self.maximize else self._small))

    def cost(self, objective: Array, margins: Array) -> Array:
        """What the stochastic algorithms minimize: the objective plus a penalty on each broken constraint."""
        plain = objective / (-self.unit if self.maximize else self.unit) if self.unit else 10 * self.merit(objective)
        cost: Array = plain - PENALTY * np.minimum(margins, 0).sum(axis=0)
        return np.where(np.isfinite(cost), cost, PENALTY * _FAR**2)

    @cached_property
    def _small(self) -> float:
        sizes = np.abs(self._objective(np.random.default_rng(0).random((32, len(self.variables)))))
        sizes = np.sort(sizes[np.isfinite(sizes) & (sizes > 0)])
        return float(sizes[len(sizes) // 10]) / 10 if len(sizes) else 1.0

    def _objective(self, u: Array) -> Array:
        return self.evaluate(u)[0]

    def _call(self, variables: Mapping[str, Array], count: int) -> tuple[Array, Array, list[str]]:
        objective, margins = self.function(variables)
        rows = np.empty((1 + len(margins), count))
        for i, row in enumerate((objective, *margins.values())):
            rows[i] = row
        return rows[0], np.minimum(np.fmax(rows[1:], -_FAR), _FAR), list(margins)
