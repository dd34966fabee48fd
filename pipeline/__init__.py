"""The `coil` command: stages, tables in and out, plots and reports. Nothing here is a public Python interface."""
