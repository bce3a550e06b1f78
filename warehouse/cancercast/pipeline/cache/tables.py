"""Starts dbt's incremental models from their rows in the current warehouse."""

from duckdb import DuckDBPyConnection

# The incremental models of dbt_project.yml. A test holds the two lists to each other.
INCREMENTAL = ("staging.int_observed_summary", "staging.int_projected_summary")


def start_with_none(connection: DuckDBPyConnection) -> None:
    connection.execute(
        "create table raw.earlier_block_checksums (analysis text, region text, measure text, checksum text)"
    )


def reuse_tables(connection: DuckDBPyConnection) -> None:
    """From the warehouse that is attached as `earlier`, unless someone has changed them there."""
    if _is_as_built(connection):
        for table in INCREMENTAL:
            connection.execute(f"create table {table} as from earlier.{table}")
        connection.execute("insert into raw.earlier_block_checksums from earlier.staging.int_block_checksums")


def record_table_checksums(connection: DuckDBPyConnection) -> None:
    """Record what the reusable tables hold, because users can open the current warehouse for writing."""
    connection.execute(f"create table audit.table_checksums as {_contents('')}")


def _is_as_built(connection: DuckDBPyConnection) -> bool:
    listed = connection.execute(
        "select schema_name || '.' || table_name from duckdb_tables() where database_name = 'earlier'"
    ).fetchall()
    if not {*INCREMENTAL, "staging.int_block_checksums", "audit.table_checksums"} <= {
        name for (name,) in listed
    }:
        return False
    return not connection.execute(
        f"({_contents('earlier.')}) except from earlier.audit.table_checksums"
    ).fetchall()


def _contents(database: str) -> str:
    return " union all ".join(
        f"select '{table}' as name, sum(hash(hash(whole_row)))::text as checksum from {database}{table} as whole_row"
        for table in INCREMENTAL
    )
