"""The publishable version of each table, as a view of the same name in the connection's private database."""

from collections.abc import Callable

from duckdb import DuckDBPyConnection

from cancercast.warehouse.sharing.own_files import SCHEMA as OWN_MODELS
from cancercast.warehouse.sharing.quoting import identifier
from cancercast.warehouse.sharing.suppression.guards import LOOKUPS
from cancercast.warehouse.sharing.suppression.rules import GUARDS, OPEN_TABLES, Kind, kind_of

_NUMBER_OF_PEOPLE = r"\d[\d,.]*( [a-z]+)? (case|death|patient)s?\b"
# With every digit, a standardised rate or a count with unknown ages spread over it encodes the counts behind it.
_SHOWN = {
    Kind.LABEL: "{0}",
    Kind.PROSE: f"regexp_replace({{0}}, '{_NUMBER_OF_PEOPLE}', '[hidden]\\1 \\2s', 'g')",
    Kind.COUNT: "if(is_suppressed, null, round({0}))",
    Kind.FIGURE: "if(is_suppressed, null, printf('%.2e', {0}::double)::double)",
    Kind.VERDICT: "if(is_suppressed, null, {0})",
    Kind.WITHHELD: "if(false, {0}, null)",
}


def create_views(connection: DuckDBPyConnection, minimum: int, warn: Callable[[str], None]) -> None:
    for name, query in LOOKUPS.items():
        connection.execute(f"create or replace table {name} as {query}")
    for schema, table, columns in connection.execute(
        """select schema_name, schema_name || '.' || table_name, list(column_name order by column_index)
        from duckdb_columns() where database_name = 'warehouse' group by all order by all"""
    ).fetchall():
        if table in OPEN_TABLES:
            query = f"from warehouse.{table}"
        elif table in GUARDS:
            query = _guarded(table, columns, minimum, warn)
        else:
            if schema in ("marts", OWN_MODELS):
                warn(f"{table} is left out: the rule for small counts does not know it")
            continue
        connection.execute(f"create schema if not exists {schema}; create or replace view {table} as {query}")


def _guarded(table: str, columns: list[str], minimum: int, warn: Callable[[str], None]) -> str:
    shown = []
    for column in columns:
        if (kind := kind_of(column)) is None:
            warn(f"{table}.{column} is left empty: the rule for small counts does not know it")
        shown.append(f"{_SHOWN[kind or Kind.WITHHELD].format(identifier(column))} as {identifier(column)}")
    guard = " or ".join(f"({guard})" for guard in GUARDS[table]).replace("$minimum", str(minimum)) or "false"
    return f"""select {", ".join(shown)}, is_suppressed
        from (select *, coalesce({guard}, false) as is_suppressed from warehouse.{table} as shown)"""
