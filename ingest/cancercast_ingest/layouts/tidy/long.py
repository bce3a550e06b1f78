"""Choose the columns of numbers in a long table, where several headings may speak of counts."""

import polars as pl

from cancercast_ingest.errors import listing
from cancercast_ingest.layouts.tidy.by_values import are_sites
from cancercast_ingest.layouts.tidy.doubts import Doubts
from cancercast_ingest.layouts.tidy.facets import COUNT, RATE, Facets
from cancercast_ingest.layouts.tidy.grid import Grid
from cancercast_ingest.layouts.tidy.headings import Columns
from cancercast_ingest.layouts.tidy.roles import HEADINGS, Roles
from cancercast_ingest.shaping.measures import POPULATION
from cancercast_ingest.words import is_word


def long_columns(grid: Grid, roles: Roles, columns: Columns, doubts: Doubts) -> Columns:
    people = {c: said for c, said in columns.items() if said.measure == POPULATION}
    rates = {c: said for c, said in columns.items() if said.quantity == RATE}
    others = {c: said for c, said in columns.items() if c not in people | rates}
    last_label = max(
        (int(c[1:]) for c in roles.labels.values() if c in grid.context.table.columns), default=-1
    )
    exact = {c: said for c, said in others.items() if not said.rest}
    named = {c: said for c, said in exact.items() if said.measure}
    counted = {c: said for c, said in exact.items() if said.quantity and not said.measure}
    plainly = {
        c: s for c, s in counted.items() if s.word == "given" or is_word(grid.name(c), "count_plainly")
    }
    if named and plainly:
        rivals = [grid.name(column) for column in (*plainly, *named)]
        doubts.add(
            f"the headings {listing(rivals)} leave it unclear which numbers are cases and which deaths",
            'or "cases", or "deaths"',
            columns={rivals[0]: "ignore"},
        )
    choices = (
        named | {c: said for c, said in others.items() if said.measure and are_sites([said.rest])},
        plainly,
        counted,
        {c: said for c, said in exact.items() if said.word == "value" or said.is_total},
        {c: said for c, said in others.items() if said.measure},
    )
    counts = next(filter(None, choices), {})
    has_site = {"site", "icd10"} & roles.labels.keys() or grid.context.hints.site or grid.context.hints.icd10
    if not counts and not rates and (has_site or not people):
        counts = _unnamed(grid, roles, {c: s for c, s in others.items() if int(c[1:]) > last_label}, doubts)
    return {column: said for column, said in (columns | counts).items() if column in counts | people | rates}


def _unnamed(grid: Grid, roles: Roles, columns: Columns, doubts: Doubts) -> Columns:
    """Columns under unknown headings: one alone, or one for each site, or whatever the settings say."""
    hints = grid.context.hints
    is_settled = HEADINGS in (*hints.columns, *hints.keep, *hints.add_up)
    if len(columns) < 2 or is_settled or are_sites([said.rest for said in columns.values()]):
        return columns
    sizes = roles.sample.select(
        pl.col(list(columns)).str.extract(r"^(\d+)").cast(pl.Float64).mean().fill_null(0)
    )
    first, largest = next(iter(columns)), max(columns, key=lambda column: sizes[column].item())
    guess = {first: Facets(quantity=COUNT)}
    if largest != first and sizes[largest].item() > 30 * sizes[first].item():
        guess[largest] = Facets(measure=POPULATION)
    missing = f"nothing says what the columns {listing(map(grid.name, columns))} hold"
    if len(guess) == 1 and not {"region", "site", "icd10"} & roles.labels.keys():
        doubts.add(
            missing, 'or "site"; or name each, as "cases" or "population"', columns={HEADINGS: "region"}
        )
    else:
        named = {grid.name(column): said.measure or COUNT for column, said in guess.items()}
        doubts.add(missing, 'or "cases", "deaths", "population" or "rate"', columns=named)
    return guess
