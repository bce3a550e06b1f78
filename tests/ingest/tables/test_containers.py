import datetime
import gzip
import io
from pathlib import Path

import polars as pl
import pytest
import xlsxwriter

from cancercast_ingest.tables import limits
from support.input_files import (
    CLEAN,
    EXPECTED,
    HEADER,
    ROWS,
    as_workbook,
    as_zip,
    cells,
    load,
    refusal,
    with_counts,
)


def as_parquet(frame):
    buffer = io.BytesIO()
    frame.write_parquet(buffer)
    return buffer.getvalue()


FRAME = pl.DataFrame(ROWS, schema=HEADER, orient="row")
FORMATS = {
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": as_zip({"a/counts.csv": CLEAN, "README.txt": "Hello", "__MACOSX/._counts.csv": b"\0\5\26"}),
    "workbook": as_workbook({"Cover": [["Cases"], ["Version", 2]], "Data": [HEADER, *ROWS]}),
    "zipped workbook": as_zip({"counts.xlsx": as_workbook({"Data": [HEADER, *ROWS]})}),
    "parquet": as_parquet(FRAME.cast({"year": pl.Float64, "sex": pl.Categorical})),
}


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_is_known_by_its_content(name):
    file = load(FORMATS[name])
    assert (cells(file), file.warnings) == (EXPECTED, [])


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_is_refused_when_truncated(name):
    assert "truncated" in refusal(FORMATS[name][:-20])


def test_every_member_is_read_and_a_skipped_one_is_named():
    members = {
        "b.csv": CLEAN,
        "a.xlsx": FORMATS["workbook"],
        "x.dta": bytes(range(99)),
        "y.csv": "k,v\na,1\nb,2",
    }
    file = load(as_zip(members))
    assert [table.part for table in file.tables] == ["a.xlsx/Data", "b.csv"]
    assert [warning.split(": skipped")[0] for warning in file.warnings] == [
        'input.csv, member "x.dta"',
        'input.csv, member "y.csv"',
    ]


def test_skipped_sheets_that_look_like_data_are_named():
    sheets = {"Data": [HEADER, *ROWS], "Old": [HEADER, *ROWS], "Rates": [["k", "v"], ["a", 1], ["b", 2]]}
    file = load(as_workbook(sheets, hidden=["Old"]))
    assert cells(file) == EXPECTED
    assert 'sheet "Old": skipped, because it is hidden' in file.warnings[0]
    assert 'sheet "Rates": skipped' in file.warnings[1]


def test_a_sheet_keeps_its_row_numbers_dates_and_errors():
    rows = with_counts(1.234, "#DIV/0!", "<5")
    rows[1][5] = datetime.date(2024, 9, 5)
    file = load(as_workbook({"Data": [[], [], *([None, *row] for row in rows)]}))
    assert cells(file, "line", "year", "age_group", "value", "value_kind") == [
        (4, "1990", "2024-09-05", 1.234, "number"),
        (5, "1990", "5–9", None, "text"),
        (6, "1990", "85+", None, "suppressed"),
    ]


def test_parquet_nan_is_text_and_null_is_blank():
    frame = FRAME.head(3).with_columns(count=pl.Series([float("nan"), None, 1e20]))
    assert cells(load(as_parquet(frame)), "value_kind", "value") == [
        ("text", None),
        ("blank", None),
        ("number", 1e20),
    ]


@pytest.mark.parametrize(
    ("limit", "size", "content", "cause"),
    [
        ("MAX_BYTES", 100, CLEAN, "its size"),
        ("MAX_BYTES", 300, FORMATS["gzip"], "unpacked size"),
        ("MAX_BYTES", 900, as_zip({"a.csv": CLEAN, "b.csv": CLEAN}), "unpacked size"),
        ("MAX_BYTES", 9000, FORMATS["workbook"], "unpacked size"),
        ("MAX_ROWS", 10, CLEAN, "13 rows"),
        ("MAX_ROWS", 10, FORMATS["parquet"], "12 rows"),
        ("MAX_COLUMNS", 6, FORMATS["workbook"], "7 columns"),
        ("MAX_MEMBERS", 1, as_zip({"a.csv": CLEAN, "b.csv": CLEAN}), "2 files"),
    ],
    ids=range(8),
)
def test_input_past_a_limit_is_refused(monkeypatch, limit, size, content, cause):
    monkeypatch.setattr(limits, limit, size)
    message = refusal(content)
    assert cause in message
    assert "over the limit" in message


@pytest.mark.parametrize("far_cell", ["x", None])
def test_a_far_off_cell_is_refused_unless_it_is_only_formatted(far_cell):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate([HEADER, *ROWS]):
            sheet.write_row(number, 0, row)
        sheet.write(100_000, 1500, far_cell, workbook.add_format({"bold": True}))
    if far_cell:
        assert "cells, over the limit" in refusal(buffer.getvalue())
    else:
        assert cells(load(buffer.getvalue())) == EXPECTED


def test_deeply_nested_archives_are_refused():
    content = CLEAN.encode()
    for _ in range(4):
        content = gzip.compress(content)
    assert "nested" in refusal(content)


def test_the_old_excel_format():
    content = Path(__file__).with_name("counts.xls").read_bytes()
    assert cells(load(content)) == EXPECTED
    assert "truncated" in refusal(content[:1500])


def test_a_chart_sheet_is_passed_over():
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet("Data")
        for number, row in enumerate([HEADER, *ROWS]):
            sheet.write_row(number, 0, row)
        chart = workbook.add_chart({"type": "line"})
        chart.add_series({"values": "=Data!$G$2:$G$9"})
        workbook.add_chartsheet().set_chart(chart)
    assert cells(load(buffer.getvalue())) == EXPECTED
