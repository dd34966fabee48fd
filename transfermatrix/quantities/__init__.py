"""Every name that a user gives or gets, its units, and the checks on its numbers."""
