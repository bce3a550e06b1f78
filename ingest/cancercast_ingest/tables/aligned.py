"""Text whose columns are set apart by spaces, rewritten with tabs between its cells."""

import re
from collections import Counter

import polars as pl

_SPACED = r"\S+(?: \S+)*"  # cells two or more spaces apart, which may hold single spaces
_WORD = r'"[^"]*"|\S+'
_RULER = r"^[-=_ ]+$"
_FEWEST_COLUMNS = 3

Span = tuple[int, int]


def with_tabs(text: bytes, sample: list[str]) -> bytes | None:
    """The same lines, or None if the sample does not look aligned."""
    pattern = next((p for p in (_SPACED, _WORD) if _usual_width(p, sample)), None)
    if pattern is None:
        return None
    width = _usual_width(pattern, sample)
    lines = pl.read_lines(text, name="text").select(pl.col("text").str.replace(_RULER, ""))["text"]
    cells = lines.str.extract_all(pattern)
    tabbed = cells.list.join("\t")
    if pattern == _WORD:  # nothing says where a cell is blank, and a title is not a row of cells
        is_row = (cells.list.len() == width) | lines.str.contains(r'[\d"]\s*$')
        tabbed = tabbed.zip_with(is_row, lines.str.replace_all("\t", " "))
    elif len(short := cells.list.len().is_between(2, width - 1).arg_true()):
        spans = _spans(sample, width)
        tabbed = tabbed.scatter(short, [_by_position(line, spans) for line in lines.gather(short)])
    joined: str = tabbed.str.join("\n").item()
    return (f"{joined}\n" if text.endswith(b"\n") else joined.rstrip("\t")).encode()


def _usual_width(pattern: str, sample: list[str]) -> int:
    """The number of cells that most lines with digits have, or 0 if they do not agree."""
    widths = Counter(len(re.findall(pattern, line)) for line in sample if re.search(r"\d", line))
    width, lines = max(widths.items(), key=lambda item: item[::-1], default=(0, 0))
    return width if width >= _FEWEST_COLUMNS and 2 * lines >= widths.total() else 0


def _spans(sample: list[str], width: int) -> list[Span]:
    rows = ([cell.span() for cell in re.finditer(_SPACED, line)] for line in sample)
    columns = zip(*(row for row in rows if len(row) == width), strict=True)
    return [(min(start for start, _ in column), max(end for _, end in column)) for column in columns]


def _by_position(line: str, spans: list[Span]) -> str:
    """For a line with blank cells, or with two that nearly touch: each word goes to the column above it."""
    cells: list[list[str]] = [[] for _ in spans]
    for word in re.finditer(r"\S+", line):
        overlaps = [min(end, word.end()) - max(start, word.start()) for start, end in spans]
        cells[overlaps.index(max(overlaps))].append(word[0])
    return "\t".join(map(" ".join, cells))
