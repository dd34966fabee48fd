"""The HTML page of a design."""
