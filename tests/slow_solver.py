"""An independent, slow solver: the twelve equations as the theory page writes them, with SciPy's `expm`.

It shares no code with the kernel. It works in mm and N, assembles a chain of full 12×12 pieces in Frenet components,
and follows the smallest eigenvalue of the whole seated stiffness along a fine grid of loads.
"""

from functools import cache

import numpy as np
from scipy.linalg import expm
from scipy.optimize import brentq, minimize_scalar

# The freedoms of the bottom and the top seat: along, then about, the circumference, the radius and the axis.
FREE = {
    "clamped-clamped": ([], []),
    "clamped-pinned": ([], [3, 4]),
    "pinned-pinned": ([3, 4], [3, 4]),
    "clamped-guided": ([], [0, 1]),
    "clamped-free": ([], [0, 1, 2, 3, 4, 5]),
}
EYE, ZERO = np.eye(3), np.zeros((3, 3))


def skew(v):
    return np.array([[0, -v[2], v[1]], [v[2], 0, -v[0]], [-v[1], v[0], 0]])


def section(wire, nu):
    """A, I_n, I_b, J and k."""
    if hasattr(wire, "wire_width"):
        w, h = wire.wire_width, wire.wire_height
        a, b, i = max(w, h), min(w, h), np.arange(1, 4001, 2.0)
        j = a * b**3 / 3 * (1 - 192 * b / (np.pi**5 * a) * np.sum(np.tanh(i * np.pi * a / (2 * b)) / i**5))
        return w * h, w * h**3 / 12, h * w**3 / 12, j, 1.2
    d, k, m = wire.wire_diameter, 1.1, 0
    if hasattr(wire, "wire_bore"):
        m = wire.wire_bore / d
        k = ((7 + 6 * nu) * (1 + m**2) ** 2 + (20 + 12 * nu) * m**2) / (6 * (1 + nu) * (1 + m**2) ** 2)
    inertia = np.pi * (1 - m**4) * d**4 / 64
    return np.pi * (1 - m**2) * d**2 / 4, inertia, inertia, 2 * inertia, k


def eigenvalues(stiffness):
    """Those of the matrix scaled to a unit diagonal, from the least. Each root that is passed turns one negative."""
    scale = np.abs(np.diag(stiffness)) ** -0.5
    return np.linalg.eigvalsh(scale[:, None] * stiffness * scale)


def natural_frequencies(stiffness_at, count):
    """The lowest, in Hz and above 1 Hz. `stiffness_at` gives the seated stiffness at a frequency in Hz."""
    values_at = cache(lambda hertz: eigenvalues(stiffness_at(hertz)))
    found, low = [], 1.0
    for mode in range(count):
        while values_at(2 * low)[mode] > 0:
            low *= 2
        found.append(brentq(lambda hertz, mode=mode: values_at(hertz)[mode], low, 2 * low, rtol=1e-9))
    return found


