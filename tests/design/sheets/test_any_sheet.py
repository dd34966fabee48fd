"""Any sheet gets an answer or a clear error, and what is called feasible is so by an independent reckoning."""

import json
import math
from functools import partial
from pathlib import Path

import numpy as np
import pytest
import sheet_oracle as oracle
import slow_solver
from hypothesis import given, settings
from hypothesis import strategies as st

import transfermatrix as tm
from transfermatrix.kinds.registry import KINDS

QUANTITIES = {name: kind.limitable for name, kind in KINDS.items()}
SAMPLE = (Path(__file__).parents[2] / "formats/1/sheet.toml").read_text()
KEYS = [*tm.Sheet.model_fields, "format", "density", "poisson", "shear_modulus", "min", "max", "tensile_strength"]
WORDS = st.sampled_from([*KEYS, *QUANTITIES["compression"], "extension", "us", "3 mm", "1e400", "music-wire"])
VALUES = st.recursive(
    st.booleans() | st.integers() | st.floats() | st.text(max_size=8) | WORDS | st.dates(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=6,
)


def answer(make):
    """The optimum of a sheet, or None after a clear error in the sheet. A search that fails is no such error."""
    try:
        optimum = tm.optimize(make())
    except tm.SearchError:
        raise
    except tm.InputError as error:
        assert 15 < len(str(error)) < 900
        return None
    json.dumps(optimum.to_dict(), allow_nan=False)
    if optimum.feasible:
        missed = {each.name for each in optimum.constraints if math.isnan(each.value) or each.margin < 0}
        assert missed <= {"straightness"}
        assert not (missed and optimum.acceptable and not optimum.sheet.waive)
        assert all(0 <= optimum.design[name] < math.inf for name in ("mass", "rate", "load_1", "length_2", "stress"))
    else:
        assert optimum.conflict.remedies or optimum.conflict.rules
    return optimum


@settings(max_examples=300)
@given(st.integers(0, len(SAMPLE)), st.integers(0, 12), st.text(max_size=6) | st.binary(max_size=6) | WORDS)
def test_a_damaged_file_is_read_or_refused(tmp_path_factory, place, length, junk):
    path = tmp_path_factory.getbasetemp() / "damaged.toml"
    junk = junk if isinstance(junk, bytes) else junk.encode()
    path.write_bytes(SAMPLE[:place].encode() + junk + SAMPLE[place + length :].encode())
    try:
        assert tm.Sheet.load(path).kind == "compression"
    except tm.InputError as error:
        assert path.name in str(error)


@settings(max_examples=300)
@given(st.sampled_from(KEYS), VALUES, st.sampled_from(["top", "limits", "material"]))
def test_any_value_under_any_key_is_read_or_refused(key, value, place):
    material = {"youngs_modulus": 2e5, "shear_modulus": 8e4, "density": 8000, "tensile_strength": 1500}
    entries = {"kind": "compression", "minimize": "mass", "supported": True, "material": material, "limits": {}}
    {"top": entries, "limits": entries["limits"], "material": material}[place][key if place != "limits" else "rate"] = (
        value
    )
    try:
        assert all(0 <= limit.min <= limit.max for limit in tm.Sheet(**entries).limits.values())
    except tm.InputError as error:
        assert len(str(error)) < 900


def wild_sheet(rng):
    def pick(choices):
        return choices[rng.integers(len(choices))]

    def size():
        return 10 ** rng.uniform(-4, 6) if rng.random() < 0.5 else pick([0, 1, 2, 4, 20, 1e-9, 1e12])

    kind = pick(list(QUANTITIES))
    entries = {"kind": kind, pick(["minimize", "maximize"]): pick(QUANTITIES[kind]), "limits": {"load_2": {"min": 10}}}
    for _ in range(rng.integers(4)):
        entries["limits"][pick(QUANTITIES[kind])] = pick([size(), {"min": size()}, {"max": size()}])
    optional = {"standard_wire": True, "cycles": pick([1, 1e7]), "units": "us"}
    optional["material"] = pick(["phosphor-bronze", "chrome-silicon"])
    if kind == "compression":
        entries["seating"] = pick(oracle.SEATINGS)
        optional |= {"supported": True, "coil_step": pick([0.1, 1, 10]), "seat_offset": size()}
        optional |= {"ends": pick(list(oracle.ENDS)), "length_tolerance": pick([0, 0.5])}
    return entries | {name: value for name, value in optional.items() if rng.random() < 0.4}


# Hypothesis would draw other sheets whenever the code changes, and one can take minutes.
@pytest.mark.parametrize("seed", range(10))
def test_any_limits_get_an_answer_or_a_clear_error(seed):
    entries = wild_sheet(np.random.default_rng(seed))
    optimum = answer(lambda: tm.Sheet(**entries))
    for name, limit in optimum.sheet.limits.items() if optimum and optimum.feasible else ():
        assert limit.min <= optimum.design[name] <= limit.max


def test_no_feasible_design_breaks_a_limit_or_buckles():
    checked = 0
    for seed, slim in enumerate(["outer_diameter", "free_volume", None] * 4, start=100):
        entries, _ = oracle.witnessed_sheet(np.random.default_rng(seed), "compression")
        if slim:  # these objectives press against buckling
            entries |= {"minimize": slim, "maximize": None, "waive": ["straightness"]}
        if not (optimum := answer(partial(tm.Sheet, **entries))):
            continue  # the sheet fixes what is now its objective
        assert optimum.feasible
        quantities, rules = oracle.recomputed(entries, optimum.design)
        assert oracle.keeps(entries, quantities, rules, slack=2e-8)
        for stretch in (1, 1.02):
            load, deflection = slow_solver.critical(oracle.spring_of(entries, quantities, stretch), entries["seating"])
            assert min(load, deflection * quantities["rate"]) >= entries["buckling_safety"] * quantities["load_2"]
        checked += 1
    assert checked >= 10
