"""Sheets and tables to start from. They install with the package, as the page offers them."""
