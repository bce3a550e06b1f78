"""What loading a file gives: tables of a known kind, each with a fixed schema."""

from dataclasses import dataclass

import polars as pl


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
