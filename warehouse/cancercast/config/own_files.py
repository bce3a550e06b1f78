"""The files of a user's own dbt models. They are among a build's inputs."""

from pathlib import Path

from cancercast.config.project_folder import ProjectFolder

FOLDER = "models"
SCHEMA = "own_models"
_SUFFIXES = (".sql", ".yml", ".yaml", ".md", ".csv")


def own_model_files(project: ProjectFolder) -> dict[str, Path]:
    """By names such as `./models/beds.sql`, which no file in data/ has."""
    found = {path.relative_to(project.root): path for path in sorted((project.root / FOLDER).rglob("*"))}
    return {
        f"./{name.as_posix()}": path
        for name, path in found.items()
        if path.suffix.lower() in _SUFFIXES
        and path.is_file()
        and not any(part.startswith((".", "~$")) for part in name.parts)
    }
