"""Commands that start and build a project."""

from pathlib import Path
from typing import Annotated

import typer

from cancercast.cli.arguments import Folder
from cancercast.config.project_folder import ProjectFolder

app = typer.Typer()


@app.command()
def demo(folder: Folder = Path("cancercast-demo")) -> None:
    """Write a synthetic project and build it."""
    from cancercast.cli.commands import demo

    demo.run(ProjectFolder(folder))


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to start.", file_okay=False)],
    preset: Annotated[
        str | None, typer.Option(metavar="NAME", help="A published study, such as luo2022.")
    ] = None,
) -> None:
    """Start a project, with commented settings and input templates."""
    from cancercast.cli.commands import init

    init.run(ProjectFolder(folder), preset)


@app.command()
def fetch(folder: Folder = Path()) -> None:
    """Download every source in the settings again."""
    from cancercast.cli.commands import fetch

    fetch.run(ProjectFolder(folder))


@app.command()
def check(folder: Folder = Path()) -> None:
    """Say how each file is understood and what is wrong. Changes nothing."""
    from cancercast.cli.commands import check

    check.run(ProjectFolder(folder))


@app.command()
def build(
    folder: Folder = Path(),
    full: Annotated[bool, typer.Option("--full", help="Redo all the work. The history is kept.")] = False,
    jobs: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Processes. Default: all cores.")
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Fit on a Dask cluster, and not on this machine's cores."),
    ] = None,
    no_report: Annotated[bool, typer.Option("--no-report", help="Leave report.html as it is.")] = False,
    strict: Annotated[
        bool,
        typer.Option(
            "--strict", help="Exit with 1 while a finding needs a decision that is not acknowledged."
        ),
    ] = False,
) -> None:
    """Build warehouse.duckdb and report.html from the files in data/."""
    from cancercast.cli.commands import build

    if jobs and scheduler:
        raise typer.BadParameter(
            "a cluster's size is set where its workers are started.", param_hint="--jobs"
        )
    build.run(ProjectFolder(folder), full, jobs, scheduler, report=not no_report)
    if strict:
        build.insist_on_decisions(ProjectFolder(folder))
