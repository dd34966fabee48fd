"""The design rules written out again in plain NumPy, and an exhaustive search over them.

Nothing here comes from `transfermatrix.design`. Only the critical load and the bow are the library's, as a search
needs millions of them. The tests confirm each winner by the slow solvers.
"""

import numpy as np
from slow_rod import SlowRod

import transfermatrix as tm
from transfermatrix.solver.rod.as_made import as_made
from transfermatrix.spring.geometry import varied

# G, density, Rm(d), the range of d, and Shigley's share
WIRES = {
    "en10270-1-sh": (81500, 7850, lambda d: 2230 - 820 * np.log10(d), (0.3, 20), 0.45),
    "music-wire": (79300, 7860, lambda d: 2211 / d**0.145, (0.1, 6.5), 0.45),
    "chrome-vanadium": (79300, 7860, lambda d: 2005 / d**0.168, (0.8, 11.1), 0.5),
    "stainless-302": (
        69000,
        7910,
        lambda d: np.where(d <= 2.5, 1867 / d**0.146, np.where(d <= 5, 2065 / d**0.263, 2911 / d**0.478)),
        (0.3, 10),
        0.35,
    ),
}
AS_MADE = ("bow", "swept_diameter", "clear_diameter")
ENDS = {"none": (0, 0), "open": (0, 1), "open-ground": (1, 1), "closed": (2, 3), "closed-ground": (2, 2)}
SEATINGS = ("clamped-clamped", "clamped-pinned", "pinned-pinned", "clamped-guided", "clamped-free")
# fmt: off
SIZES = np.array([
    0.1, 0.11, 0.12, 0.14, 0.16, 0.18, 0.2, 0.22, 0.25, 0.28, 0.3, 0.32, 0.34, 0.36, 0.38, 0.4, 0.43, 0.45, 0.48, 0.5,
    0.53, 0.56, 0.6, 0.63, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.2, 1.25, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8,
    1.9, 2, 2.1, 2.25, 2.4, 2.5, 2.6, 2.8, 3, 3.2, 3.4, 3.6, 3.8, 4, 4.25, 4.5, 4.75, 5, 5.3, 5.6, 6, 6.3, 6.5, 7, 7.5,
    8, 8.5, 9, 9.5, 10, 10.5, 11, 12, 12.5, 13, 14, 15, 16, 17, 18, 19, 20,
])
# fmt: on


# For each wire diameter of EN's diagrams, τ₀, top and knee: unpeened, peened, and peened for up to 10⁶ cycles.
DIAGRAMS = np.array(
    [
        [1, 500, 1120, 842, 595, 1120, 710, 701, 1120, 580],
        [2, 455, 992, 730, 550, 995, 605, 655, 995, 470],
        [3, 425, 920, 672, 510, 922, 560, 602, 920, 440],
        [5, 395, 834, 596, 470, 835, 505, 563, 830, 370],
        [8, 345, 750, 550, 427, 750, 454, 524, 748, 310],
        [10, 325, 707, 515, 402, 710, 430, 501, 707, 285],
    ]
).T
# In per cent of Rm at 10⁴ to 10⁷ cycles, unpeened and peened.
SHARES = {
    "chrome-vanadium": ([50, 42, 40, 38], [50, 49, 47, 46]),
    "stainless-302": ([36, 35, 33, 30], [36, 35, 34, 33]),
}


