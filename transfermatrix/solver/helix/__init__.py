"""The twelve equations of the ideal cylindrical helix: its buckling, stiffness and vibration."""
