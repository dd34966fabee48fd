"""One module for each subcommand of `coil`."""
