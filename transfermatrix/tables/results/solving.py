"""Solving a table's rows in batches of like springs, so that a bad cell costs at most its own row."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ...assessment.kind import Inputs
from ...checking.answer import Answer, Engine
from ...errors import InputError
from ...inputs.spellings import word
from ...kinds.registry import DEFAULT_KIND, KINDS
from ...quantities.alternatives import TAPERS, missing
from ...quantities.remarks import Remark
from ...quantities.rows import row_of
from ..columns.layout import Layout
from ..columns.stated_units import require_same_units
from ..columns.title_units import require_one_system
from .checked_table import CheckedTable
from .outcome import Outcome, Places
from .row_inputs import RowInputs

if TYPE_CHECKING:
    from ...sheets.sheet import Sheet

Observer = Callable[[Places, Inputs, Answer, Outcome], None]
"""Hears of each batch as it is solved. A row that is solved again, without one of its cells, comes again."""


def kind_of(options: Inputs, against: "Sheet | None") -> str:
    """The kind of spring in a row that does not name its own."""
    return word("kind", options.get("kind", against.kind if against else DEFAULT_KIND))


def solve_table(
    layout: Layout,
    options: Inputs,
    engine: Engine,
    *,
    usual_kind: str,
    progress: Callable[[int], None] = lambda rows: None,
    observer: Observer | None = None,
) -> CheckedTable:
    """The engine's answer for every row. The `options` fill in what a row leaves out.

    `usual_kind` is that of a row which names none, and `progress` hears how many rows are done.
    """
    options = {**options, "kind": usual_kind} if "kind" in options else options
    require_solvable(layout, options, usual_kind)
    outcome = Outcome(len(layout.table), layout.units)
    inputs = RowInputs(layout, options, outcome, usual_kind)
    why = "is not used, because every row gives its own or is of a kind that takes none."
    unused = [f"--{name.replace('_', '-')} {why}" for name in inputs.unused_options()]
    solver = _Solver(inputs, engine, outcome, usual_kind, observer)
    pending = np.setdiff1d(np.arange(outcome.rows), list(outcome.errors)).astype(np.intp)
    while len(pending):
        done, again = outcome.rows - len(pending), []
        for places, batch in inputs.batches(pending):
            retried = solver.solve(places, batch)
            again += retried
            done += len(places) - len(retried)
            progress(done)
        pending = np.array(sorted(again), dtype=np.intp)
    progress(outcome.rows)
    return CheckedTable(layout, outcome.columns(), outcome.warnings(), (*layout.warnings, *inputs.warnings, *unused))


def require_solvable(layout: Layout, options: Inputs, usual_kind: str, by_sheet: bool = False) -> None:
    """Refuse a table of which no row could be solved, or whose columns leave a doubt that only the user can settle.

    With `by_sheet` there are no options, and the units are those of a sheet.
    """
    doubtful = [column for column in layout.columns if column.role == "doubtful"]
    for column in doubtful:
        if column.firm:
            raise InputError(column.reason)
    has_own_kinds = "kind" in layout.sources or layout.implied_extension.any()
    required = () if has_own_kinds else KINDS[usual_kind].required
    lacking = missing({*layout.sources, *options}, required)
    if lacking:
        if (
            doubtful
            and missing({*layout.sources, *options, *(column.name for column in doubtful)}, required) != lacking
        ):
            raise InputError(" ".join(dict.fromkeys(column.reason for column in doubtful)))
        table, other_way = layout.table, "" if by_sheet else ", or give the value as an option"
        raise InputError(
            f"{table.source} has no column for {lacking}; its header is {', '.join(table.header)!r:.300}. "
            f"Map one with --column {lacking.split()[0]}=HEADER{other_way}."
        )
    require_same_units(layout, by_sheet)
    require_one_system(layout)


@dataclass
class _Solver:
    inputs: RowInputs
    engine: Engine
    outcome: Outcome
    usual_kind: str
    observer: Observer | None

    def solve(self, places: Places, batch: Inputs) -> list[int]:
        """Solve a batch. Returns the rows that are to be solved again, without a cell that stood in their way."""
        answer = self._answer(batch)
        self.outcome.store(places, answer)
        if self.observer:
            self.observer(places, batch, answer, self.outcome)
        again = []
        for remark in answer.errors:
            reasons = self.outcome.worded(remark, len(places))
            blamed = self._blamed(remark, list(reasons), places, batch)
            for index, reason in reasons.items():
                place = int(places[index])
                if index in blamed:
                    for name in blamed[index]:
                        self.inputs.leave_out(name, place, reason)
                    self.outcome.keep_failures(place)
                    again.append(place)
                else:
                    self.outcome.errors[place] = self._cause(place, batch) or reason
        return again

    def _answer(self, batch: Inputs) -> Answer:
        try:
            return self.engine(batch)
        except InputError as error:  # it is about all of the rows
            return Answer(errors=[Remark.verbatim(True, str(error))])

    def _blamed(self, error: Remark, indexes: list[int], places: Places, batch: Inputs) -> dict[int, list[str]]:
        """The cells to leave out, for those of a batch's rows with this error that need not fail of it.

        That is a cell which the error names, or else the numbers without which it goes away. Shapes, ends, materials
        and seatings are never given up for a default.
        """
        dispensable = [name for name in batch if self._can_do_without([name], batch)]

        def own(names: Sequence[str], index: int) -> list[str]:
            return [name for name in names if name in dispensable and self.inputs.has_own(name, places[index])]

        blamed = {index: own(_named_by(error), index)[:1] for index in indexes}
        numbers = [name for name in dispensable if row_of(name).form == "number" and name not in TAPERS]
        trials = [[name] for name in numbers]
        if len(numbers) > 1 and self._can_do_without(numbers, batch):
            trials.append(numbers)
        for names in trials:
            rest = np.array([index for index in indexes if not blamed[index]], dtype=np.intp)
            if len(rest):
                for index in rest[self._solved_without(names, rest, batch)].tolist():
                    blamed[index] = own(names, index)
        return {index: names for index, names in blamed.items() if names}

    def _solved_without(self, names: Sequence[str], indexes: Places, batch: Inputs) -> NDArray[np.bool_]:
        """Which of these rows of a batch have no error without these inputs."""
        kept = {name: value for name, value in batch.items() if name not in names}
        trial = {name: value[indexes] if isinstance(value, np.ndarray) else value for name, value in kept.items()}
        solved = np.ones(len(indexes), bool)
        for error in self._answer(trial).errors:
            solved &= np.logical_not(error.holds)
        return solved

    def _lacking(self, names: set[str], batch: Inputs) -> str | None:
        return missing(names, KINDS[batch.get("kind", self.usual_kind)].required)

    def _can_do_without(self, names: Sequence[str], batch: Inputs) -> bool:
        """Whether these cells need not fail a row, and it still describes a spring without them."""
        others = (batch.keys() - set(names)) | self.inputs.options.keys()
        return set(names) <= self.inputs.lenient - {"kind"} and not self._lacking(others, batch)

    def _cause(self, place: int, batch: Inputs) -> str | None:
        """If a row lacks something because a cell could not be read, what is wrong with that cell."""
        lacking = self._lacking(set(batch), batch)
        for name, reason in self.outcome.lost.get(place, {}).items():
            if lacking and self._lacking({*batch, name}, batch) != lacking:
                return reason
        return None


def _named_by(error: Remark) -> tuple[str, ...]:
    """The inputs that an error is about. One without any figures begins with the input's name."""
    return error.names or (("waive",) if "waived" in error.template else tuple(error.template.split()[:1]))
