"""Natural frequencies under preload, and the response to a harmonic force. Seats have no mass."""

from collections.abc import Iterator
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...quantities.numbers import Array, Floats, plain, positive, require
from ...spring.geometry import Spring
from ...spring.seatings import DEFAULT_SEATING, LIFT, SLIDE, SPIN, TILT
from ..ranges import MAX_MODES
from ..simd.compiled import in_threads
from .buckling import buckling_at
from .chain import Chain, free_motion, piece
from .modes import Shape, shape_at
from .sampling import fill_frequencies
from .seated import Seated, load_unit
from .stiffness import TOP, freedoms_of

_KINDS = np.array(["sideways", "axial", "torsional"])


class Frequencies:
    """The lowest natural frequencies, as `frequencies` gives them. It can be used as the array `hertz`.

    Attributes:
        hertz: The frequencies in Hz, in rising order along the last axis.
        modes: The kind of motion of each.

    >>> from transfermatrix import Round, Spring
    >>> found = frequencies(Spring(Round(2), 20, 10, 100), count=3)
    >>> len(found), str(found.modes[2])
    (3, 'axial')
    """

    def __init__(self, hertz: Array, each: Seated, t: Array, omega2: Array) -> None:
        self.hertz = hertz
        self._each, self._t, self._omega2 = each, t, omega2

    @cached_property
    def modes(self) -> NDArray[np.str_]:
        """`sideways`, `axial` or `torsional`, by where most of each mode's kinetic energy is."""
        kinds: NDArray[np.str_] = _KINDS[self._energies.argmax(axis=-1)]
        return kinds

    @cached_property
    def _energies(self) -> Array:
        """As `energies_of` gives them, for each mode."""
        pieces, energies = _pieces_for(self.hertz.shape[-1]), np.empty((self.hertz.size, len(_KINDS)))
        for start in range(0, len(energies), 1024):
            part = slice(start, start + 1024)
            squares = (free_motion(self._each.take(part), self._t[part], self._omega2[part], pieces) ** 2).sum(axis=1)
            energies[part] = energies_of(squares)
        return energies.reshape(*self.hertz.shape, -1)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.hertz, dtype=dtype, copy=copy)

    def __getitem__(self, index: Any) -> Floats:
        return self.hertz[index]

    def __iter__(self) -> Iterator[Floats]:
        return iter(self.hertz)

    def __len__(self) -> int:
        return len(self.hertz)

    def __repr__(self) -> str:
        return f"Frequencies(hertz={self.hertz!r})"


def energies_of(squares: Array) -> Array:
    """The sideways, axial and torsional energy, on a last axis, of rings of unit radius that move with the wire.

    `squares` are the summed squares of their six freedoms.
    """
    sideways = squares[..., SLIDE].sum(axis=-1) + squares[..., TILT].sum(axis=-1) / 2
    return np.stack([sideways, squares[..., LIFT[0]], squares[..., SPIN[0]]], axis=-1)


def lowest_axial(found: Frequencies) -> Floats:
    """The lowest frequency of a mainly axial mode, in Hz; NaN where it lies above all that were found.

    Where modes are close they mix, and none may be mainly axial. The next that is would then be the second harmonic.
    So no mode counts once three quarters of an axial mode have gone by, and the most axial of those before is taken.
    """
    shares = found._energies[..., 1] / found._energies.sum(axis=-1)
    gone_by = np.cumsum(shares, axis=-1)
    counts = gone_by - shares < 0.75
    is_axial = counts & (found.modes == "axial")
    place = np.where(is_axial, 1.0, np.where(counts, shares, 0.0)).argmax(axis=-1)
    hertz = np.take_along_axis(found.hertz, place[..., None], axis=-1)[..., 0]
    return plain(np.where(is_axial.any(axis=-1) | (gone_by[..., -1] >= 0.75), hertz, np.nan))


def frequencies(
    spring: Spring,
    *,
    deflection: Floats = 0.0,
    count: int = 6,
    seating: str = DEFAULT_SEATING,
    seat_offset: Floats = None,
) -> Frequencies:
    """The lowest natural frequencies of a loaded spring, none skipped.

    Args:
        spring: One `Spring`, or an array of them.
        deflection: By how much it is compressed, in mm. It must not have buckled.
        count: How many frequencies, up to 50.
        seating, seat_offset: As for `buckling`.

    Returns:
        The frequencies in Hz, with their kinds of motion.

    >>> from transfermatrix import Round, Spring
    >>> spring = Spring(Round(2), mean_diameter=20, active_coils=10, free_length=100)
    >>> found = frequencies(spring, deflection=10, count=3)
    >>> found.hertz.round(), found.modes.tolist()
    (array([113., 114., 178.]), ['sideways', 'sideways', 'axial'])
    """
    seated, t = _preloaded(spring, seating, seat_offset, deflection)
    count = _mode_number("count", count)
    index = np.repeat(np.arange(len(t)), count)
    each = seated.take(index)
    omega2 = _solve(each, t[index], np.tile(np.arange(1, count + 1), len(t)), count)
    hertz = np.sqrt(omega2).reshape(*seated.shape, count) * np.expand_dims(hertz_unit(spring), -1)
    return Frequencies(hertz, each, t[index], omega2)


