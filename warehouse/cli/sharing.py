"""Commands that take results to other programs."""

import typer

app = typer.Typer()
