"""Commands that take results to other programs."""

from typing import Annotated

import typer

app = typer.Typer()

SuppressBelow = Annotated[
    int | None,
    typer.Option(
        min=2,
        max=1000,
        metavar="N",
        help="Hide counts under N, and figures that give them away. Default: suppress_below in the settings.",
    ),
]
