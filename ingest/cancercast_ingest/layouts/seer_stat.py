"""A frequency or rate matrix exported from SEER*Stat, with variable names and labels."""

import polars as pl

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.labels import require_labels
from cancercast_ingest.shaping.reshape import Values, reshape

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
            "has SEER*Stat's numeric codes in place of labels. Export it again with the variables as labels.",
            header.row.line,
        )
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
    return reshape(context, header, wanted)


LAYOUT = Layout("seer_stat", "Site recode, Sex, Year of diagnosis, Age recode, Count, Population", read)
