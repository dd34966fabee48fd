"""A specification sheet: what a spring must do, and what would make one spring better than another."""

import math
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, SkipValidation, ValidationError, model_validator

from ..assessment.constraints import Limit
from ..assessment.kind import Kind
from ..errors import InputError
from ..files import detect_encoding, read_bytes, unix_text
from ..inputs.values import doubts
from ..kinds.compression.bowing import PARALLEL_SEATS
from ..kinds.registry import KINDS, foreign_inputs
from ..quantities.rows import LABELS, row_of
from ..spring.materials import Material
from ..spring.seatings import SEATINGS
from ..spring.wires import MATERIALS
from .entries import overridden, read_entries
from .limits import check_order, written_limit, written_number
from .own_material import written_material
from .toml_text import entries_in, text_of

MAX_BYTES = 2**18
_MISSING = {
    "seating": "the seating, which is missing.",
    "tolerance": 'the grade, which is missing. Give one, as tolerance = "en15800-2".',
    "carried_mass": 'carried_mass, which is missing. Give it, such as "5 kg".',
}


class Sheet(BaseModel):
    """What a spring must do, for `optimize` or for `check(against=...)`. It cannot be changed; `replace` copies it.

    The arguments are the entries of a TOML sheet. A bare number is in `units`, and text may carry its own, as "2 in"
    does. The attributes have the same names, and are always in mm, N, MPa, g, Hz and °C.

    Args:
        kind: "compression" or "extension".
        minimize, maximize: One of them names the quantity that is the objective.
        limits: For each quantity a number, which fixes it, or a dictionary with "min", "max" or both.
        units: "si" or "us".
        material: A name, a `Material`, or a dictionary as the manual gives it.
        youngs_modulus, shear_modulus, poisson, density: In place of the material's.
        standard_wire: Whether only the standard sizes of wire may be used.
        cycles, temperature, waive: As for `check`.
        ends, dead_coils: Of a compression spring, as for `Spring`. The default is "closed-ground".
        seating, seat_offset, supported, buckling_safety, rules, shot_peened, preset: As for `check`.
        hole_diameter, rod_diameter, tolerance, seat_tilt, eccentricity, seat_shift: As for `check`.
        relaxation, drive_frequency, carried_mass: As for `check`.
        prebuckling: Only "nonlinear", as the linear theory overstates the critical load.
        length_tolerance: The share by which the free length may come out too long.
        coil_step: The active coils are a multiple of this.
        loop_angle: Between the loops of an extension spring: 0, 90, 180 or 270 degrees.
        title, part_number, date: For the drawing.

    >>> Sheet(kind="extension", minimize="mass", units="us", limits={"travel": 2, "load_2": 10}).limits["travel"]
    Limit(min=50.8, max=50.8)
    """

    model_config = ConfigDict(frozen=True, strict=True)

    kind: str
    minimize: str | None = None
    maximize: str | None = None
    units: str = "si"
    material: SkipValidation[Material]
    youngs_modulus: float | None = None
    shear_modulus: float | None = None
    poisson: float | None = None
    density: float | None = None
    standard_wire: bool = False
    cycles: float | None = None
    temperature: float | None = None
    relaxation: float | None = None
    drive_frequency: float | None = None
    carried_mass: float | None = None
    ends: str = "closed-ground"
    dead_coils: float | None = None
    seating: str | None = None
    seat_offset: float | None = None
    prebuckling: str = "nonlinear"
    supported: bool = False
    buckling_safety: float = 1.2
    length_tolerance: float = 0.02
    rules: str = "en"
    shot_peened: bool = False
    preset: bool = False
    hole_diameter: float | None = None
    rod_diameter: float | None = None
    tolerance: str | None = None
    seat_tilt: float | None = None
    eccentricity: float | None = None
    seat_shift: float | None = None
    coil_step: float | None = None
    loop_angle: float = 0.0
    waive: tuple[str, ...] = ()
    title: str | None = None
    part_number: str | None = None
    date: str | None = None
    limits: dict[str, Limit]

    _vague_material: str | None = None
    """The name as it was given, if it names no grade."""
    _warnings: tuple[str, ...] = ()
    """Of the reading of its file."""

    def __init__(self, /, **entries: Any) -> None:
        try:
            super().__init__(**read_entries(entries, Sheet.model_fields))
        except ValidationError as error:
            first = error.errors()[0]
            if isinstance(cause := first.get("ctx", {}).get("error"), InputError):
                raise cause from None
            wanted = "true or false, without quotes" if first["type"] == "bool_type" else "text in quotes"
            raise InputError(f"{first['loc'][0]} {first['input']!r:.40} must be {wanted}.") from None
        material = next((value for key, value in entries.items() if key.strip().lower() == "material"), None)
        if material is None:
            self.model_fields_set.discard("material")
        elif any(doubts({"material": material})):
            self._vague_material = material

    def __setstate__(self, state: dict[Any, Any]) -> None:
        """A sheet that an earlier release pickled lacks the newer entries."""
        defaults = {name: field.default for name, field in Sheet.model_fields.items()}
        private = {"_vague_material": None, "_warnings": (), **(state.get("__pydantic_private__") or {})}
        super().__setstate__(state | {"__dict__": defaults | state["__dict__"], "__pydantic_private__": private})

    @classmethod
    def load(cls, path: str | PathLike[str]) -> Self:
        """Read a TOML file, however its editor saved it."""
        content = read_bytes(Path(path), MAX_BYTES)
        text = unix_text(content, Path(path))
        try:
            return cls.from_toml(text)._decoded_from(content)
        except InputError as error:
            raise InputError(f"{path}: {error}") from error

    @classmethod
    def from_toml(cls, text: str) -> Self:
        """Read the text of a sheet.

        >>> Sheet.from_toml('kind = "extension"\\nminimize = "mass"').objective
        'mass'
        """
        if not isinstance(text, str) or len(text) > MAX_BYTES:
            raise InputError(f"A sheet is text of at most {MAX_BYTES} characters, and {text!r:.40} is not.")
        return cls(**entries_in(text))

    def to_toml(self) -> str:
        """The text of a sheet that is read as this one. It has the entries that were given, without any comments.

        >>> print(Sheet(kind="extension", minimize="mass", limits={"travel": {"min": "2 cm"}}).to_toml())
        kind = "extension"
        minimize = "mass"
        <BLANKLINE>
        [limits]
        travel = {min = 20}
        <BLANKLINE>
        """
        entries = self._entries(self.units)
        if isinstance(entries.get("material"), Material):
            entries["material"] = written_material(self.material, self.units)
        return text_of(entries)

    def replace(self, **changes: Any) -> Self:
        """A copy with other entries, checked as a new sheet is.

        Args:
            changes: Entries as the constructor takes them. `limits` changes only the limits that it names. None takes
                an entry or a limit away.

        >>> sheet = Sheet(kind="extension", minimize="mass", limits={"travel": 20, "load_2": 50})
        >>> sheet.replace(maximize="energy", limits={"travel": {"max": 30}}).limits
        {'travel': Limit(min=0.0, max=30.0), 'load_2': Limit(min=50.0, max=50.0)}
        """
        entries = self._entries(None)
        if changes.get("minimize") or changes.get("maximize"):
            entries |= {"minimize": None, "maximize": None}
        if isinstance(changes.get("limits"), Mapping):
            limits = {**entries["limits"], **changes["limits"]}
            changes["limits"] = {name: limit for name, limit in limits.items() if limit is not None}
        other = type(self)(**entries | changes)
        other._warnings = tuple(text for text in other._doubtful_texts() if text in self._warnings)
        return other

    @property
    def objective(self) -> str:
        """The quantity to minimize or maximize."""
        return self.minimize or self.maximize or ""

    @property
    def goal(self) -> str:
        """The objective's line, as the sheet has it."""
        return f'{"minimize" if self.minimize else "maximize"} = "{self.objective}"'

    @property
    def may_buckle(self) -> bool:
        """Whether the rule on buckling applies."""
        return "seating" in self._kind.own_inputs and not self.supported and "buckling" not in self.waive

    @property
    def named(self) -> set[str]:
        """The quantities that the search has to work out, because they are limited or are the objective."""
        return {self.objective, *self.limits}

    def limit(self, name: str) -> Limit:
        """The limit on a quantity, which is from zero to infinity if the sheet has none."""
        return self.limits.get(name, Limit())

    @property
    def _kind(self) -> Kind[Any]:
        return KINDS[self.kind]

    def _decoded_from(self, content: bytes) -> Self:
        """This new sheet, with the warnings that the encoding of its file calls for."""
        self._warnings = self._doubtful_texts() if detect_encoding(content) == "cp1252" else ()
        return self

    def _doubtful_texts(self) -> tuple[str, ...]:
        """The warnings for a file in a legacy code page. Nothing in it says which, so its letters are a guess."""
        texts = {name: getattr(self, name) for name in LABELS} | {"The material's name": self.material.name}
        advice = "If that is garbled, save the sheet as UTF-8."
        return tuple(
            f"{name} is read as {text!r:.60}, since the sheet is not UTF-8 and is taken as Western text. {advice}"
            for name, text in texts.items()
            if text and not text.isascii()
        )

    def _entries(self, units: str | None) -> dict[str, Any]:
        """What was given, in a form that is read back exactly. With no `units`, every number carries its own."""
        entries: dict[str, Any] = {}
        given = self.model_fields_set - foreign_inputs(self._kind).keys()
        for name, value in self:
            if name in given and value is not None and (name, value) != ("units", "si"):
                entries[name] = written_number(name, value, units) if isinstance(value, float) else value
        if "waive" in entries:
            entries["waive"] = list(self.waive)
        named = MATERIALS.get(self.material.name)
        if "material" in entries and named and overridden(named, dict(self)) == self.material:
            entries["material"] = self._vague_material or named.name
        return entries | {"limits": {name: written_limit(name, limit, units) for name, limit in self.limits.items()}}

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.minimize is None) == (self.maximize is None):
            raise InputError('Give either minimize or maximize, once, such as minimize = "mass".')
        if self.seating is None and "seating" in self._kind.own_inputs and not self.supported:
            raise InputError(
                f"seating is missing. Choose from {', '.join(SEATINGS)}; "
                "or write supported = true for a spring on a rod or in a sleeve."
            )
        for needed, fault in _MISSING.items():
            needy = sorted(name for name in self.named if row_of(name).requires == needed)
            if needy and getattr(self, needed) is None:
                raise InputError(f"{needy[0]} depends on {fault}")
        if "lateral_rate" in self.named and self.seating not in PARALLEL_SEATS:
            raise InputError(f"lateral_rate is for seats that stay parallel, and the seating is {self.seating}.")
        if (life := self.limit("fatigue_life").max) < math.inf:
            raise InputError(f"fatigue_life is too rough a figure to hit. Write fatigue_life = {{ min = {life:.0f} }}.")
        if self.loop_angle % 90:
            raise InputError(f"loop_angle {self.loop_angle:g} must be 0, 90, 180 or 270.")
        check_order(self.limits, self._kind, self.units)
        return self
