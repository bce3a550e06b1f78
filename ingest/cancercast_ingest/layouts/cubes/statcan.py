"""Statistics Canada's CSV files, in English or French: an entire table, or a selection for database loading."""

import re
from dataclasses import replace

import polars as pl

from cancercast_ingest.layouts.cubes.cube import Cube, Dimension, Term, body_below, plain_dimension
from cancercast_ingest.layouts.cubes.reading import is_for_a_cube, read_cube
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header, Vocabulary, find_header
from cancercast_ingest.words import plain

_VOCABULARY = Vocabulary(
    {
        "year": "REF_DATE, période de référence",
        "region": "GEO, géo",
        "unit": "UOM, unité de mesure",
        "power": "SCALAR_ID, identificateur scalaire",
        "value": "valeur",
        "status": "statut",
    }
)
_NEEDED = {"year", "region", "unit", "power", "value"}
_IN_EVERY_TABLE = re.compile(
    r"dguid|uom id|identificateur .*|scalar factor|facteur scalaire|vect(or|eur)|coord\w+|symbole?|termin\w+|decimale?s"
)
_PLACE_OF = re.compile(r"(?i), (place of|lieu d).*")
_TOPOGRAPHY = re.compile(r"(?i)ICD-O|CIM-O")
# ICD-O writes C61.9 where ICD-10 has the undivided C61, and ends C14 and C21 at .8.
_UNDIVIDED = re.compile(r"(C(?:01|07|12|19|20|23|33|37|52|55|56|58|61|64|65|66|73))\.9")
_BY_TOPOGRAPHY = {"C00.0-C80.9": "C00-97", "C22.0": "C22.0, C22.2-9"}


def read(context: Context) -> list[LoadedTable] | None:
    unhinted = replace(context, hints=replace(context.hints, columns={}))
    header = find_header(unhinted, _VOCABULARY, lambda header: header.columns.keys() >= _NEEDED)
    if header is None or not is_for_a_cube(context):
        return None
    rows, found = body_below(context, header.row), header.columns
    roles = {found["year"]: "year", found["region"]: "region", found["unit"]: "statistic"}
    dimensions = [
        _tidied(plain_dimension(rows, column, header.heading(column), roles.get(column)))
        for column in [*roles, *_own_columns(header)]
    ]
    # x is confidential, and F too unreliable to publish.
    is_hidden = pl.col(found["status"]).is_in(["x", "F"]) if "status" in found else pl.lit(False)
    rows = rows.with_columns(cell=found["value"], power=found["power"], is_hidden=is_hidden)
    cube = Cube("Statistics Canada", header.row, rows, dimensions)
    return read_cube(context, replace(cube, measure="population" if _counts_people(dimensions) else None))


def _own_columns(header: Header) -> list[str]:
    return [
        column for column, heading in header.others.items() if not _IN_EVERY_TABLE.fullmatch(plain(heading))
    ]


def _counts_people(dimensions: list[Dimension]) -> bool:
    """No title says so. Deaths and migrants are in persons too, but for years such as 2019/2020."""
    years, _, units, *own = dimensions
    return (
        any(unit.lower().startswith("person") for unit in units.members)
        and not any(re.search(r"\d/\d", year) for year in years.members)
        and not any(re.search(r"(?i)death|décès|cancer|cause|migra", one.heading.name) for one in own)
    )


def _tidied(dimension: Dimension) -> Dimension:
    heading = dimension.heading.name
    names = {text: _PLACE_OF.sub("", text).removeprefix(f"{heading}, ") for text in dimension.members}
    if _TOPOGRAPHY.search(heading):
        return replace(dimension, members={text: _by_topography(text) for text in names}, role="site")
    return replace(dimension, members={text: Term(name, name) for text, name in names.items()})


def _by_topography(label: str) -> Term:
    """A cancer that is defined by its morphology gets no code here, and is known by its name."""
    name, _, codes = label.removesuffix("]").partition(" [")
    if not re.fullmatch(r"[C\d., -]+", codes) or re.search(r"\d{4}|C4[24]|C77", codes):
        return Term(name, name)
    codes = re.sub(r"(C14|C21)\.8", r"\1.9", _UNDIVIDED.sub(r"\1", codes))
    return Term(_BY_TOPOGRAPHY.get(codes, codes), name)


LAYOUT = Layout("statcan", "REF_DATE, GEO, dimensions, UOM, SCALAR_ID, VALUE", read)
