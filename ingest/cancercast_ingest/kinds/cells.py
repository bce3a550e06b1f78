"""The shape that every kind of table has."""

import polars as pl


def cells_by(*labels: str, base: str | None = None) -> pl.Schema:
    """One row for each number in the file, with its line and its labels as written.

    `base` names a further column, for the base of a rate.
    """
    return pl.Schema(
        {
            "line": pl.Int32(),
            **dict.fromkeys(labels, pl.String()),
            "value": pl.Float64(),
            "value_kind": pl.String(),
            "value_text": pl.String(),
            "value_max": pl.Float64(),
            **({base: pl.Float64()} if base else {}),
        }
    )
