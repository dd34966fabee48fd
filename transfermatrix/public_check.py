"""`check`, as Python programs call it. It stands above the tables, since a profile may be any of their files."""

from typing import TYPE_CHECKING, Any

from .checking.requests import HARMONIC, assess, solver_engine
from .checking.result import Assessment
from .errors import InputError, unknown
from .inputs.values import read_value
from .kinds.registry import KINDS
from .quantities.alternatives import POINT_1, POINT_2, rivals
from .quantities.rows import INPUTS, LABELS, SPRING
from .spring.geometry import has_given_ends

if TYPE_CHECKING:
    from .sheets.sheet import Sheet


def check(
    spring: Any = None, *, against: "Sheet | None" = None, ideal: bool = False, modes: int = 0, **inputs: Any
) -> Assessment:
    """Judge a spring for its job: its strength, room, fatigue, temperature, buckling, bow and fit.

    Numbers are in mm, N, MPa and °C, or are text with a unit, such as "0.5 in". They may be arrays; a spring of an
    array that is impossible then gets an `error`, and the others their answers.

    Args:
        spring: A `Spring`, or the `spring` of an `Optimum`. In its place the sizes can be given by the names of the
            command's options, such as `wire_diameter`. An extension spring needs `kind="extension"` and its
            `initial_tension`.
        against: A `Sheet`, whose limits are judged too. Its entries fill in what is not given, and the working points
            that are not given are chosen so as to meet it.
        ideal: Leaves out the exact rod, which is most of the work. The bow and the fit are then not judged.
        modes: How many natural frequencies to add.
        top_diameter, middle_diameter: Make it a cone, a barrel or an hourglass. They are of the same sort as the
            bottom's diameter, which for a `Spring` is the mean one.
        profile: Any other shape, as a file, a data frame, a dict of columns or a list of rows, with `turn`,
            `mean_diameter`, `pitch` and `wire_diameter`. It takes the place of the spring's sizes.
        load_1, length_1: Working point 1, by either. The default is no load.
        load_2, length_2, deflection: Working point 2, which carries the higher load. `load` is `load_2`.
        seating, seat_offset, prebuckling: As for `buckling`.
        cycles: The strokes that the spring must last.
        temperature: That at which it works.
        relaxation: The maker's figure for the loss of load, in per cent. A sheet's ranges must also hold after it.
        drive_frequency: How fast it is worked, in Hz or as "3000 rpm". It turns on the rule `surge`.
        carried_mass: A mass on the spring, in g. It adds `bounce_frequency`, and its weight is the default point 2.
        supported: Whether it runs on a rod or in a sleeve.
        hole_diameter, rod_diameter: What it works in, or over.
        shot_peened, preset: How it is made.
        tolerance: "en15800-1", "en15800-2", "en15800-3" or "smi".
        seat_tilt, eccentricity, seat_shift: Errors of the seats, in degrees and mm. They act in their worst directions.
        rules: "en" or "shigley".
        buckling_safety: The least that is acceptable. The default is 1.2.
        waive: The names of rules that need not be met.
        title, part_number, date: For the drawing that `report` makes.
        force, frequency, damping: Add the `amplitude` of a free end, as `response` gives it.

    Returns:
        The judgement, with every quantity.

    Raises:
        InputError: For a value that cannot be used, or a single spring whose working point is beyond solid.

    >>> import transfermatrix as tm
    >>> spring = tm.Spring(tm.Round(2), 20, 8, 64, ends="closed-ground")
    >>> found = tm.check(spring, load_1=30, load_2=90, cycles=1e7)
    >>> found.acceptable, found.failed, round(found.fatigue_safety, 4)
    (False, ('fatigue',), 0.9269)
    """
    given = {name: value for name, value in inputs.items() if value is not None}
    known = [*INPUTS, *LABELS, "profile", "buckling_safety", *HARMONIC]
    for name in given.keys() - set(known):
        raise unknown("The argument", name, [*known, "against", "ideal", "modes"])
    harmonic = {name: read_value(name, given.pop(name)) for name in HARMONIC if name in given}
    engine = solver_engine(against, modes, harmonic, bool(ideal))
    if spring is not None:
        given = _with_spring(spring, given, against)
    if "profile" not in given:
        return assess(engine, given)
    from .tables.profiles import with_profile  # the readers are slow to import

    given, warnings = with_profile(given)
    return assess(engine, given, warnings=warnings)


def _with_spring(spring: Any, given: dict[str, Any], against: "Sheet | None") -> dict[str, Any]:
    """The inputs that describe a spring, beside those that are given for its use."""
    own = next(filter(None, (kind.inputs_of(spring) for kind in KINDS.values())), None)
    if own is None:
        raise InputError(f"spring {spring!r:.40} is not a Spring.")
    if own.get("ends") == "none" and "initial_tension" in given:
        del own["ends"]
    if against is not None or not given.keys().isdisjoint(POINT_1 + POINT_2):
        own = {name: value for name, value in own.items() if name not in POINT_1 + POINT_2}
    cylinder = getattr(spring, "average", spring)
    if "ends" in own and against is None and "ends" not in given and not has_given_ends(cylinder):
        del own["ends"]  # the figures are the same, and the check then knows that they were assumed
    for name in given.keys() & SPRING.keys() - {"kind"}:
        if not own.keys().isdisjoint(rivals(name)):
            raise InputError(f"{name} is given, and the spring has its own. Change the spring, or leave it out.")
    return own | given
