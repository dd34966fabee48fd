"""A design as words, as JSON and as a page for the spring's maker."""
