"""Only for the pickles of earlier releases."""
