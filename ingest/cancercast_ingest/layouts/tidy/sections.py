"""Rows with a single cell, such as "2019" or "Males", that label all the rows below them."""

import polars as pl

from cancercast_ingest.layouts.tidy.facets import facets_of
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.relabelling import relabelled
from cancercast_ingest.shaping.sexes import sex_labels
from cancercast_ingest.shaping.values import is_value
from cancercast_ingest.shaping.years import year_in
from cancercast_ingest.tables.table import Row
from cancercast_ingest.words import mentions

OTHER = "sections"
_MOST = 20_000


def sections_of(context: Context, head: list[Row], start: int) -> pl.DataFrame:
    """The `line` of each such row, and a column for each kind of them, filled down. Data begin at `start`."""
    table = context.table
    filled = pl.sum_horizontal(pl.col(table.columns).is_not_null())
    rows = table.cells.select("line", filled=filled, text=pl.coalesce(table.columns))
    last = rows.filter(pl.col("filled") > 1)["line"].max()
    lone = rows.filter(pl.col("filled") == 1, pl.col("line") < last).select("line", "text").head(_MOST)
    texts = lone["text"].unique().to_list()
    ours = relabelled(context, None, texts)
    kinds = {text: _kind(ours.get(text, text)) for text in texts}
    kinds |= dict.fromkeys(_totals(kinds), "sex sections" if "sex sections" in kinds.values() else OTHER)
    lone = lone.with_columns(kind=pl.col("text").replace(kinds))
    found = []
    for (kind,), of_kind in lone.group_by("kind", maintain_order=True):
        first, later = of_kind.filter(pl.col("line") < start).tail(1), of_kind.filter(pl.col("line") > start)
        if first.height and later.height and (kind != OTHER or _heads_rows(head, first["line"][0], start)):
            found.append(pl.concat([first, later]).select("line", pl.col("text").alias(str(kind))))
    if not found:
        return lone.select("line").clear()
    return pl.concat(found, how="diagonal").sort("line").fill_null(strategy="forward")


def _kind(text: str) -> str:
    if (year := year_in(text)) and len(year.rest) < 6:
        return "year sections"
    if sex := sex_labels([text]).get(text):
        return "total" if sex == "persons" else "sex sections"
    said = facets_of(text)
    is_statistic = said.names_numbers and not said.rest and not mentions(text, "cancer")
    return "measure sections" if is_statistic else OTHER


def _totals(kinds: dict[str, str]) -> list[str]:
    return [text for text, kind in kinds.items() if kind == "total"]


def _heads_rows(head: list[Row], line: int, start: int) -> bool:
    """Any other text could be a title, unless it is below the header, or the header comes again."""
    above = [row for row in head if row.line < start and len(row.filled) > 1]
    if not above or is_value(next(row.filled[0] for row in head if row.line == line)):
        return False
    return line > above[-1].line or any(row.cells == above[-1].cells for row in head if row.line > start)
