"""The stiffness of a seated spring, and the number of roots that it has passed (Wittrick and Williams).

The wire is cut into pieces too short to buckle or resonate alone. They are joined two by two into halves, and the
halves to each other and to the seats. Every negative pivot on the way is one root passed, so no close pair can hide.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from ...spring.seatings import LIFT, SLIDE, SPIN, TILT, Seating
from ..simd.blocks import eliminate, last_pair, substitute
from ..simd.compiled import inner
from ..simd.lanes import Block, Lanes, block, if_less, spread
from ..simd.unrolled import symmetric, unrolled
from .equations import EVEN, ODD, condensed, piece_at_rest
from .state import Helix, State

BOTTOM, MIDDLE, TOP = range(3)
# What the half turn does to each freedom. A piece's lower end is described in these mirrored components.
MIRROR = (-1.0, 1.0, -1.0, -1.0, 1.0, -1.0)
# A seat's tilt slides the end of the wire, by this sign times the offset: (slide, tilt, sign).
LINK = ((0, 4, -1.0), (1, 3, 1.0))
# An eighth of the wire buckles at some 64 times the load of the whole, or 16 times if its ends could slide. The search
# never comes near either.
BUCKLING_PIECES = 8
Freedoms = NDArray[np.int64]


@cache
def freedoms_of(seating: Seating) -> Freedoms:
    """Rows of (node, freedom). The last two are a sideways pair, at the top seat if it can move at all."""
    nodes = {MIDDLE: LIFT + SPIN + TILT + SLIDE, BOTTOM: seating.bottom, TOP: seating.top}
    return np.array([(node, freedom) for node, free in nodes.items() for freedom in free], dtype=np.int64)


@inner
def ends(own: Block, cross: Block, even: Block, odd: Block) -> None:
    """A piece's 12×12 stiffness is [[own, cross], [cross, own]], with its lower end mirrored."""
    for i in range(6):
        for j in range(6):
            own[i, j], cross[i, j] = (even[i, j] + odd[i, j]) / 2, (even[i, j] - odd[i, j]) / 2


@unrolled
def _join(even: Block, odd: Block) -> Lanes:
    """Make the stiffness of a piece that of two in a row. Returns the number of roots that their joint has passed."""
    mirrored, opposed = symmetric(even[:]), symmetric(odd[:])
    own, cross = (mirrored + opposed) / 2, (mirrored - opposed) / 2
    even[:], even_roots = condensed(own, cross[:, EVEN], own[np.ix_(EVEN, EVEN)])
    odd[:], odd_roots = condensed(own, cross[:, ODD], own[np.ix_(ODD, ODD)])
    return even_roots + odd_roots


@inner
def add_seat(seat: Block, link: Block, own: Block, cross: Block, offset: Lanes, load: Lanes) -> None:
    """A piece's `own` and `cross` as seen from a seat: through a rigid link along the axis, which the load topples."""
    for i in range(6):
        for j in range(6):
            seat[i, j], link[i, j] = own[i, j], cross[i, j]
    one, zero = spread(1), spread(0)
    for slide, tilt, sign in LINK:
        substitute(seat, slide, tilt, one, sign * offset, zero, one)
        seat[tilt, tilt] -= load * offset
        for j in range(6):
            link[tilt, j] += sign * offset * link[slide, j]


@inner
def stability(
    even: Block, odd: Block, pieces: int, offset: Lanes, load: Lanes, freedoms: Freedoms
) -> tuple[Lanes, Lanes]:
    """The number of roots passed, and the least sideways stiffness, which is positive just where that number is zero.

    `even` and `odd` are those of one piece, and are used up. The stiffness is −inf once the spring is unstable even
    with the sideways pair held.
    """
    roots = spread(0)
    while pieces > 2:
        roots = 2 * roots + _join(even, odd)
        pieces //= 2
    own, cross = block(6, 6), block(6, 6)
    ends(own, cross, even, odd)

    size, k, seat, link = len(freedoms), block(12, 12), even, odd
    if size > 6:
        add_seat(seat, link, own, cross, offset, load)
    for i in range(size):
        node, a = freedoms[i, 0], freedoms[i, 1]
        for j in range(i + 1):
            other, b = freedoms[j, 0], freedoms[j, 1]
            if node == MIDDLE:
                k[i, j] = (1 + MIRROR[a] * MIRROR[b]) * own[a, b]
            elif other == MIDDLE:
                k[i, j] = (MIRROR[b] if node == TOP else 1.0) * link[a, b]
            else:
                k[i, j] = seat[a, b] if node == other else spread(0)
    roots = 2 * roots + eliminate(k, size, size - 2)

    mean, split = last_pair(k, size)
    least = if_less(0, roots, -np.inf, mean - split)
    return roots + if_less(split, mean, 0, 1) + if_less(-split, mean, 0, 1), least


@inner
def least_at_rest(helix: Helix, state: State, freedoms: Freedoms) -> Lanes:
    """The least sideways stiffness, as `stability` gives it, for ω = 0."""
    even, odd = block(6, 6), block(6, 6)
    piece_at_rest(even, odd, helix, state, BUCKLING_PIECES)
    return stability(even, odd, BUCKLING_PIECES, helix.offset, state.load, freedoms)[1]
