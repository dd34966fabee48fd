"""An independent, slow check on shaped springs. It shares no code with the kernel or the curve.

The chain is assembled whole from the slow solver's pieces. Stations are rows of turn, mean diameter, pitch and wire.
"""

from itertools import pairwise
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag
from scipy.optimize import brentq
from slow_solver import FREE, Slow, eigenvalues, natural_frequencies, skew

STEEL = {"youngs_modulus": 206e3, "poisson": 0.3, "density": 7850}
SHEAR_MODULUS = 206e3 / 2.6


def sizes(start, end, turn):
    """D, p, d and the touching pitch, between two stations."""
    slopes = (end - start) / (end[0] - start[0])
    _, diameter, pitch, wire = start[:, None] + slopes[:, None] * (np.atleast_1d(turn) - start[0])
    return diameter, pitch, wire, np.sqrt(np.maximum(wire**2 - slopes[1] ** 2 / 4, 0))


def stretches(stations):
    return [(start, end) for start, end in pairwise(np.array(stations, dtype=float)) if end[0] > start[0]]


def fine_wire(stations, load):
    """At 20 000 places on each stretch: D, d, the load that is carried there, and the deflection that it gives."""
    parts = []
    for start, end in stretches(stations):
        diameter, pitch, wire, touching = sizes(start, end, np.linspace(start[0], end[0], 20_000))
        compliance = 8 * diameter**3 / (SHEAR_MODULUS * wire**4)
        carried = np.minimum(load, (pitch - touching) / compliance)
        parts.append([diameter, wire, carried, carried * compliance * (end[0] - start[0]) / 20_000])
    return np.hstack(parts)


def lengths(stations):
    """The free and the solid length."""
    free = solid = 0.0
    for start, end in stretches(stations):
        turns = np.linspace(start[0], end[0], 20_000)
        _, pitch, _, touching = sizes(start, end, turns)
        free += np.trapezoid(pitch, turns)
        solid += np.trapezoid(touching, turns)
    return free, solid


def _helix(diameter, pitch, wire, turns, seating):
    spring = SimpleNamespace(wire=SimpleNamespace(wire_diameter=wire), mean_diameter=diameter, **STEEL)
    spring.active_coils, spring.active_length = turns, pitch * turns
    return Slow(spring, seating, 0.0, pieces=1)


def _spare_load(turn, start, end, load, seating):
    diameter, pitch, wire, touching = (value.item() for value in sizes(start, end, turn))
    helix = _helix(diameter, pitch, wire, 1, seating)
    return helix.state(brentq(lambda x: helix.state(x)[1] - (pitch - touching), 0, 1))[0] - load


def _solid_load(stations, seating):
    """The load at which the last turn closes."""
    places = ((turn, start, end) for start, end in stretches(stations) for turn in np.linspace(start[0], end[0], 20))
    return max(_spare_load(*place, 0.0, seating) for place in places)


def _to_local(angle):
    s, c = np.sin(angle), np.cos(angle)
    return np.kron(np.eye(2), [[-s, c, 0], [-c, -s, 0], [0, 0, 1]])


class Chain(NamedTuple):
    """A spring under a load: its seated stiffness, its deflection, and the share of its turns that are closed."""

    stiffness: np.ndarray
    deflection: float
    closed_share: float


def chain(stations, seating, offset, load, hertz=0.0):
    """The spring in pieces of a tenth of a turn at most, each of which is a uniform helix or is closed and rigid."""
    omega2, pieces, masses = (2 * np.pi * hertz) ** 2, [], []
    lever, angle = offset, 0.0
    deflection = closed_turns = 0.0
    for start, end in stretches(stations):
        cuts = np.linspace(start[0], end[0], 2 + int(10 * (end[0] - start[0])))
        spare = [_spare_load(turn, start, end, load, seating) for turn in cuts]
        changes = np.flatnonzero(np.diff(np.sign(spare)))
        fronts = [brentq(_spare_load, *cuts[i : i + 2], args=(start, end, load, seating)) for i in changes]
        for low, high in pairwise(np.union1d(cuts, fronts)):
            turns, middle = high - low, (low + high) / 2
            diameter, pitch, wire, touching = (value.item() for value in sizes(start, end, middle))
            if _spare_load(middle, start, end, load, seating) > 0:
                helix = _helix(diameter, pitch, wire, turns, seating)
                x = brentq(lambda x, helix=helix: helix.state(x)[0] - load, 0, 1) if load else 0.0
                deflection += helix.state(x)[1]
                sweep = np.linalg.norm(helix.state(x)[3]) * helix.state(x)[7]
                pieces.append([helix, x, [lever, 0.0], angle, angle + sweep])
                lever, angle = 0.0, angle + sweep
                continue
            deflection += (pitch - touching) * turns
            closed_turns += turns
            place = [diameter / 2 * f(angle + np.pi * turns) for f in (np.cos, np.sin)] + [lever + touching * turns / 2]
            mass = 1e-12 * STEEL["density"] * np.pi * wire**2 / 4 * np.hypot(np.pi * diameter, pitch) * turns
            masses.append((len(pieces), np.array(place), mass))
            lever, angle = lever + touching * turns, angle + 2 * np.pi * turns
    pieces[-1][2][1] = lever + offset

    k = np.zeros((6 * len(pieces) + 6,) * 2)
    for i, (helix, x, offsets, *angles) in enumerate(pieces):
        turned = block_diag(*map(_to_local, angles))
        k[6 * i : 6 * i + 12, 6 * i : 6 * i + 12] += turned.T @ helix.piece(x, omega2, offsets) @ turned
    for node, place, mass in masses:
        arm = np.hstack([np.eye(3), -skew(place - [0, 0, (lever + offset) * (node == len(pieces))])])
        k[6 * node : 6 * node + 6, 6 * node : 6 * node + 6] -= omega2 * mass * arm.T @ arm
    bottom, top = FREE[seating]
    free = [*bottom, *range(6, len(k) - 6), *(len(k) - 6 + i for i in top)]
    return Chain(k[np.ix_(free, free)], deflection, closed_turns / stations[-1][0])


def roots_passed(stations, seating, offset, load, hertz=0.0):
    """How many critical loads, or natural frequencies, lie below this one."""
    return int((eigenvalues(chain(stations, seating, offset, load, hertz).stiffness) < 0).sum())


def critical_load(stations, seating, offset):
    """The lowest load at which the chain is unstable, or None if it is solid first.

    Closing turns can make it stable again, so the loads are tried from the bottom up, in even steps of deflection.
    """

    def least(load):
        return eigenvalues(chain(stations, seating, offset, load).stiffness)[0]

    loads = np.linspace(0, 0.999 * _solid_load(stations, seating), 100)
    deflections = [fine_wire(stations, load)[3].sum() for load in loads]
    for low, high in pairwise(np.interp(np.linspace(0, deflections[-1], 50), deflections, loads)):
        if least(high) < 0:
            return brentq(least, low, high, rtol=1e-7)
    return None


def frequencies(stations, seating, count):
    """The lowest natural frequencies in Hz, without load or seat offset."""
    return natural_frequencies(lambda hertz: chain(stations, seating, 0.0, 0.0, hertz).stiffness, count)