def fatigue(sheet, d, Rm, low, high):
    """The factor on the two corrected stresses."""
    wire, cycles, peened = sheet.get("material", "en10270-1-sh"), sheet.get("cycles", 1e7), sheet.get("shot_peened", 0)
    en = sheet.get("rules", "en") == "en"
    shares = SHARES.get(wire, ([50, 36, 33, 30], [50, 42, 39, 36]))[peened]
    start = np.interp(np.log10(cycles), [4, 5, 6, 7], shares) / 100 * Rm
    by_shares = start / (high - low * (1 - start / (0.67 * Rm)))
    if en and wire not in SHARES:
        scale = np.minimum(Rm, 2230 - 820 * np.log10(d)) / (2230 - 820 * np.log10(np.maximum(d, 1)))

        def by_diagram(first):
            rows = first, 5 if peened else 2, first + 2  # both peened diagrams have the top for 10⁷ cycles
            start, top, knee = (scale * np.interp(d, DIAGRAMS[0], DIAGRAMS[row]) for row in rows)
            return np.minimum(top / high, start / (high - low * (top - start) / knee)), top / high

        endless, flat = by_diagram(4 if peened else 1)
        today = by_diagram(7)[0] if peened and cycles <= 1e6 else endless
        finite = np.minimum(np.minimum(endless * 1.18 ** (7 - np.log10(cycles)), by_shares), flat)
        return np.where(d <= 10, np.maximum(today, finite), np.nan)[()]
    amplitude, mean = (398, 534) if peened else (241, 379)
    zimmerli = 2 / ((high - low) * (1 - mean / (0.67 * Rm)) / amplitude + (high + low) / (0.67 * Rm))
    if en:
        thin = np.minimum(by_shares, zimmerli) if cycles > 1e6 else by_shares
    else:
        thin = np.maximum(by_shares, zimmerli) if cycles < 1e6 else zimmerli
    return np.where(d < 10, thin, by_shares)[()]


def compression(sheet, d, D, n, L0, P1, P2):
    """The quantities of some springs, and for each rule but buckling a ratio that must be at least 1."""
    G, density, strength, (thinnest, thickest), share = WIRES[sheet.get("material", "en10270-1-sh")]
    dead, solid_extra = ENDS[sheet.get("ends", "closed-ground")]
    C, R, Ls, Rm = D / d, G * d**4 / (8 * D**3 * n), (n + solid_extra) * d, strength(d)
    Ps, per_load, K = R * (L0 - Ls), 8 * D / (np.pi * d**3), (4 * C + 2) / (4 * C - 3)
    q = {
        **_common(d, D, n, L0, R, P1, P2, L0 - P1 / R, L0 - P2 / R, G, density),
        "total_coils": n + dead,
        "solid_length": Ls,
        "solid_load": Ps,
        "corrected_stress": K * per_load * P2,
        "mass": density * 1e-6 * np.pi * d**2 / 4 * np.sqrt((np.pi * D * (n + dead)) ** 2 + L0**2),
        "free_volume": np.pi * (D + d) ** 2 * L0 / 4000,
        "working_volume": np.pi * (D + d) ** 2 * (L0 - P2 / R) / 4000,
        "fatigue_safety": fatigue(sheet, d, Rm, K * per_load * P1, K * per_load * P2),
    }
    rules = [d / thinnest, thickest / d, C / 4, 1 + P1 / P2]
    if sheet.get("rules") == "shigley":
        rules += [12 / C, n / 3, Ps / (1.15 * P2), share * Rm / (K * per_load * np.abs(Ps))]
    else:
        rules += [20 / C, n / 2, q["length_2"] / (Ls + _gap(sheet, d, D, n)), 0.56 * Rm / (per_load * np.abs(Ps))]
    if "cycles" in sheet:
        rules += [q["fatigue_safety"]]
    return q, rules


