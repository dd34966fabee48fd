"""Extension springs with machine loops."""
