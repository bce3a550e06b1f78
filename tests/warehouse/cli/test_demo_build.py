"""The demo, built once through the command line, dbt and Great Expectations."""

import csv
import hashlib
import io
import json
import shutil

import duckdb
import polars as pl
import pytest

import cancercast as package
from cancercast.demo import true_rates
from cancercast.store.warehouse_file import FORMAT_VERSION, open_read_only
from cancercast.store.workspaces.on_disk import OnDisk
from support.command import cancercast
from support.projects import Warehouse


@pytest.fixture
def folder(demo):
    return demo[0]


@pytest.fixture
def warehouse(folder):
    with open_read_only(folder / "warehouse.duckdb") as connection:
        yield Warehouse(connection)


@pytest.fixture
def copy(folder, tmp_path):
    return shutil.copytree(folder, tmp_path / "copy", ignore=shutil.ignore_patterns(".cancercast"))


def test_results_go_to_standard_output_and_progress_and_warnings_to_standard_error(demo):
    _, done = demo
    assert all(
        words in done.out for words in ("all_cancers", "Back-test from 2014", "synthetic", "cancercast sql")
    )
    assert all(words in done.err and words not in done.out for words in ("Harmonising", "unknown age"))


def test_projections_are_near_the_known_truth_and_their_intervals_hold_it(warehouse):
    truth = true_rates().filter(pl.col("year").is_between(2035, 2039)).group_by("measure", "site", "sex")
    ours = warehouse.connection.execute(
        """from marts.projections where analysis = 'demo' and method = 'auto' and scenario = 'baseline'
        and age_band = 'all' and period_years = 5 and year_start = 2035"""
    ).pl()
    both = ours.join(truth.agg(pl.sum("expected")), on=["measure", "site", "sex"])
    assert both.height == 2 * 46
    assert (both["count"] / both["expected"] - 1).abs().median() < 0.08
    assert both["expected"].is_between(both["count_lower"], both["count_upper"]).mean() > 0.9


def test_every_mart_and_column_has_a_comment(warehouse):
    marts = "where database_name = 'warehouse' and schema_name = 'marts'"
    for listing in ("duckdb_tables()", "duckdb_views()", "duckdb_columns()"):
        comments = warehouse.column(f"select comment from {listing} {marts}")
        assert comments
        assert all(comments)


def test_the_warehouse_records_its_inputs_gates_and_format(warehouse, folder):
    checksum = hashlib.sha256((folder / "data/incidence.csv").read_bytes()).hexdigest()
    assert warehouse.value("select sha256 from raw.files where file_name = 'incidence.csv'") == checksum
    assert warehouse.lookup(
        "select layer, bool_and(passed) from audit.gate_results group by all"
    ) == dict.fromkeys(["raw", "core", "model", "marts"], True)
    assert warehouse.value("select format_version from audit.format") == FORMAT_VERSION
    tags = warehouse.value("select tags from duckdb_databases() where database_name = 'warehouse'")
    assert tags["storage_version"].startswith("v1.0.0")


def test_dbts_data_tests_and_unit_tests_pass(copy, folder):
    results = OnDisk(copy / "warehouse.duckdb", folder / ".cancercast/dbt").dbt(["test"]).results
    assert {result.node.resource_type for result in results} == {"test", "unit_test"}
    assert {result.status for result in results} == {"pass"}


def test_a_build_with_no_change_does_nothing(folder):
    before = (folder / "warehouse.duckdb").stat()
    done = cancercast("build", folder, "--no-report")
    assert (done.code, done.err) == (0, "")
    assert "Nothing has changed" in done.out
    assert package.build(folder).stat().st_mtime_ns == before.st_mtime_ns


def test_a_failed_gate_leaves_the_current_warehouse_untouched(copy):
    before = (copy / "warehouse.duckdb").read_bytes()
    (copy / "data/2025.csv").write_text(
        "measure,site,sex,year,age_group,count\nincidence,lung,male,2025,85+,-1\n"
    )
    done = cancercast("build", copy)
    assert (done.code, done.out) == (1, "")
    assert "2025.csv, line 2: -1 is negative" in done.err
    assert (copy / "warehouse.duckdb").read_bytes() == before
    with duckdb.connect(copy / ".cancercast/staged/warehouse.duckdb", read_only=True) as staged:
        failed = staged.execute("select check_name from audit.gate_results where not passed").fetchall()
    assert failed == [("values_are_not_negative",)]


def test_sql_prints_a_table_csv_or_json(folder):
    query = "select '[bold]' as name, 0.5::double as share, null as nothing, count(*) > 0 as found from marts.fits"
    table, as_csv, as_json = (
        cancercast("sql", query, folder, "--format", kind).out for kind in ("table", "csv", "json")
    )
    assert table.splitlines()[-1].split() == ["[bold]", "0.5", "True"]
    assert list(csv.reader(io.StringIO(as_csv))) == [
        ["name", "share", "nothing", "found"],
        ["[bold]", "0.5", "", "True"],
    ]
    assert json.loads(as_json) == [{"name": "[bold]", "share": 0.5, "nothing": None, "found": True}]


def test_sql_finds_the_marts_without_their_schema(folder):
    assert "projections" in cancercast("sql", "show tables", folder).out.split()
    assert cancercast("sql", "select count(*) from projections", folder).code == 0


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("delete from marts.fits", "read-only"),
        ("select * from read_csv('{folder}/data/incidence.csv')", "disabled"),
        ("copy marts.fits to '{folder}/fits.csv'", "disabled"),
        ("set enable_external_access = true", "locked"),
        ("select * from marts.projection", 'Did you mean "projections"'),
    ],
)
def test_sql_only_reads_the_warehouse(folder, query, words):
    done = cancercast("sql", query.format(folder=str(folder).replace("'", "''")), folder)
    assert done.code == 1
    assert words in done.err
