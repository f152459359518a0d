"""The report's figures as matplotlib figures, for notebooks and for saving as PNG or SVG."""
