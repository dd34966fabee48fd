"""From the inputs that give a shape to the spring that has it."""

from collections.abc import Collection, Mapping
from typing import Any

from ...errors import InputError
from ...quantities.alternatives import COILS, COUNTS, DIAMETERS, SHAPES, TAPERS, WIRE_INPUTS
from ...quantities.numbers import LARGEST, Floats, require
from ...quantities.remarks import Remark
from ...spring.coiling import TO_MEAN
from ...spring.geometry import Spring, heated, varied
from ...spring.materials import MODULI, Material
from ...spring.sections import Round
from ...spring.shaped import ShapedSpring, from_profile, tapering

_OF_ANY_SHAPE = (*MODULI, "dead_coils", "ends", "density")


def shaped_spring(inputs: Mapping[str, Any], material: Material | None, temperature: Floats) -> Spring | ShapedSpring:
    """A shape that is the same all along is a plain `Spring`."""
    own = {name: inputs[name] for name in _OF_ANY_SHAPE if name in inputs}
    own["material"] = material
    if "profile" in inputs:
        _refuse_beside("profile", (*TAPERS, "wire_diameter", *DIAMETERS, *COILS, "free_length"), inputs)
        spring = from_profile(inputs["profile"], Spring(Round(1.0), 10.0, 1.0, LARGEST, **own))
    else:
        spring = _tapering(inputs, own)
    average = spring.average if temperature is None else heated(spring.average, temperature)
    if spring.profile.is_uniform:
        return average
    if inputs.get("prebuckling") == "linear":
        raise InputError("prebuckling linear is for the cylinders of Ibrikci et al. Leave it out for this shape.")
    return ShapedSpring(spring.profile, average)


def require_round(inputs: Mapping[str, Any]) -> None:
    shape = next(name for name in SHAPES if name in inputs)
    for name in WIRE_INPUTS:
        if name in inputs and name != "wire_diameter":
            raise InputError(f"{shape} is for springs of solid, round wire, and {name} is given.")


def sort_warnings(inputs: Mapping[str, Any]) -> list[Remark]:
    """With two diameters of the bottom it is in doubt which sort the others are."""
    sorts, tapers = ([name for name in names if name in inputs] for names in (DIAMETERS, TAPERS))
    if len(sorts) < 2:
        return []
    unused = " and ".join(sorts[1:])
    return [Remark(True, f"{' and '.join(tapers)}: taken as of the same sort as {sorts[0]}. Not used: {unused}.")]


def _refuse_beside(shape: str, names: Collection[str], inputs: Mapping[str, Any]) -> None:
    for name in (name for name in names if name in inputs):
        raise InputError(f"{name} follows from the {shape}, so it cannot be given too. Leave it out.")


def _tapering(inputs: Mapping[str, Any], own: dict[str, Any]) -> ShapedSpring:
    if inputs.keys().isdisjoint((*COUNTS, "rate")):
        raise InputError("solid_length does not tell the coils of this shape, as they may nest. Give coils or a rate.")
    wire, sort = Round(inputs["wire_diameter"]), next(name for name in DIAMETERS if name in inputs)
    counts = {name: inputs[name] for name in (*COUNTS, "rate") if name in inputs}
    # Coils that nest may be wound shorter than a cylinder's solid length, so the length is checked with the shape.
    wound = Spring(wire, free_length=LARGEST, **{sort: inputs[sort]}, **counts, **own)

    def mean_of(name: str) -> Floats:
        if name not in inputs:
            return wound.mean_diameter
        mean = inputs[name] + TO_MEAN[sort] * wire.width
        message = f"{name} {{{name}}} leaves no hole in a coil of this wire, {{wire_diameter}}."
        require(mean > wire.width, message, **{name: inputs[name], "wire_diameter": wire.width})
        return mean

    middle = [mean_of("middle_diameter")] if "middle_diameter" in inputs else []
    diameters = [wound.mean_diameter, *middle, mean_of("top_diameter")]
    return tapering(varied(wound, free_length=inputs["free_length"]), diameters, counts.get("rate"))
