"""Projections of cancer cases and deaths from a registry's tables.

The names in `__all__` are the whole public interface; every sub-package is internal.
"""

from os import PathLike
from pathlib import Path

from cancercast.warehouse.errors import RefusedError

__all__ = ["RefusedError", "build"]


def build(folder: str | PathLike[str] = ".", *, full: bool = False, jobs: int | None = None) -> Path:
    """Build the project's warehouse, as `cancercast build` does, and return its path.

    Raises `RefusedError` if the data or the settings are refused; the published warehouse then stays as it was.
    """
    from cancercast.warehouse.building.build import build_project
    from cancercast.warehouse.progress import Progress
    from cancercast.warehouse.project_folder import ProjectFolder

    project_folder = ProjectFolder(Path(folder))
    build_project(project_folder, Progress(), full, jobs)
    return project_folder.warehouse
