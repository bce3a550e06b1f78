"""A small project with a warehouse file, made without dbt, for the commands that read one."""

import duckdb
import numpy as np

from cancercast.settings import load_settings
from cancercast.store.history.build_inputs import BuildInputs
from cancercast.store.history.recording import Tally, record_build
from cancercast.store.warehouse_file import stamp_format
from support.projects import count_rows, population_rows, run_folder, write_project

AWKWARD = "</script><b>=1+1"
FORMULA = '=HYPERLINK("x"); drop table o\'brien; -- é{0}'
QUICK = 'methods = ["constant_rate"]\ndraws = 200\nproject_to = 2029\n'


def with_warehouse(folder, files, settings=""):
    connection = run_folder(write_project(folder, files, settings)).connection
    record_build(connection, BuildInputs.of({}, load_settings(folder / "cancercast.toml").in_full()), Tally())
    stamp_format(connection)
    connection.execute(f"attach '{folder / 'warehouse.duckdb'}' as warehouse")
    for schema, name in connection.execute(
        """select table_schema, table_name from information_schema.tables
        where table_catalog = 'memory' and (table_type = 'BASE TABLE' or table_schema = 'marts')"""
    ).fetchall():
        connection.execute(f"create schema if not exists warehouse.{schema}")
        connection.execute(f"create table warehouse.{schema}.{name} as from memory.{schema}.{name}")
    connection.close()
    return folder


def change_warehouse(folder, sql):
    with duckdb.connect(folder / "warehouse.duckdb") as connection:
        connection.execute(sql)


def drawn(rows, seed):
    generator = np.random.default_rng(seed)
    return [row | {"count": int(generator.poisson(row["count"]))} for row in rows]


def awkward_project(folder):
    """Two regions whose names are markup, a formula and SQL; a common cancer and a rare one."""
    regions = (AWKWARD, FORMULA)
    counts = [
        row
        for region in regions
        for site, level in (("lung", 2e-3), ("larynx", 2e-5))
        for row in count_rows(site, region, range(2010, 2020), level=level)
    ]
    people = [row for region in regions for row in population_rows(region, range(2010, 2030))]
    settings = f'[analyses.plan]\n{QUICK}age_bands = ["0-49", "50+"]\n'
    return with_warehouse(folder, {"counts.csv": drawn(counts, 1), "people.csv": people}, settings)
