"""The ways out of a sheet that cannot be met, each in words and as a change to the sheet."""

from collections.abc import Iterable

from ...sheets.sheet import Sheet
from ...spring.materials import MODULI
from ..conflict import Conflict, Move, Remedy


def remedies_of(conflict: Conflict, sheet: Sheet) -> list[Remedy]:
    """Each is enough. Another wire and a waiver come before any change to the job."""
    remedies = [by_material(name) for name in conflict.materials]
    for waiver in conflict.waivers:
        text = f'waive = ["{waiver.name}"], the rule of {waiver.text}; then {waiver.risk}'
        remedies.append(Remedy(text, {"waive": [*sheet.waive, waiver.name]}))
    return remedies + [by_moves(moves, sheet) for moves in conflict.remedies]


def by_material(name: str) -> Remedy:
    """The moduli and the density that the sheet gives belong to its old wire, so they go."""
    own_figures = dict.fromkeys((*MODULI, "density"))
    return Remedy(f'take another wire, with material = "{name}"', {"material": name, **own_figures})


def by_moves(moves: Iterable[Move], sheet: Sheet) -> Remedy:
    limits = {move.name: sheet.limits[move.name]._replace(**{move.side: move.needed}) for move in moves}
    return Remedy(", and ".join(move.describe(sheet.units) for move in moves), {"limits": limits})
