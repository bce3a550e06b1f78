import pytest

from support.input_files import EXPECTED, HEADER, ROWS, cells, load, refusal

WORDY = [[*row[:2], "lung and bronchus", *row[3:]] for row in ROWS]


def aligned(rows, side=">"):
    return "".join("".join(f"{cell!s:{side}20}" for cell in row) + "\n" for row in rows)


@pytest.mark.parametrize("side", "<>^")
def test_cells_may_hold_single_spaces_under_a_title_with_delimiters(side):
    text = "Cases, by sex, \tprinted: 2020;  draft\n\n" + aligned([HEADER, ["-" * 9] * 7, *WORDY], side)
    assert cells(load(text)) == [(*row[:2], "lung and bronchus", *row[3:]) for row in EXPECTED]


def test_columns_one_space_apart_have_quotation_marks():
    lines = [
        " ".join(f'"{cell}"' if " " in str(cell) else str(cell) for cell in row) for row in [HEADER, *WORDY]
    ]
    assert cells(load("\n".join(lines)), "site", "value") == [("lung and bronchus", row[6]) for row in ROWS]


def test_a_blank_cell_leaves_the_others_in_their_columns():
    rows = [["year", "age", "Males", "Females"], [2019, "0-4", "1,5", "2,5"], [2019, "5-9", "", "3,5"]]
    file = load(aligned([*rows, [2019, "10+", "4,5", "5,5"]]), "population.txt")
    assert cells(file, "sex", "value")[2:4] == [("male", None), ("female", 3.5)]


def test_a_file_cut_within_a_row_is_refused():
    assert "truncated" in refusal(aligned([HEADER, *ROWS])[:-25])


def test_commas_between_digits_are_still_delimiters():
    rows = [["year", "sex", "age", "population"], *([year, 1, "0 to 4", 7] for year in range(1990, 2020))]
    assert set(cells(load(rows), "age_group", "value")) == {("0 to 4", 7)}
