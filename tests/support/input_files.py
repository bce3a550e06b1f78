"""Small input files for the tests of ingest, and a short way to load them."""

import csv
import datetime
import io
import tempfile
import tomllib
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from cancercast_ingest import FileHints, InputError, read_file

HEADER = ["region", "measure", "site", "sex", "year", "age_group", "count"]
ROWS = [
    ["Québec", "incidence", "lung", sex, year, age, count + year % 2]
    for sex in ("male", "female")
    for year in (1990, 1991)
    for age, count in (("0–4", 0), ("5–9", 12), ("85+", 1230))
]
EXPECTED = [(*map(str, row[:6]), float(row[6])) for row in ROWS]


def as_text(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n", **dialect}).writerows(rows)
    return text.getvalue()


CLEAN = as_text([HEADER, *ROWS])


def as_workbook(sheets, hidden=()):
    """An .xlsx file. A cell that starts with # is a formula that failed."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True, "default_date_format": "dd-mmm"}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    if isinstance(cell, datetime.date):
                        sheet.write_datetime(r, c, cell)
                    elif str(cell).startswith("#"):
                        sheet.write_formula(r, c, "=1/0", None, cell)
                    else:
                        sheet.write(r, c, cell)
            if name in hidden:
                sheet.hide()
    return buffer.getvalue()


def as_zip(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def load(content, name="input.csv", **hints):
    """Load bytes, text, or rows as CSV."""
    if isinstance(content, list):
        content = as_text(content)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "file"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_file(path, name, FileHints(**hints))


def refusal(content, name="input.csv", **hints):
    with pytest.raises(InputError) as caught:
        load(content, name, **hints)
    assert str(caught.value).startswith(name)
    return str(caught.value)


def suggested_hints(message):
    """The settings that a message tells the user to add."""
    (hints,) = tomllib.loads(message.split("add to cancercast.toml:")[1])["files"].values()
    return hints


def cells(file, *columns):
    """The rows of all of a file's tables; by default, the columns of EXPECTED."""
    return [
        row for table in file.tables for row in table.rows.select(columns or [*HEADER[:6], "value"]).rows()
    ]


def with_counts(*counts):
    return [HEADER, *([*row[:6], count] for row, count in zip(ROWS, counts, strict=False))]
