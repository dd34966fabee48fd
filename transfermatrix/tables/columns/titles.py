"""What the text around a table, such as its title, says of all of its rows: their kind and their ends."""

import re
from collections.abc import Iterable, Iterator

from ...inputs.end_names import mentions_ends
from ...inputs.phrases import folded
from ..raw_table import RawTable

_OTHER_MATTERS = re.compile(
    r"\b(?:also|see|available (?:in|with|as)|request|convert\w*|multiply|divide|replace\w*|was|were"
    r"|weights?|mass|tolerances?|not (?:in|for|ext\w+)|auch|siehe|anfrage|gewichte?|poids|peso)\b"
)
_EXTENSION = re.compile(
    r"(?:\bex|(?<!pre.)(?<!belt )(?<!chain )(?<!brush )\b)tension (?:coil )?spring"
    r"|zugfeder|de traction|de traccion|trazione|引張(?:コイル)?ばね|引きばね"
)
_COMPRESSION = re.compile(r"compres|druck|圧縮|押しばね")


def clauses(notes: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each part of a note that is about the table's own springs, with its note."""
    for note in notes:
        for clause in re.split(r"(?<![Uu]nits)[,;]|\.\s|(?=\((?![\w/.]+\)))", note):  # but a unit stays with its words
            if not _OTHER_MATTERS.search(folded(clause)):
                yield clause, note


def says_extension(table: RawTable) -> bool:
    """Whether the notes speak of extension springs, and of no others."""
    said = ", ".join(folded(clause) for clause, _ in clauses(table.notes + table.inner_notes))
    return bool(_EXTENSION.search(said)) and not _COMPRESSION.search(said)


def note_on_ends(table: RawTable) -> str | None:
    """The first note that speaks of the springs' ends."""
    return next((note for clause, note in clauses(table.notes + table.inner_notes) if mentions_ends(clause)), None)
