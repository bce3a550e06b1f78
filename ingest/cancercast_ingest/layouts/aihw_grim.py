"""AIHW's General Record of Incidence of Mortality, as one long table of every cause of death."""

from dataclasses import replace

import polars as pl

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header
from cancercast_ingest.shaping.reshape import Values, reshape

_VOCABULARY = Vocabulary(
    {"grim": "", "site": "cause of death", "year": "", "sex": "", "age_group": "", "deaths": ""}
)
# A book's number starts with that of its ICD chapter, and neoplasms are chapter 2.
_OTHER_CHAPTER = r"(?i)^GRIM(0[013-9]|[1-9]\d)"


def _is_header(header: Header) -> bool:
    return header.columns.keys() >= set(_VOCABULARY.names)


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return None
    context = context.keeping(
        header.row, ~pl.col(header.columns["grim"]).fill_null("").str.contains(_OTHER_CHAPTER)
    )
    defaults = {"region": "Australia", "measure": "mortality"}
    deaths = Values("counts", "AIHW GRIM deaths, of neoplasms only", {header.columns["deaths"]: {}}, defaults)
    (table,) = reshape(context, header, [deaths])
    # The years before a cause was first coded are listed, with blanks.
    has_values = (pl.col("value_kind") != "blank").any().over("site", "year")
    return [replace(table, rows=table.rows.filter(has_values))]


LAYOUT = Layout("aihw_grim", "grim, cause_of_death, year, sex, age_group, deaths", read)
