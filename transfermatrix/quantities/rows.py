"""Every name that a user gives or gets, one row each. Options, columns, limits, JSON and help come from these rows.

This file imports nothing heavy, since `coil --help` reads it.
"""

import re
from dataclasses import dataclass
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from .dimensions import (
    ANGLE,
    DENSITY,
    ENERGY,
    FORCE,
    FREQUENCY,
    LENGTH,
    MASS,
    NUMBER,
    PERCENT,
    RATE,
    STRESS,
    TEMPERATURE,
    VOLUME,
    Dimension,
)

Depends: TypeAlias = Literal["spring", "point 1", "point 2", "stroke"]
"""What a value changes with: the spring alone, one of the working points, or both."""

Solver: TypeAlias = Literal["buckling", "rod", "vibration"]
"""What a value costs, if no formula gives it: the critical point, the exact rod, or the natural frequencies."""

COSTLY = ("rod", "vibration")
"""These run anew for every working point that is tried. A critical point holds for all."""


@dataclass(frozen=True)
class Quantity:
    """One name. By its `form` it is a number, one of a few words, yes or no, a list of words, text, or a table."""

    name: str
    dimension: Dimension
    meaning: str
    spellings: str = ""
    """Other headers that surely mean this, separated by commas."""
    loose: str = ""
    """Headers that may mean something else, such as ID. They count only where nothing else gives the quantity."""
    makers: str = ""
    """More headers that mean this, from American, German and Japanese catalogs. A bad cell there is only a warning."""
    form: Literal["number", "word", "flag", "list", "text", "table"] = "number"
    zero: bool = False
    """Whether a given value may be zero."""
    between: tuple[float, float] | None = None
    """The range of a given value, where that is not simply all that is above zero."""
    depends: Depends = "spring"
    solver: Solver | None = None
    requires: str | None = None
    """An input without which there is no such result."""
    allowance: float = 0.0
    """The share by which a given spring may miss a sheet's fixed value of it."""
    section: str | None = None
    """The shape of wire that it is a size of. A size that may be zero may be left out."""


class PointNames(NamedTuple):
    """What a kind of spring calls the parts of a working point, and what lies between two of them."""

    effort: str
    position: str
    motion: str
    stroke: str

    def effort_at(self, number: int) -> str:
        return f"{self.effort}_{number}"

    def position_at(self, number: int) -> str:
        return f"{self.position}_{number}"

    @property
    def of_both(self) -> tuple[str, ...]:
        return self.effort_at(1), self.position_at(1), self.effort_at(2), self.position_at(2)

    def ways(self, number: int) -> tuple[str, ...]:
        """The inputs that give a point. A name without a number is for point 2."""
        own = self.position_at(number), self.effort_at(number)
        return own if number == 1 else (self.effort, self.motion, *own)


ALONG_THE_AXIS = PointNames("load", "length", "deflection", "travel")
POINT_NAMES = (ALONG_THE_AXIS,)
AT_THE_POINTS = tuple(name for names in POINT_NAMES for name in names.of_both)

_at_1, _at_2 = partial(Quantity, depends="point 1"), partial(Quantity, depends="point 2")
_over_stroke = partial(Quantity, depends="stroke")
_critical = partial(Quantity, solver="buckling", requires="seating")
_by_rod = partial(_at_2, solver="rod", requires="seating")
_vibrating = partial(_at_2, solver="vibration")
_of_grade = partial(Quantity, requires="tolerance")


def _by_name(*rows: Quantity) -> dict[str, Quantity]:
    return {row.name: row for row in rows}


def _word(name: str, meaning: str, spellings: str = "", makers: str = "") -> Quantity:
    return Quantity(name, NUMBER, meaning, spellings, makers=makers, form="word")


def _flag(name: str, meaning: str, makers: str = "") -> Quantity:
    return Quantity(name, NUMBER, meaning, makers=makers, form="flag")


