"""The rules of dbt_project/README.md, and the lists that must agree with the Python."""

import re
from collections import Counter

import yaml

from cancercast.config.dbt_files import DBT_PROJECT, seed_values
from cancercast.outputs.figures.catalogue import VIEWS
from cancercast.outputs.workbook.contents import SHEETS
from cancercast.store.mart_keys import mart_keys
from cancercast_ingest.layouts import LAYOUTS

SQL = {path: path.read_text(encoding="utf-8") for path in DBT_PROJECT.glob("m*/**/*.sql")}
LONG = 70  # lines


def test_each_source_is_read_in_one_place():
    readers = Counter(source for sql in SQL.values() for source in set(re.findall(r"source\(([^)]*)\)", sql)))
    assert len(readers) > 40
    assert [source for source, files in readers.items() if files > 1] == []


def test_sources_are_declared_in_files_named_for_that():
    files = [
        path for path in DBT_PROJECT.glob("models/**/*.yml") if "sources" in yaml.safe_load(path.read_bytes())
    ]
    assert {path.name for path in files} == {"_sources.yml"}


def test_layouts_are_named_in_their_seed_and_in_no_model():
    names = {layout.name for layout in LAYOUTS}
    assert {*seed_values("input_layouts", "layout"), *seed_values("publisher_sites", "layout")} <= names
    assert [path.name for path, sql in SQL.items() if re.search(r"layout (!?=|(not )?in) \(?'", sql)] == []


def test_a_long_or_recursive_model_opens_with_an_example():
    hard = [path for path, sql in SQL.items() if sql.count("\n") >= LONG or "with recursive" in sql]
    assert [path.name for path in hard if "example" not in "".join(SQL[path].splitlines()[:12]).lower()] == []


def test_exposures_list_the_marts_that_are_read():
    declared = yaml.safe_load((DBT_PROJECT / "models/_exposures.yml").read_bytes())["exposures"]
    listed = {one["name"]: set(re.findall(r"ref\('(\w+)'", " ".join(one["depends_on"]))) for one in declared}
    assert listed["report"] >= {
        mart for view in VIEWS for mart in re.findall(r"marts\.(\w+)", view.dataset.sql)
    }
    assert listed["workbook"] >= {mart for sheet in SHEETS for mart in re.findall(r"{(\w+)}", sheet.query)}
    assert listed["table_copies"] == {key.mart for key in mart_keys()}
