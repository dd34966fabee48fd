"""Compression springs: cylinders, and shapes whose diameter, pitch or wire changes along them."""
