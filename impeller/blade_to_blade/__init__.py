"""Rotating potential flow between two blades, on the mean stream surface: a check on the meanline."""
