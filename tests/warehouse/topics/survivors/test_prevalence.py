"""Many small cases in one project, with hazards that make the answers plain."""

import numpy as np
import pytest

from support.projects import SEXES, built, cases, count_rows, population_rows
from support.survivors import analysis, survival_rows

SITES = {"lung": "C33-34", "liver": "C22", "oral": "C00-14, C30-31", "brain": "C71", "stomach": "C16"}
OWN = '[schemes.two.sites]\nlung = "C33-34"\nliver = "C22"\n'
SETTINGS = (
    'prefer = ["survival.csv"]\n'
    + OWN
    + analysis("a", "prevalence = [1, 5, 20]", 'age_bands = ["0-69", "70+"]', 'interval = "confidence"')
    + analysis("sums", "prevalence = 5", 'scheme = "two"')
    + analysis("parts", "prevalence = 5", 'scheme = "two"', 'survival.sites = { other = "Head and neck" }')
    + analysis("lent", "prevalence = 5", 'sites = "lung"', 'survival.region = "north"')
    + analysis("labels", "prevalence = 5", 'scheme = "source"', 'sites = "liver"')
    + analysis("unasked", 'sites = "lung"')
)
ALIVE = "marts.prevalence where survival_scenario = 'baseline' and region = 'North' and analysis = ?"


@pytest.fixture(scope="module")
def warehouse():
    counts = [row for site, codes in SITES.items() for row in count_rows(site, icd10=codes)]
    counts = [row for row in counts if (row["site"], row["year"]) != ("liver", 2012)]
    counts += count_rows("All cancers", icd10="C00-97", level=2e-2) + count_rows(
        region="South", icd10="C33-34"
    )
    survival = [
        *survival_rows("Bronchus and lung", icd10="C33–C34"),
        *survival_rows("Lung", 0.9, icd10="C34"),
        *(
            row
            for sex in SEXES
            for row in survival_rows("Liver cancer", 0.5, ages=["all"], margin=0.2, sex=sex)
        ),
        *survival_rows("Head and neck", 0.1, icd10="C00-14, C30-32", ages=["0-99"], margin=0.2),
        *survival_rows("Oral", 0.9, icd10="C00-10"),
        *survival_rows("Everything", 0.1, icd10="C00-96"),
        *survival_rows("Stomach", years=[5]),
        *survival_rows("Unused", -0.1),
    ]
    survival[0] |= dict.fromkeys(("observed_survival", "lower", "upper"), "n.p.")
    files = {
        "cases.csv": counts,
        "people.csv": population_rows() + population_rows("South"),
        "survival.csv": [row | {"region": "North"} for row in survival],
        "old.csv": survival_rows("Bronchus and lung", 0.7, years=[2], icd10="C33–C34", region="North"),
        "relative.csv": "site,period,years_since_diagnosis,relative_survival\nbrain,2015,1,0.9\nbrain,2015,2,1.02\n",
    }
    return built(files, SETTINGS)


def limits(warehouse, name, site, sex, duration, year):
    query = f"""select count, count_lower, count_upper from {ALIVE}
        and age_band = 'all' and site = ? and sex = ? and duration_years = ? and year = ?"""
    (found,) = warehouse.rows(query, name, site, sex, duration, year)
    return np.array(found)


@pytest.mark.parametrize("year", [2006, 2015, 2020])
def test_the_counting_formula(warehouse, year):
    alive = np.exp(-0.2 * np.arange(6))
    wanted = sum(
        cases(year - k).sum() * (alive[k - 1] + alive[k]) / 2 for k in range(1, 6) if year - k >= 2005
    )
    # The few who would be 100 or more are not counted.
    assert 0.99 * wanted < limits(warehouse, "a", "lung", "male", 5, year)[0] <= wanted


def test_sexes_and_bands_add_up(warehouse):
    query = f"select sex, age_band, sum(count) from {ALIVE} and site = 'lung' group by all"
    total = warehouse.lookup(query, "a")
    assert total["persons", "all"] == pytest.approx(sum(total[s, b] for s in SEXES for b in ("0-69", "70+")))