SPRING = _by_name(
    _word("kind", "compression (the default) or extension.", makers="spring kind, federart, ばねの種類"),
    Quantity(
        "wire_diameter",
        LENGTH,
        "Diameter of round wire, or the outside of a tube.",
        "wire dia, wire diam, wire size, wire d, d wire, dia wire, wd, wire od",
        "wire",
        makers="w dia, wire dia size, material dia, bar dia, drahtdurchmesser, drahtstärke, drahtdicke, draht ø, "
        "線径, 線材径, 材料径, 材料の直径",
        section="round",
    ),
    Quantity(
        "wire_bore",
        LENGTH,
        "Inner diameter of tubular wire.",
        "wire id, wire inner dia, tube bore",
        zero=True,
        section="round",
    ),
    Quantity("wire_width", LENGTH, "Radial size of rectangular wire.", section="rectangular"),
    Quantity("wire_height", LENGTH, "Axial size of rectangular wire.", "wire thickness", section="rectangular"),
    Quantity(
        "mean_diameter",
        LENGTH,
        "Diameter of the coil at the wire's centre.",
        "mean dia, mean coil dia, coil mean dia, dia mean, d mean, dm",
        makers="mittlerer durchmesser, mittlerer windungsdurchmesser, mittl windungsdurchmesser, 平均径, 中心径, "
        "コイル平均径, コイル中心径",
    ),
    Quantity(
        "outer_diameter",
        LENGTH,
        "Outer diameter of the coil.",
        "od, od free, free od, outer dia, outside dia, outer coil dia, coil od, spring od, dia outer",
        "de, da, do",
        makers="o dia, out dia, outer d, außendurchmesser, außen ø, äußerer durchmesser, "
        "äußerer windungsdurchmesser, 外径, コイル外径, bottom od, large od, large end od, large outer dia",
    ),
    Quantity(
        "inner_diameter",
        LENGTH,
        "Inner diameter of the coil.",
        "id free, free id, inner dia, inside dia, inner coil dia, coil id, spring id, dia inner",
        "id, di",
        makers="i dia, inner d, innendurchmesser, innen ø, innerer durchmesser, innerer windungsdurchmesser, 内径, "
        "コイル内径",
    ),
    Quantity(
        "top_diameter",
        LENGTH,
        "Diameter of a cone's top coil. It is of the same sort as the bottom's: mean, outer or inner.",
        "top dia, top coil dia",
        makers="top od, small od, small end od, small outer dia, oberer durchmesser",
    ),
    Quantity(
        "middle_diameter",
        LENGTH,
        "Diameter halfway up a barrel or an hourglass, of the same sort as the bottom's.",
        "middle dia, middle coil dia",
    ),
    Quantity(
        "active_coils",
        NUMBER,
        "Number of active coils, whole or not.",
        "coils a, coils active, active turns, n active, na",
        "n",
        makers="effective coils, working coils, act coils, federnde windungen, anzahl federnder windungen, "
        "anzahl der federnden windungen, wirksame windungen, 有効巻数, 有効巻き数, 有効捲数",
    ),
    Quantity(
        "total_coils",
        NUMBER,
        "Number of all coils.",
        "coils t, coils total, total turns, n total, nt",
        makers="tot coils, ttl coils, gesamtwindungen, gesamtwindungszahl, windungen gesamt, "
        "gesamtzahl der windungen, 総巻数, 総巻き数, 総捲数",
    ),
    Quantity(
        "dead_coils",
        NUMBER,
        "Coils that are not active, if the ends have an unusual number.",
        zero=True,
        makers="inactive coils, nicht federnde windungen",
    ),
    Quantity(
        "rate",
        RATE,
        "Load per deflection. It can take the place of a coil count.",
        loose="r, k",
        makers="spring rate, spring constant, stiffness, federrate, federkonstante, federsteifigkeit, ばね定数, "
        "バネ定数",
        allowance=0.02,
    ),
    Quantity(
        "solid_length",
        LENGTH,
        "Length with all coils touching. It can take the place of a coil count.",
        loose="ls",
        makers="solid height, solid ht, solid hgt, approx solid height, approx solid length, length solid, l solid, "
        "block length, lc, lbl, hs, blocklänge, blockhöhe, 密着長, 密着長さ, 密着高さ",
    ),
    Quantity(
        "free_length",
        LENGTH,
        "Length without load, ends included; inside the loops of an extension spring.",
        "l free, length free, free len, free height, unloaded length, l0, lo, lf, fl",
        "length, overall length",
        makers="free ht, approx free length, oal, h0, ho, hf, ungespannte länge, unbelastete länge, freie länge, "
        "länge ungespannt, 自由長, 自由長さ, 自由高さ",
    ),
    Quantity(
        "initial_tension",
        FORCE,
        "Load at which the coils of an extension spring part.",
        zero=True,
        loose="f0",
        makers="init tension, initial load, initial force, innere vorspannung, innere vorspannkraft, 初張力",
    ),
    _word(
        "ends",
        "none (the default: bare active coils), open, open-ground, closed or closed-ground.",
        "end type, end style, ends finish",
        makers="spring ends, end form, end configuration, type of ends, enden, federenden, endenform, "
        "endenausführung, 端部形状, 端末形状, 座巻形状",
    ),
    _word(
        "material",
        "The wire, such as en10270-1-sh (the default), music-wire, chrome-silicon or stainless-302.",
        "material type, wire material, spring material, matl",
        makers="mat, mat l, mtl, wire grade, material grade, werkstoff, drahtsorte, drahtwerkstoff, 材質, 材料, 鋼種",
    ),
    Quantity(
        "youngs_modulus",
        STRESS,
        "E, in place of the material's.",
        "modulus of elasticity, elastic modulus, e modulus",
        makers="e modul, elastizitätsmodul, 縦弾性係数, ヤング率",
    ),
    Quantity(
        "poisson",
        NUMBER,
        "Poisson's ratio, in place of the material's.",
        "poisson ratio, poissons ratio, nu, ν",
        makers="querkontraktionszahl, poissonzahl, ポアソン比",
    ),
    Quantity(
        "shear_modulus",
        STRESS,
        "G, in place of the material's.",
        "modulus of rigidity, torsion modulus, g modulus",
        makers="g modul, schubmodul, gleitmodul, 横弾性係数",
    ),
    Quantity("density", DENSITY, "Density, in place of the material's.", makers="dichte, 密度"),
)
"""What a spring is."""

