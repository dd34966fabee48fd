"""The first page of a report: what a maker needs in order to quote, as rows and notes."""

import math

from ..assessment.case import AnyCase
from ..assessment.making import Making
from ..checking import headlines
from ..quantities.units import show, within
from ..spring.materials import ROOM_TEMPERATURE
from ..spring.profile import Profile
from ..spring.wires import MATERIALS, STANDARDS, is_one_of
from .rows import Grid
from .wording import GRADES


def size_rows(spring: AnyCase, making: Making, units: str) -> list[tuple[str, str]]:
    """A figure in brackets is for reference."""
    tolerances, tests = making.tolerances, len(making.test_loads)

    def held(name: str, tolerance: float) -> tuple[str, str]:
        return name, within(name, spring.value(name), tolerance, units)

    def loose(name: str, factor: float = 1.0) -> tuple[str, str]:
        return name, f"({show(name, factor * spring.value(name), units, 4)})"

    coils = "total_coils", show("total_coils", spring.value("total_coils"), units)
    rows = [(name, within(name, size, tolerances.wire, units)) for name, size in vars(spring.spring.wire).items()]
    rows += [held("outer_diameter", tolerances.diameter), loose("inner_diameter"), loose("mean_diameter")]
    if profile := spring.outline().profile:
        rows = _shape_rows(profile, making, units)
    rows.append(loose("free_length") if tests == 2 else held("free_length", tolerances.free_length))
    rows += [loose("total_coils") if tests else coils, loose("active_coils"), *([] if profile else [loose("pitch")])]
    forces = ("rate", "initial_tension", "first_contact_load")
    rows += [loose(name, spring.body.cold_stiffening) for name in forces if spring.shows(name)]
    return rows + [loose(name) for name in ("solid_length", "wire_length", "mass") if spring.shows(name)]


def _shape_rows(profile: Profile, making: Making, units: str) -> list[tuple[str, str]]:
    """The wire, and the outer diameters of the ends and of any bulge or waist between them."""
    wire, outer = profile.wire_diameter, profile.mean_diameter + profile.wire_diameter
    thickest = within("wire_diameter", wire.max(), making.tolerances.wire, units)
    thinnest = f"{show('wire_diameter', wire.min(), units)} to " if wire.min() < wire.max() else ""
    outers = {"bottom": outer[0], "top": outer[-1]}
    outers |= {"greatest": outer.max()} if outer.max() > max(outer[0], outer[-1]) else {}
    outers |= {"least": outer.min()} if outer.min() < min(outer[0], outer[-1]) else {}
    rows = [("wire_diameter", thinnest + thickest)]
    for where, size in outers.items():
        rows.append((f"outer diameter, {where}", within("outer_diameter", size, making.tolerances.diameter, units)))
    return [*rows, ("inner diameter, least", f"({show('length', (outer - 2 * wire).min(), units, 4)})")]


def profile_grid(spring: AnyCase, units: str) -> Grid:
    """It has no rows for a cylinder."""
    profile = spring.outline().profile
    columns = profile._asdict() if profile else {}
    texts = ([show(name, size, units, 5) for size in sizes] for name, sizes in columns.items())
    rows = list(zip(*texts, strict=True))
    return Grid("Profile of the active coils", ("turn", "mean Ø", "pitch", "wire Ø"), rows)


def making_rows(spring: AnyCase, making: Making, units: str) -> list[tuple[str, str]]:
    use, tolerances = spring.use, making.tolerances
    rows = [("wire", _wire(spring))]
    if math.isfinite(spring.body.tensile_strength):
        rows.append(("tensile strength", f"at least {show('stress', spring.body.tensile_strength, units, 4)}"))
    rows += [("ends", spring.outline().ends), ("hand of the coil", "either")]
    rows.append(("tolerances", GRADES[making.grade]))
    if spring.outline().ground:
        rows += [(name, f"within {getattr(tolerances, name):.2g}°") for name in ("squareness", "parallelism")]
    rows.append(("shot peening", "required" if use.shot_peened else "not required"))
    if "preset" in spring.kind.settings:
        rows.append(("presetting", "required" if use.preset or use.rules == "en" else "not required"))
    for name, label in (("hole_diameter", "works in a hole of"), ("rod_diameter", "works over a rod of")):
        if (size := getattr(use, name)) is not None:
            rows.append((label, f"Ø {show(name, size, units)}"))
    if use.temperature is not None:
        rows.append(("works at", show("temperature", use.temperature, units, 4)))
    if use.relaxation is not None:
        rows.append(("loss of load in use", f"at most {show('relaxation', use.relaxation, units)}"))
    rows.append(("life", f"{use.cycles:,.0f} cycles".replace(",", " ") if use.cycles else "static"))
    return rows


def load_grid(spring: AnyCase, making: Making, units: str) -> Grid:
    effort, position = spring.kind.point_names[:2]
    rows: list[tuple[str, ...]] = [
        (str(test.number), show(position, test.position, units, 4), within(effort, test.effort, test.tolerance, units))
        for test in making.test_loads
    ]
    return Grid(f"Test {effort}s at {show('temperature', ROOM_TEMPERATURE, units)}", ("point", position, effort), rows)


def notes(spring: AnyCase, making: Making, units: str) -> list[str]:
    adjusted = {2: "the free length and the coils", 1: "the coils"}.get(len(making.test_loads))
    said = ["Figures in brackets are for reference."]
    if adjusted:
        said[0] += f" The test loads govern: the maker adjusts {adjusted} to meet them."
    if spring.use.temperature not in (None, ROOM_TEMPERATURE) and making.test_loads:
        hot, change = show("temperature", spring.use.temperature, units, 4), 1 / spring.body.cold_stiffening - 1
        if change:
            said.append(f"At {hot} the loads are {100 * abs(change):.2g} % {'lower' if change < 0 else 'higher'}.")
        else:
            said.append(f"The moduli were given, and taken as the same at {hot}. If they are not, correct the loads.")
    if "tolerance" not in spring.kind.own_inputs:
        said.append("The tolerances are those of a compression spring with these coils. Agree them with the maker.")
    elif making.is_assumed:
        said.append("No grade of tolerance was named, so the drawing has the usual one.")
    if spring.outline().profile:
        said.append("Sizes run straight from row to row of the profile. The tolerances are a cylinder's: agree them.")
    if making.tolerances.outside:
        said.append("The spring is outside the range of that grade, and the tolerances are those of its nearest edge.")
    return [*said, "Finish and coating are to be agreed."]


def reservations(making: Making, units: str) -> list[str]:
    """What the drawing's tolerances, if nobody named them, would do to the judgement."""
    grade = f'tolerance = "{making.grade}"'
    if making.faults is None:
        return [f"It could not be judged within the drawing's tolerances, {making.grade}."]
    if making.faults:
        faults = "; ".join(remark.text(units=units) for remarks in making.faults.values() for remark in remarks)
        names = headlines.joined(list(making.faults))
        return [f"Within the drawing's tolerances it would fail {names}: {faults}. To allow for them, give {grade}."]
    return []


def _wire(spring: AnyCase) -> str:
    material = spring.material
    if is_one_of(material, tuple(STANDARDS)):
        return STANDARDS[material.name]
    return "not named" if material.strength is None and material.name in MATERIALS else material.name
