"""What is said of a table, with the controls of the view Tables in place of the command's options."""

from ..reports.wording import replaced
from .words import plain

_CONTROLS = {
    r"^--([\w-]+) is not used": lambda option: f"Your choice of {option[1].replace('-', ' ')} is not used",
    r"Map it with --column .*--column ends=\.": "Say under Columns whether it gives them, or choose the ends.",
    r"Give them as an option or a column": "Choose them under For rows that do not say",
    r"with --sheet\b": "under Worksheet",
    r"give --encoding\b": "give its encoding under The file",
    r"Give --decimal point or --decimal comma": "Choose the decimal mark under The file",
    r"so --units applies": "so its numbers count as bare",
    r"In an \.xlsx output": "In the xlsx download",
    r"(\d) solid-first": r"\1 solid before buckling",
    r"; prebuckling nonlinear|prebuckling nonlinear; ": "",  # this view has no other theory
}


def for_the_page(text: str) -> str:
    """A message for a reader who has never seen the command.

    >>> for_the_page("Only sheet 'A' is read. Choose another with --sheet.")
    "Only sheet 'A' is read. Choose another under Worksheet."
    """
    return plain(replaced(_CONTROLS, text))
