"""A limit on a quantity, and what a spring makes of it."""

import math
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from ..quantities.numbers import Floats, everywhere, plain
from ..quantities.remarks import Remark
from ..quantities.rows import Depends
from ..quantities.units import show

Side: TypeAlias = Literal["min", "max"]

Role: TypeAlias = Literal["demand", "advice", "waived", "data"]
"""What it means to be past a limit: the spring fails; it gets a warning; nothing; or it is outside what is known."""

ROUNDING = 5e-5
"""A limit that is missed by less than this share counts as met, so that a design retyped to six digits still passes."""
BINDING = 5e-4
"""A margin under this is next to nothing."""
ON_LIMIT = 2e-8
"""A value this close to its limit is given as exactly that."""


class Limit(NamedTuple):
    """The range that a quantity must stay in, in the library's units."""

    min: float = 0.0
    max: float = math.inf

    @property
    def fixed(self) -> bool:
        return self.min == self.max

    def __and__(self, other: "Limit") -> "Limit":
        return Limit(max(self.min, other.min), min(self.max, other.max))

    def text(self, name: str, units: str, digits: int = 6) -> str:
        """Such as `at least 40 N`, in the unit of the quantity `name`."""
        low, high = (show(name, end, units, digits) for end in self)
        if math.isnan(self.min + self.max):
            return "no data"
        if self.fixed:
            return low
        if self.max == math.inf:
            return f"at least {low}"
        return f"from {low} to {high}" if self.min else f"at most {high}"

    def describe(self, name: str, units: str) -> str:
        equals = "= " if self.fixed else ""
        return f"{name} {equals}{self.text(name, units)}"


def log_margin(value: Floats, side: Side, limit: Floats, pad: Floats = 0.0) -> Floats:
    """A margin as the logarithm of a ratio, which for most of a spring's formulas is linear in the variables.

    `pad` is added to both sides of the ratio, for a value that is a small difference of larger ones.
    """
    ratio = np.log((value + pad) / (limit + pad))
    return ratio if side == "min" else -ratio


def margin_to(value: Floats, limit: Limit, pad: Floats) -> Floats:
    """The `log_margin` of a value to a rule's limit, which must have either a min or a max."""
    if isinstance(limit.max, float) and limit.max == math.inf:
        return log_margin(value, "min", limit.min, pad)
    if not everywhere(limit.min == 0):
        raise ValueError(f"A search cannot keep both ends of {limit}. Make it two rules, with one end each.")
    return log_margin(value, "max", limit.max, pad)


def nearer_end(least: Floats, most: Floats, limit: Limit) -> Floats:
    """Of the ends of a range of values, the one that is nearer to its side of a limit, or further past it."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return plain(np.where(np.divide(limit.min, least) > np.divide(most, limit.max), least, most))


def onto_limit(value: Floats, limit: Limit, pad: Floats = 0.0) -> Floats:
    """The value, or the end of the limit that it differs from only in its last digits."""
    for end in limit:
        with np.errstate(invalid="ignore"):
            close = np.isfinite(value) & (np.abs(value - end) <= ON_LIMIT * np.abs(value + pad))
        value = np.where(close, end, value)
    return plain(value)


@dataclass(frozen=True)
class Constraint:
    """A limit of a sheet, or a rule, with what the spring makes of it. For an array of springs the numbers are arrays.

    Attributes:
        name: The rule's name, or that of the limited quantity.
        text: What is asked, in words.
        quantity: A name that has the unit of `value` and `limit`.
        value: The spring's; NaN where there are no data.
        limit: Its `min` and `max`.
        role: "demand", or for a limit that cannot fail the spring "advice", "waived" or "data".
    """

    name: str
    text: str
    quantity: str
    value: Floats
    limit: Limit
    _: KW_ONLY
    role: Role = "demand"
    allowance: Floats = field(default=0.0, repr=False)
    """By how much the value may pass the limit and still count as on it."""
    depends: Depends = field(default="spring", repr=False)
    applies: Any = field(default=True, repr=False)
    unproven: Any = field(default=False, repr=False)
    """Whether the value may get worse than is known, so that it can break the limit and cannot meet it."""
    fault: str = field(default="", repr=False)
    """What is wrong if it is broken, with the fields `value` and `limit`."""
    endless_fault: str = field(default="", repr=False)
    """The same where the value is infinite."""
    other_fault: tuple[Any, str] = field(default=(False, ""), repr=False)
    """The springs for which other words are truer, and those words."""

    @cached_property
    def margin(self) -> Floats:
        """What is to spare, as a share of the nearer limit: zero on it, negative beyond it, and NaN without data."""
        value, (least, most) = self.value, self.limit
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            over_least = np.where(least == 0, np.inf, np.divide(value, least) - 1)
            under_most = np.where(most == 0, 0.0 - value, 1 - np.divide(value, most))
            spare = np.minimum(over_least, np.where(most == np.inf, np.inf, under_most))
            allowed = (value >= least - self.allowance) & (value <= most + self.allowance)
        unknown = np.isnan(value) | (allowed & self.unproven)
        return plain(np.where(unknown, np.nan, np.where(allowed, np.maximum(spare, 0.0), spare)))

    @property
    def binding(self) -> Any:
        """Whether it is met with next to nothing to spare, or not at all."""
        return self.margin < BINDING

    @property
    def broken(self) -> Any:
        return self.applies & (self.margin < 0)

    @property
    def unknown(self) -> Any:
        """Whether it is asked and cannot be judged."""
        return self.applies & np.isnan(self.margin)

    def remarks(self, form: str = "{}") -> list[Remark]:
        """What is wrong where it is broken, in an engineer's words, which are set into `form`."""
        endless = np.isinf(self.value) & bool(self.endless_fault)
        is_other, other_fault = self.other_fault
        figures = {"value": self.value, "limit": np.where(self.value < self.limit.min, *self.limit)}

        def worded(holds: Any, fault: str) -> Remark:
            for name in figures:
                fault = fault.replace(f"{{{name}}}", f"{{{name}:{self.quantity}}}")
            return Remark(self.broken & holds, form.replace("{}", fault), figures, digits=4)

        remarks = [
            worded(~endless & np.logical_not(is_other), self.fault),
            worded(~endless & is_other, other_fault),
            Remark(self.broken & endless, form.replace("{}", self.endless_fault)),
        ]
        return [remark for remark in remarks if np.any(remark.holds)]


class Constraints(tuple[Constraint, ...]):
    """A tuple of constraints, in which one can also be looked up by its name."""

    def __getitem__(self, which: Any) -> Any:
        if isinstance(which, str):
            return {constraint.name: constraint for constraint in self}[which]
        return super().__getitem__(which)

    def __contains__(self, which: object) -> bool:
        return any(which is constraint or which in (constraint.name, constraint) for constraint in self)
