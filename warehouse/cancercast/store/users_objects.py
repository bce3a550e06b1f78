"""Carries what users made in the current warehouse into the next one.

DuckDB cannot write out every object as SQL that makes it again: a sequence's place, a macro's defaults and a table's
reference to itself are all lost that way. So the user's objects stay where they are, in a copy of the current
file, and it is ours that are dropped from the copy and replaced by the new build's.
"""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import duckdb

from cancercast.errors import RefusedError
from cancercast.store.inventory import Relation, Relations, as_built, relations_in
from cancercast.store.quoting import identifier, literal
from cancercast.store.warehouse_file import attached, open_read_only
from cancercast.store.workspaces.on_disk import CONFIG

RULE = "your_objects"
_OLD, _NEW = "warehouse", "cancercast_new_build"

# A build makes nothing but schemas, tables and views.
_OTHER_OBJECTS = f"""
    select count(*) from (
        select database_name from duckdb_indexes()
        union all select database_name from duckdb_sequences()
        union all select database_name from duckdb_types() where not internal
        union all select database_name from duckdb_functions() where not internal
        union all select database_name from duckdb_schemas() where not internal and not list_contains(?, schema_name))
    where database_name = '{_OLD}'"""


@dataclass(frozen=True)
class _Contents:
    """The current warehouse, sorted by who made what."""

    ours: Relations
    theirs: Relations  # with any of ours whose columns or constraints they changed
    comments: list[tuple[str, str]]  # theirs on ours: what each is, and the statement that makes it
    has_other_objects: bool


def carry_users_objects(staged: Path, earlier: Path) -> None:
    """Give the finished build the user's objects, and add to audit.findings what could not come as it was."""
    if not earlier.exists():
        return
    with open_read_only(earlier) as connection:
        contents = _contents(connection)
    if not (contents.theirs or contents.comments or contents.has_other_objects):
        return
    # Views record the file's stem, so the copy has the same name.
    merged = staged.parent / "with_your_objects" / staged.name
    merged.parent.mkdir(exist_ok=True)
    for suffix in ("", ".wal"):
        if (source := earlier.with_name(earlier.name + suffix)).exists():
            shutil.copyfile(source, merged.with_name(merged.name + suffix))
    try:
        with duckdb.connect(merged, config=CONFIG) as connection, attached(connection, staged, _NEW):
            findings = _replace_ours(connection, contents)
        merged.replace(staged)
    except RefusedError as refusal:
        _record(staged, [str(refusal)])
        raise
    finally:
        shutil.rmtree(merged.parent)
    with open_read_only(staged) as connection:
        findings += broken_views(connection, contents.ours).values()
    _record(staged, findings)


def broken_views(connection: duckdb.DuckDBPyConnection, skipped: Relations) -> dict[tuple[str, str], str]:
    """By schema and name, what to say of each view that reads something which is not there."""
    found = {}
    listed = f"select schema_name, view_name, sql from duckdb_views() where database_name = '{_OLD}' and not internal"
    for schema, name, sql in connection.execute(listed).fetchall():
        if (schema.lower(), name.lower()) in skipped:
            continue
        try:
            connection.execute(f"describe from {_OLD}.{identifier(schema)}.{identifier(name)}")
        except duckdb.PermissionException:
            continue  # it reads a file, which this connection may not
        except duckdb.Error as error:
            cause = str(error).splitlines()[0]
            found[schema, name] = (
                f"your view {schema}.{name} is kept, but does not work ({cause}). It is: {sql}"
            )
    return found


def _contents(connection: duckdb.DuckDBPyConnection) -> _Contents:
    built, found = as_built(connection, _OLD), relations_in(connection, _OLD)
    ours = {
        place: one for place, one in found.items() if place in built and built[place].shape in ("", one.shape)
    }
    comments = [
        _comment(one, column, text)
        for place, one in ours.items()
        for column, text in one.comments.items()
        if text != built[place].comments.get(column, text)
    ]
    schemas = sorted({schema for schema, _ in built})
    ((others,),) = connection.execute(_OTHER_OBJECTS, [schemas]).fetchall()
    return _Contents(
        ours, {place: one for place, one in found.items() if place not in ours}, comments, others > 0
    )


def _comment(relation: Relation, column: str | None, text: str | None) -> tuple[str, str]:
    target = (
        f"column {relation.quoted}.{identifier(column)}" if column else f"{relation.kind} {relation.quoted}"
    )
    return f"comment on {relation}", f"comment on {target} is {'null' if text is None else literal(text)}"


def _replace_ours(connection: duckdb.DuckDBPyConnection, contents: _Contents) -> list[str]:
    attachments = [*contents.comments, *_indexes_on(connection, contents.ours)]
    findings = list(_move_aside(connection, contents, relations_in(connection, _NEW)))
    for relation in contents.ours.values():
        connection.execute(f"drop {relation.kind} {relation.quoted}")
    # Or the file could not reuse their room, and would hold two builds.
    connection.execute(f"checkpoint {_OLD}")
    connection.execute(f"copy from database {_NEW} to {_OLD}")
    for what, statement in attachments:
        try:
            connection.execute(statement)
        except (duckdb.CatalogException, duckdb.BinderException, duckdb.ConstraintException):
            findings.append(f"your {what} does not fit this build's table. It was: {statement}")
    return findings


def _indexes_on(connection: duckdb.DuckDBPyConnection, tables: Relations) -> Iterator[tuple[str, str]]:
    """They go when their table is dropped."""
    for schema, table, name, sql, comment in connection.execute(
        "select schema_name, table_name, index_name, sql, comment from duckdb_indexes() where database_name = ?",
        [_OLD],
    ).fetchall():
        if (schema.lower(), table.lower()) in tables:
            index = f"{identifier(schema)}.{identifier(name)}"
            yield (
                f"index {name}",
                sql + (f" comment on index {index} is {literal(comment)}" if comment else ""),
            )


def _move_aside(connection: duckdb.DuckDBPyConnection, contents: _Contents, new: Relations) -> Iterator[str]:
    taken = new | contents.ours | contents.theirs
    for relation in (one for place, one in contents.theirs.items() if place in new):
        names = (f"{relation.name}_yours{f'_{number}' if number > 1 else ''}" for number in count(1))
        name = next(name for name in names if (relation.schema.lower(), name.lower()) not in taken)
        clash = (
            f"{relation} is a {relation.kind} that you made or altered, and this build makes one of that name"
        )
        if _is_tied(connection, relation):
            raise RefusedError(
                f"{clash}. Yours has an index or a foreign key, so DuckDB cannot rename it. Copy it to another "
                "name, drop it, and build again. The current warehouse is as it was."
            )
        connection.execute(f"alter {relation.kind} {relation.quoted} rename to {identifier(name)}")
        yield f"{clash}. Yours is now {relation.schema}.{name}; queries and views of the old name read the build's"


def _is_tied(connection: duckdb.DuckDBPyConnection, relation: Relation) -> bool:
    ties = """from (
            select database_name, schema_name, [table_name] as tables from duckdb_indexes()
            union all select database_name, schema_name, [table_name, referenced_table] from duckdb_constraints()
            where constraint_type = 'FOREIGN KEY')
        where database_name = ? and schema_name = ? and list_contains(tables, ?)"""
    return bool(connection.execute(ties, [_OLD, relation.schema, relation.name]).fetchall())


def _record(database: Path, findings: list[str]) -> None:
    with duckdb.connect(database, config=CONFIG) as connection:
        for message in findings:
            connection.execute(
                "insert into audit.findings (rule, message, severity, is_acknowledged) values (?, ?, 'note', false)",
                [RULE, message],
            )
