"""The options that the three commands share."""

from pathlib import Path
from typing import Annotated

import typer

Plot = Annotated[Path | None, typer.Option("--plot", metavar="FILE", help="Draw into a .png, .svg or .pdf.")]
PumpName = Annotated[
    str | None, typer.Option("--name", metavar="NAME", help="The pump to take from a CSV file of several.")
]
