"""From the rules and a sheet's limits to whether springs are acceptable."""

from collections.abc import Iterable, Mapping
from functools import reduce
from typing import Any, Literal, TypeAlias

import numpy as np

from ..quantities.numbers import plain
from .case import AnyCase
from .constraints import Constraint, Limit, Role, onto_limit
from .limits import limit_rule
from .rule import Rule

Allow: TypeAlias = Literal["rounding", "fixed", "nothing"]
"""What a spring may miss a limit by: rounding and the allowance of a fixed load or rate, that alone, or nothing."""


def asked_rules(case: AnyCase) -> list[Rule[AnyCase]]:
    """The kind's rules that apply to any of these springs, waived or not."""
    return [rule for rule in case.kind.rules if np.any(rule.asked(case))]


def all_rules(case: AnyCase) -> list[Rule[AnyCase]]:
    """The sheet's limits, and then those."""
    return [*(limit_rule(case, name) for name in case.use.limits), *asked_rules(case)]


def role_of(case: AnyCase, rule: Rule[AnyCase]) -> Role:
    if rule.risk is None:
        return "data"
    if rule.name in case.use.waive:
        return "waived"
    if case.use.in_stock and rule.is_on_making:
        return "advice"
    return "advice" if rule.advisory and not case.use.by_sheet else "demand"


def constraint_of(case: AnyCase, rule: Rule[AnyCase], allow: Allow = "rounding") -> Constraint:
    limit, pad = rule.limit(case), rule.pad(case)
    value = onto_limit(rule.value(case), limit, pad) if rule.rounding else plain(rule.value(case))
    allowance = 0.0
    if rule.allowance and allow != "nothing":
        allowance = rule.allowance(case)
    elif rule.rounding and allow == "rounding":
        allowance = rule.rounding * np.abs(np.clip(value, *limit) + pad)
    return Constraint(
        rule.name,
        rule.text(case),
        rule.quantity,
        value,
        Limit(*map(plain, limit)),
        role=role_of(case, rule),
        allowance=allowance,
        depends=rule.depends,
        applies=rule.asked(case),
        unproven=bool(rule.solver) and case.kind.formulas[rule.quantity].unproven(case),
        fault=rule.fault,
        endless_fault=rule.endless_fault,
        other_fault=rule.other_fault(case),
    )


def constraints_of(case: AnyCase, allow: Allow = "rounding") -> list[Constraint]:
    return [constraint_of(case, rule, allow) for rule in all_rules(case) if case.points or rule.depends == "spring"]


def judgement(
    case: AnyCase, constraints: Iterable[Constraint], unreachable: Any = False, ends_decide: Any = False
) -> dict[str, Any]:
    """The results `acceptable`, `failed`, `waived` and `unjudged`.

    A spring whose working point is `unreachable` fails, whatever is waived. `ends_decide` marks the springs whose
    ends were not given, and which would fail with the usual ones.
    """
    failed: dict[str, Any] = {}
    unjudged: dict[str, Any] = {}
    for constraint in constraints:
        if constraint.role == "demand":
            failed[constraint.name], unjudged[constraint.name] = constraint.broken, constraint.unknown
        elif constraint.role == "data":
            unjudged[constraint.name] = constraint.broken
    failed["room"] = failed.get("room", False) | unreachable
    demands = [rule for rule in asked_rules(case) if role_of(case, rule) == "demand"]
    no_point = np.logical_or(case.points is None, unreachable)
    for rule in (rule for rule in demands if rule.depends != "spring"):
        unjudged[rule.name] = unjudged.get(rule.name, False) | (no_point & rule.asked(case))
    if not case.physics.has_solvers:
        unjudged |= {rule.name: True for rule in case.kind.rules if rule.solver == "buckling"}
        unjudged |= {rule.name: True for rule in demands if rule.solver == "rod"}
    unjudged["ends"] = ends_decide
    unjudged = {name: holds & np.logical_not(failed.get(name, False)) for name, holds in unjudged.items()}

    fails, open_question = (reduce(np.logical_or, masks.values(), False) for masks in (failed, unjudged))
    acceptable = np.array([True, None, False, False])[np.add(open_question, 2 * fails, dtype=int)]
    return {
        "acceptable": acceptable,
        "failed": _names(failed),
        "waived": case.use.waive,
        "unjudged": _names(unjudged),
    }


def _names(masks: Mapping[str, Any]) -> Any:
    """For each spring, the tuple of the names whose mask holds. Few of them differ, even in a large table."""
    masks = {name: holds for name, holds in masks.items() if np.any(holds)}
    if not any(np.ndim(holds) for holds in masks.values()):
        return tuple(masks)
    codes = sum(np.asarray(holds).astype(np.int64) << bit for bit, holds in enumerate(masks.values()))
    distinct, places = np.unique(codes, return_inverse=True)
    tuples = np.empty(len(distinct), dtype=object)
    for place, code in enumerate(distinct.tolist()):
        tuples[place] = tuple(name for bit, name in enumerate(masks) if code >> bit & 1)
    return tuples[places]
