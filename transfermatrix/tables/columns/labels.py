"""Choosing the column that tells the rows apart for a reader, as a part number does."""

import re
from collections.abc import Sequence

from ...inputs.phrases import folded
from ..raw_table import RawTable, is_blank
from .layout import Column

_NAMING = re.compile(
    r"part|name|stock|sku|item|artikel|bestell|catalog|order|model|品番|型番|型式|\b(?:p/?n|ref|code|no|nr|number|id)\b"
)
_FIGURE = re.compile(r"[$€£¥]?\s?\d*[.,]\d+\s?[$€£¥]?")
_SAMPLE = 500


def label_places(table: RawTable, columns: Sequence[Column]) -> tuple[int, ...]:
    """The places of the columns that could name the rows, the best first."""
    merits = {}
    for place, column in enumerate(columns):
        cells = table.columns[place][:: len(table) // _SAMPLE + 1] if column.role == "unread" else ()
        if texts := {str(cell).strip() for cell in cells if not is_blank(cell)}:
            is_named = bool(_NAMING.search(folded(column.header).replace("_", " ")))
            is_figure = not is_named and any(map(_FIGURE.fullmatch, texts))  # such as a price
            varies = len(texts) > 1 or len(cells) == 1
            if varies or is_named:
                merits[place] = (not is_figure, varies, is_named, round(len(texts) / len(cells), 1))
    return tuple(sorted(merits, key=merits.__getitem__, reverse=True))
