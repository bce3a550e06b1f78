"""Nested top age groups: 75+ less 80+ is 75-79."""

import re

import polars as pl

from cancercast_ingest.layouts.tidy.dimensions import key_of
from cancercast_ingest.shaping.ages import OPEN, age_in


def unnested(cells: pl.DataFrame) -> pl.DataFrame:
    """Only where the finer groups are not there already. Where they are, the SQL takes 75+ for a subtotal."""
    if "age_group" not in cells.columns:
        return cells
    labels = cells["age_group"].drop_nulls().unique().to_list()
    ages = {label: found for label in labels if re.search(r"\d", label) and (found := age_in(label))}
    tops = sorted((age.first, label) for label, age in ages.items() if age.last == OPEN)
    if len(tops) < 2:
        return cells
    key = [name for name in key_of(cells) if name != "age_group"]
    age = pl.col("age_group")
    for position, (first, label) in enumerate(tops[:-1]):
        finer = [one for one, other in ages.items() if other.first == first and other.last < OPEN]
        given = cells.filter(pl.col("value_kind") != "blank")
        older = given.filter(age.is_in([one for start, one in tops[position:] if start > first]))
        older = older.with_columns(start=age.replace_strict({one: start for start, one in tops}))
        nearest = older.sort("start").unique(key, keep="first").select(*key, "start", older="value")
        nearest = nearest.join(given.filter(age.is_in(finer)), on=key, how="anti", nulls_equal=True)
        cells = cells.join(nearest, on=key, how="left", nulls_equal=True, maintain_order="left")
        is_nested = ((age == label) & (pl.col("value") >= pl.col("older"))).fill_null(False)
        cells = cells.with_columns(
            value=pl.when(is_nested).then(pl.col("value") - pl.col("older")).otherwise("value"),
            age_group=pl.when(is_nested).then(pl.format(f"{first}-{{}}", pl.col("start") - 1)).otherwise(age),
        ).drop("start", "older")
    return cells
