"""A published optimization problem, with what its source found."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...quantities.numbers import Floats
from ...spring.geometry import Spring
from ..problem import Problem


class Published(NamedTuple):
    """One row of a source's results. `design` holds the variables as printed, as far as they are."""

    method: str
    objective: float
    design: Mapping[str, float] = {}


class WireCase(NamedTuple):
    """The same problem with one standard wire. `published` is None where the source found no solution."""

    wire_diameter: float
    published: float | None
    problem: Problem
    start: Mapping[str, float]


@dataclass(frozen=True)
class Study:
    """A problem in its source's own units."""

    source: str
    objective: str
    problem: Problem
    units: Mapping[str, str]
    """Of the objective, the variables and the details; a pure number has no entry."""
    published: Sequence[Published]
    methods: Sequence[str]
    """The source's own, among ours."""
    runs: int = 10
    """As many as take a few seconds."""
    start: Mapping[str, float] | None = None
    details: Callable[[Mapping[str, float]], Mapping[str, float]] = field(default=lambda _: {})
    """More quantities to show beside a design's variables."""
    loaded_spring: Callable[[Mapping[str, Floats]], tuple[Spring, float]] | None = None
    """The compression spring that the variables describe, with closed and ground ends, and its working load in N."""
    wire_cases: Sequence[WireCase] = ()
