"""A build of a project folder. Nothing touches the published warehouse until every gate has passed."""

from functools import partial

from cancercast.warehouse.building.earlier import carry_over
from cancercast.warehouse.building.ingredients import Ingredients
from cancercast.warehouse.building.input_files import input_files, read_files
from cancercast.warehouse.building.pipeline import Pipeline
from cancercast.warehouse.building.publishing import keep_users_tables, publish, stamp_format
from cancercast.warehouse.building.warnings import warnings_in
from cancercast.warehouse.history.recording import Tally, record_build
from cancercast.warehouse.progress import Progress
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.settings.schema import Settings
from cancercast.warehouse.workspaces.on_disk import OnDisk


def rebuild(
    project: ProjectFolder,
    settings: Settings,
    ingredients: Ingredients,
    progress: Progress,
    may_reuse: bool,
    jobs: int | None,
) -> None:
    workspace, tally = OnDisk(project.staged_warehouse, project.work / "dbt"), Tally()
    workspace.clear()
    pipeline = Pipeline(workspace, settings, progress)
    pipeline.load(partial(read_files, input_files(project), settings))
    pipeline.harmonise()
    pipeline.project(jobs)
    with workspace.connect() as connection:
        carry_over(connection, project.warehouse, may_reuse)
    pipeline.present()
    with workspace.connect() as connection:
        for warning in warnings_in(connection, "audit.findings"):
            progress.warn(warning)
        record_build(connection, ingredients, tally)
        stamp_format(connection)
        keep_users_tables(connection, project.warehouse, progress.warn)
    publish(workspace.database, project.warehouse, progress.warn)
