"""One checksum of everything that a build depends on."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from cancercast.warehouse.settings.schema import Settings

PACKAGE = Path(__file__).parents[2]
CODE = ("ingest", "dbt_project", "models_py", "expectations", "warehouse")


def fingerprint(files: Mapping[str, Path], settings: Settings) -> str:
    digest = hashlib.sha256(settings.model_dump_json().encode())
    code = {
        path.relative_to(PACKAGE).as_posix(): path
        for folder in CODE
        for path in sorted((PACKAGE / folder).rglob("*"))
        if path.suffix in (".py", ".sql", ".yml", ".csv", ".md")
    }
    for name, path in [*files.items(), *code.items()]:
        with path.open("rb") as file:
            digest.update(repr(name).encode() + hashlib.file_digest(file, "sha256").digest())
    return digest.hexdigest()
