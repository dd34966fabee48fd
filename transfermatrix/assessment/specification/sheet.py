"""The module that earlier releases' pickles of a `Sheet` name. It is here so that they still load."""

from ...sheets.sheet import Sheet as Sheet
