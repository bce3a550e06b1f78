"""The warehouse's file: reading it, stamping its successor, and swapping the two."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from cancercast.errors import RefusedError
from cancercast.store.quoting import literal
from cancercast.store.workspaces.workspace import NO_EXTENSIONS

FORMAT_VERSION = 1


def open_read_only(path: Path) -> duckdb.DuckDBPyConnection:
    """Read-only, and unable to reach other files or to change that."""
    if not path.exists():
        raise RefusedError(
            f"{path} does not exist. Run `cancercast build` first, or name the project's folder."
        )
    # Attached to a private database: DuckDB would hand back this process's earlier view of a replaced file.
    connection = duckdb.connect(config=NO_EXTENSIONS)
    try:
        _attach(connection, path, "warehouse")
    except RefusedError:
        connection.close()
        raise
    connection.execute("use warehouse; set enable_external_access = false; set lock_configuration = true")
    return connection


def open_known_format(path: Path) -> duckdb.DuckDBPyConnection:
    """As `open_read_only`, but refuses a file whose format this version does not know, and so must not replace."""
    connection = open_read_only(path)
    try:
        ((found,),) = connection.execute("select format_version from audit.format").fetchall()
    except (duckdb.CatalogException, duckdb.BinderException, ValueError):
        problem = "was not made by cancercast, so it is left alone. Move it elsewhere."
    else:
        if found <= FORMAT_VERSION:
            return connection
        problem = (
            f"has format version {found}, from a newer cancercast; this one knows {FORMAT_VERSION}. "
            "It is left alone. Upgrade cancercast."
        )
    connection.close()
    raise RefusedError(f"{path} {problem}")


def stamp_format(connection: duckdb.DuckDBPyConnection) -> None:
    connection.execute(f"create table audit.format as select {FORMAT_VERSION}::int as format_version")


@contextmanager
def attached(connection: duckdb.DuckDBPyConnection, path: Path, name: str) -> Iterator[None]:
    _attach(connection, path, name)
    yield
    connection.execute(f"detach {name}")


def swap_in(staged: Path, path: Path, warn: Callable[[str], None]) -> None:
    with staged.open("r+b") as file:
        os.fsync(file.fileno())  # or a power cut could leave the new name on an unwritten file
    # DuckDB would replay an old log into the new file. What it held came over with the user's objects.
    log = path.with_name(f"{path.name}.wal")
    try:
        if log.exists():
            if path.exists():
                duckdb.connect(path, config=NO_EXTENSIONS).close()
            log.unlink(missing_ok=True)
            warn(f"{log.name}, left by a program that had the old warehouse open for writing, is removed")
        staged.replace(path)
    except (PermissionError, duckdb.Error) as error:
        raise RefusedError(
            f"{path} is open in another program, so it cannot be replaced ({error}). Close that program "
            f"(a BI tool, say) and build again, or copy the finished build over it from {staged}."
        ) from None


def _attach(connection: duckdb.DuckDBPyConnection, path: Path, name: str) -> None:
    try:
        connection.execute(f"attach {literal(str(path))} as {name} (read_only, type duckdb)")
    except duckdb.Error as error:
        if any(sign in str(error) for sign in ("set lock", "already attached", "another process")):
            fix = "Close the program that has it open for writing; open it read-only there."
        elif "version" in str(error).replace(str(path), ""):
            fix = "It is from a newer cancercast or DuckDB, and is left alone. Upgrade cancercast."
        elif "WAL" in str(error):
            fix = f"{path.name}.wal, beside it, is a log that does not fit it. Move that elsewhere."
        else:
            fix = "If it is damaged, move it elsewhere and build again; the history starts afresh."
        raise RefusedError(f"{path} cannot be read: {error}\n{fix}") from None
