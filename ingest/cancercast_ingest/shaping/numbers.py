"""Decide whether a table's decimal mark is a point or a comma."""

from typing import Literal

import polars as pl

from cancercast_ingest.errors import InputError, quoted
from cancercast_ingest.shaping.context import Context

_SPACERS = "'’ "
_EITHER_WAY = r"^[-+]?[1-9]\d{0,2}[.,]\d{3}$"


class UnclearMarkError(InputError):
    """`missing` says which cell is unclear, and `likeliest` is the mark that makes it a whole number."""

    missing: str
    likeliest: Literal[".", ","]


def other_mark(mark: str) -> str:
    return "," if mark == "." else "."


def number_pattern(decimal: str) -> str:
    """A number with this decimal mark, its digits grouped in threes, in the Indian way, or not at all."""
    group = f"[{other_mark(decimal)}{_SPACERS}]"
    whole = rf"[0-9]+|[1-9][0-9]{{0,2}}({group}[0-9]{{3}})+|[1-9][0-9]?({group}[0-9]{{2}})+{group}[0-9]{{3}}"
    return rf"^[-+]?(({whole})([{decimal}][0-9]*)?|[{decimal}][0-9]+)([eE][-+]?[0-9]{{1,2}})?$"


def to_number(text: pl.Expr, decimal: str) -> pl.Expr:
    """The number that a cell holds, or null."""
    plain = text.str.replace_all(f"[{other_mark(decimal)}{_SPACERS}]", "").str.replace(",", ".", literal=True)
    return pl.when(text.str.contains(number_pattern(decimal))).then(plain.cast(pl.Float64, strict=False))


def decimal_mark(context: Context, cells: pl.DataFrame, has_whole_numbers: bool) -> str:
    """The mark that the settings give or the cells prove. Only `1,234` and `1.234` can be read both ways.

    `cells` has the `line` and `text` of the value cells that are not plain whole numbers.
    """
    text = pl.col("text")
    fits = {mark: text.str.contains(number_pattern(mark)) for mark in ".,"}
    proof = {mark: cells.filter(fits[mark], ~fits[other_mark(mark)]).head(1) for mark in ".,"}
    proven = [mark for mark, found in proof.items() if found.height]
    if hinted := context.hints.decimal:
        if other_mark(hinted) in proven:
            line, cell = proof[other_mark(hinted)].select("line", "text").row(0)
            raise context.place.error(
                f"{quoted(cell)} does not fit decimal = {quoted(hinted)} in the settings. "
                "Correct the cell or the setting.",
                line,
            )
        return hinted
    if len(proven) == 2:
        (line, cell), (other_line, other) = (proof[mark].select("line", "text").row(0) for mark in ",.")
        raise context.place.error(
            f"{quoted(cell)} needs a decimal comma, but {quoted(other)} on line {other_line} needs a "
            "decimal point. Write all numbers in one way.",
            line,
        )
    unclear = cells.filter(text.str.contains(_EITHER_WAY))
    if proven:
        mark = proven[0]
        evidence = cells.filter(fits[mark], ~fits[other_mark(mark)])["text"]
        at_stake = unclear.filter(text.str.contains(mark, literal=True))
        # One mistyped 12,34 must not turn a column of thousands into fractions.
        if at_stake.height > 50 * evidence.len() and not evidence.str.contains(rf"[{mark}]\d{{3}}").any():
            raise _ambiguous(context, *at_stake.select("line", "text").row(0))
        return mark
    return _likely_mark(context, unclear, has_whole_numbers) if unclear.height else "."


def _likely_mark(context: Context, unclear: pl.DataFrame, has_whole_numbers: bool) -> str:
    marks = unclear["text"].str.extract("([.,])").unique().to_list()
    if len(marks) == 1:
        # A program that writes 12 rather than 12.000 would not write the decimal 1.230 either.
        padded = unclear["text"].str.ends_with("0").any()
        if has_whole_numbers and padded:
            return other_mark(marks[0])
        if marks == [","] and context.table.delimiter == ",":
            return "."
        if context.table.delimiter is None and (marks == [","] or not padded):
            return "."  # workbooks and Parquet hold numbers, which come to us with a point
    raise _ambiguous(context, *unclear.select("line", "text").row(0))


def _ambiguous(context: Context, line: int, cell: str) -> InputError:
    mark = "," if "," in cell else "."
    whole, fraction = cell.replace(mark, ""), cell.replace(mark, ".")
    setting = f"decimal = {quoted(other_mark(mark))}  # if it is {whole}; {quoted(mark)} if it is a fraction"
    missing = (
        f"{quoted(cell)} could be {whole}, or {fraction} with three decimals, and no other cell settles it"
    )
    error = UnclearMarkError(
        *context.place.error(f"{missing}. To say which, {context.place.settings(setting)}", line).args
    )
    error.missing, error.likeliest = f"on line {line}, {missing}", "." if mark == "," else ","
    return error
