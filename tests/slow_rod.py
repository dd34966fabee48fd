"""An independent, slow exact rod: the theory page's equations with SciPy's integrator and root finder.

It shares no code with the kernel. It works in mm and N with rotation matrices, shoots the position itself from the
bottom seat to the top one, and follows the path in equal steps. It knows nothing of stability.
"""

import math

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve
from scipy.spatial.transform import Rotation
from slow_solver import FREE, section, skew

UP = np.array([0.0, 0.0, 1.0])


def cylinder(spring):
    """The stations of a spring, as `SlowRod` takes them."""
    row = spring.mean_diameter, spring.active_length / spring.active_coils, 1
    return [(0, *row), (spring.active_coils, *row)]


def turned(rotation_vector):
    return Rotation.from_rotvec(rotation_vector).as_matrix()


class SlowRod:
    """A station is a turn, a mean diameter, a pitch, and a factor on the size of the spring's wire."""

    def __init__(self, spring, seating, stations=None, offset=0.0):
        self.stations = np.array(stations or cylinder(spring), dtype=float)
        self.spring, self.offset, (self.bottom, self.top) = spring, offset, FREE[seating]
        area, i_n, i_b, j, k = section(spring.wire, spring.poisson)
        e, g = spring.youngs_modulus, spring.youngs_modulus / (2 + 2 * spring.poisson)
        self.c_t, self.c_m = np.array([1 / e, k / g, k / g]) / area, 1 / np.array([g * j, e * i_n, e * i_b])
        turns, _, pitches, _ = self.stations.T
        self.length = np.trapezoid(pitches, turns)

    @staticmethod
    def unloaded(turn, start, end):
        """Radius, size, the length of wire in a turn, and the section's axes as columns."""
        slopes = (end - start) / (end[0] - start[0])
        _, diameter, pitch, size = (start + (turn - start[0]) * slopes).tolist()  # plain floats are far quicker
        flare, c, s = float(slopes[1]) / 2, math.cos(math.tau * turn), math.sin(math.tau * turn)
        x, y = flare * c - math.pi * diameter * s, flare * s + math.pi * diameter * c
        speed, level = math.hypot(x, y, pitch), math.hypot(x, y)
        t, n = (x / speed, y / speed, pitch / speed), (-y / level, x / level, 0.0)
        b = -t[2] * n[1], t[2] * n[0], level / speed
        return diameter / 2, size, speed, np.array([t, n, b]).T

    def shoot(self, unknowns, tilts, off_centre, points_a_turn=1):
        """The top pivot, its rotation, the moment about it, and rows of x, y, z, R₀, size and torque along the wire."""
        force, moment = unknowns[:3], unknowns[3:6] * self.spring.mean_diameter
        q = turned([*unknowns[6:8], 0] if self.bottom else [*tilts[0], 0])

        lever = skew(force)

        def slopes(turn, y, start, end):
            _, size, speed, axes = self.unloaded(turn, start, end)
            rotation = y[3:].reshape(3, 3)
            axes, m = rotation @ axes, moment + lever @ y[:3]
            strain, bending = axes @ (self.c_t * (force @ axes)) / size**2, axes @ (self.c_m * (m @ axes)) / size**4
            return speed * np.concatenate([axes[:, 0] + strain, (skew(bending.tolist()) @ rotation).ravel()])

        def outward(turn, diameter):
            return diameter / 2 * np.array([np.cos(2 * np.pi * turn), np.sin(2 * np.pi * turn), 0])

        r, rows = q @ (outward(*self.stations[0, :2]) + np.array([*off_centre[0], self.offset])), []
        for start, end in zip(self.stations, self.stations[1:], strict=False):
            if start[0] == end[0]:
                r = r + q @ (outward(*end[:2]) - outward(*start[:2]))
                continue
            turns = np.linspace(start[0], end[0], 2 + int(points_a_turn * (end[0] - start[0])))
            first = np.r_[r, q.ravel()]
            ys = solve_ivp(slopes, turns[[0, -1]], first, "DOP853", turns, args=(start, end), rtol=1e-8, atol=1e-8).y.T
            for turn, y in zip(turns, ys, strict=True):
                radius, size, _, axes = self.unloaded(turn, start, end)
                r, q = y[:3], y[3:].reshape(3, 3)
                rows.append([*r, radius, size, (moment + skew(force) @ r) @ q @ axes[:, 0]])
        pivot = r + q @ (self.offset * UP - outward(*self.stations[-1, :2]) - np.array([*off_centre[1], 0]))
        return pivot, q, moment + np.cross(force, pivot), np.array(rows)

    def misfit(self, unknowns, deflection, tilts, off_centre, shift):
        """What must vanish at the seats."""
        pivot, q, top_moment, _ = self.shoot(unknowns, tilts, off_centre)
        diameter, rotation = self.spring.mean_diameter, Rotation.from_matrix(q).as_rotvec()
        gap = pivot - np.array([*shift, self.length + 2 * self.offset - deflection])
        parts = [unknowns[:2] if 0 in self.top else gap[:2], gap[2:]]
        if 5 in self.top:
            parts.append(top_moment / diameter)
        elif 3 in self.top:  # a pin takes a moment only along the bisector of the vertical and the seat's own axis
            parts += [np.cross(top_moment / diameter, UP + q @ UP)[:2], diameter * rotation[2:]]
        else:
            parts.append(diameter * (rotation - [*tilts[1], 0]))
        if self.bottom:
            parts.append(np.cross(unknowns[3:6], UP + turned([*unknowns[6:8], 0]) @ UP)[:2])
        return np.concatenate(parts)

    def follow(self, deflection, tilts, off_centre, shift, steps):
        """The unknowns of `shoot` at the end of the path from no load."""
        unknowns = before = np.zeros(8 if self.bottom else 6)
        for share in np.arange(1, steps + 1) / steps:
            state = share * deflection, tilts, off_centre, shift
            # The root finder's differences are relative, so its unknowns are kept away from zero.
            found = fsolve(lambda x, state=state: self.misfit(x - 1, *state), 2 * unknowns - before + 1, xtol=1e-7)
            before, unknowns = unknowns, found - 1
        return unknowns

    def along_wire(self, unknowns, tilts, off_centre):
        """The rows of `shoot`, close enough together to find the extremes."""
        return self.shoot(unknowns, tilts, off_centre, points_a_turn=240)[3]

    def results(self, unknowns, rows):
        """The results by their names, from the unknowns and the rows along the wire."""
        x, y, _, radius, size, torque = rows.T
        wire, distance = self.spring.wire, np.hypot(x, y)
        width, index = wire.width * size, 2 * radius / (wire.width * size)
        stress = np.abs(torque) / (wire.torsion_modulus * size**3) * (index + 0.5) / (index - 0.75)
        return {
            "axial_force": -unknowns[2],
            "bow": np.ptp(distance - radius) / 2,
            "side_force": np.hypot(*unknowns[:2]),
            "peak_stress": stress.max(),
            "swept_diameter": (2 * distance + width).max(),
            "clear_diameter": (2 * distance - width).min(),
        }

    def solve(self, deflection, tilts=((0, 0), (0, 0)), off_centre=((0, 0), (0, 0)), shift=(0, 0), steps=2):
        """The results, and points on the wire. Tilts are the seats' rotation vectors, and all errors are x and y."""
        unknowns = self.follow(deflection, tilts, off_centre, shift, steps)
        rows = self.along_wire(unknowns, tilts, off_centre)
        return self.results(unknowns, rows), rows[:, :3]
