"""Age groups past 85. Each region has the same people and cases, in other groups."""

import numpy as np
import pytest

from support.projects import AGES, SEGI, SEXES, built, cases, people

YEARS = range(2010, 2020)
OLDEST = ["85-89", "90-94", "95-99", "100+"]
CASE_SHARES, PEOPLE_SHARES = np.array([0.4, 0.3, 0.2, 0.1]), np.array([0.6, 0.28, 0.1, 0.02])
SETTINGS = """
[analyses.split]
methods = ["constant_rate"]
age_bands = ["0-84", "85+"]
[analyses.merged]
methods = ["constant_rate"]
top_age = 85
"""


def rows(region, column, years, by_age, shares, labels):
    """The last label takes all older ages."""
    shares = np.add.reduceat(shares, range(len(labels)))
    more = {"measure": "incidence", "site": "lung"} if column == "count" else {}
    return [
        {"region": region, "sex": sex, "year": year, "age_group": age, column: value} | more
        for sex in SEXES
        for year in years
        for age, value in zip(
            [*AGES[:-1], *labels], [*by_age(year, sex)[:-1], *by_age(year, sex)[-1] * shares], strict=True
        )
    ]


@pytest.fixture(scope="module")
def warehouse():
    few = np.array([0.8, 0.1998, 0.0001, 0.0001])
    regions = {
        "both to 100": (OLDEST, OLDEST, PEOPLE_SHARES),
        "cases to 90": (["85-89", "90+"], OLDEST, PEOPLE_SHARES),
        "people to 90": (OLDEST, ["85-89", "90-99"], PEOPLE_SHARES),
        "people to 85": (OLDEST, ["85"], PEOPLE_SHARES),
        "few people": (OLDEST, OLDEST, few),
    }
    files = {}
    for region, (counted, peopled, shares) in regions.items():
        files[f"{region} cases.csv"] = rows(region, "count", YEARS, cases, CASE_SHARES, counted)
        files[f"{region}.csv"] = rows(region, "population", range(2010, 2030), people, shares, peopled)
    return built(files, SETTINGS)


def test_the_top_group_is_as_old_as_both_files_and_the_settings_allow(warehouse):
    tops = "select region, max(age_from) from marts.observed_by_age where analysis = ? group by all"
    assert warehouse.lookup(tops, "split") == {
        "both to 100": 95,
        "cases to 90": 90,
        "people to 90": 90,
        "people to 85": 85,
        "few people": 90,
    }
    assert set(warehouse.lookup(tops, "merged").values()) == {85}


def test_counts_and_standardised_rates_do_not_depend_on_the_split(warehouse):
    found = warehouse.rows(
        """select count, population, asr from marts.observed
        where (sex, year_start, period_years, age_band) = ('male', 2015, 1, 'all')"""
    )
    wanted = cases(2015).sum(), people(2015).sum(), 1e5 * SEGI @ (cases(2015) / people(2015))
    assert found == [pytest.approx(wanted)] * 10


def test_each_old_group_is_projected_at_its_own_rate(warehouse):
    rates = warehouse.lookup(
        """select age_group, rate from marts.projections_by_age
        where (analysis, region, sex, year) = ('split', 'both to 100', 'male', 2025)"""
    )
    assert rates["95+"] / rates["85-89"] == pytest.approx((0.3 / 0.12) / (0.4 / 0.6))
