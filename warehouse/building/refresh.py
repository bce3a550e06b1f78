"""Brings a project up to date."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext

from cancercast.warehouse.building.build import rebuild
from cancercast.warehouse.building.input_files import input_files
from cancercast.warehouse.building.receipt import settings_checksum, write_receipt
from cancercast.warehouse.building.staging_area import staging_area
from cancercast.warehouse.downloads import fetch_sources
from cancercast.warehouse.history.ingredients import Ingredients
from cancercast.warehouse.history.recording import build_ids, ingredients_of
from cancercast.warehouse.own_files import own_model_files
from cancercast.warehouse.progress import Progress
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.report.vega import vega_bundle
from cancercast.warehouse.report.writing import report_is_current, write_report
from cancercast.warehouse.reuse.shelf import Shelf
from cancercast.warehouse.settings.loading import load_settings
from cancercast.warehouse.settings.schema import Settings
from cancercast.warehouse.storage.publishing import open_own
from cancercast.warehouse.workers.cluster import cluster_at
from cancercast.warehouse.workers.cores import Cores


def refresh(
    project: ProjectFolder,
    progress: Progress,
    full: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    report: bool = True,
) -> bool:
    """False if the published warehouse was up to date."""
    settings_file, settings = settings_checksum(project), load_settings(project.settings)
    fetch_sources(project, settings, progress)
    ingredients = current_ingredients(project, settings)
    with staging_area(project, progress), ThreadPoolExecutor(1) as background:
        earlier = _published_ingredients(project)
        is_stale = full or earlier is None or bool(ingredients.changes_since(earlier))
        if is_stale:
            bundling = background.submit(vega_bundle, project.work) if report else None
            shelf = Shelf(project.work / "kept", ingredients.software, may_take=not full)
            may_reuse_tables = not full and earlier is not None and earlier.software == ingredients.software
            with cluster_at(scheduler) if scheduler else nullcontext(Cores(jobs)) as workers:
                rebuild(project, settings, ingredients, progress, shelf, may_reuse_tables, workers)
            if bundling:
                bundling.result()
        if report and not report_is_current(project):
            with progress.step("Writing the report"):
                write_report(project)
        write_receipt(project, settings_file, ingredients.files, report_is_current(project))
    return is_stale


def current_ingredients(project: ProjectFolder, settings: Settings) -> Ingredients:
    return Ingredients.of(input_files(project) | own_model_files(project), settings)


def _published_ingredients(project: ProjectFolder) -> Ingredients | None:
    if not project.warehouse.exists():
        return None
    with open_own(project.warehouse) as connection:
        return ingredients_of(connection, build_ids(connection)[-1])
