"""Kept files and fits, with the SQL in memory. tests/warehouse/building/test_refresh.py adds dbt's part."""

import os
import pickle

import pytest

from cancercast.pipeline.cache.files import read_once
from cancercast.pipeline.cache.folder import CacheFolder
from cancercast.pipeline.cache.packing import unpack
from cancercast_ingest import FileHints, read_file
from support.projects import count_rows, run_folder, write_project
from support.releases import Registry
from support.tables import assert_same_tables, tables_in


def marts(folder, cache=None):
    return tables_in(run_folder(folder, cache=cache).connection, "marts")


def test_a_revision_refits_that_site_alone_and_gives_what_a_fresh_build_gives(tmp_path):
    registry = Registry()
    first, second = CacheFolder(tmp_path / "kept"), CacheFolder(tmp_path / "kept")
    marts(registry.write(tmp_path), first)
    registry.revise("North", "liver")
    assert_same_tables(marts(registry.write(tmp_path), second), marts(tmp_path))
    # Twelve series, each by two methods and in two back-tests.
    assert (first.tally.fits_made, first.tally.fits_reused) == (48, 0)
    # North's two sexes get all four again, and South's get auto again, because it borrows from North.
    assert (second.tally.fits_made, second.tally.fits_reused) == (10, 38)


def test_a_file_is_read_again_only_if_its_bytes_name_or_hints_change(tmp_path):
    path, cache = (
        write_project(tmp_path, {"a.csv": count_rows()}) / "data/a.csv",
        CacheFolder(tmp_path / "kept"),
    )
    read_once(cache, path, "a.csv", FileHints())
    read_once(cache, path, "b.csv", FileHints())
    read_once(cache, path, "a.csv", FileHints(icd10="C34"))
    assert cache.tally.files_reused == 0
    kept, read = read_once(cache, path, "a.csv", FileHints()), read_file(path, "a.csv")
    assert cache.tally.files_reused == 1
    assert kept.tables[0].rows.equals(read.tables[0].rows)
    assert kept.tables[0].rows.schema == read.tables[0].rows.schema

    times = path.stat()
    path.write_text(path.read_text().replace("North", "South"))
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert read_once(cache, path, "a.csv", FileHints()).tables[0].rows["region"][0] == "South"


@pytest.mark.parametrize(
    "damage", [lambda kept: kept[:-1], lambda kept: kept.replace(b"w", b"v"), lambda _: b""]
)
def test_damaged_work_is_not_used(tmp_path, damage):
    cache = CacheFolder(tmp_path)
    cache.put("key", b"some work")
    assert cache.get("key") == b"some work"
    (path,) = tmp_path.iterdir()
    path.write_bytes(damage(path.read_bytes()))
    assert cache.get("key") is None


def test_other_software_and_full_builds_take_nothing_and_unused_work_is_removed(tmp_path):
    old, new = CacheFolder(tmp_path, "1.0"), CacheFolder(tmp_path, "1.1")
    old.put("key", b"old")
    assert CacheFolder(tmp_path, "1.0", may_reuse=False).get("key") is None
    assert new.get("key") is None
    new.put("key", b"new")
    new.remove_unused()
    assert (old.get("key"), new.get("key")) == (None, b"new")


def test_unpacking_builds_only_data():
    with pytest.raises(pickle.UnpicklingError, match="not data"):
        unpack(pickle.dumps(print))
