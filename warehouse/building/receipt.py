"""A note of the last refresh, by which one with nothing to do ends before the statistics are even imported."""

import json
from collections.abc import Mapping
from pathlib import Path

from cancercast.ingest import list_input_files
from cancercast.warehouse.own_files import own_model_files
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.storage.checksums import file_checksum, software_checksum


def settings_checksum(project: ProjectFolder) -> dict[str, str]:
    """Misnamed settings files count too, because a build refuses them."""
    found = (path for path in project.root.glob("*") if path.name.lower().startswith(project.settings.name))
    return {path.name: file_checksum(path) for path in found if path.is_file()}


def write_receipt(
    project: ProjectFolder, settings: Mapping[str, str], files: Mapping[str, str], report: bool
) -> None:
    """`settings` and `files` are checksums from before the refresh read them."""
    receipt = {
        "software": software_checksum(),
        "settings": settings,
        "files": files,
        "sizes": _sizes(_inputs(project)),
        "warehouse": _identity(project.warehouse),
        "report": _identity(project.report) if report else None,
    }
    _path(project).write_text(json.dumps(receipt), encoding="utf-8")


def is_as_last_refreshed(project: ProjectFolder, report: bool) -> bool:
    """False when in any doubt; the refresh then finds out for itself."""
    try:
        receipt, inputs = json.loads(_path(project).read_text(encoding="utf-8")), _inputs(project)
        return bool(
            receipt["warehouse"] == _identity(project.warehouse)
            and (not report or receipt["report"] == _identity(project.report))
            and receipt["sizes"] == _sizes(inputs)
            and receipt["settings"] == settings_checksum(project)
            and receipt["software"] == software_checksum()
            and receipt["files"] == {name: file_checksum(path) for name, path in inputs.items()}
        )
    except (OSError, ValueError, KeyError, TypeError):
        return False


def _path(project: ProjectFolder) -> Path:
    return project.work / "receipt.json"


def _inputs(project: ProjectFolder) -> dict[str, Path]:
    data = {path.relative_to(project.data).as_posix(): path for path in list_input_files(project.data)}
    return data | own_model_files(project)


def _sizes(files: Mapping[str, Path]) -> dict[str, int]:
    return {name: path.stat().st_size for name, path in files.items()}


def _identity(path: Path) -> list[int]:
    found = path.stat()
    return [found.st_ino, found.st_size, found.st_mtime_ns]
