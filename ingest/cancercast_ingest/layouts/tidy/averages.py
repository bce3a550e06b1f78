"""Counts for a period that are its yearly average, where the rest of the product expects its total."""

import re

import polars as pl

from cancercast_ingest.errors import quoted
from cancercast_ingest.layouts.tidy.facets import COUNT
from cancercast_ingest.layouts.tidy.piece import Piece
from cancercast_ingest.layouts.tidy.quantities import Stacks
from cancercast_ingest.layouts.tidy.understanding import Understanding
from cancercast_ingest.shaping.measures import POPULATION
from cancercast_ingest.words import mentions


def as_period_totals(table: Understanding, stacks: Stacks, pieces: list[Piece]) -> Stacks:
    context, cells = table.grid.context, stacks.get(COUNT)
    if cells is None or "year" not in cells.columns:
        return stacks
    lengths = {label: n for label in cells["year"].drop_nulls().unique() if (n := _years_in(label)) > 1}
    said = (
        next((text for text in _texts(table, pieces) if mentions(text, "average")), None) if lengths else None
    )
    is_overruled = context.hints.scale == 1 or (context.hints.scale and POPULATION not in stacks)
    if not said or is_overruled:
        return stacks
    if POPULATION in stacks and not context.hints.period_population:
        table.doubts.add(
            "its counts are yearly averages, and its populations may be too",
            'or "person-years"',
            period_population="mean",
        )
    context.warn(
        f"its counts for periods were taken as yearly averages and multiplied by the number of years, because "
        f"it says {quoted(said[:80])}. If they are the periods' totals, {context.place.settings('scale = 1')}"
    )
    years = pl.col("year").replace_strict(lengths, default=1)
    totals = cells.with_columns(
        value=pl.col("value") * years, value_max=(pl.col("value_max") + 1) * years - 1
    )
    return stacks | {COUNT: totals}


def _texts(table: Understanding, pieces: list[Piece]) -> list[str]:
    """The counts' headings and statistics, and those parts of the title that are not about rates."""
    counts = [piece for piece in pieces if piece.kind == COUNT]
    own = [heading for piece in counts for heading in table.grid.headings(piece.column)]
    own += [
        label for piece in counts for c in table.roles.statistics for label in piece.rows[c].head(1) if label
    ]
    titles = [part for _, text in table.captions.texts for part in re.split(r"[;,.] | and ", text)]
    return own + [part for part in titles if not mentions(part, "rate", "statistic", POPULATION)]


def _years_in(label: str) -> int:
    found = re.fullmatch(r"(\d{4})-(\d\d|\d{4})", label)
    return (int(found[2]) - int(found[1])) % 100 + 1 if found else 1
