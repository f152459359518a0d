"""The design-point method of Zacur's thesis of 2003: the citable reference and the teaching model."""
