"""A sheet's limits as rules."""

from ..quantities.numbers import Floats
from ..quantities.rows import row_of
from .case import AnyCase
from .constraints import ON_LIMIT, Limit, nearer_end, onto_limit
from .rule import Rule

FIXED_ALLOWANCE = 0.02
"""A given spring meets a fixed effort within this share of the effort at point 2."""


def limit_rule(case: AnyCase, name: str) -> Rule[AnyCase]:
    row, limit = row_of(name), case.use.limits[name]

    def allowance(case: AnyCase) -> Floats:
        if row.allowance:
            return (1 + ON_LIMIT) * row.allowance * limit.min
        return (1 + ON_LIMIT) * effort_allowance(case, case.point_2.effort)

    when = ", new or relaxed," if relaxes(case, name) else ""
    return Rule(
        name,
        name,
        text=lambda case: name,
        value=lambda case: limited_value(case, name),
        limit=lambda case: limit,
        fault=f"{name}{when} is {{value}}, where the sheet's limit is {{limit}}",
        endless_fault=case.kind.formulas[name].endless_fault,
        risk="",
        depends=row.depends,
        solver=row.solver,
        pad=lambda case: pad_of(case, name),
        allowance=allowance if limit.fixed and case.kind.has_allowance(name) else None,
    )


def limited_value(case: AnyCase, name: str) -> Floats:
    """The value that a sheet's limit on a quantity is judged by."""
    if judged := case.kind.formulas[name].judged:
        return judged(case)
    limit = case.use.limits[name]
    value = extreme(case, name, limit)
    return nearer_end(relaxed_share(case, name) * value, value, limit) if relaxes(case, name) else value


def shown_value(case: AnyCase, name: str) -> Floats:
    """A quantity. One that is on the sheet's limit but for its last digits is given as exactly that."""
    value, limits = case.value(name), case.use.limits
    return onto_limit(value, limits[name], pad_of(case, name)) if name in limits else value


def extreme(case: AnyCase, name: str, limit: Limit) -> Floats:
    """A quantity. Of a size that changes along the wire, the end of its range that is nearer to a limit."""
    along = case.body.along(name)
    return case.value(name) if along is None else nearer_end(along.min(axis=-1), along.max(axis=-1), limit)


def relaxes(case: AnyCase, name: str) -> bool:
    """Whether the sheet's limit on a quantity must also hold after the relaxation. A fixed load is that before."""
    return case.use.relaxation is not None and case.kind.is_effort(name) and not case.use.limits[name].fixed


def relaxed_share(case: AnyCase, name: str) -> Floats:
    """The part of a limited quantity that has to meet the lower end of its range."""
    return 1 - case.use.relaxation / 100 if relaxes(case, name) else 1.0


def pad_of(case: AnyCase, name: str) -> Floats:
    """The effort at point 1 may be zero, so a share of it is measured with the rise to point 2 added."""
    return case.point_2.effort - case.point_1.effort if name == case.kind.point_names.effort_at(1) else 0.0


def effort_allowance(case: AnyCase, effort_2: Floats) -> Floats:
    """By how much a fixed effort may be missed. It goes by the sheet's at point 2 if that is fixed, or else by this."""
    asked = case.use.limit(case.kind.point_names.effort_at(2))
    return FIXED_ALLOWANCE * (asked.min if asked.fixed else effort_2)
