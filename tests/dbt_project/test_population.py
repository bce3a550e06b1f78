"""Oddities of populations, one to a region."""

import numpy as np
import pytest

from support.projects import AGES, SEXES, count_rows, harmonised, people, population_rows

SETTINGS = """
[analyses.rebased]
[analyses.published]
projected_population_from = 2018
[analyses.long]
project_to = 2050
[files."january*"]
population_date = "1 January"
[files."december*"]
population_date = "31 December"
"""


def scaled(rows, factor):
    return [row | {"population": row["population"] * factor} for row in rows]


def boom(year):
    """A bulge of people born around 1960, on a flat pyramid, by single years of age."""
    return 1000 + 800 * np.exp(-(((year - np.arange(90) - 1960) / 8) ** 2))


def stable(year):
    """Survival and births that never change, so that every cohort changes by the same ratio."""
    return 1e5 * np.exp(-((np.arange(18) / 14) ** 3)) * 1.015 ** (year - 2000)


def by_age(region, years, sizes, ages=AGES):
    return [
        {"region": region, "sex": sex, "year": year, "age_group": age, "population": size}
        for sex in SEXES
        for year in years
        for age, size in zip(ages, sizes(year), strict=True)
    ]


POPULATIONS = {
    "joined": population_rows("joined", range(2005, 2025), data_type="estimate")
    + scaled(population_rows("joined", range(2017, 2045), data_type="projection"), 1.1),
    "gap": by_age("gap", [*range(2005, 2016), *range(2022, 2045)], lambda year: 50 * boom(year), range(90)),
    "no future": by_age("no future", range(2005, 2021), stable),
    "january": by_age("january", range(2005, 2020), lambda year: stable(year - 0.5)),
    "january fifths": by_age("january fifths", range(2005, 2050, 5), lambda year: stable(year - 0.5)),
    "december": by_age("december", range(2005, 2045), lambda year: stable(year + 0.5)),
    "short": population_rows("short", range(2005, 2031)),
    "zeros": by_age(
        "zeros", range(2005, 2045), lambda year: [*people(year)[:15], people(year)[15:].sum(), 0, 0]
    ),
}


@pytest.fixture(scope="module")
def warehouse():
    counts = [row for region in POPULATIONS for row in count_rows(region=region)]
    return harmonised(
        {"counts.csv": counts} | {f"{name}.csv": rows for name, rows in POPULATIONS.items()}, SETTINGS
    )


def population(warehouse, region, year, analysis="rebased"):
    rows = warehouse.rows(
        """select population, basis from core.person_years
        where sex = 'male' and (analysis, region, year) = (?, ?, ?) order by age_from""",
        *(analysis, region, year),
    )
    (basis,) = {basis for _, basis in rows}
    return np.array([size for size, _ in rows]), basis


def test_estimates_win_and_the_projection_is_rebased_to_meet_them(warehouse):
    assert population(warehouse, "joined", 2024) == (pytest.approx(people(2024)), "supplied")
    assert population(warehouse, "joined", 2025) == (pytest.approx(people(2025)), "rebased projection")
    assert "2025-2044 (joined)" in warehouse.warnings("population_rebased_projection")


def test_a_projection_can_be_used_as_published(warehouse):
    assert population(warehouse, "joined", 2017, "published") == (pytest.approx(people(2017)), "supplied")
    assert population(warehouse, "joined", 2018, "published") == (
        pytest.approx(1.1 * people(2018)),
        "projection",
    )


def test_a_gap_is_filled_along_cohorts_which_beats_filling_it_by_age(warehouse):
    truth, before, after = (50 * boom(year).reshape(18, 5).sum(axis=1) for year in (2018, 2015, 2022))
    found, basis = population(warehouse, "gap", 2018)
    by_age_alone = (4 * before + 3 * after) / 7
    assert basis == "interpolated"
    assert np.abs(found / truth - 1).max() < min(0.03, np.abs(by_age_alone / truth - 1).max())
    assert "(gap; january fifths)" in warehouse.warnings("population_interpolated")


def test_cohort_change_recovers_a_stable_population_and_is_labelled_as_assumed(warehouse):
    assert population(warehouse, "no future", 2044) == (
        pytest.approx(stable(2044)),
        "cohort-change projection",
    )
    assert "2020-2044 (january; no future): an assumed" in warehouse.warnings(
        "population_cohort_change_projection"
    )


def test_projections_go_25_years_or_as_far_as_the_population_unless_told(warehouse):
    horizons = warehouse.lookup("select analysis, region, project_to from core.horizons")
    assert (horizons["rebased", "no future"], horizons["rebased", "short"]) == (2044, 2030)
    assert horizons["long", "short"] == 2050
    assert "stop in 2030" in warehouse.warnings("short_horizon")


def test_zeros_above_an_age_make_a_coarser_top_group(warehouse):
    wanted = sum(
        row["count"] for row in count_rows(years=[2010], sexes=["male"]) if row["age_group"] in AGES[15:]
    )
    assert warehouse.rows(
        """select age_from, count, population from core.counts
        where analysis = 'long' and region = 'zeros' and sex = 'male' and year = 2010 and age_from >= 75"""
    ) == [(75, wanted, people(2010)[15:].sum())]
    assert warehouse.value(
        "select standard_people from core.age_groups where analysis = 'long' and region = 'zeros' and age_from = 75"
    ) == (1000 + 500 + 500)
    assert "(75+)" in warehouse.warnings("coarse_ages")


@pytest.mark.parametrize("year", [2005, 2010, 2019])
@pytest.mark.parametrize("region", ["january", "december"])
def test_a_count_at_either_end_of_the_year_is_moved_to_its_middle(warehouse, region, year):
    assert population(warehouse, region, year) == (pytest.approx(stable(year), rel=2e-4), "supplied")
    assert f"{region}.csv: its populations on" in warehouse.warnings("population_moved_to_mid_year")


def test_every_fifth_year_is_enough(warehouse):
    assert population(warehouse, "january fifths", 2010) == (
        pytest.approx(stable(2010), rel=5e-4),
        "supplied",
    )
    assert population(warehouse, "january fifths", 2012) == (
        pytest.approx(stable(2012), rel=0.015),
        "interpolated",
    )


def test_estimates_are_no_future_population_for_deaths_that_end_before_the_cases():
    counts = count_rows() + count_rows(years=range(2005, 2015), measure="mortality")
    warehouse = harmonised({"counts.csv": counts, "people.csv": population_rows(years=range(2005, 2022))})
    horizons = warehouse.lookup("select measure, project_to from core.horizons")
    assert horizons == {"incidence": 2044, "mortality": 2039}
