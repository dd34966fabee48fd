"""What `optimize` says of a sheet that no spring meets. Every number is in the library's units."""

from dataclasses import dataclass
from typing import Any

from ..assessment.constraints import Side
from ..quantities.units import show


@dataclass(frozen=True)
class Move:
    """A limit that is too tight, and how far it would have to go."""

    name: str
    side: Side
    limit: float
    needed: float

    def describe(self, units: str) -> str:
        old, new = (show(self.name, value, units) for value in (self.limit, self.needed))
        change = f" ({100 * (self.needed / self.limit - 1):+.3g} %)" if self.limit else ""
        return f"let {self.name} go {'up' if self.side == 'max' else 'down'} from {old} to {new}{change}"


@dataclass(frozen=True)
class Waiver:
    """A rule without which a spring fits, and the `risk` that is taken by waiving it."""

    name: str
    text: str
    risk: str


@dataclass(frozen=True)
class Remedy:
    """A way to a spring, in words and as the arguments of `Sheet.replace`."""

    text: str
    changes: dict[str, Any]


@dataclass(frozen=True)
class Conflict:
    """Why no spring fits."""

    limits: tuple[str, ...]
    """The limits that cannot all be kept."""
    rules: tuple[str, ...]
    """The rules that the nearest spring only just meets."""
    remedies: tuple[tuple[Move, ...], ...]
    """Each is enough by itself, if all of its moves are made."""
    waivers: tuple[Waiver, ...] = ()
    """Each of these is enough too."""
    end_of_data: float | None = None
    """The last wire that the material has data for, in mm, if the job needs wire past it."""
    materials: tuple[str, ...] = ()
    """Materials in which a spring fits."""
