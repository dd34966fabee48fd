"""Specification sheets, and the search for the best spring that meets one."""
