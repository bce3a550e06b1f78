import csv
import gzip

import pytest

from cancercast_ingest import read_file
from support.input_files import as_workbook, cells, load, refusal, suggested_hints
from support.shared_data import shared_path

BOOK = [
    [
        "Data type",
        "Cancer group/site",
        "Year",
        "Sex",
        "Age group (years)",
        "Count",
        "Rate",
        "",
        "ICD10 codes",
    ],
    ["Actual", "Lung cancer", 2019, "Males", "00–04", 3, 0.1, " ", "C33–C34"],
    ["Projections", "Lung cancer", 2023, "Persons", "All ages combined", 900, ". .", " ", "C33–C34"],
]


@pytest.mark.parametrize(("book", "measure"), [("1a", "incidence"), ("2a", "mortality")])
def test_a_workbook_gives_only_its_first_table(book, measure):
    sheet = [[], [f"Table S{book}.1: counts and rates"], [], [" "], [], *BOOK, [], ["Notes"], ["1. A note."]]
    sheets = {"Welcome": [["Hello"]], f"Table S{book}.1": sheet, f"Table S{book}.2": BOOK}
    file = load(as_workbook(sheets), "download.xlsx")
    assert [(table.layout, table.part) for table in file.tables] == [("aihw_book", f"Table S{book}.1")]
    assert cells(file, "line", "region", "measure", "icd10", "year", "data_type", "value") == [
        (7, "Australia", measure, "C33–C34", "2019", "Actual", 3),
        (8, "Australia", measure, "C33–C34", "2023", "Projections", 900),
    ]
    assert file.warnings == []


def test_an_export_that_does_not_name_its_book_needs_a_setting():
    hints = suggested_hints(refusal(BOOK))
    assert set(cells(load(BOOK, **hints), "measure")) == {("incidence",)}
    assert "file name says mortality" in refusal(BOOK, "CDiA-2023-Book-2a.csv", **hints)


def test_the_title_outranks_the_file_name_with_a_warning():
    file = load([["Table S2a.1"], *BOOK], "book1a.csv")
    assert set(cells(file, "measure")) == {("mortality",)}
    assert "although its file name says incidence" in file.warnings[0]


@pytest.mark.parametrize(
    ("name", "delimiter", "measure"),
    [
        ("aihw_book1a_incidence.csv.gz", ",", "incidence"),
        ("aihw_book2a_melanoma_deaths.csv.gz", ",", "mortality"),
        ("aihw_book2a_deaths_2019_2023.psv.gz", "|", "mortality"),
    ],
)
def test_the_real_books_equal_a_plain_reading(name, delimiter, measure):
    path = shared_path(f"data/australia/{name}")
    with gzip.open(path, "rt", encoding="utf-8-sig") as text:
        reader = csv.reader(text, delimiter=delimiter)
        next(reader)
        expected = [(reader.line_num, measure, *row[:5], float(row[5])) for row in reader]
    file = read_file(path, name)
    assert (
        cells(file, "line", "measure", "data_type", "site", "year", "sex", "age_group", "value") == expected
    )
    assert file.warnings == []


def test_the_real_acim_table_equals_a_plain_reading():
    path = shared_path("data/australia/aihw_acim_counts.csv")
    header, *rows = csv.reader(path.read_text().splitlines())
    expected = [
        ("Australia", *row[:4], heading[4:].replace("_", " "), float(cell) if cell else None)
        for row in rows
        for heading, cell in zip(header[4:], row[4:], strict=True)
    ]
    file = read_file(path, path.name)
    assert cells(file, "region", "year", "sex", "measure", "site", "age_group", "value") == expected
    assert (file.tables[0].layout, file.warnings) == ("aihw_acim", [])
