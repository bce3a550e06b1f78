"""Tables on smoking, screening and testing."""

import polars as pl

SCHEMAS: dict[str, pl.Schema] = {}
