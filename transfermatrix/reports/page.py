"""One self-contained HTML page about a spring: a drawing that its maker can quote from, and then the evidence."""

from typing import Any

from ..assessment.case import AnyCase
from ..assessment.making import Making, making_of
from ..checking import headlines
from ..checking.result import Assessment
from ..design.optimum import Optimum, quantities
from ..inputs.values import read_value
from ..kinds.compression.formulas import OF_A_SHAPE
from ..plots.drawing import draw_spring
from ..plots.spring_charts import charts_of
from ..plots.subject import subject_of
from ..quantities.rows import AT_THE_POINTS, LABELS
from . import design_words, for_maker
from .rows import amount, constraint_grid, quantity_rows
from .templates import inline_svg, rendered
from .verdict import allowances, conditions, verdict_of
from .wording import all_worded

_CHART, _DRAWING = (4.4, 3.6), (8, 3.6)
COMPARED = ("wire_diameter", "outer_diameter", "active_coils", "free_length", "rate", *AT_THE_POINTS[::2])


def report(
    found: Assessment | Optimum,
    *,
    title: str | None = None,
    part_number: str | None = None,
    date: str | None = None,
    units: str | None = None,
) -> str:
    """A page whose first printed sheet is a drawing for a maker. The charts and every rule's margin follow.

    It needs no other file and has no script. For a sheet that no spring meets, it explains the conflict.

    Args:
        found: The result of `check` for a single spring, or of `optimize`. It is then about the spring to order.
        title, part_number, date: For the title block, in place of those that the check or the sheet has.
        units: "si" or "us". The default is "si", or the units of an optimum's sheet.

    Returns:
        The HTML, to be saved as UTF-8.

    >>> import transfermatrix as tm
    >>> page = tm.report(tm.check(tm.Spring(tm.Round(2), 20, 8, 50), load_2=60), title="Valve")
    >>> "<h1>Valve" in page
    True
    """
    given = {"title": title, "part_number": part_number, "date": date}
    labels = _labels(found) | {name: read_value(name, text) for name, text in given.items() if text is not None}
    if isinstance(found, Optimum) and found.conflict:
        words = {"headline": design_words.headline(found), "warnings": found.warnings}
        conflict = design_words.conflict(found.conflict, found.sheet)
        return rendered("conflict.html.j2", **labels, kind=found.sheet.kind, conflict=conflict, **words)

    assessment, spring, units = subject_of(found, units)
    record, charts, making = assessment._record(units), charts_of(spring, units), making_of(spring, units)
    words = _of_design(found, record) if isinstance(found, Optimum) else _of_check(record)
    return rendered(
        "spring.html.j2",
        **labels,
        **words,
        **_figures(spring, units),
        kind=spring.kind.name,
        point_names=spring.kind.point_names,
        verdict=verdict_of(found, making, units),
        allowances=allowances(spring),
        drawing=drawing_of(spring, making, units),
        drawing_caption=spring.outline().caption,
        sizes=for_maker.size_rows(spring, making, units),
        making=for_maker.making_rows(spring, making, units),
        profile=for_maker.profile_grid(spring, units),
        test_loads=for_maker.load_grid(spring, making, units),
        notes=for_maker.notes(spring, making, units),
        charts={name: (inline_svg(name, chart.draw, _CHART), chart.caption) for name, chart in charts.items()},
        constraints=constraint_grid(assessment.constraints, units),
    )


def drawing_of(spring: AnyCase, making: Making, units: str) -> str:
    """The maker's drawing, as SVG."""
    return inline_svg("drawing", lambda axes: draw_spring(axes, spring, units, making), _DRAWING, cropped=True)


def _labels(found: Assessment | Optimum) -> dict[str, str]:
    source = found.sheet if isinstance(found, Optimum) else found
    return {name: getattr(source, name, None) or "" for name in LABELS}


def _of_design(optimum: Optimum, record: dict[str, Any]) -> dict[str, Any]:
    compared = design_words.beside_optimum(optimum, (optimum.sheet.objective, *COMPARED))
    return {
        "findings": all_worded([design_words.objective(optimum), design_words.stability(record)]),
        "assumed": [],
        "grids": [*([compared] if optimum.order else []), design_words.alternatives(optimum)],
        "method": design_words.method(optimum),
    }


def _of_check(record: dict[str, Any]) -> dict[str, Any]:
    assumed = headlines.listed(record["assumed"], record["units"])
    return {
        "findings": all_worded(headlines.stability_lines(record)),
        "assumed": all_worded([assumed and f"Assumed, as it was not given: {assumed}."]),
        "grids": [],
        "method": "",
    }


def _figures(spring: AnyCase, units: str) -> dict[str, Any]:
    """The spring's numbers in use, for the pages after the drawing."""
    values = quantities(spring)
    del values["wire_diameter"]
    if spring.outline().profile:
        del values["mean_diameter"]  # the drawing has the sizes that change along the wire
        values |= {name: spring.value(name) for name in OF_A_SHAPE}
    else:
        values = vars(spring.spring.wire) | values
    shown = dict(quantity_rows(values, units, 5))
    wire = {name: spring.value(name) for name in ("tensile_strength", "shear_modulus", "density")}
    shown.pop("tensile_strength", None)
    names = spring.kind.point_names
    points = [
        (
            number,
            shown.pop(names.position_at(number)),
            shown.pop(names.effort_at(number)),
            _stress(spring, point.motion, units),
        )
        for number, point in enumerate(spring.points or (), start=1)
    ]
    return {
        "settings": [
            *conditions(spring, units).items(),
            *((name, amount(name, wire[name], units, 5)) for name in wire),
        ],
        "points": points,
        "results": list(shown.items()),
    }


def _stress(spring: AnyCase, motion: float, units: str) -> str:
    return amount("stress", spring.strength.corrected_stress(spring.curve.effort_at(motion)), units, 4)
