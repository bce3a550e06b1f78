"""Add up the values of a further dimension, where the settings say so."""

from collections.abc import Mapping

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.layouts.tidy.dimensions import is_total, key_of, sum_of_others
from cancercast_ingest.layouts.tidy.doubts import toml
from cancercast_ingest.shaping.context import Context


def added_up(
    context: Context, cells: pl.DataFrame, names: Mapping[str, str], of_people: bool
) -> pl.DataFrame:
    """Sum over the columns of `names`, less their totals. A population that is the same for each counts once."""
    for column, name in names.items():
        labels = cells[column].drop_nulls().unique().to_list()
        parts = [label for label in labels if not is_total(label)]
        if parts and len(parts) < len(labels):
            cells = cells.filter(pl.col(column).is_in(parts).fill_null(True))
        if not of_people and (total := sum_of_others(cells, column)) is not None:
            raise context.place.error(
                f"{quoted(total)} is the sum of the other values of {quoted(name)}, so adding them all would "
                f"count each case twice. In place of add_up, {context.place.settings(f'keep = {toml({name: total})}')}"
            )
    key = key_of(cells)
    cells = cells.unique([*key, *names, "value", "value_kind"], keep="first", maintain_order=True)
    if (repeated := cells.filter(cells.select(*key, *names).is_duplicated())).height:
        raise context.place.error(
            f"has two values for one cell even within {listing(names.values())}. Remove the wrong row, or add "
            "the column that tells them apart to add_up.",
            repeated["line"][0],
        )
    for column in names if of_people else ():
        rest = [*key, *(other for other in names if other != column)]
        if cells.select(rest).n_unique() == cells.select(*rest, "value").n_unique():
            cells = cells.unique(rest, keep="first", maintain_order=True)
    return _summed(context, cells, key)


def _summed(context: Context, cells: pl.DataFrame, key: list[str]) -> pl.DataFrame:
    kind, value = pl.col("value_kind"), pl.col("value")
    is_hidden = kind == "suppressed"
    carried = [name for name in ("line", "day", "per") if name in cells.columns]
    sums = cells.group_by(key, maintain_order=True).agg(
        pl.col(carried).first(),
        known=value.sum(),
        lowest=value.min(),
        hidden=is_hidden.sum(),
        bound=pl.when(pl.col("value_max").filter(is_hidden).is_not_null().all()).then(pl.sum("value_max")),
        text=pl.col("value_text").filter(kind == "text").first(),
        mark=pl.col("value_text").filter(is_hidden).first(),
    )
    # A sum that is mostly known keeps what is known, and takes the middle of each hidden part's range.
    is_estimated = ((pl.col("hidden") > 0) & (pl.col("known") >= pl.col("bound"))).fill_null(False)
    if (estimated := sums.filter(is_estimated)).height:
        context.warn(
            f"{estimated.height:,} of its sums include suppressed cells, each taken as half of its bound. Together "
            f"they may be out by up to {estimated['bound'].sum() / 2:,.0f}. A total of the file's own would be exact.",
            estimated["line"][0],
        )
    new_kind = (
        pl.when(pl.col("text").is_not_null())
        .then(pl.lit("text"))
        .when((pl.col("hidden") > 0) & ~is_estimated)
        .then(pl.lit("suppressed"))
        .otherwise(pl.when(pl.col("lowest").is_null()).then(pl.lit("blank")).otherwise(pl.lit("number")))
    )
    total = pl.when(pl.col("lowest") < 0).then("lowest").otherwise(pl.col("known") + pl.col("bound") / 2)
    return sums.select(
        *key,
        *carried,
        value=pl.when(new_kind == "number").then(total),
        value_kind=new_kind,
        value_text=pl.coalesce("text", pl.when(new_kind == "suppressed").then("mark")),
        value_max=pl.when(new_kind == "suppressed").then(pl.col("known") + pl.col("bound")),
    )
