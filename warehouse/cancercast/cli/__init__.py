"""The command line. Commands import their work when they run, so that --help is instant."""

import atexit
import gc
import io
import sys
from typing import Annotated

import typer

from cancercast.cli import asking, building, reporting, sharing
from cancercast.errors import RefusedError

app = typer.Typer(
    help="Project cancer cases and deaths from a registry's tables, into a warehouse that you query in SQL.",
    epilog="New here? Run: cancercast demo",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
for commands in (building, asking, reporting, sharing):
    app.add_typer(commands.app)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"cancercast {version('cancercast')}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True)
    ] = False,
) -> None:
    """Options that come before the command."""


def main() -> None:
    # dbt and Great Expectations make millions of long-lived objects; collecting less often saves a third of a build.
    gc.set_threshold(100_000, 50, 100)
    atexit.register(gc.freeze)  # nor are they worth a last collection
    # Files and pipes get UTF-8 everywhere, and a terminal that cannot show a name must not stop a command.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    try:
        app()
    except (RefusedError, OSError) as error:
        typer.secho("error: ", fg="red", err=True, nl=False)
        typer.echo(error, err=True)
        sys.exit(1)
