from itertools import product

import pytest

from support.input_files import as_workbook, cells, load, refusal
from support.shapes import (
    FIRSTS,
    SEXES,
    SITES,
    YEARS,
    ages,
    as_suggested,
    count,
    rate,
    read_back,
    true_counts,
    true_people,
)

ROWS = list(product(SITES, SEXES, YEARS))
CELLS = list(product(SITES, SEXES, YEARS, FIRSTS))


def wide(number, total=None):
    rows = [[*row, *(number(*row, first) for first in FIRSTS)] for row in ROWS]
    totals = [[*row, total(row[3:])] if total else row for row in rows]
    return [["icd10", "sex", "year", *ages().values(), *["All ages"] * bool(total)], *totals]


def long(headings, *numbers):
    rows = ([*cell[:3], ages()[cell[3]], *(number(*cell) for number in numbers)] for cell in CELLS)
    return [["icd10", "sex", "year", "age", *headings], *rows]


@pytest.mark.parametrize(
    "rows",
    [
        [["Incidence rates per 100,000"], *wide(rate)],
        [["Incidence rates"], *wide(rate), [], ["Rates are per 100 000 person-years."]],
        long(["Taux d'incidence pour 100 000"], rate),
        long(["Incidence", "Unit"], rate, lambda *_: "per 100,000"),
    ],
)
def test_rates_that_the_file_states(rows):
    file = load(rows)
    assert (read_back(file), set(cells(file, "per"))) == (true_counts(of=rate), {(100_000,)})


@pytest.mark.parametrize(
    "rows",
    [
        wide(rate),
        wide(lambda *cell: round(rate(*cell)), total=lambda rates: sum(rates) // 18),
        long(["Incidence"], rate),
        long(["value"], rate),
        long(["rate"], rate),
    ],
)
def test_rates_that_nothing_explains_are_refused_with_the_setting(rows):
    hints, file = as_suggested(rows, "incidence.csv")
    assert (hints, set(cells(file, "per"))) == ({"rate_per": 100000}, {(100_000,)})


@pytest.mark.parametrize(
    ("rows", "hints"),
    [(wide(rate, total=sum), {}), (long(["cases"], rate), {}), (wide(rate), {"rate_per": False})],
)
def test_counts_may_be_fractions(rows, hints):
    file = load(rows, "incidence.csv", **hints)
    assert (read_back(file), set(cells(file, "per"))) == (true_counts(of=rate), {(None,)})


def by_statistic():
    rows = long(["value", "Characteristics"], count, lambda *_: "Number of new cancer cases")
    rows += long(["", ""], rate, lambda *_: "Cancer incidence rate per 100,000")[1:]
    return rows + long(["", ""], rate, lambda *_: "Low 95% confidence interval, incidence rate")[1:]


@pytest.mark.parametrize(
    "content",
    [
        long(["cases", "rate"], count, rate),
        long(["cases", "rate per 1000"], count, lambda *cell: round(rate(*cell) / 100, 7)),
        by_statistic(),
        as_workbook({"Cases": wide(count), "Incidence rates": wide(rate)}),
    ],
    ids=["columns", "per 1000", "rows", "sheets"],
)
def test_counts_beside_rates_give_the_populations(content):
    file = load(content)
    assert read_back(file) == true_counts()
    assert read_back(file, "populations") == pytest.approx(true_people(), rel=2e-4)


def test_a_year_with_no_cases_takes_the_populations_beside_it():
    def none_in_2018(number):
        return lambda *cell: 0 if cell[2:] == (2018, 10) else number(*cell)

    file = load(long(["cases", "rate"], none_in_2018(count), none_in_2018(rate)))
    assert read_back(file, "populations") == pytest.approx(true_people(), rel=2e-4)


def test_rates_of_something_else_give_no_populations():
    assert [table.kind for table in load(long(["cases", "rate"], count, lambda *_: 2.5)).tables] == ["counts"]


def test_standardised_rates_are_not_read():
    assert "no column or heading holds counts" in refusal(long(["Age-standardised rate"], rate))
