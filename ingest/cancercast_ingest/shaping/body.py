"""Tell the data rows below a header from blank rows, notes and repeated headers."""

from collections.abc import Mapping, Sequence

import polars as pl

from cancercast_ingest.errors import quoted
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.tables.table import Row

_NUMBER = r"^[-+<]?\d[\d.,' ]*$"
_SCALED = r"(?i)\d|%|thousand|million|rate|per ?cent"
_PROSE = r"(?i)^(sources?\b|(foot)?notes?\b|(grand )?totals?\b|sum\b|[©#*†]|\(\w\)|\d\d?\.\s)"


def data_rows(
    context: Context, header: Row, labels: Mapping[str, str], values: Sequence[str]
) -> pl.DataFrame:
    """The table's rows that hold data, or might: a faulty row is passed on, to be refused with its line.

    `labels` maps our names to the table's columns, and `values` lists the columns of numbers.
    """
    cells = context.table.cells
    body = cells.slice(cells["line"].search_sorted(header.line, side="right"))
    has_year = pl.col(labels["year"]).str.contains(r"\d\d") if "year" in labels else pl.lit(True)
    keys = [column for name, column in labels.items() if name in ("sex", "year", "age_group")]
    has_keys = pl.all_horizontal(pl.lit(True), *(pl.col(key).is_not_null() for key in keys))
    keyed = has_keys & has_year
    # Most rows are plainly data. Only the rest get the slower tests.
    dated = _starts_with_digit(pl.col(labels["year"])) if "year" in labels else pl.lit(True)
    counted = pl.any_horizontal(_starts_with_digit(pl.col(values)))
    sure = has_keys & dated & counted
    body = body.with_columns(sure=sure.fill_null(False))
    if "year" not in labels:  # a header that is wide by year looks like numbers
        body = body.with_columns(sure=pl.col("sure") & ~repeats_header(context, header))
    if not body["sure"].all():
        dropped = _not_data(context, header, body, labels, values, keyed)
        body = body.filter(~pl.col("line").is_in(dropped.implode()))
    if context.table.delimiter:
        check_lengths(context, header, body)
    return body


def _starts_with_digit(cells: pl.Expr) -> pl.Expr:
    return (cells >= "0") & (cells < ":")


def repeats_header(context: Context, header: Row) -> pl.Expr:
    original = context.table.cells.filter(pl.col("line") == header.line)
    if original.is_empty():  # the table has no header
        return pl.lit(False)
    same = (
        pl.col(column).str.strip_chars("\ufeff").eq_missing(original[column][0])
        for column in context.table.columns
    )
    return pl.all_horizontal(same)


def _not_data(
    context: Context,
    header: Row,
    body: pl.DataFrame,
    labels: Mapping[str, str],
    values: Sequence[str],
    keyed: pl.Expr,
) -> pl.Series:
    """The lines to drop, with a warning for any that is not plainly a note at the foot."""
    columns = context.table.columns
    doubtful = body.filter(~pl.col("sure"))
    first_cell = pl.coalesce(columns)
    sure = body.select("line", "sure", *labels.values()).filter("sure")
    known_labels = pl.sum_horizontal(
        pl.lit(0),
        *(pl.col(c).is_in(sure[c].unique().implode()).fill_null(False) for c in labels.values()),
    )
    filled = pl.sum_horizontal(pl.col(columns).is_not_null())
    has_number = pl.any_horizontal(pl.col(values).str.contains(_NUMBER)).fill_null(False)
    has_value = pl.any_horizontal(pl.col(values).is_not_null())
    inside = pl.col("line") < (sure["line"].max() or 0)
    starts_like_data = pl.any_horizontal(
        pl.lit(False),
        *(pl.col(c).is_in(sure[c].unique().implode()) & (pl.col(c) == first_cell) for c in labels.values()),
    ).fill_null(False)
    complete = (
        keyed.fill_null(False) & (filled > max(1, len(labels) - 2)) & (first_cell.str.len_chars() < 100)
    )
    # Below merged cells, a row may well start with "Total".
    placed = sorted(labels.values(), key=columns.index) or columns
    continues = pl.col(placed[0]).is_null() & pl.col(placed[-1]).is_not_null() & has_number
    prose = first_cell.str.contains(_PROSE) & (known_labels < 2) & ~continues
    # A row of units under the header goes, unless it says that the numbers are scaled.
    scaled = pl.any_horizontal(pl.col(values).str.contains(_SCALED)).fill_null(False)
    units = (pl.col("line") < (sure["line"].min() or 0)) & (known_labels == 0) & ~complete & ~scaled
    resembles_data = has_number | complete | (inside & has_value) | (known_labels > 1) | starts_like_data
    marked = doubtful.select(
        "line",
        first_cell.alias("text"),
        silent=(filled == 0) | repeats_header(context, header),
        is_data=(resembles_data & ~prose & ~units).fill_null(False),
        notable=inside | has_number | complete,
    )
    dropped = marked.filter(pl.col("silent") | ~pl.col("is_data"))
    notable = dropped.filter(~pl.col("silent"), "notable")
    if notable.height:
        more = f" So were {notable.height - 1} more." if notable.height > 1 else ""
        context.warn(
            f"the row that starts {quoted(notable['text'][0][:60])} was left out as a note or a grand "
            f"total.{more}",
            notable["line"][0],
        )
    return dropped["line"]


def check_lengths(context: Context, header: Row, body: pl.DataFrame) -> None:
    """A line with too many or too few cells may have its numbers in the wrong columns."""
    table = context.table
    expected = table.cells.filter(pl.col("line") >= header.line)["fields"][0]
    if (body["fields"] == expected).all():
        return
    uneven = body.filter(pl.col("fields") != expected)
    overflow = pl.any_horizontal(pl.lit(False), *(pl.col(c).is_not_null() for c in table.columns[expected:]))
    if (long := uneven.filter(overflow)).height:
        raise context.place.error(
            f"has {long['fields'][0]} cells, but the header has {expected}. Put quotation marks around any "
            f"cell that holds {quoted(table.delimiter or '')}, or give the extra column a heading.",
            long["line"][0],
        )
    headed = max(position for position, cell in enumerate(header.cells) if cell) + 1
    short = uneven.filter(pl.col("fields") < headed)
    if short.height == 1 and short["line"][0] == table.cut_line:
        raise context.place.error(
            "ends in the middle of a row, so it is truncated. Download or save it again.", table.cut_line
        )
    if short.height:
        context.warn(
            f"has fewer cells than the header ({short.height:,} such lines). The last cells were taken as "
            "blank: check that none is missing further left.",
            short["line"][0],
        )
