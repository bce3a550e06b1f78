import subprocess
import sys

import duckdb
import pytest

from cancercast import RefusedError
from cancercast.store.history.tables import create_history
from cancercast.store.inventory import record_inventory
from cancercast.store.users_objects import carry_users_objects
from cancercast.store.workspaces.on_disk import CONFIG

EVERY_KIND = """
    create schema "my work"; create schema empty;
    create type mood as enum ('agreed', 'disputed'); comment on type mood is 'Of a review';
    create sequence ids increment by 10; create sequence unused start 7;
    create macro per(n, weeks := 52) as n / weeks;
    create macro twice(a) as 2 * a, (a, b) as 2 * (a + b);
    create macro top(n) as table from marts.facts limit n;
    create table "my work".notes (
        id int primary key default nextval('ids'), parent int references "my work".notes (id),
        site text collate nocase not null, mood mood, weight double default per(104) check (weight > 0),
        doubled as (weight * 2));
    create table "my work".answers (note int references "my work".notes (id), body text unique);
    create index by_site on "my work".notes (site);
    comment on table "my work".notes is 'Reviewed'; comment on column "my work".notes.site is 'As in the marts';
    insert into "my work".notes (site, mood) values ('lung', 'agreed');
    insert into "my work".notes (site, parent) values ('liver', 1);
    insert into "my work".answers values (11, 'Yes');
    create view weekly as select per(n) as cases from marts.facts; comment on view weekly is 'Cases a week';
    create table marts.targets as select 5 as target; create table history.remarks as select 'kept' as remark;
    create table staging.scratch as select 1 as n"""
LISTINGS = {
    "duckdb_tables() where table_name != 'inventory'": "schema_name, table_name, sql, comment",
    "duckdb_views() where not internal": "schema_name, view_name, sql, comment",
    "duckdb_columns() where not internal": "table_name, column_name, data_type, column_default, comment",
    "duckdb_constraints()": "table_name, constraint_text",
    "duckdb_indexes()": "sql, comment",
    "duckdb_sequences()": "sql",
    "duckdb_types() where not internal": "type_name, labels, comment",
    "duckdb_functions() where not internal": "function_name, macro_definition",
    "duckdb_schemas() where not internal": "schema_name",
}


def run(path, sql):
    with duckdb.connect(path, config=CONFIG) as connection:
        return connection.execute(sql).fetchall()


def build(path, n, more="select 1"):
    path.parent.mkdir(exist_ok=True)
    with duckdb.connect(path, config=CONFIG) as connection:
        create_history(connection)
        connection.execute(
            f"""create schema audit; create schema marts; create schema staging;
            create table audit.findings (rule text, message text, severity text, is_acknowledged boolean);
            create table marts.facts as select {n} as n; comment on column marts.facts.n is 'Build {n > 99}';
            create view marts.shown as from marts.facts; comment on column marts.shown.n is 'Shown'; {more}"""
        )
        record_inventory(connection)
    return path


@pytest.fixture
def earlier(tmp_path):
    return build(tmp_path / "warehouse.duckdb", 1)


def rebuild(earlier, more="select 1", n=52):
    staged = build(earlier.parent / "staged" / earlier.name, n, more)
    carry_users_objects(staged, earlier)
    staged.replace(earlier)
    return "\n".join(message for (message,) in run(earlier, "select message from audit.findings"))


def catalogue(path):
    return {
        name: run(path, f"select {columns} from {name} order by all") for name, columns in LISTINGS.items()
    }


def test_every_kind_of_object_comes_through_two_builds_whole(earlier):
    run(earlier, EVERY_KIND)
    before, notes = catalogue(earlier), run(earlier, 'from "my work".notes')
    assert rebuild(earlier) == rebuild(earlier) == ""
    assert catalogue(earlier) == before
    assert run(earlier, 'from "my work".notes') == notes
    assert run(earlier, "from weekly, top(1), marts.targets, history.remarks") == [(1, 52, 5, "kept")]
    added = """insert into "my work".notes (site) values ('skin') returning id, doubled"""
    assert run(earlier, added) == [(21, 4)]
    with pytest.raises(duckdb.ConstraintException):
        run(earlier, """insert into "my work".notes (site, parent) values ('skin', 999)""")
    assert run(earlier, "select tags['storage_version'] from duckdb_databases() where not internal") == [
        ("v1.0.0+",)
    ]


