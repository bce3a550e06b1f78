"""A note of the last refresh, by which one with nothing to do ends before the statistics are even imported."""

import json
from collections.abc import Mapping
from pathlib import Path

from cancercast.config.own_files import own_model_files
from cancercast.config.project_folder import ProjectFolder
from cancercast.store.checksums import file_checksum, software_checksum
from cancercast_ingest import list_input_files


def settings_checksum(project: ProjectFolder) -> dict[str, str]:
    """Misnamed settings files count too, because a build refuses them."""
    found = (path for path in project.root.glob("*") if path.name.lower().startswith(project.settings.name))
    return {path.name: file_checksum(path) for path in found if path.is_file()}


def note_refresh(
    project: ProjectFolder, settings: Mapping[str, str], files: Mapping[str, str], report: bool
) -> None:
    """`settings` and `files` are checksums from before the refresh read them."""
    note = {
        "software": software_checksum(),
        "settings": settings,
        "files": files,
        "sizes": _sizes(_inputs(project)),
        "warehouse": _identity(project.warehouse),
        "report": _identity(project.report) if report else None,
    }
    project.cache.mkdir(parents=True, exist_ok=True)
    _path(project).write_text(json.dumps(note), encoding="utf-8")


def is_as_last_refreshed(project: ProjectFolder, report: bool) -> bool:
    """False when in any doubt; the refresh then finds out for itself."""
    try:
        note, inputs = json.loads(_path(project).read_text(encoding="utf-8")), _inputs(project)
        return bool(
            note["warehouse"] == _identity(project.warehouse)
            and (not report or note["report"] == _identity(project.report))
            and note["sizes"] == _sizes(inputs)
            and note["settings"] == settings_checksum(project)
            and note["software"] == software_checksum()
            and note["files"] == {name: file_checksum(path) for name, path in inputs.items()}
        )
    except (OSError, ValueError, KeyError, TypeError):
        return False


def _path(project: ProjectFolder) -> Path:
    return project.cache / "last_refresh.json"


def _inputs(project: ProjectFolder) -> dict[str, Path]:
    data = {path.relative_to(project.data).as_posix(): path for path in list_input_files(project.data)}
    return data | own_model_files(project)


def _sizes(files: Mapping[str, Path]) -> dict[str, int]:
    return {name: path.stat().st_size for name, path in files.items()}


def _identity(path: Path) -> list[int]:
    found = path.stat()
    return [found.st_ino, found.st_size, found.st_mtime_ns]
