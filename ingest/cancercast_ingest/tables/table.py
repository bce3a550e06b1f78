"""A grid of text cells that remembers where each row came from."""

import re
from dataclasses import dataclass
from functools import cached_property

import polars as pl

from cancercast_ingest.errors import Place

HEAD_ROWS = 100
_NUMBER = re.compile(r"[-+]?\d[\d., ]*")


def column_name(position: int) -> str:
    return f"c{position}"


def trimmed(cells: pl.Expr) -> pl.Expr:
    return cells.str.strip_chars().replace("", None)


@dataclass(frozen=True)
class Row:
    """A row near the top of a table. Blank cells are empty strings."""

    line: int
    cells: tuple[str, ...]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def _digits(row: Row) -> list[bool]:
    return [any(map(str.isdigit, cell)) for cell in row.cells]


@dataclass(frozen=True)
class SourceTable:
    """One text file, sheet or Parquet file.

    `cells` has the columns `line` and `c0`, `c1`, ...: trimmed text, null where blank. Delimited text also
    has `fields`, the number of cells on the line, and `cut_line` is its last line if that has no line ending.
    """

    place: Place
    cells: pl.DataFrame
    delimiter: str | None = None
    cut_line: int | None = None

    @property
    def columns(self) -> list[str]:
        return [name for name in self.cells.columns if name not in ("line", "fields")]

    @cached_property
    def head(self) -> list[Row]:
        """The first rows that are not blank, among which the header is sought."""
        top = self.cells.head(10 * HEAD_ROWS)
        if self.columns:
            top = top.filter(pl.any_horizontal(pl.col(self.columns).is_not_null())).head(HEAD_ROWS)
        rows = (
            Row(line, tuple(" ".join((cell or "").split()) for cell in cells))
            for line, *cells in top.select("line", *self.columns).iter_rows()
        )
        return [row for row in rows if row.filled]

    @cached_property
    def footnotes(self) -> list[str]:
        """The text of the rows below the last one that is full enough to be data."""
        notes: list[str] = []
        for cells in self.cells.tail(HEAD_ROWS).select(self.columns).reverse().iter_rows():
            filled = [cell for cell in cells if cell]
            if len(filled) > 2 and any(map(_NUMBER.fullmatch, filled)):
                break
            notes += [" ".join(", ".join(filled).split())] if filled else []
        return notes[::-1]

    def title(self, header: Row) -> str:
        """The text above the header."""
        return " ".join(cell for row in self.head if row.line < header.line for cell in row.filled)

    def likely_headings(self) -> list[str]:
        """The first row that is nearly as full as any: the best guess at the header of an unknown layout."""
        fullest = max((len(row.filled) for row in self.head), default=0)
        first, *rest = [row for row in self.head if len(row.filled) >= 0.7 * fullest] or [Row(0, ())]
        # A row with digits in the same places as one below it is data, perhaps a person's, and is not shown.
        digits = _digits(first)
        is_data = any(digits) and (not rest or any(_digits(row) == digits for row in rest))
        return ["(none: it starts with data)"] if is_data else first.filled

    def looks_like_data(self) -> bool:
        """Whether several rows hold numbers, unlike a cover sheet or a page of notes."""
        return sum(len(row.filled) > 1 and any(map(_NUMBER.fullmatch, row.filled)) for row in self.head) > 1
