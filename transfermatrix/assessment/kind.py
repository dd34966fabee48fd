"""All that makes one kind of spring differ from another. No other code asks which kind it has."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pkgutil import resolve_name
from typing import Any, Generic, TypeAlias

from ..errors import InputError, unknown
from ..quantities.numbers import Floats
from ..quantities.remarks import Remark
from ..quantities.rows import PointNames, row_of
from ..spring.curve import WorkingPoint
from ..spring.materials import Material
from .body import Body
from .outline import LoadLine, Outline, Pose
from .rule import C, Caution, Formula, Rule

Inputs: TypeAlias = Mapping[str, Any]
"""What was given, by the names of the quantities' rows and in the library's units. Numbers may be flat arrays."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Kind(Generic[C]):
    """It stands as `KIND` in the file `kind.py` of the folder that has its name."""

    name: str
    spellings: str
    """Other words for it, separated by commas."""
    point_names: PointNames

    own_inputs: tuple[str, ...]
    """The inputs, and the entries of a sheet, that not every kind takes."""
    required: tuple[str, ...]
    """What must be given besides the wire, a diameter and the coils."""
    made_to: str
    """What a maker must be told besides those."""
    settings: tuple[str, ...]
    """The entries that an answer repeats, since they shape it."""
    default_material: str
    example: Mapping[str, str]
    """A spring with its job, for the page to start from."""
    build: Callable[[Inputs, Material | None, Floats], Body]
    """The springs that the inputs describe, checked, at a temperature. A material of None is the default."""
    inputs_of: Callable[[Any], dict[str, Any] | None] = lambda spring: None
    """The opposite, for a spring that a Python program holds; None if it is of another kind."""
    solved: Callable[[C], dict[str, Any]]
    """The spring and its seats as inputs that would give the same answer, defaults included."""
    assumed: Callable[[C, Collection[str]], dict[str, Any]]
    """The defaults that the results depend on if these inputs are given, with the one that matters most first."""

    formulas: Mapping[str, Formula[C]]
    rising: tuple[tuple[str, ...], tuple[str, ...]]
    """The positions, and then the efforts, in the order in which they rise in every spring."""
    rules: Sequence[Rule[C]]
    cautions: Sequence[Caution[C]]
    reservations: Sequence[Caution[C]]
    """The warnings that could turn the verdict, and so stand right under it."""
    vibration: Callable[[C, int, Mapping[str, float]], tuple[dict[str, Any], list[Remark]]] | None = None
    """So many modes and the response to a harmonic force, with their warnings."""
    family: Any
    """Its subclass of `Family`, among which a search chooses."""

    outline: Callable[[C], Outline]
    load_line: Callable[[C], LoadLine]
    pose: Callable[[C, WorkingPoint], Pose]

    def __reduce__(self) -> tuple[Any, ...]:
        """Its functions cannot be pickled, so an answer goes to another process with the kind's name."""
        return resolve_name, (f"transfermatrix.kinds.{self.name}.kind:KIND",)

    @cached_property
    def limitable(self) -> tuple[str, ...]:
        return tuple(name for name, formula in self.formulas.items() if formula.limitable)

    @cached_property
    def by_the_rod(self) -> frozenset[str]:
        """The rules and limits that are not judged where the exact rod is left out."""
        rules = (rule.name for rule in self.rules if rule.solver == "rod")
        return frozenset((*rules, *(name for name in self.limitable if row_of(name).solver == "rod")))

    def is_effort(self, name: str) -> bool:
        return name in self.rising[1]

    def has_allowance(self, name: str) -> bool:
        """Whether a given spring may miss a sheet's fixed value of this by a little, as it may a load or a rate."""
        return bool(row_of(name).allowance) or self.is_effort(name)

    def waivers(self, names: Iterable[str]) -> tuple[str, ...]:
        """The names of rules as the rules have them, once each. Only what can be waived is accepted."""
        rules = {rule.name: rule for rule in self.rules}
        waived = []
        for given in names:
            name = given.strip().casefold().replace("-", "_").replace(" ", "_")
            name = f"{name}_range" if f"{name}_range" in rules else name
            if name not in rules:
                raise unknown("The waived rule", given, [name for name, rule in rules.items() if rule.risk])
            if rules[name].risk is None:
                raise InputError(
                    f"{name} cannot be waived: outside a material's data nothing is known. Choose another wire."
                )
            waived.append(name)
        return tuple(dict.fromkeys(waived))
