"""Solids, drawings and mesher files of a rated pump."""
