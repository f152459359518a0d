"""What a feature hands to the report to have a section of its own."""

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


@dataclass(frozen=True)
class Section:
    """More about the report's own design, in plain text. Its warnings also join those at the top."""

    title: str
    notes: Sequence[str] = ()
    tables: Sequence[Table] = ()
    figures: "Sequence[Chart | Figure]" = ()
    """A `Chart` costs no time and follows the page's width; a matplotlib figure goes in as a picture."""
    warnings: Sequence[str] = ()
