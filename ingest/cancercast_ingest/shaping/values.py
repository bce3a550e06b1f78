"""Type the value cells: a number, a blank, a suppressed count, or text."""

import re
from collections.abc import Sequence

import polars as pl

from cancercast_ingest.errors import quoted
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.numbers import decimal_mark, to_number

NULL_WORDS = r"(?i)^(null|none|n/?a|n\.a\.?|\\N|\.( ?\.){0,2}|…)$"
_BLANK_WORDS = r"(?i)^(missing|not (available|applicable)|:)$"
_DASH = r"^[-–—]{1,3}$"
_SUPPRESSED = r"(?i)^(n\.? ?p\.?|\*{1,3}|\^|~|[xcs]|\[[cs]\]|supp(ressed|\.)?|confidential|not published)$"
_BELOW = r"(?i)^(?:<|less than|fewer than) ?([1-9][0-9]?)$"
_AT_MOST = r"^(?:<=|≤|=<|1 ?[-–]) ?([1-9][0-9]?)$"
_VALUE = re.compile(
    r"[-+−<≤]?[ =]?\d[\d.,'’\s]*([eE][-+]?\d+)?$|[.,]\d+$|[-–—.:*^~x…]{1,3}$|n\.?[ap]\.?$|NA$|Suppressed$"
)


def is_value(cell: str) -> bool:
    """Whether a cell is a number, or a mark that stands in for one."""
    return bool(_VALUE.match(cell))


def type_values(context: Context, rows: pl.DataFrame) -> pl.DataFrame:
    """Replace the column `cell` by `value`, `value_kind`, `value_text` and `value_max`."""
    rows = rows.with_columns(value=pl.col("cell").cast(pl.Int64, strict=False).cast(pl.Float64))
    is_odd = pl.col("value").is_null() & pl.col("cell").is_not_null()
    odd = (
        rows.select("line", "cell", "value").filter(is_odd).unique("cell", keep="first", maintain_order=True)
    )
    odd = odd.select("line", "cell", text=_plain(pl.col("cell")))
    odd = odd.with_columns(pl.col("text").replace(_translated_marks(context)))
    has_whole_numbers = rows["value"].is_not_null().any()
    typed = _classify(odd, decimal_mark(context, odd, has_whole_numbers))
    if (dashes := odd.filter(pl.col("text").str.contains(_DASH))).height:
        context.warn(
            f"{quoted(dashes['cell'][0])} in place of a number was read as a blank cell, here and wherever "
            'else it stands. If it means zero, write 0, or set labels = { "-" = "0" } for the file.',
            dashes["line"][0],
        )
    if typed.height:
        rows = rows.join(typed, on="cell", how="left", maintain_order="left")
    else:
        rows = rows.with_columns(pl.lit(None, typed.schema[name]).alias(name) for name in typed.columns[1:])
    return rows.with_columns(
        value=pl.coalesce("value", "number"),
        value_kind=pl.when(pl.col("value").is_not_null())
        .then(pl.lit("number"))
        .otherwise(pl.col("value_kind").fill_null("blank")),
    ).drop("cell", "number")


def _translated_marks(context: Context) -> dict[str, str]:
    """The settings may say that a dash is 0, or that "k.A." is suppressed."""
    marks = {
        mark: ours for mark, ours in context.hints.labels.items() if not re.fullmatch(r"[\d.,]*\d", mark)
    }
    return {
        mark: ours
        for mark, ours in marks.items()
        if ours in ("0", "suppressed", "missing") or ours[:1] == "<"
    }


def as_numbers(context: Context, rows: pl.DataFrame, columns: Sequence[str]) -> pl.DataFrame:
    """Type columns in place, for a layout that adds them up. Blanks are null, and all else must be a number."""
    whole = {column: pl.col(column).cast(pl.UInt32, strict=False) for column in columns}
    odd = pl.concat(
        rows.select("line", cell=column).filter(
            rows.select(cast.is_null() & pl.col(column).is_not_null()).to_series()
        )
        for column, cast in whole.items()
    ).sort("line")
    # One whole number stands for the rest, as evidence of the decimal mark.
    example = rows.select("line", cell=whole[columns[0]].cast(pl.String)).drop_nulls().head(1)
    cells = pl.concat([odd.unique("cell", keep="first", maintain_order=True), example])
    typed = type_values(context, cells.with_columns(written="cell"))
    wrong = typed.filter(pl.col("value_kind").is_in(["text", "suppressed"]) | (pl.col("value") < 0))
    for line, cell, value in wrong.select("line", "written", "value").head(1).rows():
        fault = "is not a number" if value is None else "is negative"
        raise context.place.error(
            f"{quoted(cell)} {fault}. Correct the cell, or download the file again.", line
        )
    if odd.is_empty():
        return rows.with_columns(**whole).cast(dict.fromkeys(columns, pl.Float64))
    return rows.with_columns(
        pl.coalesce(cast, pl.col(column).replace_strict(typed["written"], typed["value"], default=None))
        for column, cast in whole.items()
    )


def without_wrapping(text: pl.Expr) -> pl.Expr:
    """A cell without invisible characters, or the `="..."` and `'...` that keep Excel from converting it."""
    visible = text.str.replace_all("[\u200b-\u200f\u2060\ufeff\u00ad]", "")
    return visible.str.replace(r'^="(.*)"$', "${1}").str.replace(r"^'([0-9<])", "${1}").str.strip_chars()


def _plain(text: pl.Expr) -> pl.Expr:
    return without_wrapping(text).str.replace_all(r"\s", " ").str.replace("^−", "-")


def _classify(odd: pl.DataFrame, decimal: str) -> pl.DataFrame:
    text = pl.col("text")
    odd = odd.with_columns(
        number=to_number(text, decimal),
        value_max=pl.coalesce(
            text.str.extract(_BELOW).cast(pl.Float64) - 1, text.str.extract(_AT_MOST).cast(pl.Float64)
        ),
    )
    kind = (
        pl.when(pl.col("number").is_not_null())
        .then(pl.lit("number"))
        .when(pl.col("value_max").is_not_null() | text.str.contains(_SUPPRESSED))
        .then(pl.lit("suppressed"))
        .when(
            pl.any_horizontal(text.str.contains(words) for words in ("^$", NULL_WORDS, _BLANK_WORDS, _DASH))
        )
        .then(pl.lit("blank"))
        .otherwise(pl.lit("text"))
    )
    return odd.select(
        "cell",
        "number",
        "value_max",
        value_kind=kind,
        value_text=pl.when(kind.is_in(["suppressed", "text"])).then("cell"),
    )
