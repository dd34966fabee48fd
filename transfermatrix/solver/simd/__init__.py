"""All that leans on Numba's insides, so that a kernel computes eight springs at a time."""
