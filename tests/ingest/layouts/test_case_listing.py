from collections import Counter
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.input_files import as_text, as_workbook, cells, load, refusal

HEADER = ["Patient ID", "Name", "Sex", "Date of birth", "Date of diagnosis", "ICD-10", "N"]
ROWS = [
    ["P77123", "Zoë Quill", "F", "1950-03-24", "2015-03-23", "C50.4", 1],
    ["P77124", "Ann Yarrow", "F", "1950-03-24", "2015-03-24", "C509", 2],
    ["P77125", "Bo Xander", "F", "1947-11-02", "2015-12-30", "c50", 0],
    ["P77126", "Cy Wren", "M", "", "2016-01-15", "C61", 0],
]
COUNTED = {
    ("C50", "female", "2015", "60-64"): 1,
    ("C50", "female", "2015", "65-69"): 2,
    ("C61", "male", "2016", "Unknown"): 1,
}
PRIVATE = ["P7712", "Quill", "Zo", "Yarrow", "Wren", "1950-03-24", "1947", "C50.4"]


def counted(file, site="icd10"):
    return {
        tuple(key): value for *key, value in cells(file, site, "sex", "year", "age_group", "value") if value
    }


def with_dates(convert):
    return [
        HEADER,
        *(
            [*row[:3], *(cell and convert(date.fromisoformat(cell)) for cell in row[3:5]), *row[5:]]
            for row in ROWS
        ),
    ]


@pytest.mark.parametrize(
    "content",
    [
        as_text([HEADER, *ROWS]).encode("cp1252"),
        with_dates(lambda day: f"{day:%d/%m/%Y}"),
        with_dates(lambda day: f"{day:%m/%d/%Y}"),
        with_dates(lambda day: f"{day:%Y%m%d}"),
        as_workbook({"Cases": with_dates(lambda day: day), "More": ROWS}),
        [["Extract of 2024"], [], HEADER, *ROWS[:2], [], HEADER, *ROWS[2:], ["Checked by Yarrow"]],
    ],
    ids=["windows-1252", "day first", "month first", "digits", "workbook", "title and notes"],
)
def test_rows_are_counted_and_nothing_of_them_is_kept(content):
    file = load(content)
    assert counted(file) == COUNTED
    kept = repr([(table.description, table.rows.rows()) for table in file.tables] + file.warnings)
    assert [word for word in PRIVATE if word in kept] == []
    assert len(set(cells(file, "line"))) == 1


@settings(max_examples=20)
@given(
    st.lists(
        st.tuples(st.sampled_from(["C15", "C61"]), st.integers(2010, 2012), st.integers(0, 110)), min_size=1
    )
)
def test_any_listing_gives_the_counts_of_its_rows(people):
    rows = [
        ["tumour_id", "sex", "icd10", "year", "age"],
        *([n, 1, *person] for n, person in enumerate(people)),
    ]
    groups = [f"{age}-{age + 4}" for age in range(0, 95, 5)] + ["95+"] * 4
    assert counted(load(rows)) == Counter(
        (code, "male", str(year), groups[age // 5]) for code, year, age in people
    )


@pytest.mark.parametrize(
    ("column", "cell"),
    [(2, "Quill"), (3, "1947"), (3, "2020-01-01"), (4, "Quill"), (5, "Quill"), (5, "C42.1")],
)
def test_a_faulty_cell_is_refused_without_being_shown(column, cell):
    message = refusal([HEADER, *ROWS, [*ROWS[0][:column], cell, *ROWS[0][column + 1 :]]])
    assert cell not in message
    assert "line 6" in message or "ICD-O" in message


def test_dates_that_could_give_two_age_groups_are_refused():
    assert "day and month" in refusal([HEADER, [*ROWS[0][:3], "01/06/1950", "03/04/2015", *ROWS[0][5:]]])


def test_a_tumour_that_is_listed_twice_counts_once():
    file = load([["Tumour ID", *HEADER[1:]], *ROWS, ROWS[0]])
    assert counted(file) == COUNTED
    assert "counted once" in file.warnings[0]


def test_columns_that_other_readers_know_do_not_hand_a_listing_to_them():
    more = ["site", "stage", "survival", "years since diagnosis", "value"]
    assert counted(load([HEADER + more, *([*row, "breast", "II", 0.5, 5, 1] for row in ROWS)])) == COUNTED


def test_named_sites_count_only_malignant_tumours():
    header = [
        "Patient ID",
        "Sex",
        "Year of diagnosis",
        "Age recode with <1 year olds",
        "Site recode",
        "Behavior",
    ]
    rows = [[1, "Female", 2015, "01-04 years", "Breast", kind] for kind in ("Malignant", "In situ")]
    assert counted(load([header, *rows]), "site") == {("Breast", "female", "2015", "0-4"): 1}


def test_a_listing_of_deaths_keeps_the_cancers():
    rows = [
        ["sex", "date of death", "age", "cause"],
        [1, "2015-01-02", 71, "C34.9"],
        [1, "2015-01-02", 71, "I21.9"],
    ]
    assert cells(load(rows), "measure", "icd10", "value") == [("mortality", "C34", 1)]


@pytest.mark.parametrize("heading", ["Antall", "Case number"])
def test_counts_under_an_unknown_heading_are_not_taken_for_a_listing(heading):
    rows = [
        ["sex", "year", "age", "icd10", heading],
        [1, 2015, "60-64", "C61", 40],
        [1, 2015, "65-69", "C61", 52],
    ]
    assert cells(load(rows, measure="incidence"), "value") == [(40,), (52,)]
    assert "no reader recognises" in refusal([row[:-1] for row in rows])