USE = _by_name(
    _word(
        "seating",
        "clamped-clamped (the default, and the most favourable), clamped-pinned, pinned-pinned, clamped-guided or "
        "clamped-free.",
        "seats, end condition, end conditions, boundary conditions, end fixity, end fixation",
        makers="end support, lagerung, lagerungsfall, 支持条件",
    ),
    Quantity(
        "seat_offset",
        LENGTH,
        "From the active coils to each seat's pivot. Default: half of the dead length.",
        zero=True,
    ),
    _word("prebuckling", "The theory: nonlinear (the default), or linear as in Ibrikci et al."),
    _at_1(
        "load_1",
        FORCE,
        "Load at working point 1, the lighter one. Default: no load.",
        zero=True,
        makers="f1, p1, force 1, load f1, load p1, force f1, load at l1, preload, installed load, kraft 1, "
        "kraft f1, federkraft f1, 取付荷重",
    ),
    _at_1(
        "length_1",
        LENGTH,
        "Length at working point 1.",
        makers="l1, h1, height 1, length l1, installed length, installed height, länge 1, länge l1, einbaulänge, "
        "取付長, 取付高さ",
    ),
    _at_2(
        "load_2",
        FORCE,
        "Load at working point 2, the heavier one.",
        zero=True,
        makers="f2, p2, force 2, load f2, load p2, force f2, load at l2, kraft 2, kraft f2, federkraft f2",
    ),
    _at_2(
        "length_2",
        LENGTH,
        "Length at working point 2.",
        makers="l2, h2, height 2, length l2, working length, working height, operating length, loaded length, "
        "länge 2, länge l2",
    ),
    _at_2(
        "load",
        FORCE,
        "The same as load_2.",
        "working load, operating load, working force",
        "force",
        zero=True,
        makers="kraft, federkraft, betriebskraft, 荷重, 使用荷重",
    ),
    _at_2(
        "deflection",
        LENGTH,
        "From the free length to working point 2.",
        "working deflection, operating deflection",
        zero=True,
        makers="defl, s2, federweg, federweg s2, たわみ, たわみ量",
    ),
    Quantity(
        "cycles",
        NUMBER,
        "Strokes between the two points that the spring must last.",
        between=(1, 1e12),
        makers="load cycles, life cycles, lastspiele, lastspielzahl, lastwechsel, 繰返し回数",
    ),
    Quantity(
        "temperature",
        TEMPERATURE,
        "Working temperature.",
        between=(-273.15, 1000),
        makers="temp, working temperature, working temp, operating temperature, operating temp, temperatur, "
        "betriebstemperatur, 温度, 使用温度",
    ),
    Quantity(
        "relaxation",
        PERCENT,
        "The maker's figure for the loss of load in use. A sheet's ranges on loads must also hold after it.",
        between=(0, 90),
    ),
    Quantity("drive_frequency", FREQUENCY, "How fast the spring is worked, as by a cam, in Hz or as 3000 rpm."),
    Quantity("carried_mass", MASS, "A mass that rests on the spring. By default its weight is the load at point 2."),
    _flag("supported", "The spring runs on a rod or in a sleeve, so it may be slender enough to buckle."),
    _flag(
        "shot_peened",
        "The wire is shot-peened, which raises its fatigue limit.",
        makers="peened, shot peening, kugelgestrahlt, ショットピーニング",
    ),
    _flag(
        "preset",
        "The maker presses the spring solid. Shigley's rules then allow more stress.",
        makers="presetting, set removed, vorgesetzt, セッチング",
    ),
    Quantity("hole_diameter", LENGTH, "Diameter of the hole that the spring works in."),
    Quantity("rod_diameter", LENGTH, "Diameter of the rod that the spring works over."),
    _word("tolerance", "The maker's tolerances: en15800-1 (the finest), en15800-2, en15800-3 or smi."),
    Quantity("seat_tilt", ANGLE, "How far each seat that cannot tilt is out of square.", between=(0, 45)),
    Quantity("eccentricity", LENGTH, "How far the pivot of a seat that can tilt is off the spring's axis.", zero=True),
    Quantity("seat_shift", LENGTH, "How far a top seat that cannot slide is off the axis.", zero=True),
    _word("rules", "The set of design rules: en (the default) or shigley."),
    Quantity("waive", NUMBER, "A rule that need not be met.", form="list"),
)
"""How a spring is made, used and judged."""

