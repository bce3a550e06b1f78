"""Periods of several years in place of single years."""

import pytest

from support.projects import AGES, cases, count_rows, harmonised, people, population_rows, refused

YEARS = range(2000, 2020)


def in_periods(rows, column="count", divisor=1, label="{}-{}"):
    sums = {}
    for row in rows:
        start = row["year"] // 5 * 5
        key = tuple((row | {"year": label.format(start, start + 4), column: 0}).items())
        sums[key] = sums.get(key, 0) + row[column] / divisor
    return [dict(key) | {column: round(value, 1)} for key, value in sums.items()]


def rising(site, **more):
    return count_rows(site, years=YEARS, drift=0.04, **more)


def rare():
    return [row | {"count": round(row["count"] / 50)} for row in in_periods(rising("hidden"))]


@pytest.fixture(scope="module")
def warehouse():
    all_years = [row | {"year": "2000-2019", "count": 9999} for row in count_rows("subtotals", years=[0])]
    all_years += [row | {"year": "Total"} for row in all_years]
    files = {
        "periods.csv": in_periods(rising("lung"), label="{} – {}")
        + in_periods(rising("lung", region="Sums")),
        "mixed.csv": rising("subtotals")
        + in_periods(rising("subtotals"))
        + all_years
        + in_periods(rising("beside")),
        "yearly.csv": rising("both"),
        "also.csv": in_periods(rising("both")),
        "hidden.csv": [row | {"count": "<5"} if 0 < row["count"] < 5 else row for row in rare()],
        "people.csv": population_rows(years=range(2000, 2045)),
        "sums.csv": in_periods(population_rows("Sums", range(2000, 2045)), "population"),
        "means.csv": in_periods(population_rows("Means", range(2000, 2045)), "population", 5),
        "more.csv": rising("lung", region="Means"),
    }
    return harmonised(files, '[files."means.csv"]\nperiod_population = "mean"')


def yearly(warehouse, site, region="North"):
    return warehouse.lookup(
        "select year, sum(count) from core.counts where (site, region, sex) = (?, ?, 'male') group by year",
        site,
        region,
    )


@pytest.mark.parametrize("site", ["lung", "beside"])
def test_a_period_keeps_its_total_at_every_age(warehouse, site):
    found = warehouse.lookup(
        "select year // 5 * 5, age_from, sum(count) from core.counts where (site, region, sex) = (?, 'North', 'male') "
        "group by all",
        site,
    )
    assert found == pytest.approx(
        {
            (start, 5 * age): sum(cases(year, drift=0.04)[age] for year in range(start, start + 5))
            for start in YEARS[::5]
            for age in range(len(AGES))
        }
    )


def test_its_years_follow_the_trend_where_equal_parts_would_be_a_tenth_out(warehouse):
    truth = {year: cases(year, drift=0.04).sum() for year in YEARS}
    assert yearly(warehouse, "lung") == pytest.approx(truth, rel=0.01)
    assert "periods.csv: its counts for periods" in warehouse.warnings("periods")


@pytest.mark.parametrize("site", ["subtotals", "both"])
def test_single_years_beat_the_periods_that_hold_them(warehouse, site):
    assert yearly(warehouse, site) == {year: cases(year, drift=0.04).sum() for year in YEARS}


def test_a_bound_applies_to_the_whole_period(warehouse):
    found = warehouse.lookup(
        "select sex, year // 5 * 5, age_from // 5, sum(count) from core.counts where site = 'hidden' group by all"
    )
    truth = {(row["sex"], int(row["year"][:4]), AGES.index(row["age_group"])): row["count"] for row in rare()}
    hidden = [key for key, count in truth.items() if 0 < count < 5]
    assert len(hidden) > 5
    assert all(1 <= found[key] <= 4 for key in hidden)
    assert f"{len(hidden)} suppressed cells" in warehouse.warnings("suppressed_cells")


@pytest.mark.parametrize("region", ["Sums", "Means"])
@pytest.mark.parametrize("year", [2000, 2014, 2044])
def test_populations_are_person_years_unless_the_settings_say_means(warehouse, region, year):
    found = warehouse.column(
        "select population from core.person_years where (region, sex, year) = (?, 'male', ?) order by age_from",
        *(region, year),
    )
    assert found == pytest.approx(people(year), rel=0.001)


def test_periods_that_overlap_or_are_too_long_are_refused():
    counts = [
        row | {"year": year}
        for year in ("2005-2010", "2010-15", "1980-1999")
        for row in count_rows(years=[2010])
    ]
    message = refused({"counts.csv": counts, "people.csv": population_rows()})
    assert "counts.csv, line 38: 2010-15 overlaps 2005-2010" in message
    assert "line 74: 1980-1999 is too long" in message


def test_means_that_were_taken_for_sums_are_refused_beside_single_years():
    past = in_periods(population_rows(years=range(2005, 2020)), "population", 5)
    files = {
        "counts.csv": count_rows(),
        "past.csv": past,
        "future.csv": population_rows(years=range(2020, 2045)),
    }
    assert "past.csv: North, female, 2019 comes to 0.20 times" in refused(files)
