"""Tell the upper rows of a header from the title above it."""

from itertools import dropwhile, takewhile

from cancercast_ingest.layouts.tidy.facets import facets_of
from cancercast_ingest.shaping.headings import unmarked
from cancercast_ingest.tables.table import Row
from cancercast_ingest.words import is_word

ROLES = ("region", "measure", "site", "icd10", "sex", "year", "age_group", "data_type", "unit")
_MOST_ROWS = 4


def header_rows(above: list[Row], anchor: Row | None) -> list[Row]:
    """A row above the headings belongs to them if it spans some columns; a title starts in the first."""
    while anchor is None and above and len(above[-1].filled) == 1 and not _spans(above[-1]):
        above = above[:-1]
    rows: list[Row] = []
    for row in reversed(above):
        is_within = row.line >= anchor.line if anchor else not rows and len(row.filled) > 1
        is_next = not rows or row.line == rows[0].line - 1
        has_room = sum(not _names_a_variable(one) for one in rows) < _MOST_ROWS
        is_corner = bool(rows) and not rows[0].cells[0] and _is_variable(row.cells[0])
        if not is_within and not (
            is_next and has_room and (_spans(row, is_corner) or _names_a_variable(row))
        ):
            break
        if not is_within and rows and _is_running_text(row, rows[-1]):
            break
        rows.insert(0, row)
    return rows


def _is_running_text(row: Row, headings: Row) -> bool:
    """A title that its commas have split: cells with no gap or repeat, which stop short of the last heading."""
    is_unbroken = len(set(row.filled)) == _width(row) + 1
    return is_unbroken and _width(row) < _width(headings) and not _is_variable(row.cells[0])


def _is_variable(cell: str) -> bool:
    return is_word(unmarked(cell), *ROLES, "year_maybe", "site_maybe")


def _names_a_variable(row: Row) -> bool:
    """As "Sex" does, over "Male" and "Female"."""
    return any(row.cells[1:]) and all(map(_is_variable, row.filled))


def _spans(row: Row, is_corner: bool = False) -> bool:
    """`is_corner` if its first cell heads the labels below."""
    said = [facets_of(cell, ("sex", "year")) for cell in row.cells[1:] if cell]
    is_telling = any(one.names_numbers or one.sex or one.year for one in said)
    return len(row.filled) > 2 or (
        bool(said) and (is_corner or not row.cells[0]) and (is_telling or len(said) > 1)
    )


def is_split_title(head: list[Row], is_data: list[bool], n: int) -> bool:
    """As "Deaths by year, sex, age" is by its commas: more of the title follows, and then a wider header."""
    between = [head[m] for m in takewhile(lambda m: not is_data[m], range(n + 1, len(head)))]
    after = dropwhile(lambda row: row.filled != [row.cells[0]], between)
    return not is_data[n] and any(_width(row) > _width(head[n]) for row in after)


def _width(row: Row) -> int:
    return max(n for n, cell in enumerate(row.cells) if cell)
