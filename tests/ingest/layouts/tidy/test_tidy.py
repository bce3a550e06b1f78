import datetime

import pytest

from cancercast_ingest import FileHints, read_file
from support.input_files import (
    CLEAN,
    EXPECTED,
    HEADER,
    ROWS,
    as_workbook,
    cells,
    load,
    refusal,
    suggested_hints,
)
from support.shared_data import shared_path

WIDE = "sex,year,0-4,5+\nm,1990,1,2\n"


def test_synonyms_in_any_order_with_extra_columns():
    header = [
        "Country",
        "MEASURE",
        "Cancer site",
        "Gender",
        "Year ",
        "Age group\n(years)",
        "Cases (a)",
        "Lower limit",
    ]
    file = load([row[::-1] for row in [header, *([*row, 0.5] for row in ROWS)]])
    assert cells(file) == EXPECTED
    assert 'ignored columns: "Lower limit"' in file.tables[0].description


def test_wide_by_age():
    headings = [
        "Age_0_to_4",
        datetime.date(2024, 9, 5),
        "Oct-14",
        15,
        "Aged 85 and over",
        "Age_Unknown",
        "Total",
    ]
    file = load(as_workbook({"Data": [[*HEADER[:5], *headings], [*ROWS[0][:5], *range(7)]]}))
    ages = ["0-4", "2024-09-05", "Oct-14", "15", "85+", "Unknown", "Total"]
    assert cells(file, "line", "age_group", "value") == [(2, age, n) for n, age in enumerate(ages)]


def test_wide_by_year():
    file = load("site,measure,sex,age,1990,1991.0,1995-1999\nlung,deaths,m,0-4,1,2,3\n")
    assert cells(file, "year", "value") == [("1990", 1), ("1991", 2), ("1995-1999", 3)]


def test_a_heading_that_may_be_an_age_is_not_dropped_silently():
    file = load("sex,year,0-4,5-9,dziesięć lub 10\nm,1990,1,2,3\n", measure="population")
    assert '"dziesięć lub 10" was not understood' in file.warnings[0]


def test_cases_deaths_and_population_in_one_table():
    counts, people = load("site,sex,year,age,cases,deaths,pop\nlung,m,1990,0-4,5,3,900\n").tables
    assert counts.rows.select("region", "measure", "value").rows() == [
        (None, "incidence", 5),
        (None, "mortality", 3),
    ]
    assert (people.kind, people.rows["value"].to_list()) == ("populations", [900])


@pytest.mark.parametrize(
    ("title", "name", "hints", "measure"),
    [
        ("Table 2: deaths\n", "incidence.csv", {}, "mortality"),
        ("", "LungCases2020.csv", {}, "incidence"),
        ("", "table.csv", {"measure": "mortality"}, "mortality"),
    ],
)
def test_the_measure_comes_from_the_settings_the_title_or_the_name(title, name, hints, measure):
    assert set(cells(load(title + WIDE, name, site="lung", **hints), "measure")) == {(measure,)}


def test_a_wide_table_holds_populations_only_if_something_says_so():
    assert load(WIDE, "pop_2024.csv").tables[0].kind == "populations"
    assert load(WIDE, measure="population").tables[0].kind == "populations"
    for title in ("", "Lung cancer in the population of Norway\n", "Incidence and mortality\n"):
        assert "nothing says what its numbers count" in refusal(title + WIDE)


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("site,sex,year,age,count\nlung,m,1990,0-4,1\n", {"measure"}),
        ("sex,year,age,deaths\nm,1990,0-4,1\n", {"site", "icd10"}),
        ("site,year,age,deaths\nlung,1990,0-4,1\n", {"sex"}),
        ("country,state,site,sex,year,age,deaths\nA,B,lung,m,1990,0-4,1\n", {"columns"}),
        ("site,sex,year,age,count,deaths\nlung,m,1990,0-4,7,1\n", {"columns"}),
        ("Deaths\nsite,sex,year,age,cases\nlung,m,1990,0-4,1\n", {"columns"}),
    ],
)
def test_a_refusal_shows_settings_that_make_the_file_load(text, keys):
    hints = suggested_hints(refusal(text, "my [1].csv"))
    assert hints.keys() == keys
    assert cells(load(text, **hints), "value") == [(1,)]


def test_settings_rename_and_ignore_columns():
    text = "Kjønn,År,Alder,Antall,population\nm,1990,0-4,5,900\n"
    columns = {"Kjønn": "sex", "år": "year", "Alder": "age_group", "Antall": "deaths", "population": "ignore"}
    file = load(text, columns=columns | {"Fylke": "region"}, icd10="C34", region="Norge")
    assert cells(file, "region", "measure", "icd10", "value") == [("Norge", "mortality", "C34", 5)]
    assert '"Fylke", which it does not have' in file.warnings[0]
    assert "no column of this layout" in refusal(CLEAN, columns={"x": "colour"})


@pytest.mark.parametrize(
    "hints", [{"region": "Ontario"}, {"sex": "male"}, {"measure": "mortality"}, {"site": "lip"}]
)
def test_a_setting_that_contradicts_a_column_is_refused(hints):
    assert "but the settings say" in refusal(CLEAN, **hints)


def test_a_setting_that_agrees_with_a_column_is_accepted():
    assert cells(load(CLEAN, site="Lung", measure="incidence")) == EXPECTED


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Deaths, per cent\n" + WIDE, "speaks of percentages"),
        ("site,sex,year,age,deaths,deaths\nlung,m,1990,0-4,1,2\n", "could each be the deaths column"),
    ],
)
def test_numbers_that_may_not_be_plain_counts_are_refused(text, cause):
    assert cause in refusal(text)


def test_the_real_lung_deaths():
    path = shared_path("data/australia/male_lung_deaths_1950_2000.csv")
    counts, people = read_file(path, path.name, FileHints(site="lung")).tables
    rows = [line.split(",") for line in path.read_text().splitlines()[1:]]
    assert counts.rows["value"].to_list() == [float(row[3]) for row in rows]
    assert people.rows["value"].to_list() == [float(row[4]) for row in rows]


def test_wide_by_sex():
    file = load([["site", "year", "age", "Males", "Females"], ["lung", 2019, "85+", 7, 5]], "deaths.csv")
    assert cells(file, "measure", "sex", "value") == [("mortality", "male", 7), ("mortality", "female", 5)]
