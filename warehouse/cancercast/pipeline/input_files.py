"""Reads the project's files into `raw`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path, PurePosixPath
from typing import Any

import polars as pl
from duckdb import DuckDBPyConnection

from cancercast.config.project_folder import ProjectFolder
from cancercast.errors import RefusedError
from cancercast.progress import Detail
from cancercast.settings import Settings
from cancercast.store.tables import ROWS_AT_ONCE, append
from cancercast_ingest import (
    SCHEMAS,
    FileHints,
    InputError,
    LoadedFile,
    check_size,
    list_input_files,
    read_file,
)

FILES = pl.Schema({"file_id": pl.Int32, "file_name": pl.String, "sha256": pl.String, "size_bytes": pl.Int64})
ORIGIN = pl.Schema({"file_id": pl.Int32, "part": pl.String, "layout": pl.String})
TABLES = pl.Schema([*ORIGIN.items(), ("kind", pl.String), ("description", pl.String), ("cells", pl.Int64)])
CELL = "file_id, part, line, value, value_kind, value_text"
WARNINGS = pl.Schema(dict.fromkeys(("analysis", "file_name", "rule", "message"), pl.String))


def input_files(project: ProjectFolder) -> dict[str, Path]:
    """Each file to read, by its name within data/."""
    if not project.data.is_dir():
        raise RefusedError(
            f"{project.root.resolve()} has no data folder, so it is not a project. "
            "Name the project's folder, or start one with `cancercast init DIR` or `cancercast demo`."
        )
    files = {path.relative_to(project.data).as_posix(): path for path in list_input_files(project.data)}
    if not files:
        raise RefusedError(f"{project.data} holds no data. Put files of counts and populations in it.")
    try:
        for name, path in files.items():
            check_size(path, name)
    except InputError as error:
        raise RefusedError(str(error)) from None
    return files


def read_files(
    files: dict[str, Path],
    settings: Settings,
    detail: Detail,
    read: Callable[[Path, str, FileHints], LoadedFile] = read_file,
) -> Iterator[LoadedFile]:
    """One file at a time. Refuses at the end, so that one run names every unreadable file."""
    problems = []
    for name, path in files.items():
        detail(name)
        try:
            yield read(path, name, _hints(name, settings))
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise RefusedError("\n\n".join(problems))


def store_files(connection: DuckDBPyConnection, files: Iterable[LoadedFile], settings: Settings) -> None:
    for kind, schema in SCHEMAS.items():
        append(connection, f"raw.{kind}", pl.DataFrame(schema={**ORIGIN, **schema}))
    cells = (f"select '{kind}' as kind, {CELL} from raw.{kind}" for kind in SCHEMAS)
    connection.execute(f"create view raw.cells as {' union all '.join(cells)}")
    listed: list[tuple[Any, ...]] = []
    tables: list[tuple[Any, ...]] = []
    warnings: list[tuple[Any, ...]] = []
    for file_id, file in enumerate(files, start=1):
        listed.append((file_id, file.name, file.sha256, file.size_bytes))
        warnings += [(None, file.name, "reading", warning) for warning in file.warnings]
        for table in file.tables:
            origin = (file_id, table.part, table.layout)
            tables.append((*origin, table.kind, table.description, table.rows.height))
            columns = [
                pl.lit(v, kind).alias(name) for v, (name, kind) in zip(origin, ORIGIN.items(), strict=True)
            ]
            for batch in table.rows.iter_slices(ROWS_AT_ONCE):
                append(connection, f"raw.{table.kind}", batch.with_columns(columns))
    warnings += [
        (None, None, "unused_pattern", f"cancercast.toml: the pattern {pattern!r} matches no file in data/")
        for pattern in (*settings.prefer, *settings.files)
        if not any(_matches(name, pattern) for _, name, *_ in listed)
    ]
    preferences = [(file_id, _precedence(name, settings.prefer)) for file_id, name, *_ in listed]
    for name, rows, schema in (
        ("files", listed, FILES),
        ("file_tables", tables, TABLES),
        ("reader_warnings", warnings, WARNINGS),
        ("preferences", preferences, pl.Schema({"file_id": pl.Int32, "position": pl.Int32})),
    ):
        append(connection, f"raw.{name}", pl.DataFrame(rows, schema=schema, orient="row"))


def _matches(name: str, pattern: str) -> bool:
    """A pattern matches a file's path within data/, or its name alone, in any letter case."""
    wanted = pattern.lower().replace("\\", "/").removeprefix("data/")
    candidates = (name.lower(), PurePosixPath(name.lower()).name)
    return any(candidate == wanted or fnmatchcase(candidate, wanted) for candidate in candidates)


def _precedence(name: str, patterns: Sequence[str]) -> int | None:
    return next((place for place, pattern in enumerate(patterns, start=1) if _matches(name, pattern)), None)


def _hints(name: str, settings: Settings) -> FileHints:
    hints: dict[str, Any] = {}
    for pattern, given in settings.files.items():
        if _matches(name, pattern):
            hints |= given.model_dump(exclude_unset=True)
    return FileHints(**hints)
