"""Checksums of files, and of the software itself."""

import hashlib
import json
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from cancercast.config.dbt_files import DBT_PROJECT, dbt_files

PACKAGES = ("cancercast", "cancercast_checks", "cancercast_ingest", "cancercast_models")
KINDS = (".py", ".sql", ".yml", ".csv", ".md", ".toml", ".js", ".css", ".html")
# Their versions can move a result in its last digits.
LIBRARIES = ("cancercast", "duckdb", "dbt-core", "numpy", "polars", "scipy", "statsmodels")


@cache
def library_versions() -> dict[str, str]:
    return {name: version(name) for name in LIBRARIES}


@cache
def software_checksum() -> str:
    """Of the code itself, so that nothing is reused across versions, released or not."""
    digest = hashlib.sha256(json.dumps(library_versions()).encode())
    for name, path in sorted(_code_files().items()):
        digest.update(f"{name} {file_checksum(path)}".encode())
    return digest.hexdigest()


def _code_files() -> dict[str, Path]:
    """By names that are the same in a clone and in a wheel."""
    files = {path.relative_to(DBT_PROJECT.parent).as_posix(): path for path in dbt_files()}
    for package in PACKAGES:
        # Found, not imported: a build with nothing to do should not wait for that.
        folder = Path(getattr(find_spec(package), "origin", "")).parent
        found = (
            path for path in folder.rglob("*") if path.suffix in KINDS and DBT_PROJECT not in path.parents
        )
        files |= {path.relative_to(folder.parent).as_posix(): path for path in found}
    return files


def file_checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