INPUTS = SPRING | USE
"""Each is an argument of `check`, an option, a table's column and a JSON key."""

RATIOS = _by_name(
    Quantity("spring_index", NUMBER, "Mean diameter over wire diameter."),
    Quantity("slenderness", NUMBER, "Active length over mean diameter.", "slenderness ratio"),
    Quantity("relative_offset", NUMBER, "Seat offset over mean diameter.", zero=True),
)
"""With `active_coils` they describe a spring of no size, as a dataset does."""

SETTINGS = _by_name(
    _critical(
        "buckling_safety",
        NUMBER,
        "Critical over working load, or critical over working deflection, whichever is less.",
        between=(1, 100),
        depends="point 2",
    ),
    Quantity("length_tolerance", NUMBER, "The share by which the free length may be too long.", between=(0, 0.5)),
    _flag("standard_wire", "Only the standard sizes of wire may be used."),
    Quantity("coil_step", NUMBER, "The active coils come in multiples of this.", between=(0.01, 10)),
    Quantity("loop_angle", ANGLE, "Between the loops of an extension spring.", between=(0, 270)),
    Quantity("stress_share", NUMBER, "The part of the tensile strength that Shigley's rules allow in shear."),
    Quantity("fatigue_shares", NUMBER, "The parts of the tensile strength that a wire endures, in per cent."),
    Quantity("softening", NUMBER, "The part of E and G that is lost with each °C above 20 °C.", between=(0, 0.001)),
    Quantity("force", FORCE, "Amplitude of a harmonic axial force."),
    Quantity("frequency", FREQUENCY, "Frequency of that force.", zero=True),
    Quantity("damping", NUMBER, "Damping ratio.", zero=True),
)
"""Given in a sheet or as an option, and never in a column."""

