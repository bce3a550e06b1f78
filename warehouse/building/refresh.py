"""Brings a project up to date. The heavy libraries load only once there is work for them."""

from cancercast.warehouse.building.ingredients import Ingredients
from cancercast.warehouse.building.input_files import input_files
from cancercast.warehouse.building.publishing import open_own
from cancercast.warehouse.building.staging_area import staging_area
from cancercast.warehouse.history.recording import build_ids, ingredients_of
from cancercast.warehouse.progress import Progress
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.settings.loading import load_settings


def refresh(project: ProjectFolder, progress: Progress, full: bool = False, jobs: int | None = None) -> bool:
    """False if the published warehouse was up to date."""
    files, settings = input_files(project), load_settings(project.settings)
    with staging_area(project, progress):
        ingredients, earlier = Ingredients.of(files, settings), _published_ingredients(project)
        if earlier and not full and not ingredients.changes_since(earlier):
            return False
        from cancercast.warehouse.building.build import rebuild

        may_reuse = not full and earlier is not None and earlier.software == ingredients.software
        rebuild(project, settings, ingredients, progress, may_reuse, jobs)
    return True


def _published_ingredients(project: ProjectFolder) -> Ingredients | None:
    if not project.warehouse.exists():
        return None
    with open_own(project.warehouse) as connection:
        return ingredients_of(connection, build_ids(connection)[-1])