def extension(sheet, d, D, n, P0, P1, P2):
    """The same for the model of Paredes et al."""
    C, R, L0, Rm = D / d, 70000 * d**4 / (8 * n * D**3), 2 * (D - d) + d * (n + 1), 1918 - 255.86 * np.log(d)
    L1, L2, Re, per_load = L0 + (P1 - P0) / R, L0 + (P2 - P0) / R, 0.48 * Rm, 8 * D / (np.pi * d**3)
    K, T0 = 1.6 / C**0.14, 100 * per_load * P0 / Rm
    reach = (Re / (K * per_load) - P0) / R
    endured = Re + (303 / d**0.268 - Re) * (np.clip(np.log10(sheet.get("cycles", 1e7)), 4, 7) - 4) / 3
    mean, amplitude = K * per_load * (P1 + P2) / 2, K * per_load * (P2 - P1) / 2
    haigh = endured * (3 * Re - endured) / (amplitude * (3 * Re - endured) + 2 * endured * mean)
    q = {
        **_common(d, D, n, L0, R, P1, P2, L1, L2, 70000, 7900),
        "total_coils": n,
        "initial_tension": P0,
        "corrected_stress": K * per_load * P2,
        "mass": 7.9e-3 * np.pi**2 * (n + 2) * D * d**2 / 4,
        "free_volume": np.pi * (D + d) ** 2 * (L0 + 2 * d) / 4000,
        "working_volume": np.pi * (D + d) ** 2 * (L2 + 2 * d) / 4000,
        "fatigue_safety": 0.75 * np.minimum(haigh, Re / (amplitude + mean)),
    }
    rules = [d / 0.15, 15 / d, (D + d) / 1.6, 315 / (D + d), n / 3, 200 / n, C / 4, 20 / C]
    rules += [T0 / (6.5 - C / 6), 21.361 * np.exp(-((np.log(C) - 0.5329) ** 2) / 4.82) / T0]
    rules += [L1 / (L0 + 0.2 * reach), (L0 + 0.8 * reach) / L2, 0.7 * Rm / (2 * per_load * P2 * C / (C - 1))]
    rules += [np.tan(np.radians(7.5)) * n * np.pi * D / (L2 - 2 * (D - d) - d)]
    loop = np.interp(np.log10(sheet.get("cycles", 1e7)), [4, 5, 6, 7], [0.55, 0.51, 0.47, 0.45])
    loop_safety = loop * Rm / (2 * per_load * C / (C - 1) * (P2 - P1 * (1 - loop)))
    return q, rules + ([q["fatigue_safety"], loop_safety] if "cycles" in sheet else [])


def _common(d, D, n, L0, R, P1, P2, L1, L2, G, density):
    return {
        "wire_diameter": d,
        "mean_diameter": D,
        "outer_diameter": D + d,
        "inner_diameter": D - d,
        "spring_index": D / d,
        "active_coils": n,
        "free_length": L0,
        "rate": R,
        "load_1": P1,
        "load_2": P2,
        "length_1": L1,
        "length_2": L2,
        "travel": abs(L2 - L1),
        "energy": (P1 + P2) * abs(L2 - L1) / 2,
        "stress": 8 * P2 * D / (np.pi * d**3),
        "surge_frequency": 1e3 * d / (2 * np.pi * n * D**2) * np.sqrt(G * 1e6 / (2 * density)),
    }


def _gap(sheet, d, D, n):
    return (1.5 if "cycles" in sheet else 1) * n * (0.0015 * D**2 / d + 0.1 * d)


def ends_of(limit):
    return (limit.get("min", 0), limit.get("max", np.inf)) if isinstance(limit, dict) else (limit, limit)


def keeps(sheet, q, rules, slack=1e-12):
    """Whether each spring keeps the rules, apart from buckling, and those limits that `q` has."""
    good = True
    for ratio in rules:
        good = good & (ratio >= 1 - slack)
    for name in sheet["limits"].keys() & q.keys():
        low, high = ends_of(sheet["limits"][name])
        error = slack * (q["load_2"] if name == "load_1" else q[name])
        good = good & (q[name] >= low - error) & (q[name] <= high + error)
    return good


def spring_of(sheet, q, stretch=1.0):
    geometry = tm.Round(q["wire_diameter"]), q["mean_diameter"], q["active_coils"], stretch * q["free_length"]
    return tm.Spring(*geometry, ends=sheet.get("ends", "closed-ground"), material=sheet.get("material", "en10270-1-sh"))


def stands(sheet, q):
    """Whether each spring, and one that is longer by the tolerance, has the sheet's buckling safety."""
    good = np.ones(np.shape(q["rate"]), bool)
    if sheet["kind"] == "compression" and not sheet.get("supported"):
        for stretch in (1, 1 + sheet.get("length_tolerance", 0.02)):
            critical = tm.buckling(spring_of(sheet, q, stretch), sheet["seating"])
            least = np.minimum(critical.critical_load, critical.critical_deflection * q["rate"])
            good &= least >= sheet.get("buckling_safety", 1.2) * q["load_2"]
    return good


def twins(sheet, q):
    """Each spring, and the same with a quarter coil less and more, with the deflection that takes it to length_2."""
    spring = spring_of(sheet, q)
    for more in (0, -0.25, 0.25):
        twin = varied(spring, active_coils=spring.active_coils + more)
        yield twin, np.minimum(q["free_length"] - q["length_2"], 0.99 * twin.active_length)


