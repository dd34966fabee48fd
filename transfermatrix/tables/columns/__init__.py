"""Finding what a table's columns mean, and reading their cells."""
