"""The numeric codes by which US tables give sex, race and origin."""

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header
from cancercast_ingest.shaping.values import without_wrapping

REGION = "United States"
_SUBGROUPS = ("origin", "race")


def decoded(context: Context, header: Header, sexes: Mapping[str, str]) -> tuple[Context, str]:
    """The table with sexes in words and without subgroups, and a note on what was left out."""
    cells, sex = context.table.cells, header.columns["sex"]
    # The header, notes and blank rows have no code, and are left for the usual rules.
    coded = (pl.col("line") > header.row.line) & _code(sex).is_not_null()
    if (unknown := cells.filter(coded, ~_code(sex).is_in(list(sexes)))).height:
        known = ", ".join(f"{code} ({word})" for code, word in sexes.items())
        raise context.place.error(
            f"the sex is {quoted(unknown[sex][0])}, but this publisher's codes are {known}. Correct the cell.",
            unknown["line"][0],
        )
    cells = cells.with_columns(pl.when(coded).then(_code(sex).replace(sexes)).otherwise(sex).alias(sex))
    groups = [header.columns[name] for name in _SUBGROUPS if name in header.columns]
    cells, note = _whole_population(context, header, cells, groups) if groups else (cells, "")
    return replace(context, table=replace(context.table, cells=cells)), note


def _code(column: str) -> pl.Expr:
    return without_wrapping(pl.col(column)).str.extract(r"^0*(\d+)(?:[.,]0+)?$")


def _whole_population(
    context: Context, header: Header, cells: pl.DataFrame, groups: list[str]
) -> tuple[pl.DataFrame, str]:
    """Subgroups overlap, so they are never added up. One alone may stand as a region of the user's naming."""
    is_data = pl.col(header.columns["sex"]).is_in(["male", "female", "persons"])
    for column in groups:
        if (uncoded := cells.filter(is_data, pl.col(column).is_not_null(), _code(column).is_null())).height:
            raise context.place.error(
                f"{header.heading(column)} is {quoted(uncoded[column][0])}, which is not a code. Write 0 for everyone.",
                uncoded["line"][0],
            )
    codes = [_code(column) for column in groups]
    is_part = (is_data & pl.any_horizontal(code != "0" for code in codes)).fill_null(False)
    parts = cells.filter(is_part)
    if parts.is_empty():
        return cells, ""
    names = listing(map(header.heading, groups))
    if cells.filter(pl.all_horizontal(code == "0" for code in codes)).height:
        return cells.filter(~is_part), f"; {parts.height:,} rows of subgroups by {names} left out"
    if context.hints.region and parts.select(codes).n_unique() == 1:
        return cells, f"; one subgroup by {names}"
    fix = context.place.settings('region = "a name for the subgroup"')
    raise context.place.error(
        f"has only subgroups, and no rows for everyone (0 under {names}). Download the whole file, or keep "
        f"one subgroup and {fix}",
        parts["line"][0],
    )
