"""The inch, the pound and their like, in mm, g, N and MPa."""

INCH = 25.4
POUND = 453.59237
GRAVITY = 9.80665e-3
"""The weight of a gram, in N."""
POUND_FORCE = POUND * GRAVITY
PSI = POUND_FORCE / INCH**2
