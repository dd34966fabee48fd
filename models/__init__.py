"""Trained surrogates, one folder each."""
