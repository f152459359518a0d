"""What the commands `system`, `compare` and `turbine` read, print and draw."""
