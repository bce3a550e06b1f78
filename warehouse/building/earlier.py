"""What a new warehouse takes from the published one: always its history, and where it may, its largest tables."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from cancercast.warehouse.building.publishing import attached
from cancercast.warehouse.history.tables import carry_history


def carry_over(connection: DuckDBPyConnection, published: Path, may_reuse: bool) -> None:
    if not published.exists():
        return
    with attached(connection, published, "published"):
        carry_history(connection, "published")
