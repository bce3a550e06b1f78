"""Swaps the rows of every table in one transaction.

The tables themselves stay, and with them users' grants, views, indexes and policies. Readers see the old rows
until the commit and are not blocked, as they would be by TRUNCATE or by renaming.
"""

import io
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress

import psycopg
from psycopg.sql import SQL, Composable, Identifier, Literal
from pyarrow import csv

from cancercast.errors import RefusedError
from cancercast.outputs.postgres import catalogue
from cancercast.outputs.postgres.catalogue import Relation
from cancercast.outputs.postgres.connecting import Connection
from cancercast.outputs.tables import Column, Release, SharedTable
from cancercast.progress import Detail
from cancercast.store.quoting import identifier

LONGEST_NAME = 63  # bytes; PostgreSQL would cut a longer one short
_TYPES = {
    "BOOLEAN": "boolean",
    "DATE": "date",
    "DOUBLE": "double precision",
    "FLOAT": "real",
    "TIMESTAMP": "timestamp without time zone",
    **dict.fromkeys(("TINYINT", "SMALLINT", "INTEGER", "UTINYINT", "USMALLINT"), "integer"),
    **dict.fromkeys(("BIGINT", "UINTEGER"), "bigint"),
    **dict.fromkeys(("DECIMAL", "HUGEINT", "UBIGINT"), "numeric"),
}


def swap(
    connection: Connection, release: Release, schema: str, detail: Detail, warn: Callable[[str], None]
) -> int:
    """Gives the number of rows published."""
    _refuse_long_names(release, schema)
    with connection.transaction():
        connection.execute(
            "select pg_advisory_xact_lock(hashtext('cancercast publish'), hashtext(%s))", [schema]
        )
        connection.execute("set local lock_timeout = '30s'")
        if not connection.execute("select from pg_namespace where nspname = %s", [schema]).rowcount:
            connection.execute(SQL("create schema {}").format(Identifier(schema)))
        ours = _our_tables(connection, release, schema)
        oids = [relation.oid for relation in ours.values()]
        readers = catalogue.common_readers(connection, oids)
        with _keeping_dependants():
            for name in sorted(ours.keys() - release.tables.keys()):
                connection.execute(SQL("drop table {} restrict").format(Identifier(schema, name)))
            for name, table in release.tables.items():
                if name in ours:
                    _reshape(connection, Identifier(schema, name), ours[name].columns, table)
                else:
                    _create(connection, Identifier(schema, name), table, readers)
        rows = 0
        for name, table in release.tables.items():
            detail(name)
            rows += _refill(connection, Identifier(schema, name), release, table)
        stale = catalogue.materialised_views_of(connection, oids)
    if stale:
        warn(f"these materialised views still hold the old rows until you refresh them: {', '.join(stale)}")
    # The swap is done, so a failure to tidy up is no failure to publish.
    with suppress(psycopg.Error):
        for name in release.tables:
            connection.execute(
                SQL("vacuum (skip_locked, truncate false) {}").format(Identifier(schema, name))
            )
    return rows


def _refuse_long_names(release: Release, schema: str) -> None:
    columns = (column.name for table in release.tables.values() for column in table.columns)
    for name in (schema, *release.tables, *columns):
        if not 0 < len(name.encode()) <= LONGEST_NAME:
            raise RefusedError(f"A name in PostgreSQL has 1 to {LONGEST_NAME} bytes. Change {name!r}.")


def _our_tables(connection: Connection, release: Release, schema: str) -> dict[str, Relation]:
    present = catalogue.relations(connection, schema)
    ours = {name: relation for name, relation in present.items() if relation.is_ours}
    if in_the_way := sorted((present.keys() - ours.keys()) & release.tables.keys()):
        raise RefusedError(
            f"Schema {schema} already has {', '.join(in_the_way)}, which cancercast did not create, or whose "
            "comment was changed. Nothing was changed. Rename it, or choose another schema with --schema."
        )
    if keys := catalogue.foreign_keys_to(connection, [relation.oid for relation in ours.values()]):
        raise RefusedError(
            f"Foreign keys refer to rows that would be replaced, which could delete rows of yours: "
            f"{', '.join(keys)}. Nothing was changed. Drop the keys and publish again."
        )
    return ours


@contextmanager
def _keeping_dependants() -> Iterator[None]:
    try:
        yield
    except psycopg.errors.DependentObjectsStillExist as error:
        raise RefusedError(
            "A table or column is no longer published, or has another type, and something of yours depends on it:\n"
            f"{error.diag.message_detail}\nNothing was changed. Change or drop that, and publish again."
        ) from None


def _type(column: Column) -> str:
    return "text" if column.is_nested else _TYPES.get(column.type.partition("(")[0], "text")


def _definition(column: Column) -> Composable:
    return SQL("{} {}").format(Identifier(column.name), SQL(_type(column)))


def _create(
    connection: Connection, target: Identifier, table: SharedTable, readers: list[str | None]
) -> None:
    connection.execute(
        SQL("create table {} ({})").format(target, SQL(", ").join(map(_definition, table.columns)))
    )
    for role in readers:
        connection.execute(
            SQL("grant select on {} to {}").format(target, Identifier(role) if role else SQL("public"))
        )


def _reshape(
    connection: Connection, target: Identifier, present: Mapping[str, str], table: SharedTable
) -> None:
    wanted = {column.name: _type(column) for column in table.columns}
    for name in (name for name in present if wanted.get(name) != present[name]):
        connection.execute(SQL("alter table {} drop column {} restrict").format(target, Identifier(name)))
    for column in (column for column in table.columns if wanted[column.name] != present.get(column.name)):
        connection.execute(SQL("alter table {} add column {}").format(target, _definition(column)))


def _refill(connection: Connection, target: Identifier, release: Release, table: SharedTable) -> int:
    connection.execute(SQL("delete from only {}").format(target))
    names = SQL(", ").join(Identifier(column.name) for column in table.columns)
    rows = 0
    with connection.cursor().copy(SQL("copy {} ({}) from stdin (format csv)").format(target, names)) as copy:
        for batch in release.batches(table, {}, lambda column: f"{identifier(column.name)}::varchar"):
            csv.write_csv(batch, text := io.BytesIO(), csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())
            rows += batch.num_rows
    comment = " ".join([table.description, *release.notes, catalogue.mark(table.name)]).strip()
    connection.execute(SQL("comment on table {} is {}").format(target, Literal(comment)))
    for column in table.columns:
        connection.execute(
            SQL("comment on column {}.{} is {}").format(
                target, Identifier(column.name), Literal(column.description)
            )
        )
    # Before the commit: the planner's statistics quote values, which may be the ones now suppressed.
    connection.execute(SQL("analyze {}").format(target))
    return rows
