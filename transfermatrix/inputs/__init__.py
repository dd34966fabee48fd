"""Reading what users type: the spellings of names and words, and single values."""
