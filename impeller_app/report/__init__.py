"""The report: one HTML file that opens offline, in which a designer sees the pumps and chooses one."""

from impeller_app.report.section import Section, Table

__all__ = ["Section", "Table"]
