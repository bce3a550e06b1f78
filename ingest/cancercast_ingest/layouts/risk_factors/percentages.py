"""Shares that are written as percentages."""

from dataclasses import replace

import polars as pl

from cancercast_ingest.loaded import LoadedTable

PERCENT = "percent"
_PERCENT_CELL = r"^(\d+(?:[.,]\d+)?)\s*%$"


def with_percent_cells(table: LoadedTable) -> LoadedTable:
    """A spreadsheet saves a share that is formatted as a percentage as `25%`."""
    number = pl.col("value_text").str.extract(_PERCENT_CELL).str.replace(",", ".").cast(pl.Float64)
    marked = pl.when(number.is_not_null())
    rows = table.rows.with_columns(
        value=pl.coalesce(number, "value"),
        unit=marked.then(pl.lit(PERCENT)).otherwise("unit"),
        value_kind=marked.then(pl.lit("number")).otherwise("value_kind"),
        value_text=marked.then(None).otherwise("value_text"),
    )
    return replace(table, rows=rows)
