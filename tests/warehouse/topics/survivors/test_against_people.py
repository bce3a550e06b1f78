"""Prevalence from a registry's tables, against a head count of the simulated people behind those tables."""

import numpy as np
import pytest

from support.projects import AGES, SEXES, built, cases, population_rows
from support.survivors import analysis

DIAGNOSED = range(1985, 2030)
LAST_OBSERVED = 2019
STEP = 0.5
BANDS = {"all": (0, 99), "0-69": (0, 69), "70+": (70, 99)}


def simulate(sex, random):
    """Times of diagnosis, ages then, and years lived. Survival improves by 2% a year until 2017."""
    counts = np.array([random.poisson(cases(year, sex, level=4e-3, drift=0)) for year in DIAGNOSED])
    year, group = np.divmod(np.repeat(np.arange(counts.size), counts.ravel()), len(AGES))
    when = DIAGNOSED[0] + year + random.random(len(year))
    age = 5 * group + np.where(
        group < 17, random.uniform(0, 5, len(year)), random.triangular(0, 0, 15, len(year))
    )
    ratio = np.exp(-0.02 * (np.minimum(when - 0.5, 2017) - 2017))
    at_start = ratio * 0.014 * np.exp(0.105 * (age - 70))
    other_causes = np.log1p(0.105 * random.exponential(size=len(age)) / at_start) / 0.105
    grid = np.arange(0, 200, STEP)
    excess = 0.04 * grid + 0.3 * -np.expm1(-0.5 * grid)
    cancer = np.interp(random.exponential(size=len(age)) / ratio / np.exp(0.015 * (age - 65)), excess, grid)
    return when, age, np.minimum(other_causes, cancer), at_start


def tables(sex, when, age, lived, at_start):
    """Counts, and survival cut down to what AIHW publishes: by age only for the last period, to five years."""
    group, year = np.minimum(age // 5, 17).astype(int), when.astype(int)
    labels = {"site": "myeloma", "sex": sex}
    counts = [
        labels | {"measure": "incidence", "year": one, "age_group": label, "count": count}
        for one in range(DIAGNOSED[0], LAST_OBSERVED + 1)
        for label, count in zip(AGES, np.bincount(group[year == one], minlength=18), strict=True)
    ]
    survival = []
    for start in range(1985, LAST_OBSERVED, 5):
        period = (year >= start) & (year < start + 5)
        curves = [("all", period, 10 if start == 2015 else 5)]
        curves += [(label, period & (group == at), 5) for at, label in enumerate(AGES) if start == 2015]
        for label, who, last in curves:
            for years in range(1, last + 1):
                row = {"period": f"{start}-{start + 4}", "age_group": label, "years_since_diagnosis": years}
                row |= {"observed_survival": "n.p.", "relative_survival": "n.p."}
                if who.sum() >= 50:
                    alive = (lived[who] > years).mean()
                    expected = np.exp(-at_start[who] * np.expm1(0.105 * years) / 0.105).mean()
                    row |= {"observed_survival": alive, "relative_survival": alive / expected}
                survival.append(labels | row)
    return counts, survival


@pytest.fixture(scope="module")
def world():
    random = np.random.default_rng(5)
    people = {sex: simulate(sex, random) for sex in SEXES}
    counts, survival = zip(*(tables(sex, *people[sex]) for sex in SEXES), strict=True)
    files = {
        "cases.csv": [*counts[0], *counts[1]],
        "survival.csv": [*survival[0], *survival[1]],
        "people.csv": population_rows(years=range(1985, 2031)),
    }
    warehouse = built(files, analysis("a", "prevalence = [1, 5, 30]", 'age_bands = ["0-69", "70+"]'))
    return people, warehouse.rows(
        """select sex, age_band, duration_years, year, count, count_lower, count_upper from marts.prevalence
        where survival_scenario = 'no_improvement' and year in (2000, 2015, 2020, 2030)"""
    )


def head_count(people, sex, band, duration, year):
    total = 0
    for when, age, lived, _ in people.values() if sex == "persons" else [people[sex]]:
        at_mid_year = (age + year + 0.5 - when).astype(int)
        is_counted = (when >= year - duration) & (when < year) & (when + lived > year)
        total += (is_counted & (at_mid_year >= BANDS[band][0]) & (at_mid_year <= BANDS[band][1])).sum()
    return total


def test_prevalence_agrees_with_the_head_count(world):
    people, rows = world
    assert len(rows) == 3 * 3 * 3 * 4
    true = np.array([head_count(people, *row[:4]) for row in rows])
    count, lower, upper = np.array([row[4:] for row in rows]).T
    is_total = np.array([row[:2] == ("persons", "all") for row in rows])
    errors = np.abs(count / true - 1)
    assert errors[is_total].max() < 0.025
    assert np.median(errors) < 0.015
    assert errors.max() < 0.08
    assert ((lower <= true) & (true <= upper)).mean() > 0.88
