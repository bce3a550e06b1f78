import shutil
import subprocess
import sys

import duckdb
import pytest

from cancercast import RefusedError
from cancercast.warehouse.building import publishing
from cancercast.warehouse.building.build import staging
from cancercast.warehouse.building.fingerprint import fingerprint
from cancercast.warehouse.project_folder import ProjectFolder
from cancercast.warehouse.settings.schema import Settings


def warehouse(path, name, *statements):
    path.parent.mkdir(exist_ok=True)
    with duckdb.connect(path) as connection:
        connection.execute(
            "create schema audit; create schema marts; create table marts.facts as select 1 as n"
        )
        publishing.stamp_build(connection, name)
        for statement in statements:
            connection.execute(statement)
    return path


@pytest.fixture
def old(tmp_path):
    return warehouse(tmp_path / "warehouse.duckdb", "old")


@pytest.fixture
def new(tmp_path):
    return warehouse(tmp_path / "staged/warehouse.duckdb", "new")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot replace an open file")
def test_an_open_reader_keeps_the_old_warehouse_and_the_next_gets_the_new(old, new):
    with duckdb.connect(old, read_only=True) as reader:
        publishing.publish(new, old)
        assert reader.execute("select fingerprint from audit.build").fetchall() == [("old",)]
        assert publishing.published_fingerprint(old) == "new"


def test_a_log_left_by_a_killed_writer_is_not_replayed_into_the_new_file(old, new):
    script = "import duckdb, os, sys; c = duckdb.connect(sys.argv[1]); c.execute('delete from marts.facts')"
    script += "; os._exit(0)"
    subprocess.run([sys.executable, "-c", script, old], check=True)
    assert old.with_suffix(".duckdb.wal").exists()
    publishing.publish(new, old)
    with duckdb.connect(old) as connection:
        assert connection.execute("from marts.facts").fetchall() == [(1,)]


def test_users_own_tables_and_views_outlive_a_build(tmp_path, new):
    old = warehouse(
        tmp_path / "warehouse.duckdb",
        "old",
        'create schema "my work"; create table "my work".beds as select 7 as beds',
        'create view per_fact as select beds * n as beds from "my work".beds, marts.facts',
        "create table marts.gone as select 1; create view broken as from marts.gone",
    )
    warnings = []
    with duckdb.connect(new) as connection:
        publishing.keep_users_tables(connection, old, warnings.append)
        assert connection.execute("from per_fact").fetchall() == [(7,)]
    assert len(warnings) == 1
    assert "CREATE VIEW broken" in warnings[0]


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("update audit.build set format_version = 999", "newer cancercast"),
        ("drop table audit.build", "not made by"),
    ],
)
def test_a_warehouse_that_is_not_ours_to_replace_is_refused(tmp_path, statement, words):
    with pytest.raises(RefusedError, match=words):
        publishing.published_fingerprint(warehouse(tmp_path / "warehouse.duckdb", "old", statement))


def test_a_damaged_warehouse_is_named(old):
    old.write_bytes(b"not a database" * 1000)
    with pytest.raises(RefusedError, match="move it elsewhere"):
        publishing.published_fingerprint(old)


def test_one_build_at_a_time(tmp_path):
    project = ProjectFolder(tmp_path)
    with staging(project), pytest.raises(RefusedError, match="Another build"), staging(project):
        pass


def test_the_fingerprint_follows_contents_names_and_settings_but_not_dates(tmp_path):
    (tmp_path / "a").write_text("1")
    (tmp_path / "b").write_text("2")
    shutil.copyfile(tmp_path / "a", tmp_path / "copy of a")
    base = fingerprint({"x": tmp_path / "a"}, Settings())
    assert base == fingerprint({"x": tmp_path / "copy of a"}, Settings())
    assert base != fingerprint({"x": tmp_path / "b"}, Settings())
    assert base != fingerprint({"y": tmp_path / "a"}, Settings())
    assert base != fingerprint({"x": tmp_path / "a"}, Settings(prefer="x"))
