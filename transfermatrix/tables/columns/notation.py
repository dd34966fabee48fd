"""The decimal mark of a table, which settles the numbers that could be read in two ways."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...errors import InputError
from ...quantities.numerals import FULL_WIDTH, readings
from ...quantities.units import split_plain

NOTHING = {"", "-", "–", "—", "n/a", "na", "nan", "null", "none"}
"""What people type in a cell that has no value."""

_SIMPLE = re.compile(r"[0-9]+(?:\.[0-9]+)?")


@dataclass(frozen=True)
class Notation:
    """The decimal marks that a table uses. One mark settles what 1,250 and 1.250 mean; none or both do not."""

    marks: frozenset[str]
    point_is_usual: bool = True
    """Whether 1.250 may be taken at face value when the marks do not settle it."""

    @classmethod
    def of(cls, texts: Iterable[str], delimiter: str | None) -> "Notation":
        """What the cells that can be read only one way show."""
        marks: set[str] = set()
        for text in texts:
            if "," in text or "." not in marks:  # once a point is seen, only a cell with a comma can tell more
                ways = readings(text.strip().translate(FULL_WIDTH))
                if len(ways) == 1:
                    marks.update(ways)
        return cls(frozenset(marks), delimiter == "," or (delimiter != ";" and not marks))

    @property
    def decimal(self) -> str:
        return "," if self.marks == {","} else "."

    @cached_property
    def _point_is_decimal(self) -> bool:
        return self.decimal == "." and (len(self.marks) == 1 or self.point_is_usual)

    def read(self, name: str, cell: Any) -> tuple[float, str]:
        """The number in a cell, which is NaN if it is empty, and the cell's own unit, if it has one."""
        text = "" if cell is None else str(cell).strip()
        if _SIMPLE.fullmatch(text) and (self._point_is_decimal or not isinstance(cell, str)):
            return float(text), ""  # nearly every cell, at a fifth of the cost
        if text.casefold() in NOTHING:
            return math.nan, ""
        if isinstance(cell, str):
            text = self._plain(name, text.translate(FULL_WIDTH))
        return split_plain(name, text)

    def _plain(self, name: str, text: str) -> str:
        ways = readings(text)
        if len(set(ways.values())) < 2:
            return next(iter(ways.values()), text)
        if len(self.marks) == 1:
            return ways[self.decimal]
        if self._point_is_decimal and "," not in text:
            return ways["."]
        raise InputError(
            f"{name} {text!r:.40} is ambiguous: its mark may be decimal or separate thousands. "
            "Give --decimal point or --decimal comma."
        )
