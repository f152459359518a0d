"""Design space, search and sweeps."""
