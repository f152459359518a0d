"""The report: one HTML file that opens offline, in which a designer sees the pumps and chooses one."""

from typing import TYPE_CHECKING

from impeller.lazy import lazy_exports
from impeller_app.report.section import Section, Table

if TYPE_CHECKING:
    from impeller_app.report.page import write_report
else:
    __getattr__ = lazy_exports(__name__, {"page": ["write_report"]})

__all__ = ["Section", "Table", "write_report"]
