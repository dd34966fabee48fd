"""The twelve equations of the wire, their transfer matrix, and from it the stiffness of a piece.

With the force T + Ω×T° and the moment M + ½ Ω×M° in place of T and M, the equations are Hamilton's. A half turn about
the normal then splits the state into two sets of six, each of which drives only the other:

    x = (U_t, T_n, U_b, Ω_t, M_n, Ω_b)        x′ = X p
    p = (T_t, −U_n, T_b, M_t, −Ω_n, M_b)      p′ = Y x        X and Y symmetric

So the 12×12 transfer matrix is [[C, P], [Q, Cᵀ]], where C = cosh √(XY), and P and Q are symmetric.

The same holds for the freedoms of a seat: those of the point on the spring's axis that a section carries with it, in
circumferential, radial and axial components. In these, most entries of X and Y are zero while the spring is at rest.
"""

from math import factorial

import numpy as np

from ...spring.seatings import TILT
from ..simd.blocks import solve
from ..simd.compiled import inner
from ..simd.lanes import WIDTH, Block, Lanes, block, if_less, lane, spread
from ..simd.unrolled import Matrix, identity, repeated, symmetric, unrolled, zeros
from .state import Helix, State

# The freedoms that the half turn keeps, and those that it reverses.
EVEN, ODD = (1, 4), (0, 2, 3, 5)

# These series are exact to rounding for a phase of up to one radian.
COSH = tuple(1 / factorial(2 * k) for k in range(9))
SINHC = tuple(1 / factorial(2 * k + 1) for k in range(9))


def _coefficients(helix: Helix, state: State, omega2: Lanes) -> tuple[Matrix, Matrix]:
    """X and Y for the freedoms of a seat. The mass ρA is 1, which makes the rotary inertia ρI_n equal to 1/EA."""
    axial, shear, twist, bend = helix.axial, helix.shear, helix.twist, helix.bend
    k_t, k_b = state.q * state.s, state.q * state.c
    t_t, t_b = -state.load * state.s, -state.load * state.c
    m_t, m_b = state.m_t / 2, state.m_b / 2
    v_t, v_b = state.v_t, state.v_b
    rotary_n = omega2 * axial
    rotary_b = rotary_n * (1 / bend)

    x, y = zeros(), zeros()
    x[0, 0], x[1, 1], x[2, 2], x[3, 3], x[5, 5] = axial, omega2, shear, twist, bend
    x[1, 0], x[2, 1] = -k_b, k_t
    x[4, 0], x[4, 2] = axial * t_b - v_b, v_t - shear * t_t
    x[4, 3], x[5, 4] = twist * m_b - k_b, k_t - bend * m_t
    x[4, 4] = twist * m_b * m_b + bend * m_t * m_t + t_b * x[4, 0] - t_t * x[4, 2] + rotary_n

    y[0, 0], y[1, 1], y[2, 2], y[4, 4] = -omega2, -shear, -omega2, -1
    y[1, 0], y[2, 1] = k_b, -k_t
    y[3, 1], y[5, 1] = v_b - shear * t_b, shear * t_t - v_t
    y[4, 3], y[5, 4] = k_b - m_b, m_t - k_t
    y[3, 3] = t_b * y[3, 1] - m_b * m_b - rotary_n - rotary_b
    y[5, 5] = -t_t * y[5, 1] - m_t * m_t - rotary_b
    y[5, 3] = m_t * m_b + (t_b * y[5, 1] - t_t * y[3, 1]) / 2

    # The wire's x is turn · link · the seat's: a rigid link from the axis, and then a turn by the pitch angle.
    turn, link = identity(), identity()
    for i, j in ((0, 2), (3, 5)):
        turn[i, i], turn[i, j], turn[j, i], turn[j, j] = state.c, state.s, -state.s, state.c
    link[0, 5], link[2, 3], link[4, 5] = state.radius, -state.radius, -state.load * state.radius / 2
    unlink = 2 * identity() - link
    x = unlink @ symmetric(turn.T @ symmetric(x) @ turn) @ unlink.T
    y = link.T @ symmetric(turn.T @ symmetric(y) @ turn) @ link
    return symmetric(x), symmetric(y)


def _coefficients_at_rest(helix: Helix, state: State) -> tuple[Matrix, Matrix]:
    """X and Y without inertia, and with plain zeros where the balance of the loaded helix makes them vanish.

    The force and the moment about the axis are the same all along the wire, and a slide, a lift or a spin of the whole
    strains nothing. Of their rows there remains only the turning of the coil, from radial to circumferential.
    """
    x, y = _coefficients(helix, state, 0)
    x[1, :] = x[:, 1] = y[[0, 2, 5], :] = y[:, [0, 2, 5]] = 0
    x[1, 0] = x[0, 1] = -state.q
    y[1, 0] = y[0, 1] = state.q
    return x, y


def _polynomial(terms: tuple[float, ...], b: Matrix, b2: Matrix, b3: Matrix) -> Matrix:
    """Σ terms[k] bᵏ for k up to 8, in two products (Paterson and Stockmeyer)."""
    low, middle, high = (terms[k] * identity() + terms[k + 1] * b + terms[k + 2] * b2 for k in (0, 3, 6))
    return low + (middle + high @ b3) @ b3


def _doubled(c: Matrix, p: Matrix, q: Matrix) -> tuple[Matrix, Matrix, Matrix]:
    """The blocks of the transfer matrix over twice the length."""
    return identity() + p @ (2 * q), symmetric(2 * (c @ p)), symmetric((2 * q) @ c)


