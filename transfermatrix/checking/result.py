"""What `check` returns."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ..assessment.constraints import Constraint, Constraints, Limit
from ..files import jsonable
from ..quantities.numbers import without
from ..quantities.remarks import Remark
from ..quantities.rows import RESULTS
from ..quantities.units import factor, to_user
from .answer import Answer, in_units
from .assumptions import of_defaults


class Assessment:
    """A spring, judged for its job. For an array of springs, each result is an array of that shape.

    Every result and input of the manual's table of quantities is an attribute, in mm, N, MPa, g, Hz and degrees. One
    that cannot be had, for lack of data or of a working point, is NaN, and a critical point that does not exist `inf`.

    Attributes:
        acceptable: False if a rule or a limit fails; None if one that matters was not judged; else True.
        failed: The names of those that fail.
        unjudged: The names of those that matter and were not judged.
        waived: The names of the rules that were waived.
        constraints: Each limit and rule, with its `value`, `limit` and `margin`. One can be looked up by its name.
        reasons: Why the spring is not acceptable, in words.
        reservations: What was assumed and could turn the verdict. Read them before you trust `acceptable`.
        warnings: What else to know before ordering it.
        error: Why a spring of an array has no answer, or only a part of one; None for the others.
        assumed: The defaults that the results depend on.
        curve: For a shaped spring, its `length` and `load` from free to solid, along a last axis. None for a cylinder.
        spring: The spring, with the moduli of its working temperature.

    >>> import transfermatrix as tm
    >>> spring = tm.Spring(tm.Round(2), 20, 8, 50, ends="closed-ground")
    >>> found = tm.check(spring, load_1=30, load_2=60)
    >>> found.acceptable, round(found.length_2, 2), round(found.constraints["strength"].margin, 2)
    (True, 26.44, 0.56)
    """

    def __init__(self, answer: Answer, shape: tuple[int, ...] = ()) -> None:
        self._answer, self._shape = answer, shape

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        answer = self._answer
        for values in (answer.results, answer.inputs):
            if name in values:
                return self._shaped(values[name], spread=values is answer.results)
        if answer.case and name in self._on_request():
            return self._shaped(without(answer.case.value(name), self._unsolved))
        raise AttributeError(f"An assessment of this spring has no {name!r}.")

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._answer.results, *self._answer.inputs, *self._on_request()})

    def _on_request(self) -> list[str]:
        """The quantities that are worked out only when they are asked for, if they are not among the results."""
        if not (case := self._answer.case):
            return []
        names = case.kind.point_names
        return [*case.kind.limitable, names.effort, names.motion, *filter(case.shows, RESULTS)]

    def __repr__(self) -> str:
        return f"Assessment(acceptable={self.acceptable!r}, failed={self.failed!r})"

    @property
    def spring(self) -> Any:
        case = self._answer.case
        return case and case.body.at_work(case.point_1, case.point_2)

    @property
    def curve(self) -> dict[str, Any] | None:
        points = self._answer.case and self._answer.case.body.whole_curve()
        if not points:
            return None
        curve = {"length": points.position, "load": points.effort}
        if not self._shape:
            return curve
        for name, values in curve.items():
            each = np.broadcast_to(values.T, (math.prod(self._shape), len(values)))
            curve[name] = without(each, np.reshape(self._unsolved, (-1, 1))).reshape(*self._shape, -1)
        return curve

    @property
    def assumed(self) -> dict[str, Any]:
        return dict(self._answer.assumed)

    @property
    def constraints(self) -> Constraints:
        def shaped(constraint: Constraint) -> Constraint:
            fields = {name: self._shaped(getattr(constraint, name)) for name in ("value", "allowance", "applies")}
            fields["unproven"] = self._shaped(constraint.unproven, spread=False)
            fields["other_fault"] = self._shaped(constraint.other_fault[0], spread=False), constraint.other_fault[1]
            limit = Limit(*(self._shaped(end, spread=False) for end in constraint.limit))
            return replace(constraint, limit=limit, **fields)

        return Constraints(map(shaped, self._answer.constraints))

    @property
    def reasons(self) -> Any:
        return self._texts(self._reasons(), "si")

    @property
    def reservations(self) -> Any:
        return self._texts(self._reservations(), "si")

    @property
    def warnings(self) -> Any:
        return self._texts(self._answer.warnings, "si")

    @property
    def error(self) -> Any:
        return self._errors("si")

    def to_dict(self, units: str = "si") -> dict[str, Any]:
        """What `coil check --json` prints: plain values, with None for a number that is not finite.

        Args:
            units: "si", or "us" for in, lbf, psi, lb and °F.
        """
        record: dict[str, Any] = jsonable(self._record(units))
        return record

    def _record(self, units: str) -> dict[str, Any]:
        """Everything in the user's units, where no root is still `inf` and no data NaN."""
        answer = self._answer
        names = [*(name for name in RESULTS if name in answer.results), *answer.results, *answer.inputs]
        record = in_units({name: getattr(self, name) for name in names}, units)
        if answer.case:
            if curve := self.curve:
                record["curve"] = in_units(curve, units)
            record["reasons"] = self._texts(self._reasons(), units)
            record["constraints"] = constraints_record(self.constraints, units)
        record |= {"units": units, "assumed": in_units(answer.assumed, units)}
        record["reservations"] = self._texts(self._reservations(), units)
        record["warnings"] = self._texts(answer.warnings, units)
        return record | ({"error": self._errors(units)} if self._shape else {})

    def _reservations(self) -> list[Remark]:
        return [*self._answer.reservations, *of_defaults(self._answer)]

    def _reasons(self) -> list[Remark]:
        """The gravest first: what goes wrong in use, then at solid, and then what is only off the sheet."""
        demands = [constraint for constraint in self._answer.constraints if constraint.role == "demand"]
        demands.sort(key=lambda c: (c.name == c.text, c.depends == "spring", c.name == "room"))
        return [remark for constraint in demands for remark in constraint.remarks()]

    @property
    def _unsolved(self) -> Any:
        """The springs for which another stood in."""
        return np.isnan(self._answer.inputs["active_coils"] + self._answer.results["mass"])

    def _shaped(self, value: Any, spread: bool = True) -> Any:
        """A flat array in the shape of the inputs. With `spread`, a single value is repeated for every spring."""
        if not self._shape:
            return value.item() if isinstance(value, np.ndarray | np.generic) else value
        if isinstance(value, np.ndarray) and value.ndim:
            return value.reshape(self._shape)
        if not spread:
            return value
        repeated = np.empty(self._shape, dtype=type(value) if isinstance(value, float | bool | np.bool_) else object)
        repeated.fill(value)
        return repeated

    def _texts(self, remarks: list[Remark], units: str) -> Any:
        texts = np.empty(math.prod(self._shape), dtype=object)
        texts.fill(())
        for remark in remarks:
            for index in np.flatnonzero(np.broadcast_to(remark.holds, texts.shape)).tolist():
                texts[index] += (remark.text(index, units),)
        return texts.reshape(self._shape)[()]

    def _errors(self, units: str) -> Any:
        first = np.frompyfunc(lambda texts: texts[0] if texts else None, 1, 1)
        texts = self._texts(self._answer.errors, units)
        return first(texts) if self._shape else next(iter(texts), None)


def constraints_record(constraints: tuple[Constraint, ...], units: str) -> dict[str, Any]:
    """The constraints by name, in the user's units."""
    record = {}
    for each in constraints:
        least, most = each.limit
        has_least = bool(np.any(least) or np.all(least == most))
        record[each.name] = {
            "text": each.text,
            "value": retyped(each.quantity, each.value, units),
            "min": retyped(each.quantity, least, units) if has_least else None,
            "max": retyped(each.quantity, most, units),
            "margin": each.margin,
            "role": each.role,
        }
    return record


def retyped(name: str, value: Any, units: str) -> Any:
    """A value in the user's units. Fifteen digits undo the rounding error of the way from inches and back."""
    converted = to_user(name, value, units)
    return converted if factor(name, units) == 1 or np.ndim(value) else float(f"{converted:.15g}")
