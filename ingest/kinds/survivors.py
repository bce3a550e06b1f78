"""Tables on survival, prevalence and treatment delay."""

import polars as pl

SCHEMAS: dict[str, pl.Schema] = {}
