import itertools

import polars as pl
import pytest

from cancercast_ingest import FileHints, InputError, read_file
from support.shared_data import shared_path

STARTING = "RACE,SEX,AGE,1950,1951\n0,0,18,0.1,0.11\n0,0,60,1e-06,0\n0,1,18,0.05,0.06\n1,1,18,0.5,0.5\n"
QUITTING = "RACE,SEX,AGE,1950,1951\n0,0,18,0.01,0.01\n0,0,60,0.04,0.05\n"
DEATHS = (
    "RACE,SEX,YOB,AGE,NS,CS_CAT1,CS_CAT2,CS_CAT3,CS_CAT4,CS_CAT5,CS_CAT6\n0,1,1950,60,.1,.2,.3,.4,.5,.6,.7\n"
)


@pytest.fixture
def read(tmp_path):
    def table(name, text, **hints):
        (tmp_path / name).write_text(text, encoding="utf-8")
        (found,) = read_file(tmp_path / name, name, FileHints(**hints)).tables
        return found

    return table


def census(groups, oldest=100):
    header = ["SEX", "ORIGIN", "RACE", "YEAR", "TOTAL_POP", *(f"POP_{age}" for age in range(oldest + 1))]
    rows = [
        [sex, origin, race, 2030, each * (oldest + 1), *[each] * (oldest + 1)]
        for origin, race in groups
        for sex, each in enumerate((30 - 2 * origin - 2 * race, 10 - origin - race, 20 - origin - race))
    ]
    return "".join(",".join(map(str, row)) + "\n" for row in [header, *rows])


def test_cisnets_sex_zero_is_male_and_other_races_are_left_out(read):
    table = read("initiation.csv", STARTING)
    found = (
        table.rows.filter(age_group="18").select("region", "sex", "birth_year", "quantity", "value").rows()
    )
    assert found == [
        ("United States", sex, born, "initiation", value)
        for (sex, born), value in zip(
            itertools.product(("male", "female"), ("1950", "1951")), (0.1, 0.11, 0.05, 0.06), strict=True
        )
    ]
    assert "1 rows of subgroups" in table.description


@pytest.mark.parametrize(
    ("name", "text", "hints", "quantity"),
    [
        ("a.csv", STARTING, {}, "initiation"),
        ("a.csv", QUITTING, {}, "cessation"),
        ("initiation.csv", QUITTING, {"measure": "cessation"}, "cessation"),
        ("cessation.csv", QUITTING.replace("\n", ",note\n"), {}, "cessation"),
        ("acm.csv", DEATHS, {}, "death"),
        ("ocm-excl-lung-cancer.csv", DEATHS, {}, "other_death"),
        ("a.csv", DEATHS, {"measure": "other_death"}, "other_death"),
    ],
)
def test_tables_with_the_same_headings_are_told_apart(read, name, text, hints, quantity):
    assert set(read(name, text, **hints).rows["quantity"]) == {quantity}


def test_counts_that_are_wide_by_year_and_have_a_race_are_not_histories(read):
    assert read("deaths.csv", "race,sex,age,2000,2001\nall,male,60-64,12,14\n", site="lung").kind == "counts"


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("initiation.csv", QUITTING, "look like cessation"),
        ("a.csv", DEATHS, 'measure = "death"'),
        ("cessation.csv", QUITTING.replace("0,0,60", "0,2,60"), 'line 3: the sex is "2"'),
        ("a.csv", census([(1, 0), (2, 0)]), "has only subgroups"),
        ("cessation.csv", QUITTING.replace("\n0,", "\nWhite,"), "not a code"),
        ("a.csv", census([(0, 0)], oldest=60), "stop at POP_60"),
        ("a.csv", "birth_year,age,initiation\n1950,18,0.1\n", "has no sex column"),
    ],
    ids=range(7),
)
def test_refusals(read, name, text, message):
    with pytest.raises(InputError, match=message):
        read(name, text)


def test_the_census_subgroups_are_never_added_to_the_total(read):
    rows = read("np.csv", census(itertools.product(range(3), range(4)))).rows
    assert rows.drop("line").equals(read("np.csv", census([(0, 0)])).rows.drop("line"))
    assert dict(rows.filter(age_group="100+").select("sex", "value").rows()) == {
        "persons": 30,
        "male": 10,
        "female": 20,
    }
    assert rows.select("region", "data_type").unique().rows() == [("United States", "projection")]


def test_one_census_subgroup_can_be_a_region(read):
    rows = read("np.csv", census([(2, 0)]), region="Hispanic").rows
    assert rows.filter(sex="male", age_group="5").select("region", "value").rows() == [("Hispanic", 8)]


def test_tidy_headings_give_the_quantity_and_band(read):
    text = (
        "Gender;Cohort;Age;Quit rate;share_20;death_never;death_current_60\nF;1950;40-44;0,02;0,4;0,01;0,03\n"
    )
    assert read("a.csv", text).rows.select("quantity", "band", "value").rows() == [
        ("cessation", "", 0.02),
        ("share", "3", 0.4),
        ("death", "", 0.01),
        ("death", "6", 0.03),
    ]


@pytest.mark.parametrize(
    ("edition", "year", "total"), [(2017, "2016", 323_127_513), (2023, "2022", 333_287_557)]
)
def test_the_real_census_files(edition, year, total):
    (table,) = read_file(shared_path(f"data/usa/census_projection_{edition}.csv"), "np.csv").tables
    parts = table.rows.filter(pl.col("sex") != "persons", pl.col("age_group") != "All ages", year=year)
    assert parts["value"].sum() == total
