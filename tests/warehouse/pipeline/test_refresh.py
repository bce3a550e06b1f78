"""Release after release through the command line and dbt: reuse, history, status and diff."""

import csv
import io
import shutil

import duckdb
import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st

from cancercast.pipeline.cache.tables import INCREMENTAL
from cancercast.store.warehouse_file import open_read_only
from cancercast.store.workspaces.on_disk import OnDisk
from support.command import cancercast
from support.projects import SEXES, Warehouse, cases, run_folder
from support.releases import REGIONS, SITES, Registry
from support.tables import assert_same_tables, tables_in

pytestmark = pytest.mark.slow


def build(folder, *flags):
    done = cancercast("build", folder, "--no-report", *flags)
    assert done.code == 0, done.err
    return done.out


def marts(folder):
    with open_read_only(folder / "warehouse.duckdb") as connection:
        return tables_in(connection, "marts", but=["track_record"])


def from_scratch(folder):
    return tables_in(run_folder(folder).connection, "marts", but=["track_record"])


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    """Two builds. In between, North gains 2018, revises its liver cases and drops kidney."""
    folder, registry, printed = tmp_path_factory.mktemp("story"), Registry(), {}
    printed["unbuilt"] = cancercast("status", registry.write(folder)).out
    build(folder)
    printed["first diff"], printed["first marts"] = cancercast("diff", folder), marts(folder)
    registry.add_year("North", None)
    registry.revise("North", "liver")
    registry.remove_site("North", "kidney")
    printed["stale"] = cancercast("status", registry.write(folder)).out
    printed["build"] = build(folder)
    return folder, printed


@pytest.fixture
def warehouse(story):
    with open_read_only(story[0] / "warehouse.duckdb") as connection:
        yield Warehouse(connection)


def test_status_says_what_is_stale(story):
    folder, printed = story
    assert "Not built yet" in printed["unbuilt"]
    assert "changed file: North.csv" in printed["stale"]
    assert "South.csv" not in printed["stale"]
    assert "up to date" in cancercast("status", folder).out


def test_the_summary_says_what_was_new_revised_refitted_and_reused(story):
    for line in (
        "new data: 2018, in 4 series",
        "revised counts: 2012, in 2 series",
        "files: 1 read, 2 reused",
    ):
        assert line in story[1]["build"]
    assert "auto's counts for 2018 were" in story[1]["build"]


def test_diff_gives_the_move_between_the_two_builds_marts_and_its_cause(story):
    folder, printed = story
    assert "Build 1 is the first" in printed["first diff"].err
    assert "there is no build 7" in cancercast("diff", folder, "--from", "7").err
    shown = cancercast("diff", folder).out
    assert all(
        words in shown for words in ("changed file: North.csv", "build 1 only", "North, incidence, kidney")
    )
    rows = csv.DictReader(io.StringIO(cancercast("diff", folder, "-f", "csv").out))
    moves = {(row["region"], row["site"], row["method"]): row for row in rows if row["sex"] == "male"}
    liver = moves["North", "liver", "apc_spline"]
    chosen = {"region": "North", "site": "liver", "method": "apc_spline", "sex": "male", "period_years": 5}
    old, new = (
        tables["projections"].filter(**chosen, year_start=int(liver["year_start"]))["count"].item()
        for tables in (printed["first marts"], marts(folder))
    )
    assert float(liver["count_change_percent"]) == pytest.approx(100 * (new / old - 1))
    assert liver["what_changed"] == "new data for 2018; revised counts in 2012"
    assert moves["South", "liver", "apc_spline"]["has_moved"] == "False"


def test_earlier_projections_are_scored_against_the_year_that_arrives(story, warehouse):
    assert warehouse.rows("select distinct build_id, region, year, horizon from marts.track_record") == [
        (1, "North", 2018, 1)
    ]
    chosen = {"region": "North", "site": "lung", "sex": "persons", "method": "auto", "period_years": 1}
    projected = story[1]["first marts"]["projections"].filter(**chosen, year_start=2018)["count"].item()
    observed = sum(cases(2018, sex, drift=0).sum() for sex in SEXES)
    assert warehouse.value(
        "select count_percent_error from marts.track_record where (site, sex, method) = ('lung', 'persons', 'auto')"
    ) == pytest.approx(100 * (projected / observed - 1))


def test_dbt_keeps_the_block_that_did_not_change_and_only_that(story, tmp_path):
    folder = shutil.copytree(story[0], tmp_path / "copy")
    people = folder / "data/people.csv"
    people.write_text(people.read_text().replace("North,male,2040,85+,", "North,male,2040,85+,1"))
    build(folder)
    with open_read_only(folder / "warehouse.duckdb") as connection:
        assert connection.execute("select region from staging.int_unchanged_blocks").fetchall() == [
            ("South",)
        ]
    assert_same_tables(marts(folder), from_scratch(folder))


def test_a_full_build_keeps_the_history_and_gives_the_same_marts(story, tmp_path):
    folder = shutil.copytree(story[0], tmp_path / "copy")
    assert "files: 3 read, 0 reused" in build(folder, "--full")
    assert_same_tables(marts(story[0]), marts(folder))
    with open_read_only(folder / "warehouse.duckdb") as connection:
        assert set(Warehouse(connection).column("select build_id from history.projections")) == {1, 2, 3}


def test_a_mart_that_a_user_has_edited_is_not_reused(story, tmp_path):
    folder = shutil.copytree(story[0], tmp_path / "copy")
    with duckdb.connect(folder / "warehouse.duckdb") as connection:
        connection.execute("update staging.int_observed_summary set asr = 0")
    (folder / "data/South.csv").rename(folder / "data/renamed.csv")
    build(folder)
    assert_same_tables(marts(folder), from_scratch(folder))


def test_the_block_checksums_cover_all_that_the_incremental_models_read(story):
    manifest = OnDisk(story[0] / "warehouse.duckdb", story[0] / ".cancercast/dbt").dbt(["parse"])
    models = {node.name: node for node in manifest.nodes.values() if node.resource_type == "model"}
    incremental = [node for node in models.values() if node.config.materialized == "incremental"]
    assert {f"{node.schema}.{node.name}" for node in incremental} == set(INCREMENTAL)
    covered = {*models["int_block_checksums"].depends_on.nodes, models["int_unchanged_blocks"].unique_id}
    assert {parent for node in incremental for parent in node.depends_on.nodes} <= covered


EDIT = st.tuples(st.sampled_from(Registry.EDITS), st.sampled_from(REGIONS), st.sampled_from(list(SITES)))


def test_any_run_of_releases_equals_a_build_from_scratch(tmp_path):
    registry = Registry()
    build(registry.write(tmp_path))

    # Each example edits what the last one left, so that errors would have the chance to pile up.
    @settings(max_examples=3, phases=[Phase.explicit, Phase.generate])
    @example([("toggle_region", "South", "lung"), ("remove_year", "North", "lung")])
    @example([("toggle_region", "South", "lung"), ("restandardise", "North", "lung")])
    @given(st.lists(EDIT, min_size=1, max_size=3))
    def release(edits):
        for edit, region, site in edits:
            getattr(registry, edit)(region, site)
        build(registry.write(tmp_path))
        assert_same_tables(marts(tmp_path), from_scratch(tmp_path))

    release()
