"""The publishers' own files, against AIHW's rates and the tables of Luo et al. (2022)."""

import polars as pl
import pytest

from support.projects import built
from support.shared_data import shared_path

pytestmark = pytest.mark.slow

SETTINGS = """
prefer = ["aihw_book*", "aihw_acim*"]
[analyses.paper]
preset = "luo2022"
""" + "".join(
    f'[analyses.{name}]\nmeasures = "incidence"\nmethods = "constant_rate"\nstandard = "{name}"\n'
    "describe_trends = false\n"
    for name in ("segi", "who2000", "australia2001")
)
AIHW_SITES = {"Lung cancer": "lung", "Prostate cancer": "prostate", "All cancers combined": "all_cancers"}
# These need inputs that the files lack: PSA tests, and deaths before 2019.
NOT_COMPARABLE = {
    "incidence": ["all_cancers", "prostate"],
    "mortality": ["all_cancers", "other", "colorectal", "gallbladder", "leukaemia", "oral"],
}


@pytest.fixture(scope="module")
def warehouse():
    paths = shared_path("data/australia").iterdir()
    wanted = ("abs_", "aihw_book1a", "aihw_book2a", "aihw_acim")
    return built({path.name: path for path in paths if path.name.startswith(wanted)}, SETTINGS)


@pytest.mark.parametrize(("standard", "column"), [("australia2001", 7), ("who2000", 9), ("segi", 10)])
def test_observed_rates_equal_aihws_own(warehouse, standard, column):
    book = pl.read_csv(shared_path("data/australia/aihw_book1a_incidence.csv.gz"), infer_schema=False)
    theirs = {
        (AIHW_SITES[row[1]], row[3].lower().replace("ales", "ale"), int(row[2])): float(row[column])
        for row in book.rows()
        if row[0] == "Actual" and row[1] in AIHW_SITES and row[4] == "All ages combined"
    }
    ours = warehouse.lookup(
        "select site, sex, year_start, asr from marts.observed where analysis = ? and period_years = 1",
        standard,
    )
    assert len(theirs) == 8 * 38
    # AIHW weights 85-89 and 90+ apart in the Australian standard, where ours ends at 85+.
    tolerance = 5e-3 if standard == "australia2001" else 5e-4
    assert {key: ours[key] for key in theirs} == pytest.approx(theirs, abs=0.15, rel=tolerance)


@pytest.mark.parametrize(("measure", "limit"), [("incidence", 0.05), ("mortality", 0.09)])
def test_projections_for_2040_44_are_near_the_papers(warehouse, measure, limit):
    paper = pl.read_csv(shared_path("reference/luo2022_projections.csv")).filter(
        ~pl.col("site").is_in(NOT_COMPARABLE[measure]), measure=measure, year_start=2040
    )
    ours = warehouse.connection.execute(
        "from marts.projections where analysis = 'paper' and period_years = 5"
    ).pl()
    both = paper.join(ours, on=["measure", "site", "sex", "year_start"])
    assert both.height == paper.height
    assert (both["count_right"] / both["count"] - 1).abs().median() <= limit


def test_a_publishers_name_keeps_the_publishers_meaning(warehouse):
    recipes = warehouse.lookup(
        "select distinct files, recipe from marts.site_definitions where site = 'oral'"
    )
    in_books = "Head and neck cancer (including lip) - Laryngeal cancer"
    assert recipes == {
        "aihw_book1a_incidence.csv.gz": in_books,
        "aihw_book2a_deaths_2019_2023.psv.gz": in_books,
        "aihw_acim_counts.csv": "Head and neck including lip - Laryngeal cancer",
    }


def test_aihws_projections_are_compared_and_never_fitted(warehouse):
    assert (
        warehouse.value(
            "select max(year_end) from marts.observed where measure = 'incidence' and period_years = 1"
        )
        == 2019
    )
    assert warehouse.rows(
        """select source, min(year), max(year), max(abs(count_difference_percent)) < 10 from marts.comparisons
        where analysis = 'paper' and measure = 'incidence' and site = 'lung' group by all"""
    ) == [("AIHW", 2020, 2023, True)]


def test_the_papers_validations_run(warehouse):
    assert warehouse.rows(
        """select measure, origin, max(year_end) from marts.backtests
        where method = 'published' group by all order by all"""
    ) == [("incidence", 2009, 2019), ("mortality", 2004, 2019)]
