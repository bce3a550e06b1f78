"""The table of an export. Each grouping has a column of labels and one of codes."""

import re
from dataclasses import replace
from math import prod

import polars as pl

from cancercast_ingest.errors import listing
from cancercast_ingest.layouts.cdc_wonder.query import HEADINGS, Query
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header, heading_key
from cancercast_ingest.shaping.labels import require_labels
from cancercast_ingest.shaping.reshape import Values, reshape

_COLUMNS = HEADINGS | {
    "region": r"(residence)?states?|statesandpuertorico",
    "county": "(residence)?county",
    "icd10": "(ucd|underlying)?causeofdeathcode",
    "notes": "notes",
    "deaths": "deaths",
    "count": "count",
    "population": "population",
}
_MEASURES = {"deaths": "mortality", "count": "incidence"}
_CODE = r"[A-Z]\d\d(?:\.\d)?(?:-[A-Z]\d\d(?:\.\d)?)?"
_NOT_CANCER = r"(^|\()\*?([ABE-Z]\d\d|D[5-9]\d)[^(]*$"
# The largest count that each kind of data set hides.
_HIDDEN_DEATHS, _HIDDEN_CANCERS = 9, 15


def _groupings(header: Header) -> list[str]:
    return [heading for heading in header.row.filled if f"{heading_key(heading)}code" in header.keys]


def _is_header(header: Header) -> bool:
    coded = {name for name, column in header.columns.items() if header.heading(column) in _groupings(header)}
    is_wonder = {"year", "age_group"} <= coded or (header.columns.get("notes") == "c0" and len(coded) > 0)
    return is_wonder and not header.columns.keys().isdisjoint({*_MEASURES, "population"})


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, Vocabulary.matching(context, _COLUMNS), _is_header)
    if header is None:
        return None
    query = Query.below(context.table)
    if not query.parameters and not {"yearcode", "yearlyjuly1stestimatescode"} & header.keys:
        return None
    _check_groupings(context, header)
    if "county" in header.columns:
        header = replace(header, columns=header.columns | {"region": header.columns["county"]})
    context = _without_totals(context, header, query)
    _check_hidden_rows(context, header, query)
    context = _one_breast_group(_final_cancers(context, header), header)
    if limits := query.other_limits():
        context.warn(f"its query was limited to {listing(limits)}, so its counts are not the whole region's.")

    defaults = _defaults(query)
    measures = {
        header.columns[name]: {"measure": m} for name, m in _MEASURES.items() if name in header.columns
    }
    said = replace(header, columns=dict.fromkeys(defaults, "") | header.columns)
    require_labels(context, said, needs_site=bool(measures))
    wanted = [Values("counts", "CDC WONDER export, counts", measures, defaults)] if measures else []
    if "population" in header.columns:
        wanted.append(
            Values(
                "populations", "CDC WONDER export, populations", {header.columns["population"]: {}}, defaults
            )
        )
    is_cancer_statistics = "Cancer Statistics" in query.text or "cancersites" in "".join(header.keys)
    bound = pl.when(pl.col("value_kind") == "suppressed").then(
        _HIDDEN_CANCERS if is_cancer_statistics else _HIDDEN_DEATHS
    )
    year = pl.col("year").str.replace(r" ?\(provisional\)$", "")
    return [
        replace(table, rows=table.rows.with_columns(year, pl.col("value_max").fill_null(bound)))
        for table in reshape(context, header, wanted)
    ]


def _check_groupings(context: Context, header: Header) -> None:
    extra = [heading for heading in _groupings(header) if heading in header.others.values()]
    if extra or not {"year", "age_group"} <= header.columns.keys():
        fault = f"is also grouped by {listing(extra)}" if extra else "is not grouped by both year and age"
        raise context.place.error(
            f"{fault}. Export it again, grouped by year, sex and age group, and if you wish by state and cause.",
            header.row.line,
        )


