"""Builds and checks of a project folder. Nothing touches the published warehouse until every gate has passed."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from filelock import FileLock, Timeout

from cancercast.warehouse.building.fingerprint import fingerprint
from cancercast.warehouse.building.input_files import input_files, read_files
from cancercast.warehouse.building.pipeline import Pipeline
from cancercast.warehouse.building.publishing import (
    keep_users_tables,
    publish,
    published_fingerprint,
    stamp_build,
)
from cancercast.warehouse.building.warnings import warnings_in
from cancercast.warehouse.errors import RefusedError
from cancercast.warehouse.progress import Progress
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.settings.loading import load_settings
from cancercast.warehouse.workspaces.on_disk import OnDisk


def build_project(
    project: ProjectFolder, progress: Progress, full: bool = False, jobs: int | None = None
) -> bool:
    """False if the published warehouse was up to date."""
    files, settings = input_files(project), load_settings(project.settings)
    with staging(project) as workspace:
        wanted = fingerprint(files, settings)
        if published_fingerprint(project.warehouse) == wanted and not full:
            return False
        workspace.clear()
        pipeline = Pipeline(workspace, settings, progress)
        pipeline.load(partial(read_files, files, settings))
        pipeline.harmonise()
        pipeline.project(jobs)
        pipeline.present()
        with workspace.connect() as connection:
            for warning in warnings_in(connection, "audit.findings"):
                progress.warn(warning)
            stamp_build(connection, wanted)
            keep_users_tables(connection, project.warehouse, progress.warn)
        publish(workspace.database, project.warehouse)
    return True


@contextmanager
def staging(project: ProjectFolder) -> Iterator[OnDisk]:
    """The project's work area, for one build or check at a time."""
    project.work.mkdir(exist_ok=True)
    lock = FileLock(project.work / "lock", blocking=False)
    try:
        lock.acquire()
    except Timeout:
        raise RefusedError(
            f"Another build or check of {project.root} is running. Wait for it to end."
        ) from None
    try:
        yield OnDisk(project.staged_warehouse, project.work / "dbt")
    finally:
        lock.release()
