import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.input_files import as_text, as_workbook, cells, load, refusal, suggested_hints, with_counts


def values(*counts, delimiter=";", **hints):
    return [
        value
        for (value,) in cells(load(as_text(with_counts(*counts), delimiter=delimiter), **hints), "value")
    ]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        *((cell, (number, "number", None, None)) for cell, number in [("-3", -3), ("−3", -3), ("1e3", 1000)]),
        *(
            (cell, (1234, "number", None, None))
            for cell in ["1 234", "1\u202f234", "1'234", '="1234"', "1,234"]
        ),
        *((cell, (None, "blank", None, None)) for cell in ["", " ", "NULL", "NA", "n.a.", ". ."]),
        *((cell, (None, "suppressed", cell, None)) for cell in ["n.p.", "*", "Suppressed"]),
        *((cell, (None, "suppressed", cell, 4)) for cell in ["<5", "< 5", "1-4"]),
        *((cell, (None, "suppressed", cell, 5)) for cell in ["<=5", "≤5"]),
        *(
            (cell, (None, "text", cell, None))
            for cell in ["1O2", "NaN", "inf", "1e999", "12%", "12³", "1,2,3", "1 2"]
        ),
    ],
)
def test_each_cell_gets_its_kind(cell, expected):
    file = load(with_counts(7, cell, 8))
    assert cells(file, "value", "value_kind", "value_text", "value_max")[1] == expected


def test_a_dash_is_blank_with_a_warning():
    file = load(with_counts(7, "–"))
    assert cells(file, "value_kind") == [("number",), ("blank",)]
    assert 'line 3: "–" in place of a number' in file.warnings[0]


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        (["1.234", "12,5"], [1234, 12.5]),
        (["1,234", "12.5"], [1234, 12.5]),
        (["1,234", "0,125"], [1.234, 0.125]),
        (["1.234", "1.234.567"], [1234, 1234567]),
        (["1,234", "12,34,567"], [1234, 1234567]),
        (["1.230", "987"], [1230, 987]),
    ],
)
def test_other_cells_settle_the_decimal_mark(counts, expected):
    assert values(*counts) == expected


@given(st.lists(st.integers(0, 10**10), min_size=1, max_size=12), st.sampled_from([",.", ".,", " ,", "'."]))
def test_any_grouped_number_with_decimals_reads_back(cents, marks):
    written = [f"{n / 100:,.2f}".translate(str.maketrans(",.", marks)) for n in cents]
    assert values(*written) == [n / 100 for n in cents]


@pytest.mark.parametrize(("cell", "delimiter"), [("1,234", ";"), ("1.234", ";"), ("1.234", ",")])
def test_an_ambiguous_number_is_refused_with_the_setting_that_settles_it(cell, delimiter):
    message = refusal(as_text(with_counts(7, cell), delimiter=delimiter))
    assert "line 3" in message
    assert values(7, cell, delimiter=delimiter, **suggested_hints(message)) == [7, 1234]
    assert values(7, cell, delimiter=delimiter, decimal=cell[1]) == [7, 1.234]


def test_a_workbooks_text_cells_may_have_separators():
    file = load(as_workbook({"Data": with_counts("1,234", 2.5)}))
    assert cells(file, "value") == [(1234,), (2.5,)]


def test_mixed_marks_are_refused():
    assert 'line 2: "1,5" needs a decimal comma, but "2.5" on line 3' in refusal(with_counts("1,5", "2.5"))
    assert 'line 2: "2.5" does not fit decimal' in refusal(with_counts("2.5"), decimal=",")


def test_one_mistyped_cell_does_not_turn_thousands_into_fractions():
    rows = [["m", 1990, age, f"12,{age + 100}"] for age in range(60)] + [["m", 1990, 60, "12,34"]]
    assert "could be 12100" in refusal([["sex", "year", "age", "population"], *rows])