def as_made_shares(sheet, q, results):
    """The share that the worst twin takes of what each rule allows. `results` has the rod's results for each twin."""
    bow, swept, clear = (np.array([each[name] for each in results]) for name in AS_MADE)
    shares = {}
    if "bow" in sheet["limits"]:
        shares["bow"] = bow.max(axis=0) / sheet["limits"]["bow"]["max"]
    elif "straightness" not in sheet.get("waive", ()):
        shares["straightness"] = bow.max(axis=0) / (0.1 * q["mean_diameter"])
    if "hole_diameter" in sheet:
        shares["hole"] = swept.max(axis=0) / sheet["hole_diameter"]
    if "rod_diameter" in sheet:
        shares["rod"] = 2 - clear.min(axis=0) / sheet["rod_diameter"]
    return shares


def slow_shares(sheet, q):
    """The same for one spring, by the slow rod."""
    found = []
    for twin, deflection in twins(sheet, q):
        offset = (twin.free_length - twin.active_length) / 2
        found.append(SlowRod(twin, sheet["seating"], offset=offset).solve(deflection, steps=4)[0])
    return as_made_shares(sheet, q, found)


def is_sound(sheet, q):
    """Whether each spring of an array stands, stays straight and fits, as far as the sheet asks for that."""
    good = stands(sheet, q)
    if sheet["kind"] == "compression" and not sheet.get("supported"):
        for place in range(3):  # a spring with one bad twin needs no more of the rod's time
            if good.any():
                left = {name: values[good] for name, values in q.items()}
                twin, deflection = list(twins(sheet, left))[place]
                shares = as_made_shares(sheet, left, [vars(as_made(twin, sheet["seating"], deflection))])
                good[good] = np.all([share <= 1 for share in shares.values()], axis=0)
    return good


def recomputed(sheet, design):
    """A design's quantities and rules from its six free numbers."""
    compress = sheet["kind"] == "compression"
    names = "wire_diameter", "mean_diameter", "active_coils", "free_length" if compress else "initial_tension"
    return (compression if compress else extension)(sheet, *(design[name] for name in (*names, "load_1", "load_2")))


def exhaustive(sheet):
    """The best objective for a sheet that fixes `load_2` and `travel` and gives `load_1` a range; None if none fits.

    Wire, coils, preload and (for extension) initial tension then settle the spring. A compression spring is as short
    as the rules let it be, which is best for every objective and limit that the tests use with this search.
    """
    wires = SIZES if sheet.get("standard_wire") else np.geomspace(0.1, 20, 400)
    step = 1 if sheet["kind"] == "extension" else sheet.get("coil_step")
    coils = np.arange(2, 200.1, step) + sheet.get("loop_angle", 0) / 360 if step else np.geomspace(2, 200, 300)
    grid = [wires, coils, np.linspace(*ends_of(sheet["limits"]["load_1"]), 9)]
    grid.append(np.linspace(0, 1, 5 if sheet["kind"] == "extension" else 1))
    free = [not sheet.get("standard_wire"), not step, True, sheet["kind"] == "extension"]

    # Refine around the best points of the grid, each with another wire or number of coils.
    costs, points = _best(sheet, np.array(np.meshgrid(*grid)).reshape(4, -1), 400)
    if not len(costs):
        return None
    points = points[:, np.sort(np.unique(points[:2], axis=1, return_index=True)[1])[:6]]
    best, rng = costs[0], np.random.default_rng(0)
    for point in points.T:
        for width in np.geomspace(0.05, 1e-4, 14):
            scale = np.array([point[0], point[1], 2 * point[2], 8]) * free
            near = point[:, None] + width * scale[:, None] * rng.uniform(-1, 1, (4, 400))
            near[2] = near[2].clip(grid[2][0], grid[2][-1])
            cost, found = _best(sheet, np.column_stack([point, near]), 1)
            point, best = found[:, 0], min(best, cost[0])
    return abs(best)


