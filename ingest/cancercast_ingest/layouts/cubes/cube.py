"""What a format finds in a table, before any of it is interpreted."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import polars as pl

from cancercast_ingest.shaping.body import check_lengths, repeats_header
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import heading_key
from cancercast_ingest.tables.table import Row


class Term(NamedTuple):
    """A heading or a label. A file may give its code, its name or both, and one stands in for the other."""

    code: str
    name: str

    @property
    def text(self) -> str:
        return self.code if self.code == self.name else f"{self.code} {self.name}"


@dataclass(frozen=True)
class Dimension:
    """A column of labels, with what each of its texts stands for. `role` is our name for it, if it is known."""

    column: str
    heading: Term
    members: Mapping[str, Term]
    role: str | None = None

    @property
    def keys(self) -> list[str]:
        """What the settings may call it."""
        return [heading_key(text) for text in (*self.heading, self.heading.text)]

    def present_in(self, rows: pl.DataFrame) -> dict[str, Term]:
        present = set(rows[self.column].unique())
        return {text: member for text, member in self.members.items() if text in present}


@dataclass(frozen=True)
class Cube:
    """`rows` has `line`, `cell`, a column for each dimension, and perhaps `flag`, `is_hidden` and `power`.

    `title` is whatever says what the numbers are, and `measure` what the format itself knows of that.
    `defaults` are labels that the format's conventions give, and `rate_per` the base of its rates.
    """

    source: str
    header: Row
    rows: pl.DataFrame
    dimensions: list[Dimension]
    title: str = ""
    measure: str | None = None
    defaults: Mapping[str, str] = field(default_factory=dict)
    rate_per: float | None = None


def body_below(context: Context, header: Row) -> pl.DataFrame:
    """The rows of a file that a program wrote, less any blank rows, repeated headers and notes."""
    cells = context.table.cells.filter(pl.col("line") > header.line)
    filled = pl.sum_horizontal(pl.col(context.table.columns).is_not_null())
    body = cells.filter(filled > 1)
    body = body.filter(~repeats_header(context, header))
    if context.table.delimiter:
        check_lengths(context, header, body)
    return body


def plain_dimension(rows: pl.DataFrame, column: str, heading: str, role: str | None = None) -> Dimension:
    members = {text: Term(text, text) for text in rows[column].drop_nulls().unique(maintain_order=True)}
    return Dimension(column, Term(heading, heading), members, role)
