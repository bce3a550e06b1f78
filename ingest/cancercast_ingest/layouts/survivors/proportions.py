"""Reshape columns of proportions, which may be written as percentages."""

from dataclasses import replace

import polars as pl

from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header
from cancercast_ingest.shaping.reshape import Values, reshape

_SIGNED = r"^([\d.,]+)\s*%$"
# No table of proportions has half of its values above this, so one slip cannot rescale the rest.
_LARGEST_MEDIAN = 1.5


def reshape_proportions(
    context: Context, header: Header, values: Values, may_be_unsigned: bool
) -> LoadedTable:
    """Columns whose numbers all end in % are percentages, as are large numbers if they `may_be_unsigned`.

    A heading decides nothing, because AIHW heads its proportions "(%)".
    """
    cells = context.table.cells
    body = cells.filter(pl.col("line") > header.row.line)
    signed = [column for column in values.columns if _is_signed(body[column])]
    unsigned = cells.with_columns(pl.col(column).str.replace(_SIGNED, "${1}") for column in signed)
    (table,) = reshape(replace(context, table=replace(context.table, cells=unsigned)), header, [values])
    is_percent = pl.any_horizontal(
        pl.lit(False),
        *(
            pl.all_horizontal(pl.col(name) == label for name, label in values.columns[c].items())
            for c in signed
        ),
    )
    description = table.description
    if may_be_unsigned and table.rows.filter(~is_percent).select(pl.median("value") > _LARGEST_MEDIAN).item():
        is_percent, description = pl.lit(True), f"{description}; read as percentages"
    value = pl.when(is_percent).then((pl.col("value") / 100).round(12)).otherwise("value")
    return replace(table, description=description, rows=table.rows.with_columns(value=value))


def _is_signed(cells: pl.Series) -> bool:
    numbers = cells.filter(cells.str.contains(r"^[\d.,\s%]+$"))
    return bool(numbers.len()) and numbers.str.contains(_SIGNED).all()
