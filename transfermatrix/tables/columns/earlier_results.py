"""The columns that an earlier run added to a table."""

import re
from collections.abc import Sequence

from ...quantities.rows import RESULTS


def earlier_results(header: Sequence[str]) -> list[int]:
    """The places of the results of an earlier run, so that its rate is not taken for the maker's."""
    names = [re.sub(r"^(?:check|predict|design)\d*_", "", text) for text in header]
    starts = [place for place, name in enumerate(names) if name in ("acceptable", "verdict", "dimensionless_load")]
    if not starts or "assumed" not in names:
        return []
    if starts[0] == 0 and "units" in names:  # the answer for one spring, which has its inputs among its results
        notes = ("assumed", "reservations", "warnings", "error", "constraints", "units")
        numbered = [re.sub(r"_\d+$", "_N", name) for name in names]
        end = names.index("assumed")
        own = [place for place in range(len(header)) if numbered[place] in RESULTS or names[place] in notes]
        return sorted({*own, *(place for place in range(end, len(header)) if names[place] != header[place])})
    places: list[int] = []
    for end in (place for place, name in enumerate(names) if name == "assumed"):
        # The user's own columns come first, and may have a verdict too.
        nearest = {names[start]: start for start in starts if start < end and start not in places}
        first = nearest.get("acceptable", nearest.get("verdict", nearest.get("dimensionless_load", end)))
        places += range(first, min(end + 3, len(header)))
    return places
