r"""Eurostat's TSV files, and the conventions that they share with its SDMX-CSV.

The first column packs the dimensions, as in `freq,unit,age,sex,geo\TIME_PERIOD`. The last of them runs
across the other columns, and a value may be followed by flags, as in `1234 p`.
"""

import re
from dataclasses import replace

import polars as pl

from cancercast_ingest.layouts.cubes.cube import Cube, body_below, plain_dimension
from cancercast_ingest.layouts.cubes.reading import is_for_a_cube, read_cube
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.tables.table import column_name

_PACKED = re.compile(r"(\w+(?:,\w+)+)\\(\w+)")
_FLAGGED = r"^(?<cell>[-\d.,eE+]*\d|:)? ?(?<flag>[a-z]*)(?: ?[@|]?(?<confidence>[A-Z]))?$"
# Deaths and migrants have the same dimensions as populations, so only the data set's code tells them apart.
_POPULATIONS = re.compile(r"(?i)pjan|d2jan|migr_pop|proj_(\w+_)?\d\d(np|rp\d?|npms|nps\w*)(?![a-z])")
_DEATHS = re.compile(r"(?i)hlth_cd_")
_DEATH_RATES = re.compile(r"(?i)hlth_cd_[ay]cdr")


def read(context: Context) -> list[LoadedTable] | None:
    header = next((row for row in context.table.head if _PACKED.fullmatch(row.cells[0])), None)
    if header is None or not is_for_a_cube(context):
        return None
    *packed, across = re.split(r"[,\\]", header.cells[0])
    headed = {column_name(n): cell for n, cell in enumerate(header.cells) if n and cell}
    body = body_below(context, header)
    keys = pl.col("c0").str.split(",")
    for (line,) in body.filter(keys.list.len().ne_missing(len(packed))).select("line").head(1).rows():
        raise context.place.error(
            f"does not start with {len(packed)} codes, as the header does. Download the file again.", line
        )
    labels = {f"d{n}": keys.list.get(n).cast(pl.Categorical) for n in range(len(packed))}
    rows = body.select("line", *headed, **labels).unpivot(list(headed), index=["line", *labels])
    parts = pl.col("value").str.extract_groups(_FLAGGED).struct
    rows = rows.filter(pl.col("value") != ":").select(
        "line",
        *(pl.col(name).cast(pl.String) for name in labels),
        across=pl.col("variable").replace(headed),
        cell=pl.when(pl.col("value").str.contains(_FLAGGED)).then(parts["cell"]).otherwise("value"),
        flag=parts["flag"],
        is_hidden=parts["flag"].str.contains("c") | (parts["confidence"] == "C"),
    )
    dimensions = [
        plain_dimension(rows, column, name, "year" if name.lower() in ("time", "time_period") else None)
        for column, name in zip([*labels, "across"], [*packed, across], strict=True)
    ]
    return read_cube(context, with_conventions(context, Cube("Eurostat", header, rows, dimensions)))


def with_conventions(context: Context, cube: Cube) -> Cube:
    name = cube.title or f"{context.place.file} {context.place.member or ''}"
    headings = {dimension.heading.code.lower() for dimension in cube.dimensions}
    is_of_deaths = _DEATHS.search(name) or {"icd10", "resid"} <= headings
    is_of_people = _POPULATIONS.search(name) or (
        "projection" in headings and not re.search(r"(?i)proj_\d", name)
    )
    measure = "mortality" if is_of_deaths else "population" if is_of_people else None
    defaults = {"population_date": "1 January"}
    if re.search(r"(?i)(?<![a-z])proj_", name):
        defaults["data_type"] = "projection"
    return replace(
        cube, measure=measure, defaults=defaults, rate_per=1e5 if _DEATH_RATES.search(name) else None
    )


LAYOUT = Layout("eurostat_tsv", r"freq,unit,sex,age,geo\TIME_PERIOD, and a column for each year", read)
