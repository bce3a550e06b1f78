"""The command line. Commands import their work when they run, so that --help is instant."""

import gc
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from cancercast.warehouse.errors import RefusedError
from cancercast.warehouse.project_folder import ProjectFolder

app = typer.Typer(
    help="Project cancer cases and deaths from a registry's tables, into a warehouse that you query in SQL.",
    epilog="New here? Run: cancercast demo",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)

Folder = Annotated[Path, typer.Argument(metavar="[DIR]", help="The project's folder.", file_okay=False)]


class OutputFormat(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


Format = Annotated[OutputFormat, typer.Option("--format", "-f")]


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


@app.command()
def demo(folder: Folder = Path("cancercast-demo")) -> None:
    """Write a synthetic project and build it."""
    from cancercast.warehouse.commands import demo

    demo.run(ProjectFolder(folder))


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to start.", file_okay=False)],
    preset: Annotated[
        str | None, typer.Option(metavar="NAME", help="A published study, such as luo2022.")
    ] = None,
) -> None:
    """Start a project, with commented settings and input templates."""
    from cancercast.warehouse.commands import init

    init.run(ProjectFolder(folder), preset)


@app.command()
def check(folder: Folder = Path()) -> None:
    """Say how each file is understood and what is wrong. Publishes nothing."""
    from cancercast.warehouse.commands import check

    check.run(ProjectFolder(folder))


@app.command()
def build(
    folder: Folder = Path(),
    full: Annotated[bool, typer.Option("--full", help="Redo all the work. The history is kept.")] = False,
    jobs: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Processes. Default: all cores.")
    ] = None,
    no_report: Annotated[bool, typer.Option("--no-report", hidden=True)] = False,
) -> None:
    """Build warehouse.duckdb from the files in data/."""
    from cancercast.warehouse.commands import build

    build.run(ProjectFolder(folder), full, jobs)


@app.command()
def sql(
    query: Annotated[str, typer.Argument(metavar="QUERY", help="The SQL, in quotes.")],
    folder: Folder = Path(),
    output_format: Format = OutputFormat.table,
) -> None:
    """Run a read-only query on the warehouse."""
    from cancercast.warehouse.commands import sql

    sql.run(ProjectFolder(folder), query, output_format)


@app.command()
def status(folder: Folder = Path()) -> None:
    """Say whether the warehouse is up to date, and if not, why."""
    from cancercast.warehouse.commands import status

    status.run(ProjectFolder(folder))


@app.command()
def diff(
    folder: Folder = Path(),
    old: Annotated[
        int | None, typer.Option("--from", min=1, metavar="BUILD", help="Default: the build before.")
    ] = None,
    new: Annotated[
        int | None, typer.Option("--to", min=1, metavar="BUILD", help="Default: the latest.")
    ] = None,
    output_format: Format = OutputFormat.table,
) -> None:
    """Show what moved between two builds, and which inputs changed."""
    from cancercast.warehouse.commands import diff

    diff.run(ProjectFolder(folder), old, new, output_format)


@app.command()
def methods(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="One method, in full.")] = None,
) -> None:
    """List the projection methods, their options and when to use each."""
    from cancercast.warehouse.commands import methods

    methods.run(name)


def main() -> None:
    # dbt and Great Expectations make millions of long-lived objects; collecting less often saves a third of a build.
    gc.set_threshold(100_000, 50, 100)
    try:
        app()
    except (RefusedError, OSError) as error:
        typer.secho("error: ", fg="red", err=True, nl=False)
        typer.echo(error, err=True)
        sys.exit(1)
