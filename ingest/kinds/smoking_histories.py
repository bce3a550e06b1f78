"""Tables on smoking histories and lung cancer."""

import polars as pl

SCHEMAS: dict[str, pl.Schema] = {}