def mode_shape(
    spring: Spring, mode: int, *, deflection: float = 0.0, seating: str = DEFAULT_SEATING, seat_offset: Floats = None
) -> Shape:
    """The way that one spring vibrates at a natural frequency.

    Args:
        spring, deflection, seating, seat_offset: As for `frequencies`, but for a single spring.
        mode: Which frequency, counted from 1.

    Returns:
        Points in mm and their motion, as `buckled_shape` gives them.

    >>> from transfermatrix import Round, Spring
    >>> shape = mode_shape(Spring(Round(2), 20, 10, 100), 3)
    >>> bool(abs(shape.displacement[:, 2]).max() > 0.9)  # this one is along the axis
    True
    """
    seated, t = _preloaded(spring, seating, seat_offset, deflection)
    mode = _mode_number("mode", mode)
    return shape_at(seated, t, _solve(seated, t, np.full(len(t), mode), mode), spring.mean_diameter / 2)


def response(
    spring: Spring,
    force: Floats,
    frequency: Floats,
    *,
    damping: Floats = 0.01,
    deflection: Floats = 0.0,
    seat_offset: Floats = None,
) -> Floats:
    """The motion of a clamped-free spring's free end, under a harmonic force along its axis.

    It is the direct solution, with no sum over modes. Damping is proportional to mass, ω² → ω²(1 − 2iξ), so that
    every mode has the ratio ξ = `damping` at its own resonance.

    Args:
        spring, deflection, seat_offset: As for `frequencies`.
        force: Its amplitude, in N.
        frequency: In Hz.
        damping: The damping ratio, up to 0.5.

    Returns:
        The axial amplitude, in mm.

    >>> from transfermatrix import Round, Spring
    >>> round(response(Spring(Round(2), 20, 10, 100), force=1, frequency=25), 2)
    0.53
    """
    force, damping = positive("force", force, zero=True), positive("damping", damping, zero=True)
    frequency = positive("frequency", frequency, zero=True)
    require(damping <= 0.5, "damping {damping} is over 0.5. It is a ratio, such as 0.01.", damping=damping)
    harmonic = {"force": force, "frequency": frequency, "damping": damping}
    seated, t = _preloaded(spring, "clamped-free", seat_offset, deflection, **harmonic)
    omega2, loss = seated.flat(frequency / hertz_unit(spring)) ** 2, 2 * seated.flat(damping)
    waves = np.sqrt(omega2 / typical_omega2(seated))
    message = "frequency {frequency} is far above the first natural frequencies of this spring. Check its unit."
    require(seated.shaped(waves) <= 2 * MAX_MODES, message, frequency=frequency)

    # A piece is far from its own resonance, so a parabola through three real ω² carries it to the complex one.
    pieces = _pieces_for(4 * waves.max(initial=1))
    low, middle, high = (piece(seated, t, omega2 * (1 + side * loss), pieces) for side in (-1, 0, 1))
    chain = Chain(seated, t, middle - (high - 2 * middle + low) / 2 - 1j * (high - low) / 2, pieces)
    lift = (chain.nodes == TOP) & (chain.freedoms == LIFT[0])
    flexibility = seated.shaped(np.abs(np.linalg.solve(chain.stiffness, lift.astype(float))[:, lift]))
    return flexibility * force / load_unit(spring) * spring.mean_diameter / 2


def _preloaded(
    spring: Spring, seating: str, offset: Floats, deflection: Floats, **others: Floats
) -> tuple[Seated, Array]:
    deflection = positive("deflection", deflection, zero=True)
    seated = Seated.from_spring(spring, seating, offset, "nonlinear", deflection=deflection, **others)
    if not np.any(deflection):
        return seated, np.zeros(len(seated.rows))
    spring.working_point(deflection=deflection)
    critical = buckling_at(spring, seated, seated.critical()).critical_deflection
    require(
        deflection <= critical * (1 + 1e-9),
        "At deflection {deflection} the spring has buckled, so it has no natural frequencies. "
        "Its critical deflection is {critical_deflection}.",
        deflection=deflection,
        critical_deflection=critical,
    )
    return seated, seated.reaching("deflection", seated.flat(2 * deflection / spring.mean_diameter))


def _mode_number(name: str, value: int) -> int:
    if not isinstance(value, Integral) or not 1 <= value <= MAX_MODES:
        raise InputError(f"{name} {value!r:.40} is not a whole number from 1 to {MAX_MODES}.")
    return int(value)


def _pieces_for(modes: float) -> int:
    """A piece that resonates alone means at least one mode for each piece, so four times as many is safely short."""
    return int(2 ** np.ceil(np.log2(max(16, 4 * modes))))


def typical_omega2(seated: Seated) -> Array:
    """Roughly ω² of the first mode with both ends clamped: surge for a short spring, and bending for a slender one."""
    helix = seated.helix
    compliance = np.maximum(1, np.maximum(helix.twist, helix.bend))
    wire2 = (2 * np.pi * helix.coils) ** 2 + helix.length**2
    typical: Array = np.pi**2 / (compliance * wire2 * (1 + (helix.length / 8) ** 2))
    return typical


def _solve(seated: Seated, t: Array, modes: NDArray[np.int_], highest: int) -> Array:
    omega2, tasks = np.empty((len(t), 1)), np.column_stack([t, modes, typical_omega2(seated)])
    shared = seated.theory, freedoms_of(seated.seating), _pieces_for(highest)
    in_threads(fill_frequencies, (seated.rows, tasks, omega2), *shared, chunk=256)
    return omega2.ravel()


def hertz_unit(spring: Spring) -> Floats:
    """The frequency at which ω is 1 in the solver's units. With mm and N, density counts in 1e-12 kg/m³."""
    mass = 1e-12 * spring.density * spring.wire.area
    return (load_unit(spring) / mass) ** 0.5 / (np.pi * spring.mean_diameter)
