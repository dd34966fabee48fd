"""The same answer with the networks' critical load and bow, for real springs and for those given by their ratios."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..assessment.kind import Inputs
from ..assessment.networks import Networks, is_shifted
from ..errors import DomainError, InputError
from ..inputs.values import doubts, read_value
from ..kinds.compression.bodies import Compressed
from ..kinds.compression.bowing import bowing_of
from ..kinds.compression.twins import twins_of
from ..quantities.alternatives import SHEAR, is_dimensionless, missing, only_cylinders, shape_among
from ..quantities.numbers import Floats, plain
from ..quantities.remarks import Remark
from ..quantities.rows import RATIOS
from ..spring.materials import USUAL_POISSON
from ..spring.seatings import DEFAULT_SEATING
from ..spring.sections import Round
from ..spring.wires import MATERIALS
from ..surrogate.bow_estimate import pressed
from ..surrogate.bow_model import BowModel
from ..surrogate.model import Surrogate
from ..surrogate.springs import lower_bound_of
from .answer import Answer, each_apart
from .check import Check

_ARGUMENTS = ("spring_index", "active_coils", "slenderness", "poisson", "seating", "relative_offset")
_EXTRAPOLATED = "EXTRAPOLATED: outside what the network was trained on, its error is unknown. Use coil check."
_IN_PART = (
    "Straightness and fit are judged only in part: a maker's errors can take this spring outside what the network bow "
    "knows. Use coil check."
)
_WORDS = {"relative_deflection": "the deflection", "relative_eccentricity": "eccentricity over mean_diameter"}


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
        if "critical_load" not in kind.formulas:
            raise InputError(f"The networks know buckling, which {kind.name} springs do not do. Use coil check.")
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
        model = self.model
        networks = Networks(model, bow_model=BowModel.load(), has_solvers=False, extrapolate=self.extrapolate)
        # A model of one's own may not know a spring's twins, so their buckling is left to the solver.
        as_drawn = {"length_tolerance": 0.0}
        answer = Check(physics=networks, twins="bow", use=as_drawn, domain_warnings=_of_the_bows_domain).solve(inputs)
        assert answer.case
        spring, use = answer.case.spring, answer.case.use
        seats = {"seating": use.seating, "seat_offset": use.seat_offset}
        if model._card.calibration:
            answer.results["lower_bound"] = lower_bound_of(model, spring, **seats)
        answer.results["extrapolated"] = plain(np.logical_not(model.covers(spring, **seats)))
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


def _of_the_bows_domain(case: Compressed) -> Iterator[Remark]:
    """For each spring outside the domain, the first reason. And for one inside, whether a twin is outside."""
    if not bowing_of(case).is_solved:
        return
    outside = bowing_of(case).is_unknown
    unexplained = outside[..., 0]
    if not case.use.supported:
        yield Remark.verbatim(plain(~unexplained & outside.any(axis=-1)), _IN_PART)
    for holds, reason in _reasons(case, outside.shape) if unexplained.any() else ():
        yield Remark.verbatim(plain(unexplained & holds), f"No bow is estimated: {reason}. Use coil check.")
        unexplained = unexplained & ~holds


def _reasons(case: Compressed, shape: tuple[int, ...]) -> Iterator[tuple[Any, str]]:
    twins = twins_of(case)
    yield np.bool_(not isinstance(case.spring.wire, Round)), "the network knows only round, solid wire"
    yield is_shifted(twins.seats.seating, case.use.seat_shift), "the network knows no seat_shift"
    errors = twins.seat_errors["seat_tilt"], twins.seat_errors["eccentricity"]
    x = pressed(twins.body.cylinder, twins.deflection(case.point_2.motion), twins.seats.offset, *errors)
    for holds, name, fault in BowModel.load().domain.conditions(x, twins.seats.seating):
        yield ~np.broadcast_to(holds, shape)[..., 0], f"{_WORDS.get(name, name)} {fault}"
