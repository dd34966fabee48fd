"""The twelve equations: loaded state, transfer matrix, buckling and vibration."""
