"""The one spring that a plot or a report is about."""

from typing import Any

from ..assessment.case import AnyCase
from ..checking.result import Assessment
from ..errors import InputError
from ..quantities.dimensions import SYSTEMS
from ..quantities.numbers import lookup


def subject_of(found: Any, units: str | None) -> tuple[Assessment, AnyCase, str]:
    """From an `Assessment` or an `Optimum`: the assessment, its spring, and the units in which to show it.

    Of an optimum that is the spring to order, if it has one.
    """
    if hasattr(found, "sheet") and not isinstance(found, Assessment):
        if found.assessment is None:
            raise InputError("No spring meets this sheet, so there is none to draw. Its report explains the conflict.")
        found, units = (found.order or found).assessment, units or found.sheet.units
    if not isinstance(found, Assessment):
        raise InputError(f"{found!r:.40} is neither the result of check nor that of optimize.")
    if found._shape or found._answer.case is None:
        raise InputError(f"A plot or a report is for one spring with sizes, and this has the shape {found._shape}.")
    lookup("units", units or "si", dict.fromkeys(SYSTEMS))
    return found, found._answer.case, units or "si"
