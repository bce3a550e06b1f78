import shutil

import duckdb
import pytest

from support.projects import Warehouse, built, count_rows, population_rows

YEARS = range(2012, 2020)
# Each with its codes, and how common it is.
GROUPS = {
    "Colon": ("C18", 2),
    "Rectum": ("C19-20", 1),
    "Bowel": ("C18-20", 3),
    "Leukaemia": ("C91-95", 2),
    "Myeloid leukaemia": ("C92", 1),
    "Neuroendocrine": ("Histology codes 8013, 8040-8045", 1),
    "Everything": ("C00-97", 9),
}
DIMENSIONS = {
    "analysis": "analyses",
    "region": "regions",
    "measure": "measures",
    "site_key": "sites",
    "sex": "sexes",
    "year": "years",
    "age_group": "age_groups",
}


@pytest.fixture(scope="module")
def warehouse():
    def rows(site, region="North", **more):
        codes, level = GROUPS[site]
        return count_rows(site, region, YEARS, level=level * 1e-3, icd10=codes, **more)

    counts = [row for site in GROUPS for row in rows(site)]
    counts += rows("Bowel", measure="mortality") + rows("Colon", "South", sexes=["persons"])
    people = population_rows() + population_rows("South", sexes=["persons"])
    settings = '[analyses.plan]\nscheme = "source"\nmethods = ["constant_rate"]\ndraws = 200'
    return built({"counts.csv": counts, "people.csv": people}, settings)


@pytest.mark.parametrize("fact", ["fact_observed", "fact_projected"])
def test_facts_count_no_case_twice_and_keep_a_sum_whose_parts_are_absent(warehouse, fact):
    assert warehouse.lookup(
        f"select region, measure, site, string_agg(distinct sex, ' ' order by sex) from marts.{fact} group by all"
    ) == {
        ("North", "incidence", "Colon"): "female male",
        ("North", "incidence", "Rectum"): "female male",
        ("North", "incidence", "Leukaemia"): "female male",
        ("North", "mortality", "Bowel"): "female male",
        ("South", "incidence", "Colon"): "persons",
    }


def test_dimensions_mark_the_sums(warehouse):
    assert warehouse.lookup("select site, is_all_cancers from marts.dim_sites where is_total") == {
        "Bowel": False,
        "Everything": True,
    }
    assert warehouse.column("select site from marts.dim_sites where not is_in_facts order by site") == [
        "Everything",
        "Myeloid leukaemia",
        "Neuroendocrine",
    ]
    assert warehouse.column("select is_sum_of_others from marts.dim_regions") == [False, False]


@pytest.fixture(scope="module")
def renamed(demo_project, tmp_path_factory):
    """Views that named their database would fail in a file of another name."""
    copy = shutil.copy(demo_project / "warehouse.duckdb", tmp_path_factory.mktemp("renamed") / "plan.duckdb")
    with duckdb.connect(copy, read_only=True) as connection:
        yield Warehouse(connection)


@pytest.mark.parametrize("fact", ["fact_observed", "fact_projected"])
def test_every_fact_finds_one_row_of_each_dimension(renamed, fact):
    joins = " ".join(f"join marts.dim_{name} using ({key})" for key, name in DIMENSIONS.items())
    assert renamed.value(f"select count(*) from marts.{fact} {joins}") == renamed.value(
        f"select count(*) from marts.{fact}"
    )


@pytest.mark.parametrize(
    ("fact", "mart", "run"),
    [
        ("fact_observed", "observed", "measure"),
        ("fact_projected", "projections", "measure, method, scenario"),
    ],
)
def test_a_plain_sum_of_the_facts_is_all_cancers(renamed, fact, mart, run):
    summed = renamed.lookup(
        f"select {run}, year, sum(count) from marts.{fact} where analysis = 'demo' group by all"
    )
    totals = renamed.lookup(
        f"""select {run}, year_start, count from marts.{mart}
        where analysis = 'demo' and site = 'all_cancers' and sex = 'persons' and age_band = 'all'
            and period_years = 1"""
    )
    assert totals
    assert summed == pytest.approx(totals, abs=0.5)
