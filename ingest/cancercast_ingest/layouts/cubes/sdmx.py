"""SDMX-CSV, versions 1 and 2, with codes, labels or both."""

import re
from dataclasses import replace

import polars as pl

from cancercast_ingest.layouts.cubes import eurostat
from cancercast_ingest.layouts.cubes.cube import Cube, Dimension, Term, body_below
from cancercast_ingest.layouts.cubes.reading import is_for_a_cube, read_cube
from cancercast_ingest.layouts.cubes.roles import role_named
from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.loaded import LoadedTable
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.tables.table import Row, column_name

_BOTH = re.compile(r"([\w.@$+-]+): ?(.+)")
_FLOWS = ("DATAFLOW", "STRUCTURE_ID", "STRUCTURE_NAME")
_FIXED = re.compile(r"DATAFLOW|STRUCTURE.*|ACTION|VALID_(FROM|TO)|((SERIES|OBS)_)?KEY|LAST UPDATE")
_FLAGS = ("OBS_FLAG", "OBS_STATUS", "CONF_STATUS")
_ATTRIBUTE = re.compile(r"(OBS|CONF)_.*|UNIT_MULT|DECIMALS|TIME_FORMAT")


def read(context: Context) -> list[LoadedTable] | None:
    header = next((row for row in context.table.head if _is_header(row)), None)
    if header is None or not is_for_a_cube(context):
        return None
    rows = body_below(context, header)
    columns = _components(header)
    if "ACTION" in columns:
        rows = rows.filter(pl.col(columns["ACTION"][0]).ne_missing("D"))
    found = {name: _dimension(rows, *column) for name, column in columns.items() if name != "OBS_VALUE"}
    flows = [found[name] for name in _FLOWS if name in found]
    title = " ".join(member.text for flow in flows for member in flow.members.values())
    # Attributes follow the value, but the unit may be one, and the columns may have been moved.
    value = int(columns["OBS_VALUE"][0][1:])
    dimensions = [
        dimension
        for name, dimension in found.items()
        if not _FIXED.fullmatch(name)
        and not _ATTRIBUTE.fullmatch(name)
        and (int(dimension.column[1:]) < value or dimension.role or role_named(name))
    ]
    if flows and len(flows[0].members) > 1:
        dimensions.append(flows[0])
    flags = [_codes(found[name]) for name in _FLAGS if name in found]
    rows = rows.with_columns(
        cell=pl.col(columns["OBS_VALUE"][0]).replace(["NaN", "#N/A"], None),
        flag=_codes(found["OBS_FLAG"]) if "OBS_FLAG" in found else pl.lit(None, pl.String),
        is_hidden=pl.any_horizontal(
            pl.lit(False), *(flag.str.contains("^([a-z]*c[a-z]*|[CQ])$") for flag in flags)
        ),
        power=_power(found["UNIT_MULT"]) if "UNIT_MULT" in found else pl.lit(0),
    )
    cube = Cube("SDMX-CSV", header, rows, dimensions, title)
    if title.startswith("ABS:"):  # its quarters are counted at their end
        cube = _second_quarters(cube, found["TIME_PERIOD"])
    is_eurostat = title.startswith("ESTAT:") or ("LAST UPDATE" in found and "GEO" in found)
    return read_cube(context, eurostat.with_conventions(context, cube) if is_eurostat else cube)


def _identifier(heading: str) -> str:
    return heading.partition(":")[0].upper()


def _is_header(row: Row) -> bool:
    return {"TIME_PERIOD", "OBS_VALUE"} <= set(map(_identifier, row.filled))


def _components(header: Row) -> dict[str, tuple[str, Term, str | None]]:
    """Each component's column, its heading, and the column of its names if those are given apart."""
    has_name_columns = "STRUCTURE_NAME" in map(_identifier, header.cells)
    cells = iter((column_name(position), cell) for position, cell in enumerate(header.cells))
    found = {}
    for column, cell in cells:
        both = _BOTH.fullmatch(cell)
        heading, names = Term(*both.groups()) if both else Term(cell, cell), None
        if has_name_columns and not _FIXED.fullmatch(_identifier(cell)):
            names, name = next(cells, (None, cell))
            heading = Term(cell, name or cell)
        if cell:
            found[_identifier(cell)] = (column, heading, names)
    return found


def _dimension(rows: pl.DataFrame, column: str, heading: Term, names: str | None) -> Dimension:
    if _FIXED.fullmatch(heading.code.upper()) and heading.code.upper() not in _FLOWS:
        return Dimension(column, heading, {})
    pairs = (
        rows.select(code=column, name=names or column).drop_nulls("code").unique("code", maintain_order=True)
    )
    members = {code: Term(code, name or code) for code, name in pairs.rows()}
    both = {text: _BOTH.fullmatch(text) for text in members}
    if not names and heading.code.upper() not in _FLOWS and 2 * sum(map(bool, both.values())) > len(both):
        members |= {text: Term(*found.groups()) for text, found in both.items() if found}
    return Dimension(column, heading, members, "year" if heading.code.upper() == "TIME_PERIOD" else None)


def _codes(dimension: Dimension) -> pl.Expr:
    """With labels only, the flags that matter are known by their words."""
    codes = {
        text: "C" if re.search(r"(?i)(?<!non-)(?<!not )confidential|suppressed", member.code) else member.code
        for text, member in dimension.members.items()
    }
    return pl.col(dimension.column).replace(codes)


def _power(dimension: Dimension) -> pl.Expr:
    words = {"units": "0", "tens": "1", "hundreds": "2", "thousands": "3", "millions": "6"}
    return _codes(dimension).str.to_lowercase().replace(words).fill_null("0")


def _second_quarters(cube: Cube, time: Dimension) -> Cube:
    years = {
        text: Term(member.code[:4], member.code[:4])
        for text, member in time.members.items()
        if member.code.endswith("-Q2")
    }
    if not years:
        return cube
    dimensions = [replace(one, members=years) if one is time else one for one in cube.dimensions]
    return replace(cube, rows=cube.rows.filter(pl.col(time.column).is_in(list(years))), dimensions=dimensions)


LAYOUT = Layout("sdmx", "DATAFLOW or STRUCTURE, dimensions, TIME_PERIOD, OBS_VALUE", read)
