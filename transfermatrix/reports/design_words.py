"""What is said of a design and of a conflict, in the sheet's units, for the terminal and the report alike."""

from collections.abc import Iterable

from ..assessment.limits import FIXED_ALLOWANCE
from ..checking import headlines
from ..checking.headlines import Record
from ..design.conflict import Conflict
from ..design.optimum import Optimum
from ..design.order.grid import has_allowance
from ..design.search.remedies import remedies_of
from ..quantities.units import show
from ..sheets.sheet import Sheet
from .rows import Grid, amount, quantity_rows


def headline(optimum: Optimum) -> str:
    """What to order; or what is wrong, and what would mend it."""
    sheet = optimum.sheet
    if not optimum.assessment:
        return "No spring meets this sheet."
    if not optimum.acceptable:
        return f"{headlines.headline(optimum.assessment._record(sheet.units))} {optimum.order_obstacle or ''}".strip()
    waived = f", with {headlines.joined(sheet.waive)} waived" if sheet.waive else ""
    if not optimum.order:
        return f"A spring meets this sheet{waived}, but there is NONE TO ORDER. {optimum.order_obstacle}"
    design = optimum.order.design
    names = "wire_diameter", "outer_diameter", "total_coils", sheet._kind.made_to
    sizes = ", ".join(f"{name} {show(name, design[name], sheet.units, 5)}" for name in names)
    return f"A spring meets this sheet{waived}. Order {sizes}."


def objective(optimum: Optimum) -> str:
    """What the optimum reaches, and what the order costs against that."""
    sheet, order, name = optimum.sheet, optimum.order, optimum.sheet.objective
    reached = amount(name, optimum.design[name], sheet.units, 5)
    if not optimum.acceptable:
        return f"Its {name} is {reached}."
    best = f"The {'least' if sheet.minimize else 'greatest'} {name} is {reached}"
    if not order:
        return f"{best}."
    if abs(order.cost) < 5e-5:
        return f"{best}, and the order reaches it."
    own, share = amount(name, order.design[name], sheet.units, 5), f"{100 * abs(order.cost):.2g} %"
    if order.cost > 0:
        return f"{best}, with any sizes. The order has {own}, which is {share} worse."
    allowed = [name for name in sheet.limits if has_allowance(sheet, name)]
    cause = f", as it may miss {headlines.joined(allowed)} by {100 * FIXED_ALLOWANCE:g} %" if allowed else ""
    return f"{best}, with any sizes. The order has {own}, which is {share} better{cause}."


def stability(record: Record) -> str | None:
    """What the solvers say of a design or an order, in a sentence."""
    if record.get("supported"):
        return "Buckling is not asked about: the spring must run on a rod or in a sleeve."
    if record.get("verdict") is None:
        return None
    if record["verdict"] == "buckles":
        safety, load = (
            record["buckling_safety"],
            headlines.with_unit("load", record["critical_load"], record["units"], 4),
        )
        fate = f"it buckles at {load}, {'beyond' if safety > 1 else 'SHORT OF'} load_2, for a safety of {safety:.3g}"
    else:
        fate = "it never buckles" if record["verdict"] == "stable" else "it goes solid before it buckles"
    return f"Checked by the solver: seated {record['seating']}, as an ideal helix {fate}. {headlines.bow_line(record)}"


def warnings(optimum: Optimum) -> list[str]:
    """Those of the spring that is shown, without what the headline says."""
    return [text for text in (optimum.order or optimum).warnings if text != optimum.order_obstacle]


def beside_optimum(optimum: Optimum, names: Iterable[str]) -> Grid:
    """These quantities of the order and of the optimum. Without an order there is one column."""
    designs = {"order": optimum.order.design} if optimum.order else {}
    designs["optimum"] = optimum.design
    columns = [dict(quantity_rows(design, optimum.sheet.units)) for design in designs.values()]
    shown = [name for name in dict.fromkeys(names) if any(name in column for column in columns)]
    rows = [(name, *(column.get(name, "") for column in columns)) for name in shown]
    return Grid("The order, and the optimum with any sizes" if optimum.order else "The optimum", ("", *designs), rows)


def method(optimum: Optimum) -> str:
    sheet = optimum.sheet
    text = f"Found by {optimum.method}"
    text += f", with the {optimum.searched_by}s for buckling and bow." if optimum.searched_by else "."
    if optimum.unpolished:
        objective, violation = optimum.unpolished
        text += f" Before the final polish it had {amount(sheet.objective, objective, sheet.units, 5)}"
        text += f", and missed a limit by {100 * violation:.2g} %." if violation > 1e-6 else "."
    return text


def alternatives(optimum: Optimum) -> Grid:
    sheet = optimum.sheet
    names = tuple(dict.fromkeys(("wire_diameter", sheet.objective, "outer_diameter", "active_coils", "free_length")))
    rows: list[tuple[str, ...]] = []
    for other in optimum.alternatives:
        if other.design:
            rows.append(tuple(amount(name, other.design[name], sheet.units, 5) for name in names))
        else:
            wire = show("wire_diameter", other.wire_diameter, sheet.units)
            rows.append((wire, "no spring fits", *[""] * (len(names) - 2)))
    return Grid("The optimum for the neighbouring standard wires", names, rows)


def conflict(found: Conflict, sheet: Sheet) -> dict[str, list[str]]:
    """Headings, each with its list: the causes, and then the remedies."""
    ways = [remedy.text for remedy in remedies_of(found, sheet)]
    heading = "Any one of these is enough:" if len(ways) > 1 else "This is enough:"
    return causes(found, sheet) | ({heading: ways} if ways else {})


def causes(found: Conflict, sheet: Sheet) -> dict[str, list[str]]:
    """Headings, each with its list."""
    wire = []
    if found.end_of_data:
        end = show("wire_diameter", found.end_of_data, sheet.units, 4)
        wire = [f"the job needs wire past the end of the data for {sheet.material.name}, at {end}"]
    lists = {
        "These limits conflict:" if len(found.limits) > 1 else "This limit cannot be kept:": [
            sheet.limits[name].describe(name, sheet.units) for name in found.limits
        ],
        "The nearest spring is also held by these rules:" if found.limits else "The reason:": list(found.rules),
        "The wire:": wire,
    }
    return {heading: items for heading, items in lists.items() if items}
