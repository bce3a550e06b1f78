import pytest

from support.input_files import CLEAN, EXPECTED, HEADER, ROWS, as_text, cells, load, refusal


@pytest.mark.parametrize(
    "notes",
    [
        "\nSource: the registry, 2024.\n",
        "Notes\n1. For 1990, 1991, and later, by sex, age, site, and region, provisional, as ever.\n",
        '"* A note, over\ntwo lines"\n© 2024',
    ],
)
def test_notes_at_the_foot_are_dropped_without_a_word(notes):
    file = load(CLEAN + notes)
    assert (cells(file), file.warnings) == (EXPECTED, [])


@pytest.mark.parametrize(
    ("rows", "line"),
    [([*ROWS, ["Total", "", "", "", "", "", 4974]], 14), ([*ROWS[:6], ["Revised from here"], *ROWS[6:]], 8)],
)
def test_a_grand_total_or_a_note_among_the_rows_is_dropped_with_a_warning(rows, line):
    file = load([HEADER, *rows])
    assert cells(file) == EXPECTED
    assert f"line {line}: the row that starts" in file.warnings[0]


@pytest.mark.parametrize(
    "row",
    [
        ["Québec", "incidence", "lung", "male", "", "0–4", 3],
        ["Québec", "incidence", "lung", "male", "199O", "0–4", "many"],
        ["Québec", "incidence", "lung", "Persons", "1990", "Total", ""],
        ["Elsewhere", "mortality", "lip", "both", "2020", "Unknown", "<5"],
        ROWS[0],
    ],
)
def test_a_last_row_that_could_be_data_is_kept(row):
    assert cells(load([HEADER, *ROWS, row]), "line", "age_group")[-1] == (14, row[5])


def test_the_header_of_a_different_table_below_is_not_dropped():
    file = load([HEADER, *ROWS, [], [*HEADER[:6], "rate"], *ROWS])
    assert (15, "rate") in cells(file, "line", "value_text")


def test_an_unquoted_separator_is_refused():
    assert "line 4: has 8 cells, but the header has 7" in refusal(CLEAN.replace("1230", "1,230", 1))


@pytest.mark.parametrize("lost", [6, 15, 30])
def test_text_that_ends_inside_a_row_is_refused(lost):
    assert "line 13: ends in the middle of a row" in refusal(CLEAN[:-lost])


def test_a_short_line_is_kept_with_a_warning():
    file = load([HEADER, ROWS[0][:6], *ROWS[1:]])
    assert cells(file, "value_kind")[0] == ("blank",)
    assert "line 2: has fewer cells" in file.warnings[0]


def test_merged_labels_are_filled_down_but_codes_stay_with_their_site():
    text = "site,icd10,sex,year,age,cases\nlung,C34,m,1990,0-4,1\n,,,,5-9,2\nrest,,f,1991,0-4,3\n,,,,5-9,4\n"
    file = load(text)
    assert cells(file, "site", "icd10", "sex", "year") == [
        *[("lung", "C34", "m", "1990")] * 2,
        *[("rest", None, "f", "1991")] * 2,
    ]
    assert "merged cells" in file.warnings[0]


def test_an_occasional_blank_label_stays_blank():
    rows = [ROWS[0], [*ROWS[1][:3], "", *ROWS[1][4:]], *ROWS[2:]]
    assert cells(load([HEADER, *rows]), "sex")[:3] == [("male",), (None,), ("male",)]


def test_labels_lose_only_their_formatting():
    rows = [[*HEADER, "icd10"], ["NA", "Incidence", "Lung\u200b", "1.0", "1990.0", '="5-9"', 1, "NULL"]]
    assert cells(load(as_text(rows)), *HEADER[:6], "icd10") == [
        ("NA", "incidence", "Lung", "1", "1990", "5-9", None)
    ]


def test_a_row_of_units_is_dropped_unless_it_scales_the_numbers():
    assert cells(load([HEADER, [*[""] * 5, "years", "no."], *ROWS])) == EXPECTED
    assert cells(load([HEADER, [*[""] * 6, "thousands"], *ROWS]), "value")[1] == (12_000,)
