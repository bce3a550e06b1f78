"""The committed tree, installed outside the checkout as users install it."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[1]
PACKAGED = ("dbt_project", "expectations", "ingest", "models_py", "warehouse")


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-4000:]
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    # The wheel is built from the source distribution, so this tests both.
    run(sys.executable, "-m", "build", "--outdir", folder, ROOT, cwd=folder)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", folder, cwd=folder)
    return folder / ("Scripts" if sys.platform == "win32" else "bin")


def test_the_wheel_holds_every_file_and_no_other(wheel):
    names = {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name}
    tracked = run("git", "ls-files", *PACKAGED, cwd=ROOT).splitlines()
    assert names == {
        f"cancercast/{name}" if name.startswith("dbt_project") else name.split("/", 1)[1] for name in tracked
    }


def test_nothing_is_a_symbolic_link():
    assert "120000" not in run("git", "ls-files", "--format=%(objectmode)", cwd=ROOT)


@pytest.mark.parametrize("source", ["wheel", "git", "editable"])
def test_the_demo_runs_after_installing(source, wheel, scripts, tmp_path):
    pip = (scripts / "python", "-m", "pip")
    run(*pip, "uninstall", "--yes", "cancercast", cwd=tmp_path)
    if source == "editable":
        # As Windows clones.
        run("git", "clone", "--config", "core.symlinks=false", ROOT, "clone", cwd=tmp_path)
    what = {"wheel": [wheel], "git": [f"git+{ROOT.as_uri()}"], "editable": ["--editable", "./clone"]}
    run(*pip, "install", "--quiet", *what[source], cwd=tmp_path)
    assert "synthetic" in run(scripts / "cancercast", "demo", cwd=tmp_path)
    query = "select max(year_end) from marts.projections where analysis = 'demo' and period_years = 1"
    assert (
        run(scripts / "cancercast", "sql", query, "cancercast-demo", "-f", "csv", cwd=tmp_path).split()[-1]
        == "2049"
    )
