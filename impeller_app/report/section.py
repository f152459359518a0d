"""What a feature hands to the report to have a section of its own."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from impeller_app.figures.chart import Chart


@dataclass(frozen=True)
class Table:
    """Cells are plain text, already in the units shown. A column of numbers is set flush right."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    caption: str = ""

    def numeric_columns(self) -> set[int]:
        """Those after the first in which a cell starts with a number."""
        return {
            i for row in self.rows for i, text in enumerate(row) if i and re.match(r"[-+−±<>≤≥ ]*\d", text)
        }


@dataclass(frozen=True)
class Section:
    """More about the report's own design, in plain text. Its warnings also join those at the top."""

    title: str
    notes: Sequence[str] = ()
    tables: Sequence[Table] = ()
    figures: "Sequence[Chart | Figure]" = ()
    """A `Chart` costs no time and follows the page's width; a matplotlib figure goes in as a picture."""
    warnings: Sequence[str] = ()
