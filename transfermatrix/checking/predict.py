"""The same answer with the networks' critical load and bow, for real springs and for those given by their ratios."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ..assessment.constraints import Depends
from ..assessment.estimated_bowing import BY_THE_NETWORK, EstimatedBowing
from ..assessment.in_use import Inputs, InUse, steady
from ..assessment.use import Use
from ..errors import DomainError, InputError
from ..inputs.values import doubts, read_value
from ..kinds.compression.bowing import AS_MADE, FIT, NEEDS_THE_ROD
from ..kinds.compression.cylinder import Compression
from ..quantities.alternatives import SHEAR, is_dimensionless, missing, only_cylinders, shape_among
from ..quantities.numbers import Floats, plain
from ..quantities.remarks import Remark
from ..quantities.rows import RATIOS
from ..solver.helix.buckling import Buckling
from ..spring.materials import USUAL_POISSON
from ..spring.seatings import DEFAULT_SEATING
from ..spring.wires import MATERIALS
from ..surrogate.model import Surrogate
from ..surrogate.springs import Prediction, predict_buckling
from .answer import Answer, each_apart
from .check import Check

_ARGUMENTS = ("spring_index", "active_coils", "slenderness", "poisson", "seating", "relative_offset")
_EXTRAPOLATED = "EXTRAPOLATED: outside what the network was trained on, its error is unknown. Use coil check."


class Estimated(Compression):
    """Springs whose critical point and bow are networks'. The rules on those can then fail, and cannot pass."""

    model: Surrogate
    extrapolate: bool

    @property
    def unconfirmed(self) -> tuple[str, ...]:  # type: ignore[override]
        demanded = (rule for rule in self.asked_rules() if rule.costly and self.role_of(rule) == "demand")
        return ("buckling", *(rule.name for rule in demanded if rule.name in NEEDS_THE_ROD))

    @cached_property
    def bowing(self) -> EstimatedBowing:
        return EstimatedBowing(self)

    def result_names(self) -> list[str]:
        known = (*BY_THE_NETWORK, *(FIT if self.use.supported else ()))
        return [name for name in super().result_names() if name in known or name not in AS_MADE]

    def warnings(self, in_design: bool) -> Iterator[tuple[Depends, Remark]]:
        yield from super().warnings(in_design)
        if self.bowing.is_solved:
            yield from (("point 2", remark) for remark in self.bowing.warnings())

    @steady
    def prediction(self) -> Prediction:
        seats = {"seat_offset": self.use.seat_offset, "prebuckling": self.use.prebuckling}
        return predict_buckling(self.model, self.spring, self.seating, **seats, extrapolate=self.extrapolate)

    @steady
    def critical(self) -> Buckling:
        found: Buckling = self.prediction.buckling
        return found

    @steady
    def true_critical(self) -> Buckling:
        """There is no other to go by."""
        found: Buckling = self.critical
        return found

    @property
    def axial_frequency(self) -> Floats:
        """No network knows it."""
        return np.nan

    @property
    def least_buckling_safety(self) -> Floats:
        """Of the spring as drawn. Its twins are left to the solver."""
        return self.buckling_safety


@dataclass(frozen=True)
class _ByNetwork(Check):
    model: Any = None
    extrapolate: bool = False

    def in_use(self, kind: type[InUse], spring: Any, use: Use) -> InUse:
        estimated = Estimated(spring, replace(use, length_tolerance=0.0))
        estimated.model, estimated.extrapolate = self.model, self.extrapolate
        return estimated

    def fails_with_usual_ends(self, inputs: Inputs, fails_anyway: Any) -> Any:
        """The networks pass no spring, so there is no pass to doubt."""
        return False


@dataclass(frozen=True)
class Predict:
    """An engine that answers by the network `model`, which the user knows as `name`."""

    model: Surrogate
    name: str
    extrapolate: bool = False

    def __call__(self, inputs: Inputs) -> Answer:
        return each_apart(self.solve, inputs)

    def solve(self, inputs: Inputs) -> Answer:
        model, kind = self.model, Check().kind_for(inputs)
        if not issubclass(Estimated, kind):
            raise InputError(f"The networks know buckling, which {kind.kind} springs do not do. Use coil check.")
        if shape := shape_among(inputs):
            raise InputError(only_cylinders(shape, "The networks know"))
        defaults: dict[str, Any] = {"seating": model.seatings[0] if len(model.seatings) == 1 else DEFAULT_SEATING}
        defaults["prebuckling"] = model.prebuckling
        if {"material", *SHEAR}.isdisjoint(inputs) and ("poisson" in model.fixed or is_dimensionless(inputs)):
            defaults["poisson"] = model.fixed.get("poisson", USUAL_POISSON)
        if is_dimensionless(inputs):
            defaults["relative_offset"] = model.fixed.get("relative_offset", 0.0)
        assumed = {name: value for name, value in defaults.items() if name not in inputs}
        solve = self._of_ratios if is_dimensionless(inputs) else self._of_sizes
        answer = solve({**inputs, **assumed})
        answer.assumed = assumed | answer.assumed
        answer.results["model"] = self.name
        if np.any(answer.results["extrapolated"]):
            answer.warnings.append(Remark(answer.results["extrapolated"], _EXTRAPOLATED))
        return answer

    def _of_sizes(self, inputs: Inputs) -> Answer:
        if ratios := [name for name in RATIOS if name in inputs]:
            raise InputError(f"{ratios[0]} is for a spring without sizes. Give either the sizes or the ratios.")
        answer = _ByNetwork(ideal=True, model=self.model, extrapolate=self.extrapolate).solve(inputs)
        found = answer.in_use.prediction  # type: ignore[union-attr]
        if found.lower_bound is not None:
            answer.results["lower_bound"] = found.lower_bound
        answer.results["extrapolated"] = found.extrapolated
        return answer

    def _of_ratios(self, given: Inputs) -> Answer:
        if lacking := missing(given):
            raise InputError(f"{lacking} is missing.")
        inputs = {name: read_value(name, value) for name, value in given.items() if value is not False}
        if sized := [name for name in inputs if name not in (*_ARGUMENTS, "prebuckling", "material", "kind")]:
            raise InputError(f"{sized[0]} is for a spring with sizes. Give either the sizes or the ratios.")
        if inputs["prebuckling"] != self.model.prebuckling:
            raise DomainError(f"prebuckling {inputs['prebuckling']} is not the model's theory. Use coil check.")
        if "poisson" not in inputs:
            inputs["poisson"] = MATERIALS.get(inputs["material"], inputs["material"]).poisson
        arguments = [inputs[name] for name in _ARGUMENTS]
        results = {"dimensionless_load": self.model.predict(*arguments, extrapolate=self.extrapolate)}
        covered = self.model.covers(*arguments)
        if self.model._card.calibration:
            results["dimensionless_lower_bound"] = self._lower_bound(arguments, covered)
        results["extrapolated"] = np.logical_not(covered)
        return Answer(inputs, results, warnings=list(doubts(given)))

    def _lower_bound(self, arguments: list[Any], covered: Any) -> Floats:
        """Outside its domain, a model of the user's own table has no bound but zero, as for a spring with sizes."""
        if not self.model._card.origin or np.all(covered):
            return self.model.lower_bound(*arguments)
        bound = np.zeros(np.shape(covered))
        if np.any(covered):
            bound[covered] = self.model.lower_bound(
                *(value[covered] if np.ndim(value) else value for value in arguments)
            )
        return plain(bound)
