"""IARC's CI5plus: cases and populations by codes of registry and cancer, and the dictionaries that name them.

The release of 2019 has files that are wide by age, and that of 2024 has one long file.
"""

import re
from dataclasses import replace

import polars as pl

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header
from cancercast_ingest.shaping.labels import plain_codes
from cancercast_ingest.shaping.made import code_names
from cancercast_ingest.shaping.reshape import Values, reshape

_VOCABULARY = Vocabulary(
    {"region": "registry, id code", "site": "cancer, cancer code", "sex": "", "year": "", "age_group": "age"}
    | {"cases": "", "population": "py", "name": "id label, cancer label", "histology": "histo label"}
    | {"icd10": "icd, icd label, icd code, icd10 label, icd10 code"}
)
_WIDE_CASES, _WIDE_PEOPLE = {"registry", "year", "sex", "cancer", "n04"}, {"registry", "year", "sex", "p04"}
_LONG = {"idcode", "cancercode", "sex", "year", "age", "cases", "py"}
_REGISTRIES = ({"continent", "registry", "name"}, {"idcode", "idlabel"})
_CANCERS = {"cancercode", "cancerlabel"}
_AGE_HEADING = re.compile(r"(?i)[NP][ _]?(\d+[ _.-]\d+|\d+\+?|unk)[ _.]?|(total)")
_NUMBERED_AGES = {str(n + 1): f"{5 * n}-{5 * n + 4}" for n in range(17)} | {"18": "85+", "19": "Unknown"}
_CODES = r"\([CD]\d\d"
_INCIDENCE = {"measure": "incidence"}


def _is_header(header: Header) -> bool:
    return any(header.keys >= keys for keys in (_WIDE_CASES, _WIDE_PEOPLE, _LONG, *_REGISTRIES, _CANCERS))


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(context, _VOCABULARY, _is_header)
    if header is None:
        return _cancers_without_header(context)
    if header.keys >= _LONG:
        return _plain_codes(_long(context, header))
    if "name" not in header.columns:
        return _plain_codes(_wide(context, header))
    rows = context.table.cells.filter(pl.col("line") > header.row.line)
    rows = rows.select("line", **{name: pl.col(column) for name, column in header.columns.items()})
    rows = plain_codes(rows, {"region", "site"} & header.columns.keys())
    if "region" in header.columns:
        rows = rows.with_columns(pl.col("name").str.replace_all("_", " "), code="region")
        return [code_names(context, "region", "CI5plus names of registries", rows)]
    name = pl.col("name")
    if "icd10" in header.columns:
        name = pl.coalesce(pl.format("{} ({})", "name", "icd10"), "name")
    if "histology" in header.columns:  # one histology of a site is not that site's codes
        is_part = pl.col("histology").fill_null("NA") != "NA"
        name = pl.when(is_part).then(pl.format("{}: {}", "name", "histology")).otherwise(name)
    return [
        code_names(context, "site", "CI5plus names of cancers", rows.with_columns(code="site", name=name))
    ]


def _plain_codes(tables: list[LoadedTable]) -> list[LoadedTable]:
    return [
        replace(table, rows=plain_codes(table.rows, {"region", "site"} & set(table.rows.columns)))
        for table in tables
    ]


def _wide(context: Context, header: Header) -> list[LoadedTable]:
    found = {column: _AGE_HEADING.fullmatch(heading) for column, heading in header.others.items()}
    ages = {
        column: re.sub("[ _.]", "-", match[1] or match[2]).lower() for column, match in found.items() if match
    }
    # R writes N85+ as N85, which as a single year of age would leave out the oldest.
    columns = {column: {"age_group": f"{age}+" if age.isdigit() else age} for column, age in ages.items()}
    if "site" in header.columns:
        return reshape(context, header, [Values("counts", "CI5plus cases", columns, _INCIDENCE)])
    return reshape(context, header, [Values("populations", "CI5plus populations", columns)])


def _long(context: Context, header: Header) -> list[LoadedTable]:
    cases = Values("counts", "CI5plus cases", {header.columns["cases"]: {}}, _INCIDENCE)
    people = Values("populations", "CI5plus populations", {header.columns["population"]: {}})
    tables = []
    for table in reshape(context, header, [cases, people]):
        rows = table.rows.with_columns(pl.col("age_group").replace(_NUMBERED_AGES))
        if table.kind == "populations":  # repeated for every cancer
            rows = rows.unique(
                [name for name in rows.columns if name != "line"], keep="first", maintain_order=True
            )
        tables.append(replace(table, rows=rows))
    return tables


def _cancers_without_header(context: Context) -> list[LoadedTable] | None:
    """Lines such as `11,"Lung (incl. trachea) (C33-34)"`, where a name with no codes is a histology."""
    filled = [row for row in context.table.head if len(row.filled) > 1]
    entries = [row for row in filled if len(row.filled) == 2 and row.cells[0].isdigit()]
    coded = sum(bool(re.search(_CODES, row.cells[1])) for row in entries)
    if not entries or len(entries) < 0.8 * len(filled) or 4 * coded < len(entries):
        return None
    name = pl.col("c1")
    site = pl.when(name.str.contains(_CODES)).then(name).forward_fill()
    name = pl.when(name != site).then(pl.format("{}: {}", site, name)).otherwise(name)
    rows = context.table.cells.filter(pl.col("c0").str.contains(r"^\d+$")).select(
        "line", code="c0", name=name
    )
    return [code_names(context, "site", "CI5plus names of cancers", plain_codes(rows, ["code"]))]


LAYOUT = Layout("ci5plus", "REGISTRY, YEAR, SEX, and CANCER, N0_4, ... or P0_4, ...", read)
