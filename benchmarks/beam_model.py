"""A clamped spring as straight Timoshenko beams in OpenSees: an outside check on the solvers."""

import numpy as np
import openseespy.opensees as ops
from scipy.interpolate import CubicSpline
from scipy.spatial.transform import Rotation

import transfermatrix as tm
from transfermatrix.quantities.numbers import Array
from transfermatrix.solver.helix.seated import Seated

AS_MADE = ("axial_force", "bow", "side_force", "peak_stress", "swept_diameter", "clear_diameter")
_PATH = np.linspace(0, 0.9, 901)


def _nodes(spring: tm.Spring, per_turn: int) -> int:
    """Start a model with nodes 0 to the result along the wire."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    last, radius = round(per_turn * spring.active_coils), spring.mean_diameter / 2
    for node, share in enumerate(np.linspace(0, 1, last + 1).tolist()):
        angle = 2 * np.pi * spring.active_coils * share
        ops.node(node, radius * np.cos(angle), radius * np.sin(angle), spring.free_length * share)
    return int(last)


def _corotational(spring: tm.Spring, per_turn: int, *options: str | float) -> int:
    """Start a model of beams that may move and turn by any amount. The result is its last node."""
    last, wire = _nodes(spring, per_turn), spring.wire
    ops.geomTransf("Corotational", 1, 0, 0, 1)
    in_shear = 1 / wire.shear_factor(spring.poisson)
    section = wire.area, wire.inertia_b, wire.inertia_n, spring.shear_modulus, wire.torsion_constant, in_shear, in_shear
    ops.section("Elastic", 1, spring.youngs_modulus, *section)
    ops.beamIntegration("Legendre", 1, 1, 2)
    for i in range(last):
        ops.element("forceBeamColumn", i, i, i + 1, 1, 1, *options)
    return last


def frequencies(spring: tm.Spring, per_turn: int, count: int = 6) -> Array:
    """Unloaded, with consistent mass."""
    last, wire = _nodes(spring, per_turn), spring.wire
    ops.geomTransf("Linear", 1, 0, 0, 1)
    section = wire.area, wire.torsion_constant, wire.inertia_n, wire.inertia_b, wire.area / 1.1, wire.area / 1.1
    for i in range(last):
        mass = "-mass", 1e-12 * spring.density * wire.area, "-cMass"
        ops.element(
            "ElasticTimoshenkoBeam", i, i, i + 1, spring.youngs_modulus, spring.shear_modulus, *section, 1, *mass
        )
    for end in (0, last):
        ops.fix(end, *[1] * 6)
    return np.array(np.sqrt(ops.eigen(count)) / (2 * np.pi))


def end_motions(spring: tm.Spring) -> Array:
    """The six displacements of each end along the loading path, which keep the ends on the uniform helix.

    This motion is all that the beams take from the solver. The load that it needs, and stability, are their own.
    """
    springs = Seated.from_spring(spring, "clamped-clamped", np.zeros(len(_PATH)), "nonlinear")
    state, radius, motions = springs.state(_PATH), spring.mean_diameter / 2, []
    for top in (0, 1):
        outward = Rotation.from_rotvec([0, 0, 2 * np.pi * spring.active_coils * top]).apply([1, 0, 0])
        shift = np.outer(state.radius - 1, outward) - top * np.outer(state.deflection, [0, 0, 1])
        turn = np.outer(np.arcsin(state.s) - np.arcsin(state.s[0]), outward)
        motions.append(np.hstack([radius * shift, turn]).T)
    return np.array(motions)


def critical_load(spring: tm.Spring, per_turn: int, motions: Array) -> float:
    """Corotational beams are compressed until their lowest eigenvalue is zero, by secant steps from Haringx's value."""
    last = _corotational(spring, per_turn, "-mass", 10.0)  # heavy, to put the eigenvalues below the penalties' 1
    for tag, (end, freedom) in enumerate(np.ndindex(2, 6)):
        ops.timeSeries("Path", tag, "-dt", _PATH[1], "-values", *motions[end, freedom])
        ops.pattern("Plain", tag, tag)
        ops.sp(end * last, freedom + 1, 1.0)
    ops.constraints("Penalty", 1e14, 1e14)
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-6, 30)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")

    def compress(t: float, steps: int) -> tuple[float, float, float]:
        ops.integrator("LoadControl", (t - ops.getTime()) / steps)
        if ops.analyze(steps):
            raise RuntimeError("The beams found no equilibrium.")
        ops.reactions()
        return t, min(ops.eigen(2)), ops.nodeReaction(0, 3)

    guess = spring.en_critical_deflection() / spring.free_length
    (t0, value0, load0), (t1, value1, load1) = compress(0.7 * guess, 4), compress(0.85 * guess, 1)
    while abs(share := value1 / (value0 - value1)) * (t1 - t0) > 0.01 * t1:
        # Stop short: a beam model is never quite perfect, and bows by itself at the root.
        (t0, value0, load0), (t1, value1, load1) = (t1, value1, load1), compress(t1 + 0.9 * share * (t1 - t0), 1)
    return load1 + share * (load1 - load0)


def press(spring: tm.Spring, deflection: float, per_turn: int) -> int:
    """Compress corotational beams whose ends are held as they were made. The result is the last node.

    It takes one load step, which is the quickest way. Nothing checks that the state which it finds is stable.
    """
    last = _corotational(spring, per_turn)
    ops.fix(0, 1, 1, 1, 1, 1, 1)
    ops.fix(last, 1, 1, 0, 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(last, 0, 0, -1, 0, 0, 0)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-3 * spring.mean_diameter, 30)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", last, 3, -deflection)
    ops.analysis("Static")
    if ops.analyze(1):
        raise RuntimeError("The beams found no equilibrium.")
    return last


def as_made(spring: tm.Spring, deflection: float, per_turn: int) -> Array:
    """The values of `AS_MADE`, from a spline through the pressed nodes and the reactions at the bottom one."""
    last = press(spring, deflection, per_turn)
    nodes = np.array([np.add(ops.nodeCoord(node), ops.nodeDisp(node)[:3]) for node in range(last + 1)])
    ops.reactions()
    force, moment = np.reshape(ops.nodeReaction(0), (2, 3))
    wire, along = CubicSpline(np.arange(last + 1), nodes), np.linspace(0, last, 8 * last + 1)
    points, tangents = wire(along), wire(along, 1)

    # The wire's own axis is its tangent, but for the shear strain.
    area = spring.wire.area / spring.wire.shear_factor(spring.poisson)
    axes = tangents / np.linalg.norm(tangents, axis=1, keepdims=True) + force / (spring.shear_modulus * area)
    axes /= np.linalg.norm(axes, axis=1, keepdims=True)
    torque = np.abs(((moment + np.cross(nodes[0] - points, force)) * axes).sum(axis=1)).max()
    stress = spring.corrected_stress(2 * torque / spring.mean_diameter)
    distance, width = np.hypot(points[:, 0], points[:, 1]), spring.wire.width
    swept, clear = 2 * distance.max() + width, 2 * distance.min() - width
    return np.array([force[2], np.ptp(distance) / 2, np.hypot(*force[:2]), stress, swept, clear])
