"""The version that may be shown of each table, as a view of the same name in the connection's private database."""

from collections.abc import Callable

from duckdb import DuckDBPyConnection

from cancercast.config.own_files import SCHEMA as OWN_MODELS
from cancercast.display import guards, weighted
from cancercast.display.small_counts import Kind
from cancercast.outputs.suppression.coarsening import Coarsening
from cancercast.outputs.suppression.rules import COMMON_RULES, RECORDS
from cancercast.store.quoting import identifier
from cancercast.topics.registry import TOPICS

_RULES = {
    table: rules
    for rules in (COMMON_RULES, *(topic.suppression for topic in TOPICS))
    for table in (*rules.guards, *rules.open_marts)
}
_NUMBER_OF_PEOPLE = r"\d[\d,.]*( [a-z]+)? (case|death|patient)s?\b"
_RATE = r"\d[\d,.]* per 100,000"
_WITHOUT_PERCENTS = r"if(is_suppressed, regexp_replace({0}, '[+-]?\d[\d,.]*%', '[hidden]%', 'g'), {0})"
# With every digit, a standardised rate or a count with unknown ages spread over it encodes the counts behind it.
_SHOWN = {
    Kind.LABEL: "{0}",
    Kind.PROSE: f"""regexp_replace(regexp_replace({_WITHOUT_PERCENTS}, '{_RATE}', '[hidden] per 100,000', 'g'),
        '{_NUMBER_OF_PEOPLE}', '[hidden]\\1 \\2s', 'g')""",
    Kind.COUNT: "if(is_suppressed, null, round({0}))",
    Kind.FIGURE: "if(is_suppressed, null, printf('%.2e', {0}::double)::double)",
    Kind.VERDICT: "if(is_suppressed, null, {0})",
    Kind.WITHHELD: "if(false, {0}, null)",
}


def create_views(connection: DuckDBPyConnection, minimum: int, warn: Callable[[str], None]) -> None:
    for name, query in (guards.LOOKUPS | weighted.LOOKUPS).items():
        connection.execute(f"create or replace table {name} as {query}")
    for schema, table, columns in connection.execute(
        """select schema_name, schema_name || '.' || table_name, list(column_name order by column_index)
        from duckdb_columns() where database_name = 'warehouse' group by all order by all"""
    ).fetchall():
        if table in RECORDS.split():
            query = f"from warehouse.{table}"
        elif table in _RULES and table in _RULES[table].open_marts:
            query = f"select {_columns(table, columns, warn)} from warehouse.{table}"
        elif table in _RULES:
            flags = ", ".join(["is_suppressed", *_coarsening(table).flags])
            query = f"select {_columns(table, columns, warn)}, {flags} from ({_guarded(table, minimum)})"
        else:
            if schema in ("marts", OWN_MODELS):
                warn(f"{table} is left out: the rule for small counts does not know it")
            continue
        connection.execute(f"create schema if not exists {schema}; create or replace view {table} as {query}")


def _kind(table: str, column: str) -> Kind | None:
    rules = _RULES[table]
    kind = rules.kind_of(column) or COMMON_RULES.kind_of(column)
    if table not in rules.open_marts:
        return kind
    return Kind.LABEL if column in rules.open_marts[table].split() or kind is Kind.LABEL else None


def _columns(table: str, columns: list[str], warn: Callable[[str], None]) -> str:
    shown = []
    for column in columns:
        if (kind := _kind(table, column)) is None:
            warn(f"{table}.{column} is left empty: the rule for small counts does not know it")
        figure = _SHOWN[kind or Kind.WITHHELD].format(_coarsening(table).of(column, kind))
        shown.append(f"{figure} as {identifier(column)}")
    return ", ".join(shown)


def _coarsening(table: str) -> Coarsening:
    return Coarsening(_RULES[table].weighted.get(table, ()))


def _guarded(table: str, minimum: int) -> str:
    rules = _RULES[table]
    guard = (
        " or ".join(f"({guard})" for guard in rules.guards[table]).replace("$minimum", str(minimum))
        or "false"
    )
    measure = f", '{rules.implied_measures[table]}' as measure" if table in rules.implied_measures else ""
    rows = f"select *{measure} from warehouse.{table}"
    added = [f"coalesce({guard}, false) as is_suppressed", *_coarsening(table).working_columns]
    return f"select *, {', '.join(added)} from ({rows}) as shown"
