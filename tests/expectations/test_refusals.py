"""Input and settings that a gate refuses, naming the place and the cause."""

import pytest

from support.projects import AGES, count_rows, harmonised, population_rows, refused

COUNTS = count_rows(years=range(2015, 2020))
PEOPLE = population_rows(years=range(2010, 2030))
CELL = COUNTS[12]  # on line 14


def with_cell(**values):
    return [*COUNTS[:12], CELL | values, *COUNTS[13:]]


@pytest.mark.parametrize(
    ("counts", "words"),
    [
        (with_cell(count=-3), "counts.csv, line 14: -3 is negative"),
        (with_cell(count="1O2"), "counts.csv, line 14: '1O2' is not a number"),
        (
            with_cell(count=9_000_000),
            "counts.csv, line 14: lung, incidence, male, 2015, ages 60-64 has 9,000,000",
        ),
        (
            [*COUNTS, CELL | {"count": 1}],
            "counts.csv, line 14 and line 182: lung, incidence, male, 2015, ages 60-64",
        ),
        (
            [*COUNTS, CELL, CELL],
            "counts.csv, line 14: lung, incidence, male, 2015, ages 60-64 is given 3 times",
        ),
        ([*COUNTS, CELL | {"age_group": "62-71"}], "ages 60-64 overlaps ages 62-71 on line 182"),
        (
            [row | {"region": "Nort"} for row in COUNTS],
            "counts.csv, line 2: no population by age for 'Nort', male",
        ),
        ([row | {"age_group": AGES.index(row["age_group"]) + 1} for row in COUNTS], '"18" = "85+"'),
    ],
    ids=[
        "negative",
        "text",
        "above people",
        "two values",
        "repeated",
        "overlap",
        "no people",
        "numbered ages",
    ],
)
def test_faulty_counts(counts, words):
    assert words in refused({"counts.csv": counts, "people.csv": PEOPLE})


def test_every_label_that_is_not_understood_is_named_at_once():
    wrong = {"sex": "mael", "year": "2019-2015", "age_group": "sixty", "measure": "admissions", "site": ""}
    counts = [
        *COUNTS,
        *(CELL | {column: label} for column, label in wrong.items()),
        CELL | {"data_type": "guess"},
    ]
    files = {"counts.csv": counts, "people.csv": PEOPLE + population_rows("South", [2015])}
    files["where.csv"] = [{key: value for key, value in row.items() if key != "region"} for row in COUNTS]
    settings = '[schemes.mine.sites]\nbowel = "colon"'
    message = refused(files, settings)
    for words in (
        "line 182: the sex is 'mael'",
        "line 183: the year is '2019-2015'",
        "line 184: the age group is 'sixty'",
        "line 185: the measure is 'admissions'",
        "line 186: there is no site",
        "line 187: the data type is 'guess'",
        "where.csv, line 2: the region is ''",
        "schemes.mine.sites.bowel: 'colon'",
    ):
        assert words in message


def test_files_that_disagree_need_a_preference():
    message = refused({"a.csv": COUNTS, "b.csv": with_cell(count=1), "people.csv": PEOPLE})
    assert f"a.csv, line 14: lung, incidence, male, 2015, ages 60-64 is {CELL['count']}, but b.csv" in message
    assert "prefer = [" in message


def test_a_total_smaller_than_its_parts():
    counts = count_rows("Head and neck", icd10="C00-14, C30-32") + count_rows(
        "Larynx", level=4e-3, icd10="C32"
    )
    assert "counts.csv: oral, incidence" in refused({"counts.csv": counts, "people.csv": PEOPLE})


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ('age_bands = ["0-52"]', "analyses.a: the band from age 0 cuts through ages 50-54"),
        ("standard = 1901", "analyses.a: North has no population for 1901"),
        ("project_to = 2018", "analyses.a: project_to is 2018, and incidence in North is fitted to 2019"),
        ('measures = ["mortality"]', "the files, which hold incidence, have no series"),
        ('sites = ["lugn"]', "analyses.a.sites: unknown site 'lugn'. Did you mean 'lung'?"),
    ],
)
def test_settings_that_the_data_cannot_honour(setting, words):
    assert words in refused({"counts.csv": COUNTS, "people.csv": PEOPLE}, f"[analyses.a]\n{setting}")


def test_too_few_years_of_population_to_extend():
    files = {"counts.csv": COUNTS, "people.csv": population_rows(years=range(2016, 2020))}
    assert "population ends in 2019" in refused(files)


def test_rows_with_no_region_belong_to_the_only_one():
    counts = [{key: value for key, value in row.items() if key != "region"} for row in COUNTS]
    warehouse = harmonised({"counts.csv": counts, "people.csv": PEOPLE})
    assert warehouse.column("select distinct region from core.counts") == ["North"]
