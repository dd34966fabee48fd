"""Springs with their job. Their quantities are lazy, since a search asks for a few of them many times."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from functools import wraps
from typing import Any, Generic, Literal, Self, TypeAlias, TypeVar

import numpy as np

from ..quantities.rows import RESULTS, row_of
from ..spring.curve import Curve, WorkingPoint
from ..spring.materials import Material
from .body import Body, Strength, rows_of
from .kind import Inputs, Kind
from .outline import Outline
from .physics import SOLVERS, Physics
from .use import Use

B = TypeVar("B", bound=Body)
T = TypeVar("T")

Twinning: TypeAlias = Literal["all", "bow", "none"]
"""Whether the springs that a maker may deliver are judged too: for buckling and the bow, for the bow, or not at all."""

_NO_POINT = WorkingPoint(np.nan, np.nan, np.nan)


@dataclass(frozen=True, eq=False)
class Case(Generic[B]):
    """One spring in use, or an array of them. Without `points`, only the spring itself can be judged."""

    kind: "Kind[Case[B]]"
    body: B
    use: Use
    points: tuple[WorkingPoint, WorkingPoint] | None = None
    physics: Physics = SOLVERS
    twins: Twinning = "all"
    _steady: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)
    _known: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)

    def __reduce__(self) -> tuple[Any, ...]:
        return Case, tuple(getattr(self, each.name) for each in fields(self) if each.init)

    def at(self, first: WorkingPoint, second: WorkingPoint) -> Self:
        """The same springs at these working points. They keep what is `steady`."""
        other = type(self)(self.kind, self.body, self.use, (first, second), self.physics, self.twins)
        object.__setattr__(other, "_steady", self._steady)
        return other

    def used(self, **changes: Any) -> Self:
        """The same springs at the same points, with these changes to their use."""
        return replace(self, use=replace(self.use, **changes))

    def take(self, rows: Any) -> Self:
        """Some springs of a flat array."""
        points = self.points and (rows_of(self.point_1, rows), rows_of(self.point_2, rows))
        return replace(self, body=self.body.take(rows), use=rows_of(self.use, rows), points=points)

    def value(self, name: str) -> Any:
        """A quantity by its formula, or else a size of the spring. It is NaN where there are no data for it."""
        if name not in self.kind.formulas:
            return getattr(self.spring, name)
        if name not in self._known:
            row = row_of(name)
            if row.requires and getattr(self.use, row.requires) is None:
                return np.nan if row.form == "number" else None
            self._known[name] = self.kind.formulas[name].value(self)
        return self._known[name]

    def shows(self, name: str) -> bool:
        return name in self.kind.formulas and self.kind.formulas[name].is_shown(self)

    def result_names(self) -> list[str]:
        """What a check gives of these springs."""
        return [name for name, row in RESULTS.items() if (self.points or row.depends == "spring") and self.shows(name)]

    def outline(self) -> Outline:
        return self.kind.outline(self)

    @property
    def point_1(self) -> WorkingPoint:
        """Without working points its numbers are NaN."""
        return self.points[0] if self.points else _NO_POINT

    @property
    def point_2(self) -> WorkingPoint:
        return self.points[1] if self.points else _NO_POINT

    @property
    def spring(self) -> Any:
        return self.body.spring

    @property
    def curve(self) -> Curve:
        return self.body.curve

    @property
    def material(self) -> Material:
        material: Material = self.body.spring.material
        return material

    @property
    def strength(self) -> Strength:
        return _strength(self)


AnyCase: TypeAlias = Case[Any]


def steady(function: Callable[[Case[B]], T]) -> Callable[[Case[B]], T]:
    """A function of a case that does not depend on the working points. It is worked out once for all that are tried."""
    return _remembered(function, "_steady")


def once(function: Callable[[Case[B]], T]) -> Callable[[Case[B]], T]:
    """A function of a case that is worked out once for its working points."""
    return _remembered(function, "_known")


def _remembered(function: Callable[[Case[B]], T], store: str) -> Callable[[Case[B]], T]:
    @wraps(function)
    def remembering(case: Case[B]) -> T:
        known: dict[Any, T] = getattr(case, store)
        if function not in known:
            known[function] = function(case)
        return known[function]

    return remembering


@steady
def _strength(case: AnyCase) -> Strength:
    strength: Strength = case.body.strength(case.use)
    return strength


def use_of(kind: Kind[Any], inputs: Inputs) -> Use:
    settings = {each.name: inputs[each.name] for each in fields(Use) if each.name in inputs}
    settings["waive"] = kind.waivers(inputs.get("waive", ()))
    return Use(**settings)
