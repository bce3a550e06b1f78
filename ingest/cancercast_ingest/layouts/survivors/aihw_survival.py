"""AIHW's Cancer data in Australia, Book 3a: survival by period, by age, and to ten years."""

from dataclasses import replace

import polars as pl

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.survivors.proportions import reshape_proportions
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.reshape import Values
from cancercast_ingest.tables.table import column_name

_LIMITS = {"lower": "95% CI lower bound (%)", "upper": "95% CI upper bound (%)"}
_VOCABULARY = Vocabulary(
    {
        "survival_type": "",
        "site": "cancer group/site",
        "period": "",
        "sex": "",
        "years_since_diagnosis": "years after diagnosis",
        "age_group": "age group years",
        "estimate": "survival (%)",
        **_LIMITS,
        "icd10": "icd10 codes",
        "region": "state or territory",
    }
)
_REQUIRED = {"survival_type", "site", "period", "sex", "years_since_diagnosis", "estimate"}
_INTERVAL = r"^([\d.,]+)%?\s*[-–]\s*([\d.,]+)%$"


def _is_header(header: Header) -> bool:
    return header.columns.keys() >= _REQUIRED and "cancergroupsite" in map(heading_key, header.row.filled)


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    if "lower" not in header.columns:
        context = _with_interval_split(context, header)
        header = find_header(context, _VOCABULARY, _is_header) or header
    columns = {
        header.columns[name]: {"statistic": name} for name in ("estimate", *_LIMITS) if name in header.columns
    }
    summary = "AIHW Cancer data in Australia, observed and relative survival"
    values = Values("survival", summary, columns, {"region": "Australia"})
    return [reshape_proportions(context, header, values, may_be_unsigned=True)]


def _with_interval_split(context: Context, header: Header) -> Context:
    """The third sheet writes limits as "84.0-88.1%". Its conditional survival only divides two of its rows."""
    table = context.table
    interval = next(
        (c for c, text in header.others.items() if heading_key(text) == "95%confidenceinterval"), None
    )
    if interval is None:
        return context
    is_heading, text = pl.col("line") == header.row.line, pl.col(interval)
    limits = (
        pl.when(is_heading)
        .then(pl.lit(heading))
        .otherwise(text.str.replace(_INTERVAL, f"${{{side}}}%"))
        .alias(column)
        for side, heading, column in zip(
            (1, 2), _LIMITS.values(), (interval, column_name(len(table.columns))), strict=True
        )
    )
    return replace(context, table=replace(table, cells=table.cells.with_columns(limits)))


LAYOUT = Layout(
    "aihw_survival",
    "Survival type, Cancer group/site, Period (years), Sex, Years after diagnosis, Survival (%)",
    read,
)