class Slow:
    def __init__(self, spring, seating, seat_offset=None, prebuckling="nonlinear", pieces=6):
        self.seating, self.prebuckling, self.pieces = seating, prebuckling, pieces
        self.offset = spring.seat_offset if seat_offset is None else seat_offset
        self.r0, self.n, self.l0 = spring.mean_diameter / 2, spring.active_coils, spring.active_length
        area, i_n, i_b, j, k = section(spring.wire, spring.poisson)
        e, g, rho = spring.youngs_modulus, spring.youngs_modulus / (2 + 2 * spring.poisson), spring.density * 1e-12
        self.c_t, self.c_m = np.array([1 / e, k / g, k / g]) / area, 1 / np.array([g * j, e * i_n, e * i_b])
        self.mass, self.inertia = rho * area, rho * np.diag([i_n + i_b, i_n, i_b])

    def state(self, x):
        """The helix whose pitch has fallen by the share x: P, δ, α, κ, v, M°, R and the wire's length."""
        around, r0 = 2 * np.pi * self.r0 * self.n, self.r0
        wire = np.hypot(around, self.l0)
        s0, c0, (axial, shear, _), gj, ei_b = self.l0 / wire, around / wire, self.c_t, 1 / self.c_m[0], 1 / self.c_m[2]
        if self.prebuckling == "linear":
            p = x * self.l0 / wire / ((r0 * c0) ** 2 / gj + (r0 * s0) ** 2 / ei_b + s0**2 * axial + c0**2 * shear)
            alpha = np.arctan((1 - x) * self.l0 / around)
            s, c = np.sin(alpha), np.cos(alpha)
            return (
                p,
                x * self.l0,
                alpha,
                c / r0 * np.array([s, 0, c]),
                EYE[0],
                p * r0 * np.array([-c, 0, s]),
                r0,
                around / c,
            )
        alpha = np.arcsin((1 - x) * s0)
        s, c, q0 = np.sin(alpha), np.cos(alpha), c0 / r0
        q = q0 * (gj * s0 * s + ei_b * c0 * c) / (gj * s**2 + ei_b * c**2) if self.seating == "clamped-free" else q0
        moment = np.array([gj * (q * s - q0 * s0), 0, ei_b * (q * c - q0 * c0)])
        constant = q * (c * moment[0] - s * moment[2])
        p = -2 * constant / (c + np.sqrt(c**2 - 4 * s * c * (shear - axial) * constant))
        v = EYE[0] - self.c_t * p * np.array([s, 0, c])
        deflection = self.l0 - wire * (v[0] * s + v[2] * c)
        return p, deflection, alpha, q * np.array([s, 0, c]), v, moment, (v[0] * c - v[2] * s) / q, wire

    def share(self, deflection):
        """The x of `state` at this deflection."""
        return brentq(lambda x: self.state(x)[1] - deflection, 0, 1, xtol=1e-15) if deflection else 0.0

    def piece(self, x, omega2=0.0, offsets=(0.0, 0.0)):
        """The 12×12 stiffness of a piece between points on the axis, `offsets` beyond its ends."""
        p, _, alpha, kappa, v, moment, radius, wire = self.state(x)
        s, c, k, c_t, c_m = np.sin(alpha), np.cos(alpha), skew(kappa), np.diag(self.c_t), np.diag(self.c_m)
        axis, frame = np.array([s, 0, c]), np.array([[c, 0, -s], [0, 1, 0], [s, 0, c]])
        force = -p * axis
        a = np.block([
            [-k, -skew(v), c_t, ZERO],
            [ZERO, -k, ZERO, c_m],
            [-self.mass * omega2 * EYE, ZERO, -k, skew(force) @ c_m],
            [ZERO, -omega2 * self.inertia, skew(force) @ c_t - skew(v), skew(moment) @ c_m - k],
        ])  # fmt: skip

        def seat(offset):
            arm = radius * EYE[1] + offset * axis
            return np.kron(np.eye(4), frame) @ np.block([
                [EYE, -skew(arm), ZERO, ZERO],
                [ZERO, EYE, ZERO, ZERO],
                [ZERO, -skew(force), EYE, ZERO],
                [ZERO, -skew(moment - np.cross(arm, force)) / 2, -skew(arm), EYE],
            ])  # fmt: skip

        size = np.repeat([self.r0, 1, 1 / (self.c_m[1] * self.r0**2), 1 / (self.c_m[1] * self.r0)], 3)
        top = seat(offsets[1]) @ (size[:, None] * expm(a * size / size[:, None] * wire / self.pieces))
        bottom = seat(-offsets[0]) * size
        return np.linalg.solve(np.vstack([bottom[:6], top[:6]]).T, np.vstack([-bottom[6:], top[6:]]).T).T

    def stiffness(self, x, omega2=0.0):
        size, inner = 6 * self.pieces, self.piece(x, omega2)
        k = np.zeros((size + 6, size + 6), dtype=inner.dtype)
        for start in range(0, size, 6):
            offsets = (self.offset * (start == 0), self.offset * (start == size - 6))
            k[start : start + 12, start : start + 12] += self.piece(x, omega2, offsets) if any(offsets) else inner
        bottom, top = FREE[self.seating]
        free = [*bottom, *range(6, size), *(size + i for i in top)]
        return k[np.ix_(free, free)]

    def least(self, x):
        return eigenvalues(self.stiffness(x))[0]

    def root(self):
        """The first x at which the stiffness is singular, or None."""
        last = self.share(0.95 * self.l0)
        grid, values = np.r_[0, np.geomspace(1e-6, 0.1, 24)[:-1], np.linspace(0.1, last, 35)], []
        for i, x in enumerate(grid):
            values.append(self.least(x))
            low = grid[i - 1]
            dip = i >= 2 and values[-2] < min(values[-3], values[-1])
            if values[-1] > 0 and x > 0.1 and (dip or x == last):
                low = grid[i - 2]
                x = minimize_scalar(self.least, bounds=(low, x), options={"xatol": 1e-8}).x
            if self.least(x) < 0 if x != grid[i] else values[-1] < 0:
                return brentq(self.least, low, x, xtol=1e-16, rtol=1e-13)
        return None


def critical(spring, seating, seat_offset=None, prebuckling="nonlinear"):
    """The critical load and deflection of one spring, both inf if it never buckles."""
    slow = Slow(spring, seating, seat_offset, prebuckling)
    x = slow.root()
    return (np.inf, np.inf) if x is None else slow.state(x)[:2]


def frequencies(spring, seating, deflection, count):
    """The lowest natural frequencies in Hz, with no seat offset."""
    slow = Slow(spring, seating, 0.0, pieces=16)  # so short that no piece has a root of its own among the lowest
    x = slow.share(deflection)
    return natural_frequencies(lambda hertz: slow.stiffness(x, (2 * np.pi * hertz) ** 2), count)


def lateral_rate(spring, deflection):
    """The lesser sideways stiffness between parallel seats that keep their distance, in N/mm."""
    slow = Slow(spring, "clamped-clamped", 0.0, pieces=1)
    top_sideways = slow.piece(slow.share(deflection))[6:8, 6:8]
    return np.linalg.eigvalsh(top_sideways)[0]
