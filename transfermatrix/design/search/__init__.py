"""The search for a sheet's best spring of any size, or for the reason that there is none."""
