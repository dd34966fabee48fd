"""Tables of springs, in and out."""
