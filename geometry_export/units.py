"""The one place where metres become the files' millimetres."""

MM = 1000.0
"""Millimetres in a metre."""
