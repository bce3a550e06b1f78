"""dbt's own commands on a built project, as dbt_project/README.md gives them."""

import json
import os
import shutil
import subprocess
import sys

import duckdb
import pytest

from cancercast.config.dbt_files import DBT_PROJECT
from cancercast.store import checksums
from support.tables import assert_same_tables, tables_in


@pytest.mark.slow
def test_build_test_and_docs_run_in_a_sandbox_and_give_the_same_marts(demo_project, tmp_path):
    folder = tmp_path / "it's mine"
    folder.mkdir()
    warehouse = shutil.copyfile(demo_project / "warehouse.duckdb", folder / "warehouse.duckdb")
    before, dbt_project = warehouse.read_bytes(), shutil.copytree(DBT_PROJECT, tmp_path / "dbt_project")

    def dbt(*words):
        environment = os.environ | {"CANCERCAST_PROJECT": str(folder)}
        command = [sys.executable, "-m", "dbt.cli.main", *words]
        done = subprocess.run(command, cwd=dbt_project, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-3000:]
        return json.loads((dbt_project / "target/run_results.json").read_text())["results"]

    kinds = {result["unique_id"].split(".")[0] for result in dbt("build")}
    assert kinds >= {"seed", "model", "test", "unit_test"}
    # A second run must replace the rows of the incremental models, not add to them.
    assert {result["status"] for result in dbt("build", "--select", "int_observed_summary+")} <= {
        "success",
        "pass",
        "no-op",
    }
    dbt("docs", "generate", "--no-compile")
    catalogue = json.loads((dbt_project / "target/catalog.json").read_text())
    assert "source.cancercast.raw.counts" in catalogue["sources"]
    assert warehouse.read_bytes() == before
    with duckdb.connect(folder / "sandbox.duckdb", read_only=True) as sandbox:
        sandbox.execute(f"""attach '{str(warehouse).replace("'", "''")}' as project (read_only)""")
        found = tables_in(sandbox, "marts")
        sandbox.execute("use project")
        assert_same_tables(found, tables_in(sandbox, "marts"))


def test_what_dbt_leaves_behind_is_no_change_of_software(tmp_path, monkeypatch):
    copy = shutil.copytree(DBT_PROJECT, tmp_path / "dbt_project")
    for module in ("cancercast.config.dbt_files", "cancercast.store.checksums"):
        monkeypatch.setattr(f"{module}.DBT_PROJECT", copy)
    before = checksums.software_checksum.__wrapped__()
    for name in ("target/compiled/fits.sql", "logs/query_log.sql", ".user.yml"):
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        (copy / name).write_text("select 1")
    assert checksums.software_checksum.__wrapped__() == before
    (copy / "models/new.sql").write_text("select 1")
    assert checksums.software_checksum.__wrapped__() != before
