"""A part of a table whose numbers are all of one kind."""

from dataclasses import dataclass

import polars as pl

from cancercast_ingest.layouts.tidy.facets import COUNT, RATE, Facets
from cancercast_ingest.shaping.measures import POPULATION


@dataclass(frozen=True)
class Piece:
    """The cells of `column` in `rows`, and all that is `said` of them."""

    rows: pl.DataFrame
    column: str
    said: Facets

    @property
    def kind(self) -> str:
        if self.said.measure == POPULATION:
            return POPULATION
        return RATE if self.said.quantity == RATE else COUNT
