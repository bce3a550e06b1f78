"""What a new warehouse takes from the earlier one: always its history, and where it may, its largest tables."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from cancercast.store.history.tables import carry_history, create_history
from cancercast.store.warehouse_file import attached

# The incremental models of dbt_project.yml. A test holds the two lists to each other.
INCREMENTAL = ("staging.int_observed_summary", "staging.int_projected_summary")


def start_with_no_past(connection: DuckDBPyConnection) -> None:
    create_history(connection)
    connection.execute(
        "create table raw.earlier_block_checksums (analysis text, region text, measure text, checksum text)"
    )


def carry_over(connection: DuckDBPyConnection, earlier: Path, may_reuse: bool) -> None:
    if not earlier.exists():
        return
    with attached(connection, earlier, "earlier"):
        carry_history(connection, "earlier")
        if may_reuse and _is_as_built(connection):
            for table in INCREMENTAL:
                connection.execute(f"create table {table} as from earlier.{table}")
            connection.execute(
                "insert into raw.earlier_block_checksums from earlier.staging.int_block_checksums"
            )


def seal(connection: DuckDBPyConnection) -> None:
    """Record what the reusable tables hold, because users can open the current warehouse for writing."""
    connection.execute(f"create table audit.seal as {_contents('')}")


def _is_as_built(connection: DuckDBPyConnection) -> bool:
    listed = connection.execute(
        "select schema_name || '.' || table_name from duckdb_tables() where database_name = 'earlier'"
    ).fetchall()
    if not {*INCREMENTAL, "staging.int_block_checksums", "audit.seal"} <= {name for (name,) in listed}:
        return False
    return not connection.execute(f"({_contents('earlier.')}) except from earlier.audit.seal").fetchall()


def _contents(database: str) -> str:
    return " union all ".join(
        f"select '{table}' as name, sum(hash(hash(whole_row)))::text as checksum from {database}{table} as whole_row"
        for table in INCREMENTAL
    )