def _without_totals(context: Context, header: Header, query: Query) -> Context:
    """Totals go, but for those over all ages, from which suppressed cells can be recovered."""
    if query.first_line:
        context = context.keeping(header.row, pl.col("line") < query.first_line)
    if "notes" not in header.columns:
        return context
    is_total, age = pl.col(header.columns["notes"]).eq_missing("Total"), pl.col(header.columns["age_group"])
    others = [header.columns[name] for name in HEADINGS if name in header.columns and name != "age_group"]
    is_all_ages = age.is_null() & pl.all_horizontal(pl.col(others).is_not_null())
    context = context.keeping(header.row, ~is_total | is_all_ages)
    cells = context.table.cells.with_columns(
        pl.when(is_total).then(pl.lit("All ages")).otherwise(age).name.keep(),
    )
    return replace(context, table=replace(context.table, cells=cells))


def _check_hidden_rows(context: Context, header: Header, query: Query) -> None:
    labels = [header.columns[name] for name in HEADINGS if name in header.columns]
    rows = context.table.cells.filter(pl.col("line") > header.row.line).select(labels)
    rows = rows.filter(pl.col(header.columns["age_group"]) != "All ages")
    if rows.height >= prod(column.n_unique() for column in rows):
        return
    if re.search(r"(?i)rows with suppressed [\w ]+ are hidden", query.text):
        raise context.place.error(
            "its suppressed rows are hidden, and would be taken as having no cases. Export it again with "
            '"Show Suppressed Values" and "Show Zero Values" ticked.'
        )
    if query.parameters.get("Show Zero Values") == "False" and "population" in header.columns:
        context.warn('its rows of zeros are hidden, and so are their populations. Tick "Show Zero Values".')


def _final_cancers(context: Context, header: Header) -> Context:
    """Without other causes of death, or a year that is not over."""
    cause = header.columns.get("icd10") or header.columns.get("site")
    if cause:
        context = context.keeping(header.row, ~pl.col(cause).fill_null("").str.contains(_NOT_CANCER))
    years = context.table.cells[header.columns["year"]].drop_nulls().unique().sort()
    partial = years.filter(years.str.contains("partial")).to_list()
    if partial:
        context.warn(f"{listing(partial)} is left out, because it is not a whole year.")
    if provisional := years.filter(years.str.ends_with("(provisional)")).to_list():
        context.warn(f"{listing(provisional)} is used, but may yet be revised.")
    return context.keeping(header.row, ~pl.col(header.columns["year"]).fill_null("").is_in(partial))


def _one_breast_group(context: Context, header: Header) -> Context:
    """The cancer statistics list breast cancer up to three times, and all three have the same code."""
    if "site" not in header.columns:
        return context
    site = pl.col(header.columns["site"])
    is_wanted = ~site.is_in(["Female Breast", "Male Breast"])
    if "Male and Female Breast" not in context.table.cells[header.columns["site"]]:
        sex = header.columns.get("sex")
        is_wanted |= site == pl.col(sex) + " Breast" if sex else site == site.filter(~is_wanted).min()
    return context.keeping(header.row, is_wanted.fill_null(True))


def _defaults(query: Query) -> dict[str, str]:
    """The labels that the query gives, where the table is not grouped by them."""
    places = [re.sub(r" \(\d+\)$", "", place) for place in query.limit("region")]
    defaults = {"region": "; ".join(places) or "United States"}
    if query.parameters:
        sexes = query.limit("sex")
        defaults["sex"] = sexes[0] if len(sexes) == 1 else "persons"
    if causes := query.limit("site"):
        defaults["site"] = "; ".join(causes)
        # "C33 (Malignant neoplasm of trachea)", or "Malignant neoplasms of larynx (C32)".
        codes = [
            re.match(rf"({_CODE}) \(", cause) or re.search(r"\(([A-Z]\d\d[^()]*)\)$", cause)
            for cause in causes
        ]
        if all(codes):
            defaults["site"] = ", ".join(found[1] for found in codes if found)
    return defaults
