import pickle

import numpy as np
import pytest

from cancercast_models.risk_factors.covariate import Change, Covariate
from cancercast_models.risk_factors.measured import Measured
from cancercast_models.risk_factors.observations import AGES
from cancercast_models.risk_factors.prevalence import AGE_PROFILE
from cancercast_models.risk_factors.smoking import CURRENT, FORMER, SALES, TAR, YIELD, People, Smoking
from support.covariates import measured, observations

YEARS = np.arange(1920, 2011)
PEOPLE = {
    sex: People(np.array([1970]), size * np.exp(-AGES / 50)[None])
    for sex, size in (("male", 1), ("female", 1.2))
}
SURVEYS = {
    (CURRENT, "male"): observations((1950, 0.7), (1980, 0.4), (2010, 0.2, 18, 199)),
    (CURRENT, "female"): observations((1950, 0.2), (1980, 0.3), (2010, 0.15)),
}
SOLD = {(SALES, "persons"): observations(*((year, 2 + (year % 7)) for year in YEARS))}


def past(name, tables, sex="male"):
    return Smoking.of(name, sex, tables, PEOPLE).past


def test_a_calendar_year_is_the_mean_of_its_two_financial_years():
    years = observations(((2018, 2019), 0.2), ((2019, 2020), 0.4))
    assert Covariate(Measured(years)).values(np.arange(2018, 2022))[:, 60] == pytest.approx(
        [0.2, 0.3, 0.4, 0.4]
    )


def test_an_age_group_takes_the_mean_of_its_ages_from_the_narrowest_bands():
    bands = observations((2000, 1.0, 45, 54), (2000, 3.0, 55, 64), (2000, 9.0, 45, 199))
    groups = Covariate(Measured(bands)).lagged(
        np.array([2000]), np.array([45, 50, 65]), np.array([47.5, 55, 67.5]), 0
    )
    assert groups[0] == pytest.approx([1, 2, 9])


def test_missing_years_and_ages_are_named():
    given = observations(*((year, 0.5, 50, 74) for year in (2014, 2015)))
    needed = np.arange(1985, 2030), AGES >= 40
    assert Covariate(Measured(given)).missing(*needed) == "the years 1985-2013 or ages 40-49, 75-99"
    assert Covariate(Measured(given, 1990, True)).missing(*needed) == "the years 1991-2013"
    assert Covariate(Measured(given, 1990, True, longest_gap=23)).missing(*needed) is None


def test_a_trend_goes_on_within_age_and_a_share_stops_at_one():
    source = measured(lambda year, age: 0.3 * (1 + age / 1000) ** (year - 2019)).source
    values = Covariate(source, trend_years=10, most=1).values(np.array([2044]))[0]
    assert values == pytest.approx(np.minimum(0.3 * (1 + AGES / 1000) ** 25, 1))


def test_a_lag_along_the_cohort_takes_the_same_people_when_younger():
    covariate = measured(lambda year, age: year - age)
    asked = np.array([2010]), np.array([10, 60]), np.array([10.5, 60.5]), 20
    assert covariate.lagged(*asked)[0] == pytest.approx([1980, 1930])
    assert covariate.lagged(*asked, same_cohort=True)[0] == pytest.approx([0, 1950])
    assert covariate.of_cohorts(np.array([1950])) == pytest.approx(1950)


def test_a_change_is_phased_in_at_the_ages_that_had_any():
    source = measured(lambda year, age: 0.5 * (age >= 50) + 0 * year).source
    values = Covariate(source, change=Change(2026, 2029, to=0.7)).values(np.arange(2025, 2031))
    assert values[:, 60] == pytest.approx([0.5, 0.55, 0.6, 0.65, 0.7, 0.7])
    assert not values[:, :50].any()


def test_surveys_without_ages_are_met_by_the_mean_over_adults():
    weights = PEOPLE["male"].by_age[0, 15:]
    adults = past(CURRENT, SURVEYS).values[:, 15:] @ weights / weights.sum()
    assert adults[np.isin(YEARS, [1920, 1950, 1965, 2010])] == pytest.approx([0.7, 0.7, 0.55, 0.2])


def test_surveys_by_age_are_rebuilt_backwards_along_cohorts():
    def truth(year, age):
        return (0.2 + 0.5 * np.exp(-(((year - age - 1925) / 25) ** 2))) * AGE_PROFILE[age]

    bands = [
        (year, truth(year, np.arange(age, age + 5)).mean(), age, age + 4)
        for year in (1975, 1990, 2010)
        for age in range(15, 90, 5)
    ]
    rebuilt = past(CURRENT, {(CURRENT, "male"): observations(*bands)}).values
    ages = np.arange(20, 50)
    for year in (1940, 1960, 1983):
        assert rebuilt[year - 1920, ages] == pytest.approx(truth(year, ages), abs=0.04)


def test_cigarettes_add_up_to_sales_and_yields_turn_them_into_tar():
    cigarettes = {sex: past(TAR, SURVEYS | SOLD, sex).values for sex in PEOPLE}
    smoked = sum(cigarettes[sex] @ people.by_age[0] for sex, people in PEOPLE.items())
    assert smoked / sum(one.by_age[0, 15:].sum() for one in PEOPLE.values()) == pytest.approx(2 + YEARS % 7)
    tar = past(TAR, SURVEYS | SOLD | {(YIELD, "persons"): observations((1960, 30), (2000, 10))}).values
    assert (tar[:, 40] / cigarettes["male"][:, 40])[[0, 60, 90]] == pytest.approx([30, 20, 10])


@pytest.mark.parametrize(
    ("tables", "steps"),
    [
        (SURVEYS | SOLD, ["no ages", "no tar yields"]),
        (SURVEYS, ["no ages", "no sales", "no tar yields"]),
        (SOLD, ["no surveys", "no tar yields"]),
        ({(CURRENT, "male"): SURVEYS[CURRENT, "male"]} | SOLD, ["no ages", "sales unused", "no tar yields"]),
    ],
)
def test_each_missing_input_is_a_stated_step(tables, steps):
    assert [
        note[: len(step)] for note, step in zip(past(TAR, tables).assumptions, steps, strict=True)
    ] == steps


def test_former_smokers_are_a_cohorts_fall_unless_surveyed():
    current, former = past(CURRENT, SURVEYS).values, past(FORMER, SURVEYS).values
    assert former[2000 - 1920, 70] == pytest.approx(current[1950 - 1920, 20] - current[2000 - 1920, 70])
    surveyed = past(FORMER, SURVEYS | {(FORMER, "male"): observations((2000, 0.33, 60, 79))})
    assert surveyed.values[2000 - 1920, 70] == pytest.approx(0.33)


def test_a_back_test_is_rebuilt_without_the_later_surveys():
    other = SURVEYS | {(CURRENT, "male"): observations((1950, 0.7), (1980, 0.4), (2010, 0.6))}
    one, two = (Covariate(Smoking.of(TAR, "male", tables | SOLD, PEOPLE), 20) for tables in (SURVEYS, other))
    before = pickle.dumps(one)
    assert not np.allclose(one.values(YEARS)[:75], two.values(YEARS)[:75])
    np.testing.assert_array_equal(one.known_at(1995).values(YEARS), two.known_at(1995).values(YEARS))
    assert one.known_at(1919) is None
    assert pickle.dumps(one) == before
