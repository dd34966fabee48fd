"""The networks of a bow model, compiled to run on eight springs at a time."""

from ..quantities.numbers import Array
from ..solver.helix.gathering import column, next_rows, put_column
from ..solver.simd.compiled import kernel
from ..solver.simd.lanes import WIDTH, lane_integers
from .bow_domain import Pressed
from .bow_features import Roles, bow_outputs
from .column import Seats
from .compiled_networks import Packed


@kernel
def fill_bows(
    springs: Array, results: Array, networks: tuple[Packed, ...], caution: float, seats: tuple[float, ...]
) -> None:
    """For each row of `Pressed`: the fields of `Bowed`, and the alarm. Plain tuples are the quicker to hand over."""
    roles = Roles(networks[0], networks[1], networks[2], networks[3], networks[4])
    held = Seats(seats[0] > 0, seats[1] > 0, seats[2] > 0, seats[3] > 0, seats[4])
    rows = lane_integers()
    for start in range(0, len(springs), WIDTH):
        next_rows(rows, start, len(springs))
        sizes = column(springs, rows, 0), column(springs, rows, 1), column(springs, rows, 2), column(springs, rows, 3)
        use = column(springs, rows, 4), column(springs, rows, 5), column(springs, rows, 6), column(springs, rows, 7)
        bowed, alarm = bow_outputs(roles, caution, Pressed(*(*sizes, *use)), held)
        for field in range(len(bowed)):
            put_column(results, rows, field, bowed[field])
        put_column(results, rows, len(bowed), alarm)
