"""Published optimization problems."""