LABELS = _by_name(
    Quantity("title", NUMBER, "The drawing's title.", form="text"),
    Quantity("part_number", NUMBER, "The drawing's part number.", form="text"),
    Quantity("date", NUMBER, "The drawing's date.", form="text"),
)
"""For the title block of a drawing. Nothing is worked out from them, and a table passes them through."""

PROFILE = Quantity(
    "profile",
    NUMBER,
    "A table of turn, mean_diameter, pitch and wire_diameter along the active wire, for any other shape.",
    form="table",
)
"""An argument and an option for a single spring, and never a column."""

RESULTS = _by_name(
    _flag("acceptable", "False if a rule fails; null if a rule that matters was not judged."),
    Quantity("failed", NUMBER, "The names of the rules and limits that are broken.", form="list"),
    _critical(
        "verdict",
        NUMBER,
        "What the ideal helix does: buckles (before it is solid), solid-first, or stable.",
        form="word",
    ),
    _critical("critical_load", FORCE, "Load at which the ideal helix buckles."),
    Quantity("lower_bound", FORCE, "A network's critical load, less a safety allowance."),
    _critical("critical_deflection", LENGTH, "Deflection at the critical load."),
    _critical("critical_length", LENGTH, "Length at the critical load."),
    SETTINGS["buckling_safety"],
    _critical("en_critical_deflection", LENGTH, "Haringx's estimate, as EN 13906-1 uses it."),
    _critical("critical_pitch_angle", ANGLE, "Pitch angle at the critical load."),
    _critical("dimensionless_load", NUMBER, "The critical load as P R₀²/(E I cos² α₀)."),
    Quantity("dimensionless_lower_bound", NUMBER, "The lower bound in the same form."),
    _flag("extrapolated", "Whether the spring is outside the network's domain."),
    _word("model", "The network that gave the estimate."),
    SPRING["rate"],
    _at_1("rate_1", RATE, "Rate of a shaped spring at point 1."),
    _at_2("rate_2", RATE, "Rate of a shaped spring at point 2."),
    Quantity("first_contact_load", FORCE, "Load at which the first turn of a shaped spring closes."),
    Quantity("first_contact_length", LENGTH, "Length at that load."),
    SPRING["solid_length"],
    Quantity("solid_load", FORCE, "Load at the solid length."),
    Quantity("average_diameter", LENGTH, "The mean diameter of a shaped spring, averaged over its turns."),
    RATIOS["spring_index"],
    _at_2("stress", STRESS, "Uncorrected shear stress at point 2."),
    _at_2("corrected_stress", STRESS, "Shear stress at the inside of the coil, at point 2."),
    Quantity("solid_stress", STRESS, "Uncorrected shear stress at solid."),
    Quantity("mass", MASS, "Mass of the spring."),
    Quantity("surge_frequency", FREQUENCY, "The handbook's first axial frequency, with both ends held."),
    _vibrating("axial_frequency", FREQUENCY, "The solver's lowest natural frequency along the axis, at point 2."),
    _at_2(
        "bounce_frequency",
        FREQUENCY,
        "That at which the carried mass bounces on the spring, at point 2.",
        requires="carried_mass",
        allowance=0.01,
    ),
    Quantity("tensile_strength", STRESS, "Rm of this size of wire."),
    _at_2("stress_safety", NUMBER, "Allowed stress over the stress at point 2."),
    Quantity("solid_safety", NUMBER, "Allowed stress over the stress at solid."),
    _over_stroke("fatigue_safety", NUMBER, "The factor by which the stresses of both points could grow."),
    _over_stroke("loop_fatigue_safety", NUMBER, "The same factor for the bending stress in the loops."),
    _over_stroke("fatigue_life", NUMBER, "The most cycles that it lasts: infinite from 10⁷ on, and 0 under 10⁴."),
    _over_stroke("travel", LENGTH, "From point 1 to point 2."),
    _over_stroke("energy", ENERGY, "The work over that travel."),
    _by_rod(
        "buckled_in_use",
        NUMBER,
        "Whether, with its ends held, the spring buckles or bows by half its diameter by point 2.",
        form="flag",
    ),
    _by_rod("bow", LENGTH, "How far the coils have moved sideways at point 2."),
    _by_rod("side_force", FORCE, "The force on a seat across the axis, at point 2."),
    _by_rod("peak_stress", STRESS, "The corrected stress where the wire of the bowed spring is twisted most."),
    _by_rod("swept_diameter", LENGTH, "Diameter of the narrowest cylinder about the axis around the bowed spring."),
    _by_rod("clear_diameter", LENGTH, "Diameter of the widest cylinder about the axis inside the bowed spring."),
    _at_2(
        "least_hole", LENGTH, "The narrowest hole that the spring does not rub, with a maker's errors.", solver="rod"
    ),
    _at_2("greatest_rod", LENGTH, "The thickest rod that it does not rub, with a maker's errors.", solver="rod"),
    _by_rod("lateral_rate", RATE, "Sideways stiffness of the ideal helix at point 2, between parallel seats."),
    _of_grade("free_length_tolerance", LENGTH, "Plus or minus, on the free length."),
    _of_grade("diameter_tolerance", LENGTH, "Plus or minus, on the coil's diameter."),
    _of_grade("wire_tolerance", LENGTH, "Plus or minus, on the wire's diameter."),
    _of_grade("load_1_tolerance", FORCE, "Plus or minus, on the load at length_1.", depends="point 1"),
    _of_grade("load_2_tolerance", FORCE, "Plus or minus, on the load at length_2.", depends="point 2"),
    _vibrating("amplitude", LENGTH, "Motion of a free end under the harmonic force."),
    _vibrating("frequency_N", FREQUENCY, "The Nth natural frequency, at point 2.", requires="seating"),
    _vibrating("mode_N", NUMBER, "Its kind of motion: sideways, axial or torsional.", form="word"),
    Quantity("waived", NUMBER, "The names of the rules that were waived.", form="list"),
    Quantity("unjudged", NUMBER, "The rules that matter and were not judged, and ends if they decide.", form="list"),
)
"""In the order of a table's columns."""

