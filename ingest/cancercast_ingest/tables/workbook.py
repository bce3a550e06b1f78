"""Read each sheet of a workbook as a grid of text."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING

import polars as pl

from cancercast_ingest.errors import Place
from cancercast_ingest.tables import limits
from cancercast_ingest.tables.table import SourceTable, column_name, trimmed

if TYPE_CHECKING:
    from fastexcel import ExcelSheet


def read_workbook(content: bytes, place: Place, warnings: list[str]) -> list[SourceTable]:
    import fastexcel

    tables = []
    try:
        workbook = fastexcel.read_excel(content)
        for name in workbook.sheet_names:
            # Without skip_rows=0, blank rows at the top are dropped and row numbers shift.
            sheet = workbook.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            table = _read_sheet(sheet, replace(place, sheet=name))
            if sheet.visible == "visible":
                tables.append(table)
            elif table.looks_like_data():
                warnings.append(table.place.say("skipped, because it is hidden. Unhide it to have it read."))
    except (fastexcel.FastExcelError, pl.exceptions.PanicException) as error:
        raise place.error(
            "is a truncated, corrupt or password-protected workbook. Download it again, or open it and "
            "save it as .xlsx without a password."
        ) from error
    return tables


def check_extent(sheet_xml: bytes, place: Place) -> None:
    """Refuse a sheet with a stray far-off cell, before the reader allocates every cell up to it."""
    declared = re.search(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', sheet_xml[:4096])
    if declared and _column_number(declared[1]) * int(declared[2]) <= limits.MAX_CELLS:
        return
    # Some programs declare only A1. The declared extent also covers cells that are only formatted, which cost nothing.
    rows = columns = 0
    for cell in re.finditer(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>(?!</c>)', sheet_xml):
        rows, columns = max(rows, int(cell[2])), max(columns, _column_number(cell[1]))
    limits.check_shape(rows, columns, place)


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))


def _read_sheet(sheet: "ExcelSheet", place: Place) -> SourceTable:
    limits.check_shape(sheet.height, sheet.width, place)
    if not sheet.width:
        return SourceTable(place, pl.DataFrame(schema={"line": pl.UInt32}))
    batch, failures = sheet.to_arrow_with_errors()
    columns = pl.DataFrame(batch).get_columns()
    # A formula's error would otherwise pass for a blank cell.
    failed_rows: dict[int, list[int]] = {}
    for failure in failures.errors if failures else []:
        row, position = failure.offset_position
        failed_rows.setdefault(position, []).append(row)
    for position, rows in failed_rows.items():
        columns[position] = columns[position].scatter(rows, "#ERROR")
    cells = pl.DataFrame({column_name(position): column for position, column in enumerate(columns)})
    cells = cells.select(trimmed(pl.all().str.strip_suffix(" 00:00:00")))
    return SourceTable(place, cells.with_row_index("line", offset=1))
