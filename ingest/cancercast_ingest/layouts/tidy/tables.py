"""The general reader's cells as tables of `raw`, each with a description of how it was read."""

from dataclasses import replace

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.kinds import SCHEMAS
from cancercast_ingest.layouts.tidy.facets import COUNT, RATE
from cancercast_ingest.layouts.tidy.piece import Piece
from cancercast_ingest.layouts.tidy.quantities import Stacks
from cancercast_ingest.layouts.tidy.roles import REGION_CODE
from cancercast_ingest.layouts.tidy.understanding import Understanding
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.made import code_names
from cancercast_ingest.shaping.measures import POPULATION
from cancercast_ingest.shaping.rates import UNSTATED
from cancercast_ingest.shaping.reshape import Values, finished, warn_of_idle_hints

_NOUNS = {COUNT: "counts", RATE: "rates", POPULATION: "populations"}


def as_tables(
    table: Understanding, stacks: Stacks, pieces: list[Piece], notes: dict[str, list[str]], used: list[str]
) -> list[LoadedTable]:
    grid, context = table.grid, table.grid.context
    read = {piece.column for piece in pieces if piece.kind in stacks}
    kept = {column for name in context.hints.keep for column in grid.named(name)}
    unused = set(grid.columns) - {*read, *used, *kept, *table.roles.labels.values(), *table.roles.statistics}
    ignored = [
        " ".join(grid.headings(column))
        for column in grid.columns
        if column in unused and grid.headings(column)
    ]
    defaults = {name: value for name, (_, value) in table.defaults.items()}
    tables = []
    for kind, cells in stacks.items():
        columns = list(dict.fromkeys(piece.column for piece in pieces if piece.kind == kind))
        source = f"from {listing(map(grid.name, columns))}"
        shape = f"wide by {table.shape} ({len(columns)} columns)" if table.shape else f"long, {source}"
        said = [f"tidy {_NOUNS[kind]}, {shape}", *dict.fromkeys(table.captions.notes), *notes[kind]]
        said += [
            f"{name} {quoted(value)} from the {where}" for name, (where, value) in table.defaults.items()
        ]
        if kind == POPULATION:
            cells = cells.drop("measure")
            if day := context.hints.population_date or _day(table, cells):
                cells = cells.with_columns(population_date=pl.lit(day))
                said.append(f"counted on {day}")
        elif kind == RATE:
            base = pl.col("per") if "per" in cells.columns else pl.lit(None, pl.Float64)
            cells = cells.with_columns(per=base.fill_null(UNSTATED))
        values = Values("populations" if kind == POPULATION else "counts", "; ".join(said), {}, defaults)
        tables.append(finished(context, values, cells, ignored))
    warn_of_idle_hints(context, {name for one in tables for name in SCHEMAS[one.kind]})
    return tables + _region_names(table, next(iter(stacks.values()), pl.DataFrame()))


def _day(table: Understanding, cells: pl.DataFrame) -> str | None:
    if "day" in cells.columns and cells.height:
        day: str | None = cells["day"][0]
        return day
    headings = " ".join(table.grid.bottom.filled)
    return replace(table.captions, texts=[*table.captions.texts, ("heading", headings)]).day()


def _region_names(table: Understanding, cells: pl.DataFrame) -> list[LoadedTable]:
    """So that another file with only the codes meets this one. Bare numbers mean nothing outside their file."""
    if REGION_CODE not in cells.columns:
        return []
    names = cells.select("line", code=REGION_CODE, name="region").unique(["code", "name"], keep="first")
    names = names.filter(pl.col("code").str.contains("[A-Za-z]")).sort("line")
    return (
        [code_names(table.grid.context, "region", "names of its regions' codes", names)]
        if names.height
        else []
    )
