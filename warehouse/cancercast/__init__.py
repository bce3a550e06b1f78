"""Projections of cancer cases and deaths from a registry's tables.

The names in `__all__` are the whole public interface; every sub-package is internal, as are the
packages `cancercast_checks`, `cancercast_ingest` and `cancercast_models`.
"""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cancercast.errors import DataWarning, RefusedError

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl

__all__ = ["DataWarning", "RefusedError", "build", "project"]


def project(
    counts: "pl.DataFrame | pd.DataFrame", population: "pl.DataFrame | pd.DataFrame", **settings: Any
) -> "pl.DataFrame":
    """Project data frames in the tidy layout, with no warehouse.

    `settings` are the keys of an analysis in cancercast.toml, such as `methods=["auto", "nordpred"]` or
    `project_to=2044`. The result has the rows and columns of `marts.projections`, and the same numbers as a
    build gives. Each warning of a build is issued as a `DataWarning`, and each refusal raises `RefusedError`.
    """
    from cancercast.pipeline.from_frames import project_frames

    return project_frames(counts, population, settings)


def build(folder: str | PathLike[str] = ".", *, full: bool = False, jobs: int | None = None) -> Path:
    """Build the project's warehouse and report, as `cancercast build` does, and return the warehouse's path.

    Raises `RefusedError` if the data or the settings are refused; the current warehouse then stays as it was.
    """
    from cancercast.config.project_folder import ProjectFolder
    from cancercast.pipeline.refresh import refresh
    from cancercast.progress import Progress

    project_folder = ProjectFolder(Path(folder))
    refresh(project_folder, Progress(), full, jobs)
    return project_folder.warehouse
