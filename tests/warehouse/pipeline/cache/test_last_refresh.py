import os

import pytest

from cancercast.config.project_folder import ProjectFolder
from cancercast.pipeline.cache import last_refresh
from cancercast.store.checksums import file_checksum
from support.projects import write_project


@pytest.fixture
def project(tmp_path):
    project = ProjectFolder(write_project(tmp_path, {"a.csv": "1"}, "# settings"))
    project.cache.mkdir(parents=True)
    project.warehouse.write_text("built")
    project.report.write_text("written")
    files = {"a.csv": file_checksum(project.data / "a.csv")}
    last_refresh.note_refresh(project, last_refresh.settings_checksum(project), files, report=True)
    assert last_refresh.is_as_last_refreshed(project, report=True)
    return project


@pytest.mark.parametrize(
    "name",
    [
        "data/b.csv",
        "data/more/c.csv",
        "models/mine.sql",
        "cancercast.toml",
        "warehouse.duckdb",
        ".cancercast/cache/last_refresh.json",
    ],
)
def test_a_new_or_changed_file_is_noticed(project, name):
    (project.root / name).parent.mkdir(exist_ok=True)
    (project.root / name).write_text("2")
    assert not last_refresh.is_as_last_refreshed(project, report=False)


@pytest.mark.parametrize("name", ["data/a.csv", "cancercast.toml", "warehouse.duckdb"])
def test_a_removed_file_is_noticed(project, name):
    (project.root / name).unlink()
    assert not last_refresh.is_as_last_refreshed(project, report=False)


def test_a_revision_that_keeps_the_size_and_date_is_noticed(project):
    path = project.data / "a.csv"
    times = path.stat()
    path.write_text("2")
    os.utime(path, ns=(times.st_atime_ns, times.st_mtime_ns))
    assert not last_refresh.is_as_last_refreshed(project, report=False)


def test_the_report_counts_only_if_it_is_wanted(project):
    project.report.unlink()
    assert [last_refresh.is_as_last_refreshed(project, report) for report in (True, False)] == [False, True]


def test_an_upgrade_is_noticed(project, monkeypatch):
    monkeypatch.setattr(last_refresh, "software_checksum", lambda: "newer")
    assert not last_refresh.is_as_last_refreshed(project, report=False)
