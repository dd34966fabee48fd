"""A compression spring as a drawing and a chart show it."""

import numpy as np

from ...assessment.outline import LoadLine, Outline, Trace
from ...spring.ends import ENDS
from .bodies import Compressed, is_shaped
from .shaped_outline import true_outline
from .stability import critical


def outline(case: Compressed) -> Outline:
    spring, ends = case.spring, ENDS[case.spring.ends]
    d, free, total = spring.wire.height, spring.free_length, spring.total_coils
    closed = max(spring.dead_coils - ends.dead_pitches, 0) / 2  # coils at each end that lie on their neighbours
    first = ends.wire_end * d
    of_cylinder = Outline(
        turns=(0, closed, total - closed, total),
        places=(first, first + closed * d, free - first - closed * d, free - first),
        coils=f"{total:.4g} coils, {spring.active_coils:.4g} active",
        ends="plain, cut off" if spring.ends == "none" else spring.ends.replace("-", " and "),
        caption="The limit on stress presumes that the spring is preset." if case.use.rules == "en" else "",
        ground=spring.ends.endswith("ground"),
        solid_length=spring.solid_length,
    )
    return true_outline(spring, of_cylinder, case.points or ()) if is_shaped(case) else of_cylinder


def load_line(case: Compressed) -> LoadLine:
    curve, reach, verdict = case.curve, case.body.reach, case.value("verdict")
    line, solid = case.body.whole_curve() or curve.at_motion(np.array([0, reach])), curve.at_motion(reach)
    traces, caption = [Trace("line", None, tuple(line.position), tuple(line.effort))], "The line follows the rate."
    if is_shaped(case):
        contact = (case.value("first_contact_length"),), (case.value("first_contact_load"),)
        traces, caption = [*traces, Trace("contact", "first contact", *contact)], "The line steepens as turns close."
    traces.append(Trace("end", "solid", (solid.position,), (solid.effort,)))
    if verdict == "stable":
        traces.append(Trace("note", "the ideal helix never buckles"))
    elif verdict and np.isinf(critical(case).critical_load):
        traces.append(Trace("note", "solid before it buckles"))
    elif verdict:
        load, deflection = critical(case).critical_load, critical(case).critical_deflection
        if verdict == "buckles":
            onset = curve.at_motion(min(deflection, curve.motion_at(load)))
            past = line.effort > onset.effort
            lengths, loads = (onset.position, *line.position[past]), (onset.effort, *line.effort[past])
            traces.append(Trace("buckled", "buckled", lengths, loads))
        note = ", past solid" if verdict == "solid-first" else ", unguided" if case.use.supported else ""
        traces.append(Trace("critical", f"buckles{note}", (case.spring.free_length - deflection,), (load,)))
        caption += " The buckling point is the solver's, which need not lie on it."
    return LoadLine(traces, caption)