def _transfer(x: Matrix, y: Matrix, length: Lanes, doublings: Lanes) -> tuple[Matrix, ...]:
    """C, P and Q: by their series over a short length, which is then doubled."""
    x, y = x * length, y * length
    b = x @ y
    b2 = b @ b
    b3 = b2 @ b
    cosh, sinhc = _polynomial(COSH, b, b2, b3), _polynomial(SINHC, b, b2, b3)
    return repeated(_doubled, doublings, cosh, symmetric(sinhc @ x), symmetric(y @ sinhc))


def _solutions(c: Matrix, p: Matrix, q: Matrix) -> list[tuple[Matrix, Matrix]]:
    """From the middle of a piece start six solutions with x = 0, and six with p = 0.

    Returns the motions and the forces of each set at the end of the piece, with a column for each solution.
    """
    is_even = np.isin(range(6), EVEN)[:, None]
    return [(np.where(is_even, -ps, xs), np.where(is_even, xs, ps)) for xs, ps in ((p, c.T), (c, q))]


def condensed(kept: Matrix, coupling: Matrix, inside: Matrix) -> tuple[Matrix, Lanes]:
    """kept − coupling · inside⁻¹ · couplingᵀ, and how many negative eigenvalues the symmetric `inside` has.

    By Sylvester's law that is the number of negative pivots.
    """
    k, negatives = symmetric(np.block([[inside, coupling.T], [coupling, kept]])), 0
    for _ in inside:
        pivot, below = k[0, 0], k[1:, 0]
        negatives = negatives + pivot.if_positive(0, 1)
        k = symmetric(k[1:, 1:] - np.outer(below * (1 / pivot), below))
    return k, negatives


def _stiffness_at_rest(motions: Matrix, forces: Matrix, loaded: list[int]) -> Matrix:
    """forces · motions⁻¹. Two solutions only tilt the end, those in `loaded` carry a force, and the rest are rigid."""
    tilts = list(TILT)
    (a, b), (c, d) = motions[np.ix_(tilts, tilts)]
    per_tilt = np.array([[d, -b], [-c, a]]) * (1 / (a * d - b * c))
    stiffness = zeros()
    stiffness[np.ix_(tilts, tilts)] = forces[np.ix_(tilts, tilts)] @ per_tilt

    # Take the tilt out of the loaded solutions. The work of each on the others is then their flexibility.
    tilted = per_tilt @ motions[np.ix_(tilts, loaded)]
    motions, forces = (values[:, loaded] - values[:, tilts] @ tilted for values in (motions, forces))
    motions[tilts] = 0
    return condensed(stiffness, forces, -(forces.T @ motions))[0]


@unrolled
def _fill_at_rest(even: Block, odd: Block, helix: Helix, state: State, length: Lanes, doublings: Lanes) -> None:
    with_x_zero, with_p_zero = _solutions(*_transfer(*_coefficients_at_rest(helix, state), length, doublings))
    even[:] = _stiffness_at_rest(*with_x_zero, loaded=[0, 2, 5])
    odd[:] = _stiffness_at_rest(*with_p_zero, loaded=[1])


@unrolled
def _fill_systems(
    even: Block, odd: Block, helix: Helix, state: State, omega2: Lanes, length: Lanes, doublings: Lanes
) -> None:
    """A row for each solution, as [motions forces]."""
    with_x_zero, with_p_zero = _solutions(*_transfer(*_coefficients(helix, state, omega2), length, doublings))
    even[:], odd[:] = np.vstack(with_x_zero).T, np.vstack(with_p_zero).T


@inner
def any_above(values: Lanes, limit: float) -> bool:
    """Whether a finite lane is above the limit."""
    found = False
    for i in range(WIDTH):
        found |= limit < lane(values, i) < 1e300
    return found


@inner
def _halved(state: State, pieces: int, wave: Lanes) -> tuple[Lanes, Lanes]:
    """A length that is short enough for the series, and how many doublings make half a piece of it.

    Solutions turn with the coils, and further by a wave, which gains at most the phase `wave` in half a piece.
    """
    length = state.wire_length * (0.5 / pieces)
    phase, doublings = state.q * length + wave, spread(0)
    while any_above(phase, 1.0):
        half = if_less(1, phase, 0.5, 1)
        doublings, phase, length = doublings + 2 * (1 - half), phase * half, length * half
    return length, doublings


@inner
def piece_stiffness(even: Block, odd: Block, helix: Helix, state: State, omega2: Lanes, pieces: int) -> None:
    """The 6×6 stiffness at one end of a piece, when the other end mirrors its motion and when it does the opposite.

    The freedoms are those of a seat.
    """
    length, doublings = _halved(state, pieces, if_less(0, abs(omega2), 2.5, 0.5))
    with_x_zero, with_p_zero = block(6, 12), block(6, 12)
    _fill_systems(with_x_zero, with_p_zero, helix, state, omega2, length, doublings)
    solve(even, with_x_zero)
    solve(odd, with_p_zero)


@inner
def piece_at_rest(even: Block, odd: Block, helix: Helix, state: State, pieces: int) -> None:
    """`piece_stiffness` for ω = 0, with a fraction of the arithmetic.

    It is for short pieces, as it loses digits next to a load at which the piece would buckle with ends free to slide.
    """
    length, doublings = _halved(state, pieces, spread(0.5))
    _fill_at_rest(even, odd, helix, state, length, doublings)
