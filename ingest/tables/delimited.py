"""Split delimited text into cells.

Polars parses the regular lines: those with the usual number of cells and sound quoting. Titles, notes and
cells that span lines go through Python's more forgiving `csv`.
"""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

import polars as pl

from cancercast.ingest.errors import Place
from cancercast.ingest.tables import limits
from cancercast.ingest.tables.table import Table, column_name, trimmed

_DELIMITERS = "\t|;,"  # on a tie the comma loses, as it is the likeliest to stand inside a cell
_SAMPLE_LINES = 300
_QUOTED = re.compile(r'"[^"]*"')


def read_delimited(text: bytes, place: Place) -> Table:
    limits.check_shape(text.count(b"\n"), 1, place)
    if not text.strip():
        return Table(place, pl.DataFrame(schema={"line": pl.UInt32}))
    lines = pl.read_lines(text, name="text").with_row_index("line", offset=1)
    sample = lines["text"].head(10 * _SAMPLE_LINES).to_list()
    delimiter, usual, widest = _find_delimiter([line for line in sample if line][:_SAMPLE_LINES])
    limits.check_shape(lines.height, widest, place)

    escaped = f"\\x{ord(delimiter):02x}"
    cell = f'(?:"(?:[^"]|"")*"|[^"{escaped}]*)'
    space = f"[\\s&&[^{escaped}]]"
    lines = lines.with_columns(
        regular=pl.col("text").str.contains(f"^{cell}(?:{escaped}{cell}){{{usual - 1}}}$") & (usual > 1),
        padded=pl.col("text").str.contains(f'(?:^|[{escaped}"]){space}|{space}(?:$|[{escaped}"])|""'),
    )
    cells = _parse_regular(text, lines, delimiter, usual)
    if not lines["regular"].all():
        # One spare column keeps the evidence of a row that is longer than the header.
        others = _parse_irregular(lines, delimiter, widest + 1, place)
        cells = pl.concat([others, cells], how="diagonal").sort("line")
    return Table(place, cells, delimiter, cut_line=None if text.endswith(b"\n") else lines.height)


def _find_delimiter(sample: list[str]) -> tuple[str, int, int]:
    """The delimiter that splits most lines alike, with the usual and the largest number of cells."""
    unquoted = [_QUOTED.sub("", line) for line in sample]

    def agreement(delimiter: str) -> tuple[int, int]:
        widths = Counter(line.count(delimiter) + 1 for line in unquoted if delimiter in line)
        # A decimal comma alone splits every line in two, so two cells count for less.
        return max(((n if width > 2 else n // 2, width) for width, n in widths.items()), default=(0, 1))

    delimiter = max(_DELIMITERS, key=lambda delimiter: agreement(delimiter)[0])
    return delimiter, agreement(delimiter)[1], max(line.count(delimiter) + 1 for line in sample or [""])


def _parse_regular(text: bytes, lines: pl.DataFrame, delimiter: str, width: int) -> pl.DataFrame:
    schema = {column_name(position): pl.String for position in range(width)}
    regular = lines.filter("regular")
    if regular.is_empty():
        cells = pl.DataFrame(schema=schema)
    else:
        if regular.height < lines.height:
            buffer = io.BytesIO()
            regular.select("text").write_csv(buffer, include_header=False, quote_style="never")
            text = buffer.getvalue()
        cells = pl.read_csv(text, has_header=False, separator=delimiter, schema=schema)
    if regular["padded"].any():
        cells = cells.select(trimmed(pl.all()))
    return cells.with_columns(line=regular["line"], fields=pl.lit(width, pl.UInt32))


def _parse_irregular(lines: pl.DataFrame, delimiter: str, width: int, place: Place) -> pl.DataFrame:
    pending = lines.filter(~pl.col("regular"), pl.col("text") != "").select("line", "text").iter_rows()
    records = []
    last_read = 0

    def continued(line: int, text: str) -> Iterator[str]:
        """The line and, for as long as the parser is inside quotes, those after it."""
        nonlocal last_read
        last_read = line
        yield f"{text}\n"
        while last_read < lines.height and not lines["regular"][last_read]:
            last_read += 1
            yield f"{lines['text'][last_read - 1]}\n"
        raise csv.Error

    for line, text in pending:
        if line <= last_read:
            continue
        try:
            cells = next(csv.reader(continued(line, text), delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise place.error(
                "a quotation mark opens here and does not close. Remove or close it; if the file is "
                "truncated, download or save it again.",
                line,
            ) from error
        records.append((line, len(cells), cells[:width]))
    parsed = pl.DataFrame(
        records, schema={"line": pl.UInt32, "fields": pl.UInt32, "cells": pl.List(pl.String)}, orient="row"
    )
    return parsed.select(
        "line",
        "fields",
        *(
            trimmed(pl.col("cells").list.get(position, null_on_oob=True)).alias(column_name(position))
            for position in range(width)
        ),
    )
