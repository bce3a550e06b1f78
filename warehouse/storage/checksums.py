"""Checksums of files, and of the software itself."""

import hashlib
import json
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

PACKAGE = Path(__file__).parents[2]
CODE = ("ingest", "dbt_project", "models_py", "expectations", "warehouse")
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
    for path in _code_files():
        digest.update(f"{path.relative_to(PACKAGE).as_posix()} {file_checksum(path)}".encode())
    return digest.hexdigest()


def _code_files() -> Iterable[Path]:
    paths = (path for folder in CODE for path in sorted((PACKAGE / folder).rglob("*")))
    return (path for path in paths if path.suffix in KINDS)


def file_checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
