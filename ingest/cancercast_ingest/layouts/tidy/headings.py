"""Read the headings of the columns that are not labels, each in the light of the others."""

from collections import Counter
from dataclasses import replace
from functools import reduce
from operator import or_

from cancercast_ingest.layouts.tidy.facets import COUNT, STATISTIC, Facets, facets_of
from cancercast_ingest.layouts.tidy.grid import Grid
from cancercast_ingest.layouts.tidy.roles import NUMBERS, Roles
from cancercast_ingest.shaping.ages import in_company
from cancercast_ingest.shaping.headings import IGNORE
from cancercast_ingest.shaping.relabelling import relabelled
from cancercast_ingest.shaping.sexes import sex_labels

Columns = dict[str, Facets]


def read_headings(grid: Grid, roles: Roles) -> Columns:
    """The facets of each other column, less those that the settings or a word such as "percent" rule out."""
    columns = {}
    for column, cells in _spread(grid, roles).items():
        ours = relabelled(grid.context, None, [cell for cell in cells if not cell.isdecimal()])
        texts = [ours.get(cell, cell) for cell in cells]
        said = reduce(or_, (facets_of(text, roles.across) for text in texts), Facets())
        if (given := roles.given.get(column)) in NUMBERS:
            named = facets_of(given)
            said = replace(said, quantity=named.quantity or COUNT, word="given", rest="")
            said = replace(said, measure=named.measure or (said.measure if given == "rate" else None))
        elif given:
            said = facets_of(given, roles.across)
        if IGNORE not in texts:
            columns[column] = said
    columns = _with_settled_ages(columns)
    ours = relabelled(grid.context, None, {said.rest for said in columns.values()})
    columns = {
        column: replace(said, rest="") | facets_of(ours[said.rest], roles.across)
        if said.rest in ours
        else said
        for column, said in columns.items()
        if ours.get(said.rest) != IGNORE
    }
    columns = {column: said for column, said in columns.items() if said.quantity != STATISTIC}
    return _with_lettered_sexes(columns) if "sex" in roles.across else columns


def _spread(grid: Grid, roles: Roles) -> dict[str, list[str]]:
    """Each column's cells in the header. One in an upper row stands over the blanks to its right."""
    labels = {*roles.labels.values(), *roles.statistics}
    above = [""] * len(grid.headers)
    spread = {}
    for position, column in enumerate(grid.context.table.columns):
        cells = [row.cells[position] for row in grid.headers]
        first = next((depth for depth, cell in enumerate(cells) if cell), len(cells))
        above = above[:first] + cells[first:] if first < len(cells) else above
        if column in roles.others:
            spread[column] = [cell for cell in (above if first < len(cells) else []) if cell]
        if column in labels:
            above = [""] * len(grid.headers)
    return spread


def _with_settled_ages(columns: Columns) -> Columns:
    """A few bare numbers beside other words, as in "Stage 1", are no ages."""
    ages = {c: replace(said.age, rest=said.rest) for c, said in columns.items() if said.age}
    ages = dict(zip(ages, in_company(list(ages.values())), strict=True))
    sizes = Counter(age.rest for age in ages.values())
    runs = {
        age.rest
        for age in ages.values()
        if sizes[age.rest] > 1
        and (not age.is_bare or not age.rest or age.first >= 30 or sizes[age.rest] > 15)
    }
    settled = dict(columns)
    for column, age in ages.items():
        if age.rest in runs or (runs and not age.is_bare):
            settled[column] = replace(columns[column], age=age, rest=age.rest)
        else:
            settled[column] = replace(columns[column], age=None, rest=f"{age.rest} {age.label}".strip())
    return settled


def _with_lettered_sexes(columns: Columns) -> Columns:
    """As in `m0_4` and `f0_4`, or `pop_h` and `pop_m`."""
    sexes = sex_labels({said.rest for said in columns.values() if len(said.rest) == 1})
    if not {"male", "female"} <= set(sexes.values()):
        return columns
    return {
        column: replace(said, sex=sexes[said.rest], rest="") if said.rest in sexes else said
        for column, said in columns.items()
    }
