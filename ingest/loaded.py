"""What loading a file gives: tables of a known kind, each with a fixed schema."""

from collections.abc import Mapping
from dataclasses import dataclass

import polars as pl


def _schema(*labels: str) -> pl.Schema:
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


SCHEMAS: Mapping[str, pl.Schema] = {
    "counts": _schema("region", "measure", "site", "icd10", "sex", "year", "age_group", "data_type"),
    "populations": _schema("region", "sex", "year", "age_group", "data_type"),
}


@dataclass(frozen=True)
class LoadedTable:
    """Rows in the schema of `kind`, from the sheet or archive member `part`."""

    kind: str
    layout: str
    part: str | None
    description: str
    rows: pl.DataFrame


@dataclass(frozen=True)
class LoadedFile:
    name: str
    sha256: str
    size_bytes: int
    tables: list[LoadedTable]
    warnings: list[str]
