"""Judging a table's rows, and what is told of them."""
