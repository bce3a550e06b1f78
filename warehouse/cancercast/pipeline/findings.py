"""Findings as lines to show."""

from duckdb import DuckDBPyConnection


def warnings_in(connection: DuckDBPyConnection, table: str) -> list[str]:
    """Each message once, after the names of its analyses unless it holds for all of them."""
    rows = connection.execute(
        f"""select if(
                count(distinct analysis) in (0, (select count(*) from raw.analyses)),
                message,
                string_agg(distinct analysis, ', ' order by analysis) || ': ' || message)
            from {table} group by message order by min(analysis) nulls first, min(file_name), min(rule), message"""
    ).fetchall()
    return [message for (message,) in rows]