def _best(sheet, points, count):
    """The costs and the points of up to `count` feasible springs, the best first."""
    d, n, P1, wound = points
    P2, travel = sheet["limits"]["load_2"], sheet["limits"]["travel"]
    R = (P2 - P1) / travel
    with np.errstate(all="ignore"):
        if sheet["kind"] == "compression":
            D = np.cbrt(WIRES[sheet["material"]][0] * d**4 / (8 * n * R))
            spare = 0.15 * P2 / R if sheet["rules"] == "shigley" else _gap(sheet, d, D, n)
            q, rules = compression(sheet, d, D, n, (n + ENDS[sheet["ends"]][1]) * d + P2 / R + spare, P1, P2)
        else:
            D = np.cbrt(70000 * d**4 / (8 * n * R))
            least, most = 6.5 - D / d / 6, 21.361 * np.exp(-((np.log(D / d) - 0.5329) ** 2) / 4.82)
            P0 = (least + wound * (most - least)) * (1918 - 255.86 * np.log(d)) * np.pi * d**3 / (800 * D)
            q, rules = extension(sheet, d, D, n, P0, P1, P2)
        good = np.flatnonzero(keeps(sheet, q, rules))
    q = {name: np.broadcast_to(values, d.shape) for name, values in q.items()}
    cost = q[sheet["minimize"]] if "minimize" in sheet else -q[sheet["maximize"]]
    order, found = good[np.argsort(cost[good])], []
    for batch in np.split(order, [40, 400, *range(2000, len(order), 2000)]):
        if len(batch) and len(found) < count:
            found += list(batch[is_sound(sheet, {name: values[batch] for name, values in q.items()})])
    return cost[found[:count]], points[:, found[:count]]


def three_digits(low, high):
    """All numbers of three significant digits in a range."""
    numbers = (np.arange(100, 1000) * 10.0 ** np.arange(-4, 2)[:, None]).round(10).ravel()
    return numbers[(numbers >= low) & (numbers <= high)]


