"""AIHW's own files, against the tables of Luo et al. (2022, 2024)."""

import fastexcel
import pytest

from support.projects import built
from support.shared_data import shared_path

pytestmark = pytest.mark.slow

SETTINGS = """
[analyses.myeloma]
preset = "myeloma2024"
measures = "incidence"
[analyses.delay]
preset = "treatment_delay2022"
"""


@pytest.fixture(scope="module")
def warehouse():
    wanted = ("abs_", "aihw_book1a", "aihw_book3a")
    paths = shared_path("data/australia").iterdir()
    return built({path.name: path for path in paths if path.name.startswith(wanted)}, SETTINGS)


def test_myeloma_prevalence_is_near_table_3(warehouse):
    alive = warehouse.lookup(
        """select survival_scenario, duration_years, year, count from marts.prevalence
        where sex = 'persons' and age_band = 'all'"""
    )
    assert (alive["baseline", 5, 2023], alive["baseline", 30, 2023]) == pytest.approx((8236, 13868), rel=0.06)
    assert (alive["baseline", 5, 2043], alive["baseline", 30, 2043]) == pytest.approx(
        (13019, 27093), rel=0.18
    )
    assert alive["no_improvement", 30, 2043] < alive["early_plateau", 30, 2043] < alive["baseline", 30, 2043]


def test_the_15_year_validation_runs(warehouse):
    query = "select origin, max(year_end) from marts.backtests where analysis = 'myeloma' group by all"
    assert warehouse.rows(query) == [(2003, 2018)]


def test_survival_gives_aihws_own_conditional_survival(warehouse):
    book = fastexcel.read_excel(shared_path("data/australia/aihw_book3a_survival.xlsx"))
    rows = book.load_sheet("Table S3a.3", header_row=None, dtypes="string").to_polars().rows()
    wanted = ("Observed", "Multiple myeloma", "2015–2019", "Males")
    theirs = {int(row[4]): float(row[9]) for row in rows if row[:4] == wanted and int(row[4]) > 5}
    ours = warehouse.lookup(
        """select years_since_diagnosis, observed_survival from marts.survival
        where site = 'myeloma' and sex = 'male' and age_group = 'all' and period_from = 2015"""
    )
    assert {year: ours[year] / ours[year - 5] for year in range(6, 11)} == pytest.approx(theirs, abs=2e-3)


def test_the_delay_preset_has_the_14_scenarios_and_labels_its_assumptions(warehouse):
    scenarios, baseline, unlabelled = warehouse.rows(
        """select count(distinct (disruption_months, delay_weeks)), max(baseline_deaths),
            count(*) - count(assumed_inputs) from marts.treatment_delay"""
    )[0]
    assert (scenarios, unlabelled) == (14, 0)
    assert baseline == pytest.approx(19_975, rel=0.1)
