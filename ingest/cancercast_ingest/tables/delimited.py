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

from cancercast_ingest.errors import Place
from cancercast_ingest.tables import limits
from cancercast_ingest.tables.aligned import with_tabs
from cancercast_ingest.tables.table import SourceTable, column_name, trimmed

_DELIMITERS = "\t|;,"  # on a tie the comma loses, as it is the likeliest to stand inside a cell
_SAMPLE_LINES = 300
_SAMPLE_BYTES = 1 << 22
_WIDEST_PATTERN = 120  # wider tables are short, and compiling their pattern costs more than it saves
_PACKED_HEADING = re.compile(r"[\w,]+\\\w+ ?\t")  # Eurostat's, whose commas may outnumber its tabs
_LONE_COMMA = re.compile(r"(?<!\d),|,(?!\d)")
_QUOTED = re.compile(r'"[^"]*"')


def read_delimited(text: bytes, place: Place) -> SourceTable:
    height = text.count(b"\n") + (not text.endswith(b"\n"))
    limits.check_shape(height, 1, place)
    if not text or text.isspace():
        return SourceTable(place, pl.DataFrame(schema={"line": pl.UInt32}))
    # The limits are checked on a sample, before the text is copied.
    sample, delimiters = _sample(text), _DELIMITERS
    if sample and _PACKED_HEADING.match(sample[0]):
        delimiters = "\t"
    elif _lacks_delimiters(sample) and (tabbed := with_tabs(text, sample)):
        text, sample, delimiters = tabbed, _sample(tabbed), "\t"
    delimiter, usual, widest = _find_delimiter(sample, delimiters)
    limits.check_shape(height, widest, place)

    lines = pl.read_lines(text, name="text").with_row_index("line", offset=1)
    lines = _mark_regular(lines, delimiter, usual)
    parts = [_parse_regular(text, lines, delimiter, usual)] if lines["regular"].any() else []
    if not lines["regular"].all():
        # One spare column keeps the evidence of a row that is longer than the header.
        others = _parse_irregular(lines, delimiter, widest + 1, place)
        parts = [others, *(part.filter(lines["regular"]) for part in parts)]
    cells = pl.concat(parts, how="diagonal").sort("line") if len(parts) > 1 else parts[0]
    return SourceTable(place, cells, delimiter, cut_line=None if text.endswith(b"\n") else lines.height)


def _sample(text: bytes) -> list[str]:
    lines = text[:_SAMPLE_BYTES].decode(errors="ignore").split("\n", 10 * _SAMPLE_LINES)[: 10 * _SAMPLE_LINES]
    return [line for line in lines if line][:_SAMPLE_LINES]


def _lacks_delimiters(sample: list[str]) -> bool:
    """Whether the likeliest delimiter is on hardly any line, or is only ever a comma within numbers."""
    delimiter, usual, _ = _find_delimiter(sample, _DELIMITERS)
    unquoted = (_QUOTED.sub("", line) for line in sample)
    alike = [line for line in unquoted if line.count(delimiter) == usual - 1 > 0]
    is_common = len(alike) >= max(min(2, len(sample)), len(sample) / 10)
    return not is_common or (
        delimiter == "," and all("  " in line and not _LONE_COMMA.search(line) for line in alike)
    )


def _find_delimiter(sample: list[str], delimiters: str) -> tuple[str, int, int]:
    """The delimiter that splits most lines alike, with the usual and the largest number of cells."""
    unquoted = [_QUOTED.sub("", line) for line in sample]

    def agreement(delimiter: str) -> tuple[int, int]:
        widths = Counter(line.count(delimiter) + 1 for line in unquoted if delimiter in line)
        # A decimal comma alone splits every line in two, so two cells count for less.
        return max(((n if width > 2 else n // 2, width) for width, n in widths.items()), default=(0, 1))

    delimiter = max(delimiters, key=lambda delimiter: agreement(delimiter)[0])
    return delimiter, agreement(delimiter)[1], max(line.count(delimiter) + 1 for line in sample or [""])


def _mark_regular(lines: pl.DataFrame, delimiter: str, width: int) -> pl.DataFrame:
    """Add `regular`, and `clean` for regular lines whose cells need no trimming."""
    escaped = f"\\x{ord(delimiter):02x}"

    def made_of(cell: str) -> str:
        return f"^(?:{cell})(?:{escaped}(?:{cell})){{{width - 1}}}$"

    # Plain ASCII at both ends keeps the pattern small and fast.
    edge = f'[!-~&&[^"{escaped}]]'
    clean = made_of(f'"{edge}(?:[^"]*{edge})?"|(?:{edge}(?:[^"{escaped}]*{edge})?)?')
    regular = made_of(f'"(?:[^"]|"")*"|[^"{escaped}]*')
    if not 1 < width <= _WIDEST_PATTERN:
        return lines.with_columns(clean=False, regular=False)
    lines = lines.with_columns(clean=pl.col("text").str.contains(clean))
    rest = pl.when(~pl.col("clean")).then("text")
    return lines.with_columns(regular=rest.str.contains(regular).fill_null(True))


def _parse_regular(text: bytes, lines: pl.DataFrame, delimiter: str, width: int) -> pl.DataFrame:
    """A row for every line, left blank where the line is irregular."""
    names = [column_name(position) for position in range(width)]
    if not lines["regular"].all():
        buffer = io.BytesIO()
        blanked = lines.select(pl.when("regular").then("text").otherwise(pl.lit(delimiter * (width - 1))))
        blanked.write_csv(buffer, include_header=False, quote_style="never")
        text = buffer.getvalue()
    cells = pl.scan_csv(text, has_header=False, separator=delimiter, schema=dict.fromkeys(names, pl.String))
    if (lines["regular"] & ~lines["clean"]).any():
        cells = cells.select(trimmed(pl.all()))
    return cells.with_row_index("line", offset=1).with_columns(fields=pl.lit(width, pl.UInt32)).collect()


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
        kept = [cell.strip() or None for cell in cells[:width]]
        records.append((line, len(cells), *kept, *[None] * (width - len(kept))))
    names = [column_name(position) for position in range(width)]
    schema = {"line": pl.UInt32, "fields": pl.UInt32} | dict.fromkeys(names, pl.String)
    return pl.DataFrame(records, schema=schema, orient="row")
