"""Slips in populations, one to a region, and the real populations that must pass."""

import pytest

from support.projects import (
    AGES,
    SEXES,
    count_rows,
    harmonised,
    population_rows,
    refused,
    run_folder,
    write_project,
)
from support.shared_data import shared_path

YEARS = range(2005, 2045)
CELL = {"sex": ["male"], "age_group": ["70-74"]}


def among(row, where):
    return all(row[column] in values for column, values in where.items())


def times(rows, factor, column="population", **where):
    return [row | {column: row[column] * factor} if among(row, where) else row for row in rows]


def swapped(rows, column, pair, **where):
    other = dict(zip(pair, reversed(pair), strict=True))
    return [row | {column: other.get(row[column], row[column])} if among(row, where) else row for row in rows]


def lifelike(rows):
    """With 105 boys to 100 girls, and more old women than old men."""
    return times(
        times(rows, 1.155, sex=["male"], age_group=AGES[:3]), 1.2, sex=["female"], age_group=AGES[14:]
    )


def generations(rows):
    """Those born from 1960 to 1962 are three times as many, so each age group jumps as they come and go."""
    for row in rows:
        youngest = row["year"] - 5 * AGES.index(row["age_group"])
        yield row | {"population": row["population"] * (1 + 1.2 * (1960 <= youngest < 1965))}


# Each region's change, its rule, and words of its one warning.
SLIPS = {
    "future step": (
        lambda rows: times(rows, 1.2, year=YEARS[15:]),
        "population_slip",
        "all ages goes",
        " in 2020 (",
    ),
    "one sex": (
        lambda rows: times(rows, 0.9, year=YEARS[25:], sex=["female"]),
        "population_slip",
        "female, all ages",
        " in 2030 (",
    ),
    "tenfold": (
        lambda rows: times(rows, 10, year=[2019], **CELL),
        "population_slip",
        "male, ages 70-74",
        "back in 2020",
    ),
    "first year": (
        lambda rows: times(rows, 0.1, year=[2005], **CELL),
        "population_slip",
        "ages 70-74",
        " in 2005 (",
    ),
    "last year": (
        lambda rows: times(rows, 1.5, year=[2044], **CELL),
        "population_slip",
        "ages 70-74",
        " in 2044 (",
    ),
    "three years": (
        lambda rows: times(rows, 1.3, year=YEARS[4:7]),
        "population_slip",
        " in 2009 (",
        "back in 2012",
    ),
    "one age": (
        lambda rows: times(rows, 2, year=YEARS[5:], **CELL),
        "population_slip",
        "ages 70-74",
        " in 2010 (",
    ),
    "top zero": (
        lambda rows: times(rows, 0, year=[2030], age_group=["85+"]),
        "population_slip",
        "ages 80+",
        "back in 2031",
    ),
    "ages once": (
        lambda rows: swapped(rows, "age_group", ["5-9", "75-79"], year=[2012]),
        "population_slip",
        "ages 5-9",
        "back in 2013",
    ),
    "census": (lambda rows: times(rows, 1.08, year=YEARS[6:]), "population_step", "all ages", " in 2011 ("),
    "new area": (
        lambda rows: times(rows, 1.5, year=YEARS[6:]),
        "population_step",
        " in 2011 (",
        "counts move with it",
    ),
    "ages always": (lambda rows: swapped(rows, "age_group", ["70-74", "80-84"]), "population_ages", "80-84"),
    "age always": (lambda rows: times(rows, 0.1, **CELL), "population_ages", "male, ages 70-74"),
    "sexes": (lambda rows: swapped(lifelike(rows), "sex", SEXES), "population_sexes", "95 boys", "swapped"),
    "sex scale": (lambda rows: times(rows, 10, sex=["male"]), "population_sexes", "909 boys", "2005-2044"),
    "thousands": (lambda rows: times(rows, 0.001), "population_scale", "incidence of lung", "in thousands"),
}
SOUND = {
    "lifelike": lifelike,
    "generations": lambda rows: list(generations(rows)),
    "every fifth year": lambda rows: [row for row in generations(rows) if row["year"] % 5 == 0],
    "before the counts": lambda rows: rows + times(population_rows(rows[0]["region"], [2003, 2004]), 3),
}
TWICE = {"twice": lambda rows: times(rows, 3, year=[2024, 2028], **CELL)}


@pytest.fixture(scope="module")
def warehouse():
    changes = {region: change for region, (change, *_) in SLIPS.items()} | SOUND | TWICE
    counts = [row for region in changes for row in count_rows(region=region, level=1e-4)]
    people = [row for region, change in changes.items() for row in change(population_rows(region))]
    counts = times(counts, 1.5, "count", region=["new area"], year=YEARS[6:])
    return harmonised({"counts.csv": counts, "people.csv": people})


def doubts(warehouse, region):
    return warehouse.rows(
        "select rule, message from audit.population_doubts where regexp_matches(message, ?) order by message",
        f"population of {region}(,| \\()",
    )


@pytest.mark.parametrize("region", SLIPS)
def test_a_slip_is_named_once_with_its_file(warehouse, region):
    _, wanted_rule, *words = SLIPS[region]
    ((rule, message),) = doubts(warehouse, region)
    assert rule == wanted_rule
    assert [word for word in [*words, "people.csv"] if word not in message] == []


@pytest.mark.parametrize("region", SOUND)
def test_a_sound_population_gets_no_warning(warehouse, region):
    assert doubts(warehouse, region) == []


def test_two_slips_of_one_age_are_not_taken_for_each_others_return(warehouse):
    assert [message[-12:] for _, message in doubts(warehouse, "twice")] == ["back in 2025", "back in 2029"]


def test_what_is_impossible_is_refused_with_its_line():
    zero = times(population_rows("South"), 0, year=[2030], **CELL)
    people = times(population_rows(), 0.001, year=YEARS[15:]) + zero
    line = 2 + [row["population"] for row in people].index(0)
    message = refused({"counts.csv": count_rows() + count_rows(region="South"), "people.csv": people})
    thousands, cell = (text for text in message.splitlines() if "goes from" in text)
    assert "all ages" in thousands
    assert " in 2020 (people.csv" in thousands
    assert "South, male, ages 70-74" in cell
    assert f"to 0 in 2030 (people.csv, line {line})" in cell


def test_a_population_in_thousands_is_doubted_even_if_its_rates_are_possible():
    counts = [
        row | {"count": int(row["age_group"] == "60-64" and row["year"] % 5 == 0)} for row in count_rows()
    ]
    warehouse = harmonised({"counts.csv": counts, "people.csv": times(population_rows(), 0.001)})
    assert "(people.csv) looks too small, as if in thousands" in warehouse.warnings("population_scale")


@pytest.mark.slow
def test_real_registries_need_no_decision_and_their_known_slip_is_found(tmp_path):
    files = {path.name: path for path in shared_path("data/ci5plus").iterdir()}
    warehouse = run_folder(write_project(tmp_path, files), project=False)
    assert warehouse.column("select distinct rule from audit.population_doubts") == ["population_step"]
    assert warehouse.value("select count(distinct region) from staging.int_population_slips") <= 4
    assert "Slovenia, male, ages 65-69 goes from 18,807 in 1984" in warehouse.warnings("population_step")
