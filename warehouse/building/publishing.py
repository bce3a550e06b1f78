"""The published file: reading it, stamping its successor, and swapping the two."""

from collections.abc import Callable
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

import duckdb

from cancercast.warehouse.errors import RefusedError
from cancercast.warehouse.workspaces.workspace import NO_EXTENSIONS

FORMAT_VERSION = 1
OUR_SCHEMAS = ["raw", "staging", "core", "model", "marts", "audit"]


def open_published(path: Path) -> duckdb.DuckDBPyConnection:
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


def published_fingerprint(path: Path) -> str | None:
    """What the published warehouse was built from. Refuses a file that a build must not replace."""
    if not path.exists():
        return None
    with open_published(path) as connection:
        try:
            stamp = connection.execute("select format_version, fingerprint from audit.build").fetchone()
        except duckdb.CatalogException:
            stamp = None
    if stamp is None:
        raise RefusedError(f"{path} was not made by cancercast, so it is left alone. Move it elsewhere.")
    if stamp[0] > FORMAT_VERSION:
        raise RefusedError(
            f"{path} has format version {stamp[0]}, from a newer cancercast; this one knows {FORMAT_VERSION}. "
            "Upgrade cancercast."
        )
    return str(stamp[1])


def stamp_build(connection: duckdb.DuckDBPyConnection, fingerprint: str) -> None:
    connection.execute(
        """create table audit.build as select ?::int as format_version, ? as cancercast_version,
            ?::timestamp as built_at_utc, ? as fingerprint""",
        [FORMAT_VERSION, version("cancercast"), datetime.now(UTC).replace(tzinfo=None), fingerprint],
    )


def keep_users_tables(connection: duckdb.DuckDBPyConnection, path: Path, warn: Callable[[str], None]) -> None:
    """Carry over the tables and views that users made outside our schemas."""
    if not path.exists():
        return
    _attach(connection, path, "published")
    theirs = connection.execute(
        """select schema_name, name, is_table, sql from (
            select database_name, schema_name, table_name as name, true as is_table, sql, table_oid as oid
            from duckdb_tables()
            union all select database_name, schema_name, view_name, false, sql, view_oid
            from duckdb_views() where not internal)
        where database_name = 'published' and not list_contains(?, schema_name) order by not is_table, oid""",
        [OUR_SCHEMAS],
    ).fetchall()
    for schema, name, is_table, sql in theirs:
        relation = f"{_quoted(schema)}.{_quoted(name)}"
        connection.execute(f"create schema if not exists {_quoted(schema)}")
        if is_table:
            connection.execute(f"create table {relation} as from published.{relation}")
            continue
        try:
            connection.execute(sql)
        except duckdb.Error as error:
            warn(f"your view {schema}.{name} no longer works and is dropped: {error}\nIt was: {sql}")
    connection.execute("detach published")


def publish(staged: Path, path: Path) -> None:
    # DuckDB would replay an old log into the new file. What it held was read by keep_users_tables.
    log = path.with_name(f"{path.name}.wal")
    try:
        if log.exists() and path.exists():
            duckdb.connect(path, config=NO_EXTENSIONS).close()
        log.unlink(missing_ok=True)
        staged.replace(path)
    except (PermissionError, duckdb.Error) as error:
        raise RefusedError(
            f"{path} is open in another program, so it cannot be replaced ({error}). Close that program "
            f"(a BI tool, say) and build again, or copy the finished build over it from {staged}."
        ) from None


def _attach(connection: duckdb.DuckDBPyConnection, path: Path, name: str) -> None:
    literal = str(path).replace("'", "''")
    try:
        connection.execute(f"attach '{literal}' as {name} (read_only, type duckdb)")
    except duckdb.Error as error:
        if any(sign in str(error) for sign in ("lock", "already attached", "another process")):
            fix = "Close the program that has it open for writing; open it read-only there."
        else:
            fix = "If it is damaged, move it elsewhere and build again."
        raise RefusedError(f"{path} cannot be read: {error}\n{fix}") from None


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
