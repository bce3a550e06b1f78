"""The command that writes the report."""

import typer

app = typer.Typer()
