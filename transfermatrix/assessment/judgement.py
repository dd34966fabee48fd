"""From a spring's constraints to whether it is acceptable."""

from collections.abc import Iterable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from .constraints import Constraint
from .in_use import InUse


def judgement(
    spring: InUse, constraints: Iterable[Constraint], unreachable: Any = False, ends_decide: Any = False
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
    for rule in spring.asked_rules():
        if rule.depends != "spring" and spring.role_of(rule) == "demand":
            no_point = np.logical_or(spring.points is None, unreachable)
            unjudged[rule.name] = unjudged.get(rule.name, False) | (no_point & rule.asked(spring))
    unjudged |= dict.fromkeys(spring.unconfirmed, True) | {"ends": ends_decide}
    unjudged = {name: holds & np.logical_not(failed.get(name, False)) for name, holds in unjudged.items()}

    fails, open_question = (reduce(np.logical_or, masks.values(), False) for masks in (failed, unjudged))
    acceptable = np.array([True, None, False, False])[np.add(open_question, 2 * fails, dtype=int)]
    return {
        "acceptable": acceptable,
        "failed": _names(failed),
        "waived": spring.use.waive,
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
