"""Exports from the data portal of the UN's Population Division."""

from dataclasses import replace

import polars as pl

from cancercast_ingest.layouts.cubes.cube import Cube, Term, body_below, plain_dimension
from cancercast_ingest.layouts.cubes.reading import read_cube
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.countries import chosen_countries
from cancercast_ingest.shaping.headings import Vocabulary, find_header

_VOCABULARY = Vocabulary(
    {
        "statistic": "IndicatorName, Indicator",
        "region": "location",
        "year": "time, TimeLabel",
        "sex": "",
        "age_group": "age, AgeLabel",
        "variant": "",
        "category": "",
        "value": "",
    }
)
_FURTHER = ("variant", "category")
_LIMITS = r"(?i)(lower|upper)\b.*(bound|PI)|\d\d ?% (lower|upper)"


def read(context: Context) -> list[LoadedTable] | None:
    header = find_header(
        context,
        _VOCABULARY,
        lambda header: (
            {"indicatorid", "locationid"} <= header.keys
            and header.columns.keys() >= {"statistic", "region", "year", "value"}
        ),
    )
    if header is None:
        return None
    found, rows = header.columns, body_below(context, header.row)
    is_population = pl.col(found["statistic"]).str.contains(r"(?i)^(annual\s)?population\sby")
    if rows.height and not (rows := rows.filter(is_population)).height:
        raise context.place.error(
            'has no population by age. Export the indicator "Population by 5-year age groups and sex".'
        )
    if "variant" in found:
        rows = rows.filter(~pl.col(found["variant"]).str.contains(_LIMITS).fill_null(False))
    names = chosen_countries(context, rows[found["region"]].drop_nulls().unique())
    rows = rows.filter(pl.col(found["region"]).is_in(list(names))).with_columns(cell=found["value"])
    dimensions = [
        plain_dimension(rows, column, header.heading(column), None if name in _FURTHER else name)
        for name, column in found.items()
        if name != "value"
    ]
    places = {label: Term(name, name) for label, name in names.items()}
    dimensions = [replace(one, members=places) if one.role == "region" else one for one in dimensions]
    # Even the past years are modelled. As a projection, they give way to a country's own estimates.
    cube = Cube(
        "UN data portal",
        header.row,
        rows,
        dimensions,
        measure="population",
        defaults={"data_type": "projection"},
    )
    return read_cube(context, cube)


LAYOUT = Layout("un_portal", "IndicatorId, IndicatorName, LocationId, Location, Time, Sex, Age, Value", read)