def test_with_exact_survival_the_limits_are_those_of_the_cases(warehouse):
    (diagnosed,) = warehouse.rows(
        """select count, count_lower, count_upper from marts.projections where analysis = 'a' and region = 'North'
        and site = 'lung' and sex = 'persons' and age_band = 'all' and year_start = 2028 and period_years = 1"""
    )
    alive = limits(warehouse, "a", "lung", "persons", 1, 2029)
    assert alive[1:] / alive[0] - 1 == pytest.approx(np.array(diagnosed[1:]) / diagnosed[0] - 1, rel=0.03)


def test_with_known_cases_the_limits_are_those_of_survival(warehouse):
    alive = limits(warehouse, "a", "oral", "male", 1, 2015)
    assert alive[1:] / alive[0] == pytest.approx(
        (1 + np.exp([-0.12, -0.08])) / (1 + np.exp(-0.1)), abs=1.5e-3
    )


@pytest.mark.parametrize(("site", "ratio"), [("oral", 1), ("liver", 0.5**0.5)])
def test_sexes_share_an_error_only_if_they_share_their_survival(warehouse, site, ratio):
    men, women, both = (np.ptp(limits(warehouse, "a", site, sex, 1, 2015)) for sex in (*SEXES, "persons"))
    assert both / (men + women) == pytest.approx(ratio, rel=0.08)


def test_a_total_sums_its_sites_or_else_takes_its_own_survival(warehouse):
    parts = [limits(warehouse, "parts", site, "persons", 5, 2030) for site in ("lung", "liver", "other")]
    total = limits(warehouse, "parts", "all_cancers", "persons", 5, 2030)
    assert total[0] == pytest.approx(sum(parts)[0])
    assert max(map(np.ptp, parts)) < np.ptp(total) < np.ptp(sum(parts))
    alive = np.exp(-0.1 * np.arange(6))
    wanted = sum(cases(2020 - k, level=2e-2).sum() * (alive[k - 1] + alive[k]) / 2 for k in range(1, 6))
    assert limits(warehouse, "sums", "all_cancers", "male", 5, 2020)[0] == pytest.approx(wanted, rel=0.01)


def test_sites_are_matched_by_codes_and_then_by_name(warehouse):
    query = "select distinct site, (survival_site, match) from marts.survival_fits where analysis = ?"
    assert warehouse.lookup(query, "a") == {
        "lung": ("Bronchus and lung", "exact"),
        "liver": ("Liver cancer", "by name"),
        "stomach": ("Stomach", "by name"),
        "oral": ("Head and neck", "near"),
        "all_cancers": ("Everything", "near"),
    }
    assert warehouse.lookup(query, "labels") == {"liver": ("Liver cancer", "by name")}
    assert "oral takes the survival of Head and neck" in warehouse.warnings("assumed_survival_site")


def test_relative_survival_and_other_regions_are_not_used_unasked(warehouse):
    query = "select distinct region, site from marts.prevalence where analysis = ?"
    assert not {("North", "brain"), ("South", "lung")} & set(warehouse.rows(query, "a"))
    assert all(
        name in warehouse.warnings("no_survival") for name in ("brain (male, North)", "lung (male, South)")
    )
    assert ("South", "lung") in warehouse.rows(query, "lent")
    assert "North stands in for South" in warehouse.warnings("assumed_survival_region")
    assert warehouse.rows(query, "unasked") == []


def test_a_short_or_broken_history_is_marked(warehouse):
    query = f"""select year, min(years_covered) from {ALIVE}
        and site = 'liver' and duration_years = 5 and not is_complete group by all"""
    assert warehouse.lookup(query, "a") == {2006: 1, 2007: 2, 2008: 3, 2009: 4} | dict.fromkeys(
        range(2013, 2018), 4
    )
    assert "is too low in 2006-2024" in warehouse.warnings("short_history", "audit.findings")


def test_filled_cells_and_assumptions_are_reported(warehouse):
    query = (
        "select distinct age_group, observed_survival from marts.survival where is_filled and analysis = 'a'"
    )
    assert warehouse.lookup(query) == {"0-4": pytest.approx(np.exp(-0.2))}
    for rule, site in [
        ("suppressed_survival", "lung"),
        ("assumed_survival_by_age", "liver"),
        ("assumed_early_survival", "stomach"),
        ("assumed_survival_sex", "lung"),
        ("assumed_other_mortality", "lung"),
        ("assumed_late_survival", "lung"),
    ]:
        assert site in warehouse.warnings(rule, "audit.findings")
