"""The rule against a reader who knows that counts are whole numbers, and uses the rates as well as the sums."""

from contextlib import contextmanager

import numpy as np
import pytest

from cancercast.outputs.suppression import suppress, views
from cancercast.outputs.suppression.coarsening import Coarsening
from cancercast.store.warehouse_file import open_read_only
from support.projects import AGES, MIDPOINTS, SEXES, Warehouse, people
from support.solving import Reader
from support.warehouse_files import with_warehouse

CASES_A_YEAR = {"C32": 12, "C67": 50, "C33-34": 350, "C25": 4000}
ANALYSIS = """methods = ["constant_rate"]
draws = 200
project_to = 2029
scheme = "three"
backtest = { hold_out = 2 }
"""
SETTINGS = f"""
[schemes.three.sites]
larynx = "C32"
bladder = "C67"
lung = "C33-34"
[analyses.world]
{ANALYSIS}age_bands = ["0-59", "60+"]
[analyses.europe]
{ANALYSIS}standard = "europe2013"
"""
ROW = "analysis, site, sex, age_band, period_years, year_start"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    generator = np.random.default_rng(1)
    place = {"region": "North"}
    counts, population = [], []
    for sex in SEXES:
        for year in range(2015, 2030):
            sizes = np.round(people(year, sex) * generator.uniform(0.95, 1.05, len(AGES)))
            cells = [place | {"sex": sex, "year": year, "age_group": age} for age in AGES]
            population += [cell | {"population": int(size)} for cell, size in zip(cells, sizes, strict=True)]
            shares = sizes * MIDPOINTS**3 / (sizes @ MIDPOINTS**3)
            drawn = {code: generator.poisson(cases * shares) for code, cases in CASES_A_YEAR.items()}
            drawn["C00-97"] = sum(drawn.values())
            counts += [
                cell | {"measure": "incidence", "site": code, "icd10": code, "count": int(count)}
                for code, by_age in drawn.items()
                for cell, count in zip(cells, by_age, strict=True)
                if year <= 2021 and code != "C25"
            ]
    files = {"counts.csv": counts, "people.csv": population}
    return with_warehouse(tmp_path_factory.mktemp("small"), files, SETTINGS)


@contextmanager
def suppressed(folder):
    with open_read_only(folder / "warehouse.duckdb") as connection:
        suppress(connection, 5)
        yield Warehouse(connection)


def in_small_series(reader):
    return np.flatnonzero([cell[0] in ("larynx", "bladder") for cell in reader.cells] & (reader.truth < 5))


def test_three_digits_alone_would_give_hidden_counts_away(folder, monkeypatch):
    monkeypatch.setattr(views, "_coarsening", lambda _: Coarsening(()))
    with suppressed(folder) as warehouse:
        reader = Reader(warehouse)
    tried = [cell for cell in in_small_series(reader) if reader.truth[cell]][::12]
    assert sum(map(reader.is_solved, tried)) > len(tried) / 3


def test_no_hidden_count_can_be_solved(folder):
    with suppressed(folder) as warehouse:
        reader = Reader(warehouse)
    assert not any(map(reader.is_solved, in_small_series(reader)))
    of_people = (reader.truth > 0) & (reader.truth < 5)
    assert of_people.sum() > 200
    assert reader.in_doubt(of_people)[of_people].mean() > 0.9


def test_a_rate_is_kept_as_exactly_as_its_cases_allow(folder):
    with suppressed(folder) as warehouse:
        rows = warehouse.connection.execute(
            f"""select shown.count, shown.crude_rate, is_coarsened, abs(shown.asr / true_rows.asr - 1) as error,
                shown.asr = printf('%.2e', true_rows.asr)::double as has_three_digits
            from marts.observed as shown join warehouse.marts.observed as true_rows using ({ROW})
            where not is_suppressed"""
        ).pl()
    count = rows["count"]
    assert rows["crude_rate"].null_count() == 0
    assert (rows["error"].is_null() == ((count < 100) & rows["is_coarsened"])).all()
    assert (rows["error"] * count).filter(count < 3000).max() <= 15
    assert rows["error"].max() <= 0.05
    assert rows.filter(~rows["is_coarsened"] | (count >= 3000))["has_three_digits"].all()


def test_a_row_is_coarsened_only_if_one_of_its_ages_is_hidden(folder):
    with suppressed(folder) as warehouse:
        assert sorted(
            warehouse.rows(
                """select distinct is_coarsened, exists (
                    from marts.observed_by_age as cell
                    where cell.analysis = row.analysis and cell.is_suppressed
                        and row.site in (cell.site, 'all_cancers') and row.sex in (cell.sex, 'persons')
                        and cell.year between row.year_start and row.year_end
                        and cell.age_from between row.age_from and coalesce(row.age_to, 200))
                from marts.observed as row where not is_suppressed"""
            )
        ) == [(False, False), (True, True)]


def test_every_figure_that_is_coarsened_is_a_column_of_its_table(folder):
    """A misspelt name would leave the real column as it was."""
    with suppressed(folder) as warehouse:
        for table, rules in views._RULES.items():
            columns = set(warehouse.column(f"select column_name from (describe {table})"))
            for figures in rules.weighted.get(table, ()):
                assert set(figures.scales) <= columns, table
