import subprocess
import sys

import polars as pl
import pytest

import cancercast
from support.projects import cases, count_rows, people, population_rows

COUNTS, PEOPLE = count_rows(), population_rows()


def test_constant_rates_times_the_future_population():
    found = cancercast.project(
        pl.DataFrame(COUNTS), pl.DataFrame(PEOPLE), methods="constant_rate", project_to=2030
    )
    recent = range(2015, 2020)
    rate = sum(map(cases, recent)) / sum(map(people, recent))
    assert found.height == 3 * (11 + 3)
    in_2030 = found.filter(sex="male", period_years=1, year_start=2030)["count"].item()
    assert in_2030 == pytest.approx(rate @ people(2030))


def test_takes_pandas_with_an_index_and_mixed_cells_and_warns():
    counts = pl.DataFrame(COUNTS).to_pandas().set_index(["year", "sex"]).astype({"count": object})
    counts.iloc[5, -1] = "<5"
    with pytest.warns(cancercast.DataWarning, match="1 suppressed cells"):
        found = cancercast.project(counts, pl.DataFrame(PEOPLE).to_pandas(), methods="constant_rate")
    assert found["year_end"].max() == 2044


def test_refuses_what_a_build_refuses():
    counts, population = pl.DataFrame(COUNTS), pl.DataFrame(PEOPLE)
    with pytest.raises(cancercast.RefusedError, match=r"counts, line \d+: -1 is negative"):
        cancercast.project(counts.with_columns(pl.col("count") - 1), population)
    with pytest.raises(cancercast.RefusedError, match="Did you mean 'methods'"):
        cancercast.project(counts, population, method="auto")
    with pytest.raises(TypeError, match="population must be a polars or pandas DataFrame"):
        cancercast.project(counts, PEOPLE)


def test_importing_is_light_and_projecting_loads_neither_dbt_nor_great_expectations(tmp_path):
    pl.DataFrame(COUNTS).write_parquet(tmp_path / "counts")
    pl.DataFrame(PEOPLE).write_parquet(tmp_path / "people")
    script = """
import sys, cancercast
assert not {"polars", "numpy", "duckdb", "pydantic"} & sys.modules.keys()
import polars as pl
assert cancercast.project(pl.read_parquet("counts"), pl.read_parquet("people")).height
assert not {"dbt", "great_expectations", "statsmodels"} & sys.modules.keys()
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["counts", "people"]
