"""The options that the three commands share."""

from pathlib import Path
from typing import Annotated

import typer

from impeller import InputError
from impeller_app.options import SpecSource

Plot = Annotated[Path | None, typer.Option("--plot", metavar="FILE", help="Draw into a .png, .svg or .pdf.")]
PumpName = Annotated[
    str | None, typer.Option("--name", metavar="NAME", help="The pump to take from a CSV file of several.")
]


def refuse_sizing_flags(source: SpecSource, advice: str) -> None:
    """Beside a pump from another file they would do nothing, without a sign."""
    for field in source.flags:
        if field != "duty.speed":
            flag = field.removeprefix("duty.").removesuffix(".class").replace("_", "-")
            raise InputError(f"--{flag} does not change a pump that is read from a file; {advice}")
