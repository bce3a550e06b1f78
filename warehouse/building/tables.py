"""Frames into warehouse tables."""

import polars as pl
from duckdb import DuckDBPyConnection


def append(connection: DuckDBPyConnection, table: str, frame: pl.DataFrame) -> None:
    """Add the rows to a table, which the first frame defines."""
    connection.register("new_rows", frame.to_arrow())
    connection.execute(
        f"""create schema if not exists {table.split(".")[0]};
        create table if not exists {table} as from new_rows limit 0;
        insert into {table} by name from new_rows"""
    )
    connection.unregister("new_rows")
