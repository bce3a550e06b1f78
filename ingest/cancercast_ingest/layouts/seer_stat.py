"""A frequency or rate matrix exported from SEER*Stat, with variable names and labels or with its `.dic` file."""

import re
from dataclasses import replace
from itertools import takewhile

import polars as pl

from cancercast_ingest.layouts.cubes.cube import plain_dimension
from cancercast_ingest.layouts.cubes.further import kept, settled
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.labels import require_labels
from cancercast_ingest.shaping.reshape import Values, reshape
from cancercast_ingest.tables.table import column_name

AGE, SITE = r"agerecode.*", r"siterecode.*"
_HEADINGS = {
    "region": r"seerregistry.*|state|statecounty",
    "site": rf"{SITE}|causeofdeathrecode.*",
    "icd10": "icd10",
    "sex": "sex",
    "year": r"yearof(diagnosis|death)(recode.*)?",
    "age_group": AGE,
    "count": "count",
    "population": "pop",
}
_STATISTIC = re.compile(r"(?i)count$|pop|.*\brate\b")


def _is_header(header: Header) -> bool:
    has_recode = any(key.startswith(("agerecode", "siterecode", "causeofdeathrecode")) for key in header.keys)
    return has_recode and header.columns.keys() >= {"year", "age_group", "count"}


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, Vocabulary.matching(context, _HEADINGS), _is_header)
    if header is None:
        return None
    require_labels(context, header, needs_site=True)
    years = context.table.cells.filter(pl.col("line") > header.row.line)[header.columns["year"]]
    if years.str.contains(r"^\d{1,3}$").any():
        raise context.place.error(
            "has SEER*Stat's numeric codes in place of labels. Put its .dic file beside it, under the same name, "
            "or export it again with the variables as labels.",
            header.row.line,
        )
    context = _without_further_variables(context, header)
    measure = "mortality" if "death" in heading_key(header.heading(header.columns["year"])) else "incidence"
    # The registries are not the whole country, so they must not meet its population unless the user says so.
    region = {"region": "SEER"}
    wanted = [
        Values(
            "counts",
            f"SEER*Stat export, {measure}",
            {header.columns["count"]: {}},
            region | {"measure": measure},
        )
    ]
    if "population" in header.columns:
        wanted.append(
            Values("populations", "SEER*Stat export, populations", {header.columns["population"]: {}}, region)
        )
    counts, *people = reshape(context, header, wanted)
    return [replace(counts, rows=_blanks_as_hidden(counts.rows)), *people]


def _without_further_variables(context: Context, header: Header) -> Context:
    """Race, stage and the like stand with the other variables, before the first statistic."""
    rows = context.table.cells.filter(
        pl.col("line") > header.row.line, pl.col(header.columns["age_group"]).is_not_null()
    )
    roles = {column: name for name, column in header.columns.items()}
    variables = takewhile(lambda cell: not _STATISTIC.match(cell[1]), enumerate(header.row.cells))
    dimensions = [
        plain_dimension(rows, column, heading, roles.get(column))
        for position, heading in variables
        if (column := column_name(position)) in (*roles, *header.others)
    ]
    wanted, _, is_summed = settled(context, kept(context, rows, dimensions), dimensions)
    if is_summed:
        raise context.place.error(
            "cannot be added up, as it does not say whether its populations add up too. "
            "Keep one value, or export it again with the values merged."
        )
    unwanted = rows.join(wanted, on="line", how="anti")["line"]
    return context.keeping(header.row, ~pl.col("line").is_in(unwanted.implode()))


def _blanks_as_hidden(rows: pl.DataFrame) -> pl.DataFrame:
    """SEER*Stat writes a zero as 0, and with its flags off leaves a suppressed count blank."""
    is_blank = pl.col("value_kind") == "blank"
    is_hidden = is_blank & (~is_blank).any().over("region", "site", "sex", "year")
    return rows.with_columns(value_kind=pl.when(is_hidden).then(pl.lit("suppressed")).otherwise("value_kind"))


LAYOUT = Layout("seer_stat", "Site recode, Sex, Year of diagnosis, Age recode, Count, Population", read)
