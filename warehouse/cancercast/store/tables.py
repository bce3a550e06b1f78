"""Frames into warehouse tables."""

from collections import defaultdict

import polars as pl
import pyarrow as pa
from duckdb import DuckDBPyConnection

# DuckDB compresses whole row groups once, in parallel. Smaller inserts are logged, and rewritten later.
_ROW_GROUP = 122_880
ROWS_AT_ONCE = 4 * _ROW_GROUP


def append(connection: DuckDBPyConnection, table: str, frame: pl.DataFrame) -> None:
    """Add the rows to a table, which the first frame defines."""
    rows = frame.rechunk().to_arrow()
    connection.register("new_rows", pa.Table.from_batches(rows.to_batches(_ROW_GROUP), rows.schema))
    connection.execute(
        f"""create schema if not exists {table.split(".")[0]};
        create table if not exists {table} as from new_rows limit 0;
        insert into {table} by name from new_rows"""
    )
    connection.unregister("new_rows")


class Appender:
    """Gathers many small frames into a few large inserts."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        self._connection = connection
        self._waiting: dict[str, list[pl.DataFrame]] = defaultdict(list)

    def add(self, table: str, frame: pl.DataFrame) -> None:
        self._waiting[table].append(frame)
        if sum(map(len, self._waiting[table])) >= ROWS_AT_ONCE:
            rows = self._taken(table)
            whole = len(rows) - len(rows) % _ROW_GROUP
            append(self._connection, table, rows[:whole])
            self._waiting[table].append(rows[whole:])

    def finish(self) -> None:
        for table in list(self._waiting):
            append(self._connection, table, self._taken(table))

    def _taken(self, table: str) -> pl.DataFrame:
        return pl.concat(self._waiting.pop(table), how="diagonal_relaxed")
