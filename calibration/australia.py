"""Reads Australia's national series, from which no constant is derived, as one block for each measure."""

from collections import defaultdict
from pathlib import Path

import numpy as np
import polars as pl

from calibration.registries import AGE_GROUPS, SEXES, ByYear, make_block
from cancercast_ingest import read_file
from cancercast_models.block import Block


def read_australia(acim_counts: Path, abs_population: Path) -> list[Block]:
    """From AIHW's ACIM counts and ABS's population estimates. Series with missing years are left out."""
    people = {sex: by_year for (sex,), by_year in _by_year(_rows(abs_population), ["sex"]).items()}
    counts = _rows(acim_counts).filter(pl.col("year") >= min(people["male"]))
    blocks = []
    for (measure,), rows in counts.sort("measure").group_by("measure", maintain_order=True):
        series = _by_year(rows, ["site", "sex"])
        years = rows["year"].n_unique()
        whole = {(site, sex): by_year for (site, sex), by_year in series.items() if len(by_year) == years}
        blocks.append(make_block("Australia", str(measure).lower(), whole, people))
    return blocks


def _rows(path: Path) -> pl.DataFrame:
    rows = pl.concat(table.rows for table in read_file(path, path.name).tables)
    first_age = pl.col("age_group").str.extract(r"^(\d+)").cast(pl.Int64)
    return (
        rows.with_columns(
            pl.col("sex").str.to_lowercase(),
            pl.col("year").cast(pl.Int64),
            group=(first_age // 5).clip(upper_bound=AGE_GROUPS - 1),
        )
        .filter(pl.col("sex").is_in(list(SEXES.values())))
        .drop_nulls(["group", "value"])
    )


def _by_year(rows: pl.DataFrame, key: list[str]) -> dict[tuple[str, ...], ByYear]:
    tables: dict[tuple[str, ...], ByYear] = defaultdict(lambda: defaultdict(lambda: np.zeros(AGE_GROUPS)))
    for *labels, year, group, value in rows.select(*key, "year", "group", "value").iter_rows():
        tables[tuple(labels)][year][group] += value
    return dict(tables)
