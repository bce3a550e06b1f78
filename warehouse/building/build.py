"""A build of a project folder. Nothing touches the published warehouse until every gate has passed."""

from functools import partial

from cancercast.warehouse.building.earlier import carry_over, seal
from cancercast.warehouse.building.input_files import input_files, read_files
from cancercast.warehouse.building.pipeline import Pipeline
from cancercast.warehouse.building.warnings import warnings_in
from cancercast.warehouse.history.ingredients import Ingredients
from cancercast.warehouse.history.recording import record_build
from cancercast.warehouse.progress import Progress
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.reuse.files import read_once
from cancercast.warehouse.reuse.shelf import Shelf
from cancercast.warehouse.settings.schema import Settings
from cancercast.warehouse.sharing.own_models import build_own_models
from cancercast.warehouse.storage.inventory import record_inventory
from cancercast.warehouse.storage.publishing import publish, stamp_format
from cancercast.warehouse.storage.users_objects import carry_users_objects
from cancercast.warehouse.workers.workers import Workers
from cancercast.warehouse.workspaces.on_disk import OnDisk


def rebuild(
    project: ProjectFolder,
    settings: Settings,
    ingredients: Ingredients,
    progress: Progress,
    shelf: Shelf,
    may_reuse_tables: bool,
    workers: Workers,
) -> None:
    workspace = OnDisk(project.staged_warehouse, project.work / "dbt")
    workspace.clear()
    pipeline = Pipeline(workspace, settings, progress, shelf)
    with workspace.parsing_meanwhile():
        pipeline.load(partial(read_files, input_files(project), settings, read=partial(read_once, shelf)))
    pipeline.harmonise()
    pipeline.project(workers)
    workers.release()
    with workspace.connect() as connection:
        carry_over(connection, project.warehouse, may_reuse_tables)
    pipeline.present()
    build_own_models(project, workspace.database, progress)
    with workspace.connect() as connection:
        record_build(connection, ingredients, shelf.tally)
        seal(connection)
        stamp_format(connection)
        record_inventory(connection)
    carry_users_objects(workspace.database, project.warehouse)
    with workspace.connect() as connection:
        for warning in warnings_in(connection, "audit.findings"):
            progress.warn(warning)
    publish(workspace.database, project.warehouse, progress.warn)
    shelf.tidy()
