"""Which tables and views of a warehouse a build made. Everything else in it is the user's."""

import csv
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from duckdb import DuckDBPyConnection

from cancercast.config.own_files import SCHEMA as OWN_MODELS
from cancercast.store.quoting import identifier

# The first release kept no inventory, so this lists what it made.
_FIRST_RELEASE = Path(__file__).with_name("first_release_inventory.csv")

_RELATIONS = """
    with relations as (
        select database_name, schema_name, table_name as name, 'table' as kind, comment from duckdb_tables()
        union all select database_name, schema_name, view_name, 'view', comment from duckdb_views() where not internal),
    listed_columns as (
        select database_name, schema_name, table_name as name, list(column_name order by column_index) as columns,
            list(comment order by column_index) as column_comments
        from duckdb_columns() where database_name = $database group by all),
    constrained as (
        select database_name, schema_name, table_name as name, count(*) as constraints
        from duckdb_constraints() group by all)
    select schema_name, name, kind,
        left(md5(concat_ws(' ', kind, array_to_string(columns, ','), constraints)), 12) as shape,
        comment, coalesce(columns, []) as columns, coalesce(column_comments, []) as column_comments
    from relations
    left join listed_columns using (database_name, schema_name, name)
    left join constrained using (database_name, schema_name, name)
    where database_name = $database order by schema_name, name"""


@dataclass(frozen=True)
class Relation:
    schema: str
    name: str
    kind: str  # table or view
    shape: str  # a checksum of its columns' names and its constraints; empty if unknown
    comments: dict[str | None, str | None]  # by column, and its own under None; empty if unknown

    @property
    def place(self) -> tuple[str, str]:
        """DuckDB's names ignore letter case."""
        return self.schema.lower(), self.name.lower()

    @property
    def quoted(self) -> str:
        return f"{identifier(self.schema)}.{identifier(self.name)}"

    def __str__(self) -> str:
        return f"{self.schema}.{self.name}"


Relations = dict[tuple[str, str], Relation]


def record_inventory(connection: DuckDBPyConnection) -> None:
    """The last step of a build, before the user's objects join it."""
    ((database,),) = connection.execute("select current_database()").fetchall()
    connection.execute(f"create table audit.inventory as from ({_RELATIONS}) limit 0", {"database": database})
    connection.execute(f"insert into audit.inventory {_RELATIONS}", {"database": database})


def relations_in(connection: DuckDBPyConnection, database: str) -> Relations:
    return _relations(connection.execute(_RELATIONS, {"database": database}))


def as_built(connection: DuckDBPyConnection, database: str) -> Relations:
    """The tables and views of a warehouse as its build left them."""
    has_inventory = """from duckdb_tables()
        where database_name = ? and schema_name = 'audit' and table_name = 'inventory'"""
    if connection.execute(has_inventory, [database]).fetchall():
        return _relations(connection.execute(f"from {database}.audit.inventory"))
    listed = first_release()
    own_files = connection.execute(
        f"""select file_name from {database}.history.inputs
        where file_name like './%' and build_id = (select max(build_id) from {database}.history.builds)"""
    ).fetchall()
    listed += [Relation(OWN_MODELS, PurePosixPath(name).stem, "", "", {}) for (name,) in own_files]
    return {relation.place: relation for relation in listed}


def first_release() -> list[Relation]:
    with _FIRST_RELEASE.open(encoding="utf-8", newline="") as file:
        return [Relation(**row, comments={}) for row in csv.DictReader(file)]


def _relations(rows: DuckDBPyConnection) -> Relations:
    listed = (
        Relation(schema, name, kind, shape, dict(zip([None, *columns], [comment, *comments], strict=True)))
        for schema, name, kind, shape, comment, columns, comments in rows.fetchall()
    )
    return {relation.place: relation for relation in listed}
