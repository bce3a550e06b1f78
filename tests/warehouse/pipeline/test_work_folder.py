import os
import subprocess
import sys

import pytest

from cancercast import RefusedError
from cancercast.config.project_folder import ProjectFolder
from cancercast.pipeline.work_folder import claimed_work_folder
from cancercast.progress import Progress
from support.projects import count_rows, population_rows, write_project

KILLED = """
import os, pathlib, sys
from cancercast.pipeline.work_folder import *
with claimed_work_folder(ProjectFolder(pathlib.Path(sys.argv[1])), Progress()):
    os._exit(9)
"""


def test_one_build_at_a_time(tmp_path):
    area = ProjectFolder(tmp_path), Progress()
    with (
        claimed_work_folder(*area),
        pytest.raises(RefusedError, match="Another build"),
        claimed_work_folder(*area),
    ):
        pass


def test_a_killed_build_leaves_no_lock_and_is_mentioned_once(tmp_path, capsys):
    assert subprocess.run([sys.executable, "-c", KILLED, tmp_path], check=False).returncode == 9
    for _ in range(2):
        with claimed_work_folder(ProjectFolder(tmp_path), Progress()):
            pass
    assert capsys.readouterr().err.count("stopped before it ended") == 1


@pytest.mark.skipif(os.name != "posix", reason="limits the size of files as POSIX does")
def test_a_build_with_no_room_to_write_says_so_and_frees_what_it_took(tmp_path):
    import resource

    write_project(tmp_path, {"counts.csv": count_rows(), "people.csv": population_rows()})
    done = subprocess.run(
        [sys.executable, "-c", "from cancercast.cli import main; main()", "build", tmp_path],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 1
    assert "no room left" in done.stderr
    assert "Traceback" not in done.stderr
    assert not list(tmp_path.rglob("*.duckdb*"))


def test_the_caches_of_earlier_releases_are_dropped_quietly(tmp_path, capsys):
    project = ProjectFolder(tmp_path)
    for name in ("kept/0a1b", "receipt.json", "vega-lite-6.1-1.9.0.js", "cache/results/0a1b"):
        (project.work / name).parent.mkdir(parents=True, exist_ok=True)
        (project.work / name).touch()
    with claimed_work_folder(project, Progress()):
        assert {path.name for path in project.work.iterdir()} == {"cache", "lock", "running"}
    assert capsys.readouterr().err == ""
