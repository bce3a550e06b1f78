"""The shape that every kind of table has."""

import polars as pl


def cells_by(*labels: str) -> pl.Schema:
    """One row for each number in the file, with its line and its labels as written."""
    return pl.Schema(
        {
            "line": pl.Int32(),
            **dict.fromkeys(labels, pl.String()),
            "value": pl.Float64(),
            "value_kind": pl.String(),
            "value_text": pl.String(),
            "value_max": pl.Float64(),
        }
    )
