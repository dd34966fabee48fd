"""What becomes of a table's own holes, rods and working points when a sheet describes the job."""

from collections.abc import Collection
from dataclasses import replace
from typing import TYPE_CHECKING

from ...quantities.alternatives import POINT_1, POINT_2
from ...quantities.rows import USE
from ...sheets.filling import with_weight
from ..headings import read_heading
from .layout import Column, Layout

if TYPE_CHECKING:
    from ...sheets.sheet import Sheet

GUIDES = ("hole_diameter", "rod_diameter")
MAKING = ("shot_peened", "preset")
_SET_ASIDE = "set aside, as the sheet describes the job"


def against_sheet(layout: Layout, sheet: "Sheet | None") -> Layout:
    """The layout in which no maker's advice takes the place of what the sheet asks, unless the user chose a column."""
    if sheet is None:
        return layout
    given = {column.name for column in layout.columns}
    settled = {*GUIDES} if any(getattr(sheet, name) is not None for name in GUIDES) else set()
    if given & _points_placed_by(sheet):  # a row's two points belong together
        settled |= {*POINT_1, *POINT_2}
    places = [at for at, column in enumerate(layout.columns) if column.name in settled and column.role != "mapped"]
    layout = _set_aside(layout, places, " To judge the rows by one, name it with --column NAME=HEADER.")
    return replace(layout, warnings=(*layout.warnings, *_still_read(layout, sheet)))


def as_stock(layout: Layout) -> Layout:
    """The layout of a catalog whose columns on a spring's use were not read, with a word on those."""
    headings = {at: read_heading(column.header) for at, column in enumerate(layout.columns) if column.role == "unread"}
    advised = (*GUIDES, *POINT_1, *POINT_2)
    return _set_aside(layout, [at for at, heading in headings.items() if heading and heading.name in advised])


def _points_placed_by(sheet: "Sheet") -> set[str]:
    """The inputs for the working points that a sheet places: by their own load or length, or by a stroke."""
    limited = with_weight(sheet).limits.keys()
    placed = [point for point in (POINT_1, POINT_2) if limited & point]
    if placed and limited & (sheet._kind.point_names.stroke, "energy"):
        placed = [POINT_1, POINT_2]
    return {name for point in placed for name in point}


def _set_aside(layout: Layout, places: Collection[int], way_back: str = "") -> Layout:
    if not places:
        return layout
    columns = tuple(
        Column(column.header, "rating", reason=_SET_ASIDE) if place in places else column
        for place, column in enumerate(layout.columns)
    )
    headers = ", ".join(f"{columns[place].header!r:.60}" for place in places)
    warning = f"Set aside as the maker's advice, since the sheet describes the job: {headers}.{way_back}"
    return replace(layout, columns=columns, warnings=(*layout.warnings, warning))


def _still_read(layout: Layout, sheet: "Sheet") -> list[str]:
    """A warning for each column on the job that is read without the user's word, and may be a maker's advice too."""
    entries = (sheet.model_fields_set & USE.keys()) - {*MAKING, "waive"}
    warnings = []
    for column in layout.columns:
        if column.is_read and column.role != "mapped" and column.name in (*entries, *GUIDES):
            sheets = "in place of the sheet's" if column.name in entries else "as the sheet has none"
            warnings.append(
                f"Column {column.header!r:.60} gives each row its own {column.name}, {sheets}. "
                f"If that is only the maker's advice, leave it out with --column {column.name}=."
            )
    return warnings
