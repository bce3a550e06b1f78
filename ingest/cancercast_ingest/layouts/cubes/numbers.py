"""A cube's values: their flags, their scale, and their sums."""

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.values import type_values

_FLAGS = {
    "b": "a break in the series",
    "d": "another definition",
    "p": "provisional",
    "u": "of low reliability",
}


def typed(context: Context, rows: pl.DataFrame, labels: list[str]) -> pl.DataFrame:
    """The labels and the values in persons, without the cells that are not available."""
    cell = pl.col("cell")
    if "is_hidden" in rows.columns:
        is_blank = cell.is_null() | (cell == ":")
        cell = pl.when(pl.col("is_hidden") & is_blank).then(pl.lit("confidential")).otherwise(cell)
    rows = rows.with_columns(cell=cell).drop_nulls("cell")
    scale = pl.col("scale")
    if context.hints.scale:
        scale = pl.lit(context.hints.scale)
    elif "power" in rows.columns:
        power = pl.col("power").cast(pl.Float64, strict=False)
        for line, text in rows.filter(power.is_null()).select("line", "power").head(1).rows():
            raise context.place.error(
                f"its multiplier is {quoted(text or '')}, not a power of ten. Correct it.", line
            )
        scale *= 10**power
    rows = type_values(context.with_decimal_point(), rows.select("line", "cell", *labels, scale=scale))
    value = (
        pl.when(pl.col("scale") == 1).then("value").otherwise((pl.col("value") * pl.col("scale")).round(3))
    )
    return rows.filter(pl.col("value_kind") != "blank").with_columns(value=value).drop("scale")


def added_up(rows: pl.DataFrame, labels: list[str]) -> pl.DataFrame:
    """A sum with a part that is hidden, or is no number, is the same."""
    is_odd = pl.col("value").is_null() | (pl.col("value") < 0)
    return (
        rows.sort(is_odd, descending=True, maintain_order=True)
        .group_by(labels, maintain_order=True)
        .agg(
            pl.col("line", "value_kind", "value_text").first(),
            value=pl.when(is_odd.any()).then(pl.col("value").first()).otherwise(pl.col("value").sum()),
            value_max=pl.lit(None, pl.Float64),
        )
    )


def warn_of_flags(context: Context, rows: pl.DataFrame) -> None:
    if "flag" not in rows.columns:
        return
    flagged = rows.filter(pl.col("flag").str.contains("^[a-z]{1,4}$")).select("flag", "year").unique()
    for flag, meaning in _FLAGS.items():
        if (
            years := flagged.filter(pl.col("flag").str.contains(flag))["year"]
            .drop_nulls()
            .unique()
            .sort()
            .to_list()
        ):
            context.warn(
                f"some counts of {listing(years)} are flagged {quoted(flag)} ({meaning}), and are used as they are."
            )
