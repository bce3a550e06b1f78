"""Limits on input, set well above the largest published files (about 100 MB and a million rows)."""

from cancercast_ingest.errors import Place

MAX_BYTES = 500_000_000
MAX_ROWS = 10_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 100_000_000
MAX_MEMBERS = 1_000

_FIX = "Split it into several files, or keep only the rows and columns that you need."


def check_bytes(size: int, place: Place, what: str) -> None:
    if size > MAX_BYTES:
        raise place.error(f"its {what} is over the limit of {MAX_BYTES / 1e6:g} MB. {_FIX}")


def check_members(count: int, place: Place) -> None:
    if count > MAX_MEMBERS:
        raise place.error(f"holds {count:,} files, over the limit of {MAX_MEMBERS:,}. {_FIX}")


def check_shape(rows: int, columns: int, place: Place) -> None:
    sizes = {
        "rows": (rows, MAX_ROWS),
        "columns": (columns, MAX_COLUMNS),
        "cells": (rows * columns, MAX_CELLS),
    }
    for unit, (size, limit) in sizes.items():
        if size > limit:
            raise place.error(f"has {size:,} {unit}, over the limit of {limit:,}. {_FIX}")
