"""Find a table's header, of up to four rows or of none, and the rows that head its sections."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

import polars as pl

from cancercast_ingest.layouts.tidy.header_rows import ROLES, header_rows, is_split_title
from cancercast_ingest.layouts.tidy.sections import sections_of
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import heading_key, unmarked
from cancercast_ingest.shaping.values import is_value
from cancercast_ingest.shaping.years import year_in
from cancercast_ingest.tables.table import Row, column_name
from cancercast_ingest.words import is_word

_SAMPLE = 1500


@dataclass(frozen=True)
class Grid:
    """`context` has the table less its sections' headings, which are the columns of `sections`."""

    context: Context
    headers: list[Row]
    first_line: int
    sections: pl.DataFrame

    @property
    def top(self) -> Row:
        return self.headers[0] if self.headers else self.bottom

    @property
    def bottom(self) -> Row:
        """The last row of the header, with a heading for each column that has one in any row."""
        if not self.headers:
            first = next(row for row in self.context.table.head if row.line == self.first_line)
            return Row(first.line - 1, tuple(cell and str(n + 1) for n, cell in enumerate(first.cells)))
        cells = zip(*(row.cells for row in self.headers), strict=True)
        return Row(self.headers[-1].line, tuple(" ".join(filter(None, column)) for column in cells))

    @property
    def columns(self) -> list[str]:
        return [*self.context.table.columns, *self.sections.columns[1:]]

    def headings(self, column: str) -> list[str]:
        """The column's own cells in the header, from the top."""
        if column in self.sections.columns:
            return []
        return [cell for row in self.headers if (cell := row.cells[int(column[1:])])]

    def name(self, column: str) -> str:
        """What the settings call the column: its heading if that is its own, or else its position."""
        if column in self.sections.columns:
            return column
        heading = self.headings(column)[-1:]
        is_own = heading and sum(row.cells.count(heading[0]) for row in self.headers) == 1
        return heading[0] if is_own else str(int(column[1:]) + 1)

    def named(self, name: str) -> list[str]:
        """The columns that a name in the settings stands for."""
        key = heading_key(name)
        headed = [c for c in self.columns if c == name or key in map(heading_key, self.headings(c))]
        placed = [column_name(int(name) - 1)] if name.isdecimal() else []
        return headed or [column for column in placed if column in self.columns]

    def with_sections(self, rows: pl.DataFrame) -> pl.DataFrame:
        return rows.join_asof(self.sections, on="line") if self.sections.width > 1 else rows

    def sample(self) -> pl.DataFrame:
        """The first rows, and some from all over the table."""
        table = self.context.table
        body = table.cells.filter(pl.col("line") >= self.first_line)
        if body.height > 2 * _SAMPLE:
            body = pl.concat([body.head(_SAMPLE), body.slice(_SAMPLE).sample(_SAMPLE, seed=1).sort("line")])
        return self.with_sections(body.filter(pl.sum_horizontal(pl.col(table.columns).is_not_null()) > 1))


def find_grid(context: Context) -> Grid | None:
    head = context.table.head
    usual = median([len(row.filled) for row in head if any(map(is_value, row.filled))] or [0])
    is_data = [len(row.filled) >= max(2, usual / 2) and _has_values(row) for row in head]
    anchor = next((n for n in range(len(head)) if _names_labels(context, head, is_data, n)), None)
    if anchor is not None:
        while anchor + 1 < len(head) and _names_labels(context, head, is_data, anchor + 1):
            anchor += 1  # the first listed the variables
        first = _below(context, head, anchor, is_data)
    elif True in is_data:
        first = is_data.index(True)
    else:
        return None
    start = next((row.line for row, data in zip(head[first:], is_data[first:], strict=True) if data), None)
    sections = sections_of(context, head, start) if start else pl.DataFrame(schema={"line": pl.UInt32})
    above = [row for row in head[:first] if row.line not in sections["line"]]
    headers = header_rows(above, None if anchor is None else head[anchor])
    cells = context.table.cells
    if sections.height:
        cells = cells.filter(~pl.col("line").is_in(sections["line"].implode()))
    for row in headers if len(headers) > 1 else ():  # a header that is printed again for each page
        same = (pl.col(column_name(n)).fill_null("") == cell for n, cell in enumerate(row.cells))
        cells = cells.filter((pl.col("line") <= headers[-1].line) | ~pl.all_horizontal(same))
    if cells.height < context.table.cells.height:
        context = replace(context, table=replace(context.table, cells=cells))
    return Grid(context, headers, headers[-1].line + 1 if headers else head[first].line, sections)


def _names_labels(context: Context, head: list[Row], is_data: list[bool], n: int) -> bool:
    """Some files name their variables again on every row of data, which makes no header of it."""
    cells = _label_cells(context, head[n])
    beside = (row for row in head[max(n - 1, 0) : n + 2] if row is not head[n])
    if not cells or is_split_title(head, is_data, n):
        return False
    return not (is_data[n] and any(row.cells[cells[0]] == head[n].cells[cells[0]] for row in beside))


def _label_cells(context: Context, row: Row) -> list[int]:
    """The positions of the headings that name label columns, if one is of years, sexes or ages."""
    hinted = {heading_key(name): role for name, role in context.hints.columns.items() if not name.isdecimal()}
    roles = {
        n: role
        for n, cell in enumerate(row.cells)
        if cell and not cell[0].isdigit()
        for role in ROLES
        if hinted.get(heading_key(cell)) == role or is_word(unmarked(cell), role)
    }
    is_header = len(set(roles.values())) > 1 and {"sex", "year", "age_group"} & set(roles.values())
    return list(roles) if is_header else []


def _below(context: Context, head: list[Row], anchor: int, is_data: list[bool]) -> int:
    """The first row after the header. Its lower rows have nothing under the first label's heading."""
    label = _label_cells(context, head[anchor])[0]
    rows = range(anchor + 1, len(head))
    return next((n for n in rows if is_data[n] or head[n].cells[label] or n > anchor + 2), len(head))


def _has_values(row: Row) -> bool:
    """Whether it has numbers, other than years or ages across the page."""
    values = [cell for cell in row.filled if is_value(cell) and not re.fullmatch(r"(<|1 ?[-–]) ?[145]", cell)]
    numbers = [int(cell) for value in values if (cell := value.removesuffix(".0")).isdecimal()]
    if not values or len(numbers) < len(values) - 1:
        return bool(values) and not all(map(year_in, values))
    if all(1800 < number < 2200 for number in numbers) and len(numbers) == len(values):
        steps = {abs(b - a) for a, b in pairwise(sorted(set(numbers)))}
        is_alone = len(values) >= len(row.filled) - 1 and (len(values) > 2 or not row.cells[0])
        return not (
            is_alone or (len(numbers) > 2 and steps <= {1, 2, 5, 10}) or (steps == {1} and _ends(row, 2))
        )
    rises = [b - a for a, b in pairwise(numbers) if b != a and b != numbers[0]]
    is_ages = len(rises) > 3 and set(rises) <= {1, 4, 5, 10} and 30 <= max(numbers) <= 125
    return not (is_ages and numbers[0] == min(numbers))


def _ends(row: Row, count: int) -> bool:
    return all(map(is_value, row.filled[-count:]))
