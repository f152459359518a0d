"""The `impeller` command: spec files, units, tables and the report."""
