"""The kinds of spring, each in a folder of its own. `registry` lists them."""
