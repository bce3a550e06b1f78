"""Counts from rates, and populations from counts and rates."""

import pytest

from support.projects import AGES, cases, count_rows, harmonised, people, population_rows, refused

YEARS = range(2010, 2020)
TOTALS = "select sex, year, sum(count) from core.counts group by all"
PEOPLE = "select sum(population) from core.counts where sex = 'male' and year = 2015 and age_from > 0"


def with_rates(rows, keep_counts=False):
    return [
        {name: value for name, value in row.items() if keep_counts or name != "count"}
        | {
            "rate per 100,000": 1e5
            * row["count"]
            / people(row["year"], row["sex"])[AGES.index(row["age_group"])]
        }
        for row in rows
    ]


def test_rates_times_populations_are_the_counts():
    rates = with_rates(count_rows(years=range(2009, 2020)))
    top = [row for row in rates if row["age_group"] == "85+"]  # finer than the population
    rates = [row for row in rates if row not in top]
    rates += [row | {"age_group": age} for row in top for age in ("85-89", "90+")]
    five_yearly = population_rows(years=[2010, 2011, 2012, 2015, 2020, 2045])
    project = harmonised({"rates.csv": rates, "people.csv": five_yearly})
    totals = project.lookup(TOTALS)
    assert totals.keys() == {(sex, year) for sex in ("male", "female") for year in YEARS}
    for (sex, year), total in totals.items():
        assert total == pytest.approx(cases(year, sex).sum(), rel=1e-6 if year in (2010, 2015) else 1e-3)
    assert project.column("select distinct is_derived from core.definitions") == [True]
    assert "left out, in 2009" in project.warnings("counts_from_rates")


def test_rates_of_a_region_with_no_population_are_refused():
    files = {"rates.csv": with_rates(count_rows(region="South")), "people.csv": population_rows()}
    assert "rates.csv: no population by age for 'South'" in refused(files)


def test_derived_populations_are_used_only_where_there_are_no_others():
    newer, older = (
        with_rates(count_rows(years=years, level=2), keep_counts=True) for years in (YEARS, YEARS[:7])
    )
    newer, older = (
        [
            row | {"count": row["count"] / 100, "rate per 100,000": row["rate per 100,000"] / size}
            for row in rows
        ]
        for rows, size in ((newer, 100), (older, 90))
    )
    files = {"a.csv": [row | {"measure": "mortality"} for row in older], "b.csv": newer}
    alone = harmonised(files)
    assert alone.value(f"{PEOPLE} and measure = 'mortality'") == pytest.approx(
        people(2015)[1:].sum(), rel=1e-4
    )
    assert "b.csv: no file has populations for 2010-2019" in alone.warnings("populations_from_rates")
    assert "5+" in alone.warnings("missing_ages")  # with no cases under 5, nothing gives their number
    doubled = [row | {"population": 2 * row["population"]} for row in population_rows()]
    supplied = harmonised(files | {"people.csv": doubled})
    assert supplied.value(f"{PEOPLE} and measure = 'incidence'") == 2 * people(2015)[1:].sum()
    assert not supplied.warnings("populations_from_rates")


def test_ages_by_their_first_year_with_infants_apart():
    rows = [
        row | {"age_group": row["age_group"].split("-")[0].rstrip("+")} for row in count_rows(years=YEARS)
    ]
    rows = [row for row in rows if row["age_group"] not in ("5", "10")]
    rows += [row | {"age_group": "1", "count": 3} for row in rows if row["age_group"] == "0"]
    project = harmonised({"counts.csv": rows, "people.csv": population_rows()})
    found = project.lookup(
        "select age_from, age_to, count from core.counts where sex = 'male' and year = 2015"
    )
    assert (found[0, 14], found[80, 84]) == (3, cases(2015)[16])
