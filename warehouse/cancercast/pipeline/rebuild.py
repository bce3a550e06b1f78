"""A build of a project folder. Nothing touches the current warehouse until every gate has passed."""

from functools import partial

from cancercast.config.project_folder import ProjectFolder
from cancercast.pipeline.cache.files import read_once
from cancercast.pipeline.cache.folder import CacheFolder
from cancercast.pipeline.cache.tables import record_table_checksums, reuse_tables
from cancercast.pipeline.findings import report_findings
from cancercast.pipeline.input_files import input_files, read_files
from cancercast.pipeline.layers import Pipeline
from cancercast.pipeline.workers.workers import Workers
from cancercast.progress import Progress
from cancercast.settings import Settings
from cancercast.store.history.build_inputs import BuildInputs
from cancercast.store.history.recording import record_build
from cancercast.store.history.tables import carry_history
from cancercast.store.inventory import record_inventory
from cancercast.store.own_models import build_own_models
from cancercast.store.users_objects import carry_users_objects
from cancercast.store.warehouse_file import attached, stamp_format, swap_in
from cancercast.store.workspaces.on_disk import OnDisk


def rebuild(
    project: ProjectFolder,
    settings: Settings,
    inputs: BuildInputs,
    progress: Progress,
    cache: CacheFolder,
    may_reuse_tables: bool,
    workers: Workers,
) -> None:
    workspace = OnDisk(project.staged_warehouse, project.work / "dbt")
    workspace.clear()
    pipeline = Pipeline(workspace, settings, progress, cache)
    with workspace.parsing_meanwhile():
        pipeline.load(partial(read_files, input_files(project), settings, read=partial(read_once, cache)))
    pipeline.harmonise()
    pipeline.project(workers)
    workers.release()
    if project.warehouse.exists():
        with workspace.connect() as connection, attached(connection, project.warehouse, "earlier"):
            carry_history(connection, "earlier")
            if may_reuse_tables:
                reuse_tables(connection)
    pipeline.present()
    build_own_models(project, workspace.database, progress)
    with workspace.connect() as connection:
        record_build(connection, inputs, cache.tally)
        record_table_checksums(connection)
        stamp_format(connection)
        record_inventory(connection)
    carry_users_objects(workspace.database, project.warehouse)
    with workspace.connect() as connection:
        report_findings(connection, progress)
    swap_in(workspace.database, project.warehouse, progress.warn)
    cache.remove_unused()
