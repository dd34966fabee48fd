"""Something to say of some of the springs in an array, worded only when the reader's units are known."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from string import Formatter
from typing import Any

import numpy as np

from .units import show


@dataclass(frozen=True)
class Remark:
    """A warning or an error, and the springs for which it `holds`.

    A field of the `template` is a key of `values`. It is shown in the unit of that name, or of the name after a colon.

    >>> Remark(True, "{free_length} is under {least:length}.", {"free_length": 25.4, "least": 50.8}).text(units="us")
    '1 in is under 2 in.'
    """

    holds: Any
    template: str
    values: Mapping[str, Any] = field(default_factory=dict)
    digits: int = 6

    @classmethod
    def verbatim(cls, holds: Any, text: str) -> "Remark":
        """From finished text, which may have a user's own words in it."""
        return cls(holds, literal(text))

    @property
    def names(self) -> tuple[str, ...]:
        """The quantities that it is about."""
        return tuple(self.values)

    def text(self, index: int = 0, units: str = "si") -> str:
        """The words for one spring, by its flat index."""
        parts = []
        for words, name, unit_of, _ in Formatter().parse(self.template):
            parts.append(words)
            if name:
                value = self.values[name]
                if np.ndim(value):
                    value = np.broadcast_arrays(value, self.holds)[0].flat[index]
                parts.append(show(unit_of or name, value, units, self.digits))
        return "".join(parts)


def literal(text: str) -> str:
    """Text that is safe in a template."""
    return text.replace("{", "{{").replace("}", "}}")
