"""Commands that answer questions, and change nothing."""

from pathlib import Path
from typing import Annotated

import typer

from cancercast.cli.arguments import Folder, Format, OutputFormat
from cancercast.config.project_folder import ProjectFolder

app = typer.Typer()


@app.command()
def sql(
    query: Annotated[
        str, typer.Argument(metavar="QUERY", help='The SQL, in quotes. "show tables" lists the marts.')
    ],
    folder: Folder = Path(),
    output_format: Format = OutputFormat.table,
) -> None:
    """Run a read-only query on the warehouse."""
    from cancercast.cli.commands import sql

    sql.run(ProjectFolder(folder), query, output_format)


@app.command()
def status(folder: Folder = Path()) -> None:
    """Say whether the warehouse is up to date, and if not, why."""
    from cancercast.cli.commands import status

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
    from cancercast.cli.commands import diff

    diff.run(ProjectFolder(folder), old, new, output_format)


@app.command()
def methods(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="One method, in full.")] = None,
) -> None:
    """List the projection methods, their options and when to use each."""
    from cancercast.cli.commands import methods

    methods.run(name)
