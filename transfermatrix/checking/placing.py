"""A spring at its working points, with nothing judged. A compression spring's points may then lie past solid."""

from typing import Any

from ..assessment.in_use import InUse
from ..assessment.points import GivenPoints
from ..kinds.compression.cylinder import Compression
from ..quantities.numbers import Floats
from .answer import Answer
from .check import Check


class _NeverSolid(Compression):
    def require_reachable(self, deflection: Floats, name: str, value: Floats) -> None:
        """Its load line runs on."""


class Placing(Check):
    """An engine that gives `in_use`, and passes nothing. Past solid, a cylinder's points still tell its job."""

    def in_use(self, kind: type[InUse], spring: Any, use: Any) -> InUse:
        placed = super().in_use(kind, spring, use)
        return _NeverSolid(spring, use) if type(placed) is Compression else placed

    def describe(self, spring: InUse, points: GivenPoints, stated: set[str]) -> Answer:
        return Answer(results={"acceptable": False}, errors=points.errors, in_use=spring)