def exhaustive_order(sheet, near):
    """The best objective of any order for a sheet of `working_sheet`, with sizes within a factor of the design `near`.

    It tries every standard wire, number of coils and outer diameter. A spring works at the fixed load or as near to
    it as it can, or at the least that the 2 % allow. A compression spring has the shortest free length with room.
    """
    limits, compress = sheet["limits"], sheet["kind"] == "compression"
    step, offset = sheet.get("coil_step", 0.25) if compress else 1, sheet.get("loop_angle", 0) / 360
    wires = SIZES[np.abs(np.log(SIZES / near["wire_diameter"])) < 0.25]
    coils = np.arange(1, 2.5 * near["active_coils"] / step) * step + offset
    outers = three_digits(near["outer_diameter"] / 2, min(2 * near["outer_diameter"], limits["outer_diameter"]["max"]))
    d, n, outer = (each.ravel() for each in np.meshgrid(wires, coils, outers))
    R = (WIRES[sheet["material"]][0] if compress else 70000) * d**4 / (8 * (outer - d) ** 3 * n)
    load, (least_1, most_1), rise = limits["load_2"], ends_of(limits["load_1"]), R * limits["travel"]
    lowest, highest = np.maximum(least_1 + rise, 0.98 * load), np.minimum(most_1 + rise, 1.02 * load)
    d, D, n, R, rise, lowest, highest = (x[lowest <= highest] for x in (d, outer - d, n, R, rise, lowest, highest))

    found = []
    for P2 in (np.clip(load, lowest, highest), lowest):
        if compress:
            spare = 0.15 * P2 / R if sheet["rules"] == "shigley" else _gap(sheet, d, D, n)
            lengths = three_digits(0, 1e5)
            shortest = (n + ENDS[sheet["ends"]][1]) * d + P2 / R + spare
            tried = [compression(sheet, d, D, n, lengths[lengths.searchsorted(shortest)], P2 - rise, P2)]
        else:
            tensions = three_digits(0.05 * load, most_1)[::5]
            tried = [extension(sheet, d, D, n, np.full_like(d, P0), P2 - rise, P2) for P0 in tensions]
        for q, rules in tried:
            good = keeps(sheet | {"limits": limits | {"load_2": {"max": np.inf}}}, q, rules)
            found.append({name: values[good] for name, values in q.items()})
    q = {name: np.concatenate([each[name] for each in found]) for name in found[0]}
    cost = q[sheet["minimize"]] if "minimize" in sheet else -q[sheet["maximize"]]
    for batch in np.array_split(np.argsort(cost), len(cost) // 500 + 1):
        if len(batch) and (sound := is_sound(sheet, {name: values[batch] for name, values in q.items()})).any():
            return abs(cost[batch[sound][0]])
    return None


def working_sheet(rng, kind):
    """A random sheet of the sort that `exhaustive` can search."""
    load = float(np.exp(rng.uniform(np.log(10), np.log(2000))))
    size = load**0.5  # about the coil's diameter over 2.5
    preload = rng.uniform(0.15, 0.5) if kind == "compression" else rng.uniform(0.45, 0.65)
    sheet = {"kind": kind, "standard_wire": bool(rng.random() < 0.5)}
    sheet["limits"] = {
        "load_1": {"min": preload * load, "max": (preload + rng.uniform(0.02, 0.15)) * load},
        "load_2": load,
        "travel": size * rng.uniform(0.7, 3),
        "outer_diameter": {"max": size * rng.uniform(2.5, 5)},
        "free_length": {"max": size * rng.uniform(10, 25)},
    }
    goals = [("minimize", name) for name in ("mass", "mass", "free_volume", "outer_diameter", "length_2")]
    goals += [("maximize", "surge_frequency"), ("maximize", "fatigue_safety")]
    sense, objective = goals[rng.integers(len(goals))]
    sheet[sense] = objective
    if rng.random() < 0.3 or objective == "fatigue_safety":
        sheet["cycles"] = 1e7 if kind == "compression" else 10 ** rng.uniform(4.5, 7)
    if kind == "extension":
        return sheet | {"loop_angle": 90 * int(rng.integers(4))}
    if rng.random() < 0.5:
        sheet["coil_step"] = float(rng.choice([0.25, 0.5, 1]))
    choices = {"material": list(WIRES), "ends": list(ENDS), "seating": SEATINGS, "rules": ["en", "en", "shigley"]}
    sheet |= {key: str(rng.choice(values)) for key, values in choices.items()}
    return sheet | {"shot_peened": bool(rng.random() < 0.5), "buckling_safety": rng.uniform(1, 1.6)}


def witnessed_sheet(rng, kind):
    """A sheet with random limits on random quantities, and the quantities of a spring that is known to meet it."""
    while True:
        sheet = working_sheet(rng, kind) | {"limits": {}}
        sheet.pop("minimize", None), sheet.pop("maximize", None)
        d = float(rng.choice(SIZES[19:65]))
        D, n = d * rng.uniform(4.5, 12), float(rng.integers(4, 25)) + sheet.get("loop_angle", 0) / 360
        P2 = rng.uniform(200, 700) * np.pi * d**3 / (8 * D)
        if kind == "compression":
            L0 = (n + 3) * d + rng.uniform(1.2, 1.6) * P2 * 8 * D**3 * n / (80000 * d**4)
            q, rules = compression(sheet, d, D, n, L0, rng.uniform(0.1, 0.8) * P2, P2)
        else:
            q, rules = extension(sheet, d, D, n, rng.uniform(0.1, 0.4) * P2, rng.uniform(0.5, 0.9) * P2, P2)
        if keeps(sheet, q, rules) and stands(sheet, q):
            break
    q = {name: float(value) for name, value in q.items()}
    objective, *others = rng.permutation(list(q))[: rng.integers(2, 8)].tolist()
    limits = {"load_2": {"min": 0.8 * P2}, "travel": {"min": 0.8 * q["travel"]}}
    limits |= {"outer_diameter": {"max": 1.3 * (D + d)}, "free_length": {"max": 1.4 * q["free_length"]}}
    for name in others:
        low, high = q[name] * rng.uniform(0.7, 1), q[name] * rng.uniform(1, 1.4)
        limit = [q[name], {"min": low, "max": high}, {"min": low}, {"max": high}][rng.integers(4)]
        limits[name] = limits.get(name, {}) | limit if isinstance(limit, dict) else limit
    return sheet | {str(rng.choice(["minimize", "maximize"])): objective, "limits": limits}, q
