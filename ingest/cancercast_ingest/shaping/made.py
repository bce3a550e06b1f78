"""Tables that a layout has worked out itself, and not taken cell by cell from the file."""

import polars as pl

from cancercast_ingest.kinds import SCHEMAS
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.labels import check_hint_agrees


def made_table(context: Context, kind: str, summary: str, rows: pl.DataFrame) -> LoadedTable:
    """Fill in the columns that `rows` lacks. Labels may stay categorical, which takes a quarter of the memory."""
    given = {"value_kind": "number" if "value" in rows.columns else "blank"}
    for name, dtype in SCHEMAS[kind].items():
        hinted = getattr(context.hints, name, None)
        if name not in rows.columns:
            rows = rows.with_columns(pl.lit(hinted or given.get(name), dtype).alias(name))
        elif hinted:
            check_hint_agrees(context, name, hinted, rows)
    rows = rows.select(SCHEMAS[kind].names()).cast({"line": pl.Int32, "value": pl.Float64})
    return LoadedTable(kind, context.layout, context.place.part, summary, rows)


def code_names(context: Context, field: str, summary: str, rows: pl.DataFrame) -> LoadedTable:
    """A dictionary, from rows with `line`, `code` and `name`."""
    name = pl.col("name").str.replace_all(r"\s+", " ")
    named = rows.select("line", "code", name, field=pl.lit(field)).drop_nulls()
    return made_table(context, "code_names", summary, named)
