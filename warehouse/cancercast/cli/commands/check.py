"""`cancercast check`: how the files were understood, and what a build would warn of or refuse."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from duckdb import DuckDBPyConnection

from cancercast.config.project_folder import ProjectFolder
from cancercast.display.printing import print_table, say
from cancercast.pipeline.downloads import fetch_sources
from cancercast.pipeline.findings import warnings_in
from cancercast.pipeline.input_files import input_files, read_files
from cancercast.pipeline.layers import Pipeline
from cancercast.pipeline.work_folder import claimed_work_folder
from cancercast.progress import Detail, Progress
from cancercast.settings import Settings, load_settings
from cancercast.store.workspaces.on_disk import OnDisk
from cancercast_ingest import LoadedFile


def run(project: ProjectFolder) -> None:
    settings, progress = load_settings(project.settings), Progress()
    fetch_sources(project, settings, progress)
    files = input_files(project)
    with claimed_work_folder(project, progress):
        workspace = OnDisk(project.staged_warehouse, project.work / "dbt")
        workspace.clear()
        pipeline = Pipeline(workspace, settings, progress)
        pipeline.load(partial(_described, files, settings))
        pipeline.harmonise()
        with workspace.connect() as connection:
            _print_analyses(connection)
            for warning in warnings_in(connection, "audit.input_findings"):
                progress.warn(warning)
        workspace.clear()
    say("\nReady to build. The warehouse was not changed.", "bold")


def _described(files: dict[str, Path], settings: Settings, detail: Detail) -> Iterator[LoadedFile]:
    """Each file is described as it is read, so that a refusal of another hides nothing."""
    for file in read_files(files, settings, detail):
        say(file.name, "bold")
        for table in file.tables:
            part = f"{table.part}: " if table.part else ""
            say(f"  {part}{table.description} ({_size(table.rows.height)})")
        yield file


def _size(cells: int) -> str:
    return {0: "empty, so it adds nothing", 1: "1 cell"}.get(cells, f"{cells:,} cells")


def _print_analyses(connection: DuckDBPyConnection) -> None:
    rows = connection.execute(
        """select analysis, measure, any_value(scheme),
            if(count(distinct region) = 1, min(region), count(distinct region) || ' regions'),
            count(distinct site)::text, count(distinct (region, site, sex))::text,
            min(year) || '-' || max(year), max(project_to)::text
        from core.series_years
        inner join core.horizons using (analysis, region, measure)
        inner join staging.int_analysis_schemes using (analysis)
        where is_fitted and site_role != 'total' group by analysis, measure order by all"""
    ).fetchall()
    say()
    print_table(["analysis", "measure", "scheme", "region", "sites", "series", "fitted", "to"], rows)
