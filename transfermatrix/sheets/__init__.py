"""Reading, checking and writing a specification sheet."""
