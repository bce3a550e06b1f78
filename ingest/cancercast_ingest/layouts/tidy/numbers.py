"""Choose the columns of numbers, and give each the labels that its heading stands for."""

import re
from dataclasses import dataclass, replace

import polars as pl

from cancercast_ingest.errors import listing
from cancercast_ingest.layouts.tidy.by_values import are_sites, is_numeric
from cancercast_ingest.layouts.tidy.doubts import Doubts
from cancercast_ingest.layouts.tidy.facets import RATE, Facets
from cancercast_ingest.layouts.tidy.grid import Grid
from cancercast_ingest.layouts.tidy.headings import Columns, read_headings
from cancercast_ingest.layouts.tidy.long import long_columns
from cancercast_ingest.layouts.tidy.roles import HEADINGS, Roles
from cancercast_ingest.shaping.ages import Age
from cancercast_ingest.shaping.measures import POPULATION
from cancercast_ingest.shaping.years import Year

_FACET = {"age_group": "age", "year": "year", "sex": "sex"}
_TOTALS = Facets(age=Age("Total", -1, -1), year=Year("Total"), sex="persons")


@dataclass(frozen=True)
class Numbers:
    """`across` has the labels that the headings give. `rests` is what their other words are, if they differ.

    `is_unnamed` if no word of a long table says that its one column of numbers holds counts.
    """

    columns: Columns
    across: list[str]
    rests: str | None
    unread: list[str]
    is_unnamed: bool = False


def find_numbers(grid: Grid, roles: Roles, doubts: Doubts) -> Numbers:
    headed = read_headings(grid, roles)
    # A heading that is not wholly understood may be that of a label, such as "Place of death".
    possible = {
        c: said for c, said in headed.items() if not said.rest or said.age or is_numeric(roles.tallies[c])
    }
    possible = {c: s for c, s in possible.items() if s != Facets() or is_numeric(roles.tallies[c])}
    across = [name for name in roles.across if _is_across(possible, name)]
    columns = _wide(possible, across, roles.sample) if across else long_columns(grid, roles, possible, doubts)
    labelled = columns
    columns, rests = _told_apart(grid, roles, labelled)
    _check_no_twins(grid, columns, doubts)
    first = min(map(grid.columns.index, columns), default=0)
    unread = [
        column
        for column, said in possible.items()
        if across and column not in columns and not said.names_numbers and not said.is_total
        if re.search(r"\d", "".join(grid.headings(column))) and grid.columns.index(column) > first
    ]
    # A column that was taken for a part of another is missed if no other has its sex, year and age.
    places = {_place(said) for said in columns.values()}
    unread += [c for c, said in labelled.items() if _place(said) not in places and said.quantity != RATE]
    is_unnamed = not across and any(not said.names_numbers for said in columns.values())
    return Numbers(columns, across, rests, unread, is_unnamed)


def _place(said: Facets) -> tuple[str | None, ...]:
    return said.sex, said.year.label if said.year else None, said.age.label if said.age else None


def _is_across(columns: Columns, name: str) -> bool:
    having = [said for said in columns.values() if getattr(said, _FACET[name])]
    return len(having) > 1 or any(not said.rest for said in having)


def _wide(columns: Columns, across: list[str], sample: pl.DataFrame) -> Columns:
    """The columns that have every label. A total stands for those that its heading lacks."""
    facets = [_FACET[name] for name in across]
    whole = {c: said for c, said in columns.items() if all(getattr(said, facet) for facet in facets)}
    groups = {(said.measure, said.quantity, said.rest): said for said in whole.values()}
    chosen = {}
    for column, said in columns.items():
        lacking = [facet for facet in facets if not getattr(said, facet)]
        if lacking == ["age"] and said.is_unknown:
            said = replace(said, age=Age("Unknown", -1, -1), is_unknown=False)
        elif lacking == ["sex"] and said.is_unknown:
            said = replace(said, sex="unknown", is_unknown=False)
        elif lacking and (said.is_total or (lacking == ["age"] and _is_sum(sample, column, whole))):
            said = replace(said, is_total=False, **{facet: getattr(_TOTALS, facet) for facet in lacking})
        elif lacking:
            continue
        if lacking and len(groups) == 1 and said.quantity != RATE and not said.measure:
            (like,) = groups.values()
            said = replace(said, measure=like.measure, quantity=like.quantity, word=like.word, rest=like.rest)
            if like.quantity == RATE and not columns[column].is_unknown:
                continue  # a total beside rates could be a count or a crude rate
        if not lacking or any((said.measure, said.rest) == (measure, rest) for measure, _, rest in groups):
            chosen[column] = said
    return chosen


def _is_sum(sample: pl.DataFrame, column: str, whole: Columns) -> bool:
    """Whether a column under an unknown heading is the sum of the age groups, nested ones aside."""
    ages = {c: said.age for c, said in whole.items() if said.age}
    finest = [
        c
        for c, age in ages.items()
        if not any(
            age.first <= other.first and other.last <= age.last and other != age for other in ages.values()
        )
    ]
    if not finest:
        return False
    total, parts = (
        pl.col(column).cast(pl.Float64, strict=False),
        pl.col(finest).cast(pl.Float64, strict=False),
    )
    ratios = sample.select(total / pl.sum_horizontal(parts)).to_series().drop_nans().drop_nulls()
    return len(ratios) > 2 and 10 * ratios.is_between(0.999, 1.02).sum() > 9 * len(ratios)


def _told_apart(grid: Grid, roles: Roles, columns: Columns) -> tuple[Columns, str | None]:
    """Where only words that are not understood tell columns apart, they are sites or a further dimension."""
    hints = grid.context.hints
    rests = {said.rest for said in columns.values() if said.rest and said.measure != POPULATION}
    role = hints.columns.get(HEADINGS)
    if not role and not {"site", "icd10"} & roles.labels.keys() and not hints.site and are_sites(rests):
        role = "site"
    kinds: dict[tuple[str | None, bool], set[str]] = {}
    for said in columns.values():
        kinds.setdefault((said.measure, said.quantity == RATE), set()).add(said.rest)
    chosen = {}
    for column, said in columns.items():
        of_kind = kinds[said.measure, said.quantity == RATE]
        if role and (said.rest or said.measure != POPULATION):
            chosen[column] = replace(said, rest=said.rest or "Total")
        elif len(of_kind) == 1 or not said.rest:
            chosen[column] = replace(said, rest="")
        elif "" not in of_kind:  # beside "Cases", "DCO cases" is some part of them
            chosen[column] = said
    return chosen, role or (HEADINGS if any(said.rest for said in chosen.values()) else None)


def _check_no_twins(grid: Grid, columns: Columns, doubts: Doubts) -> None:
    twins: dict[object, list[str]] = {}
    for column, said in columns.items():
        if not said.age or said.age.first >= 0:
            labels = (said.sex, said.year, said.age and said.age.label, said.rest)
            twins.setdefault((said.measure, said.quantity == RATE, *labels), []).append(column)
    for same in twins.values():
        if len(same) > 1 and columns[same[0]].quantity != RATE:
            headings = [" ".join(grid.headings(column)) for column in same]
            name = {"incidence": "cases", "mortality": "deaths"}.get(columns[same[0]].measure or "", "same")
            doubts.add(
                f"the headings {listing(headings)} could each be the {name} column",
                columns={grid.name(column): "ignore" for column in same[1:]},
            )
            return
