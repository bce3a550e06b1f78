import struct
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from cancercast import RefusedError
from cancercast.store import warehouse_file


def warehouse(path, name, *statements):
    path.parent.mkdir(exist_ok=True)
    with duckdb.connect(path) as connection:
        connection.execute("create schema audit; create schema marts")
        connection.execute("create table marts.facts as select 1 as n, ? as name", [name])
        warehouse_file.stamp_format(connection)
        for statement in statements:
            connection.execute(statement)
    return path


def name_in(path):
    with warehouse_file.open_known_format(path) as connection:
        return connection.execute("select name from marts.facts").fetchone()[0]


def leave_a_log(path):
    script = "import duckdb, os, sys; c = duckdb.connect(sys.argv[1]); c.execute('delete from marts.facts')"
    subprocess.run([sys.executable, "-c", f"{script}; os._exit(0)", path], check=True)
    assert path.with_suffix(".duckdb.wal").exists()


@pytest.fixture
def old(tmp_path):
    return warehouse(tmp_path / "warehouse.duckdb", "old")


@pytest.fixture
def new(tmp_path):
    return warehouse(tmp_path / "staged/warehouse.duckdb", "new")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot replace an open file")
def test_an_open_reader_keeps_the_old_warehouse_and_the_next_gets_the_new(old, new):
    with duckdb.connect(old, read_only=True) as reader:
        warehouse_file.swap_in(new, old, pytest.fail)
        assert reader.execute("select name from marts.facts").fetchall() == [("old",)]
        assert name_in(old) == "new"


def test_where_an_open_file_cannot_be_replaced_both_are_kept(old, new, monkeypatch):
    def as_on_windows(*_):
        raise PermissionError("Access is denied")

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(RefusedError, match="Close that program") as caught:
        warehouse_file.swap_in(new, old, pytest.fail)
    assert str(new) in str(caught.value)
    assert (name_in(old), name_in(new)) == ("old", "new")


def test_an_open_writer_is_named(old):
    script = "import duckdb, sys; c = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    with subprocess.Popen(
        [sys.executable, "-c", script, old], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as writer:
        writer.stdout.readline()
        with pytest.raises(RefusedError, match="open for writing"):
            name_in(old)
        writer.communicate(b"\n")


@pytest.mark.parametrize("is_deleted", [False, True])
def test_a_log_left_by_a_killed_writer_is_not_replayed_into_the_new_file(old, new, is_deleted):
    leave_a_log(old)
    if is_deleted:
        old.unlink()
    warnings = []
    warehouse_file.swap_in(new, old, warnings.append)
    with duckdb.connect(old) as connection:
        assert connection.execute("from marts.facts").fetchall() == [(1, "new")]
    assert "warehouse.duckdb.wal" in warnings[0]


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("update audit.format set format_version = 999", "newer cancercast"),
        ("drop table audit.format", "not made by"),
    ],
)
def test_a_warehouse_that_is_not_ours_to_replace_is_refused(tmp_path, statement, words):
    with pytest.raises(RefusedError, match=words):
        name_in(warehouse(tmp_path / "warehouse.duckdb", "old", statement))


def test_a_damaged_warehouse_is_named(old):
    old.write_bytes(b"not a database" * 1000)
    with pytest.raises(RefusedError, match="move it elsewhere"):
        name_in(old)


def test_a_file_in_a_newer_duckdb_format_is_named(old):
    content = bytearray(old.read_bytes())
    checksum, start = struct.unpack_from("<QQ", content)
    newer = int.from_bytes(b"DUCK" + (9999).to_bytes(4, "little"), "little")
    for word in (start, newer):  # DuckDB's checksum is an exclusive or of the header's words, each multiplied
        checksum ^= word * 0xBF58476D1CE4E5B9 % 2**64
    struct.pack_into("<QQ", content, 0, checksum, newer)
    old.write_bytes(content)
    with pytest.raises(RefusedError, match="Upgrade cancercast"):
        name_in(old)