@pytest.mark.parametrize(
    ("made", "probe"),
    [
        ("create sequence s", "select nextval('s') = 1"),
        ("create macro m() as true", "select m()"),
        ("create type t as enum ('a')", "select 'a'::t = 'a'"),
        ("create schema s", "create table s.t as select 1"),
        ("create index i on marts.facts (n)", "select count(*) = 1 from duckdb_indexes()"),
        (
            "comment on column marts.facts.n is 'Mine'",
            "select count(*) from duckdb_columns() where comment = 'Mine'",
        ),
    ],
)
def test_one_object_alone_is_noticed(earlier, made, probe):
    run(earlier, made)
    assert rebuild(earlier) == rebuild(earlier) == ""
    assert run(earlier, probe) == [(1,)]


def test_our_own_tables_and_comments_are_the_new_builds(tmp_path):
    earlier = build(tmp_path / "warehouse.duckdb", 1, "create table staging.retired as select 1")
    run(earlier, "create table mine as select 1")
    rebuild(earlier, n=100)
    assert ("retired",) not in run(earlier, "select table_name from duckdb_tables()")
    assert run(earlier, "select comment from duckdb_columns() where column_name = 'n' order by all") == [
        ("Build True",),
        ("Shown",),
    ]


def test_a_name_that_a_new_mart_takes_is_kept_under_another(earlier):
    run(earlier, "create table marts.Review (n int primary key); insert into marts.review values (7)")
    run(earlier, "create view marts.review_yours as select 8")
    assert "Yours is now marts.Review_yours_2" in rebuild(earlier, "create table marts.review as select 9")
    assert run(earlier, "from marts.review_yours_2, marts.review_yours, marts.review") == [(7, 8, 9)]


def test_a_table_of_ours_that_the_user_altered_is_kept_too(earlier):
    run(earlier, "alter table marts.facts add column remark text default 'checked'")
    assert "marts.facts_yours" in rebuild(earlier)
    assert run(earlier, "from marts.facts_yours, marts.facts") == [(1, "checked", 52)]


def test_a_table_that_cannot_be_renamed_stops_the_build(earlier):
    run(earlier, "create table marts.review (n int); create index i on marts.review (n)")
    before = earlier.read_bytes()
    with pytest.raises(RefusedError, match=r"marts\.review .* Copy it to another name"):
        rebuild(earlier, "create table marts.review as select 9")
    assert earlier.read_bytes() == before
    assert run(earlier.parent / "staged/warehouse.duckdb", "select rule from audit.findings") == [
        ("your_objects",)
    ]


def test_what_rested_on_a_mart_that_is_gone_is_named(tmp_path):
    earlier = build(tmp_path / "warehouse.duckdb", 1, "create table marts.gone as select 1 as n")
    (tmp_path / "beds.csv").write_text("n\n3\n")
    run(earlier, f"create view beds as from '{tmp_path / 'beds.csv'}'")
    run(earlier, "create view mine as from marts.gone; create index i on marts.gone (n)")
    findings = rebuild(earlier).splitlines()
    assert len(findings) == 2
    assert "CREATE INDEX i ON marts.gone" in findings[0]
    assert "main.mine is kept, but does not work" in findings[1]
    assert run(earlier, "create table marts.gone as select 4; from mine, beds") == [(4, 3)]


def test_a_view_of_all_columns_follows_a_mart_that_gains_one(earlier):
    run(earlier, "create view mine as from marts.facts")
    assert rebuild(earlier, "alter table marts.facts add column more int default 2") == ""
    assert run(earlier, "from mine") == [(52, 2)]


def test_what_a_killed_writer_committed_is_kept(earlier):
    script = (
        "import duckdb, os, sys; c = duckdb.connect(sys.argv[1]); c.execute('create table mine as select 3')"
    )
    subprocess.run([sys.executable, "-c", f"{script}; os._exit(0)", earlier], check=True)
    staged = build(earlier.parent / "staged" / earlier.name, 2)
    carry_users_objects(staged, earlier)
    assert run(staged, "from mine, marts.facts") == [(3, 2)]


def test_the_first_release_kept_no_inventory_so_its_tables_are_known_by_name(tmp_path):
    path = tmp_path / "warehouse.duckdb"
    with duckdb.connect(path, config=CONFIG) as connection:
        create_history(connection)
        connection.execute(
            """create schema staging; create schema marts; create schema own_models;
            insert into history.builds (build_id) values (1);
            insert into history.inputs (build_id, file_name) values (1, './models/beds.sql');
            create table staging.int_labels as select 1; create table own_models.beds as select 1;
            create table own_models.by_hand as select 1; create table marts.targets as select 1"""
        )
    assert rebuild(path) == ""
    kept = "select table_name from duckdb_tables() where schema_name not in ('history', 'audit') order by all"
    assert run(path, kept) == [("by_hand",), ("facts",), ("targets",)]