_OTHERS = _by_name(
    Quantity("pitch_angle", ANGLE, "Helix angle of the active coils, without load."),
    Quantity("free_volume", VOLUME, "Volume of the cylinder around the spring, without load."),
    _at_2("working_volume", VOLUME, "Volume of the cylinder around the spring, at point 2."),
    Quantity("pitch", LENGTH, "From one active coil to the next, without load.", zero=True),
    Quantity("turn", NUMBER, "Along the active wire, from 0 at the bottom.", zero=True),
    Quantity("wire_length", LENGTH, "Length of all the wire in one spring."),
    Quantity("length", LENGTH, "Any length that has no name of its own."),
    Quantity("height_over_width", NUMBER, "The proportions of a rectangular wire."),
    Quantity("tension_percent", NUMBER, "The stress of the initial tension, in per cent of the tensile strength."),
)

QUANTITIES = INPUTS | RATIOS | SETTINGS | LABELS | RESULTS | _by_name(PROFILE) | _OTHERS


def row_of(name: str) -> Quantity:
    """A name's row. A name without one is a mistake in the code, and is never taken for a pure number.

    >>> row_of("frequency_3").dimension.si
    'Hz'
    """
    return QUANTITIES.get(name) or QUANTITIES[re.sub(r"_\d+$", "_N", name)]
