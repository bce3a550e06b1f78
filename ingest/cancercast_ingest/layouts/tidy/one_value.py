"""Leave each cell with one value: add up what the settings say, and ask about whatever else repeats it."""

import polars as pl

from cancercast_ingest.errors import quoted
from cancercast_ingest.layouts.tidy.adding import added_up
from cancercast_ingest.layouts.tidy.dimensions import key_of, question
from cancercast_ingest.layouts.tidy.facets import COUNT, RATE
from cancercast_ingest.layouts.tidy.quantities import Stacks
from cancercast_ingest.layouts.tidy.roles import HEADINGS
from cancercast_ingest.layouts.tidy.sex_codes import with_known_sexes
from cancercast_ingest.layouts.tidy.understanding import Understanding
from cancercast_ingest.shaping.measures import POPULATION


def with_one_value_each(table: Understanding, stacks: Stacks, further: list[str]) -> Stacks:
    """`further` has the columns that may be further dimensions."""
    context, doubts, added = table.grid.context, table.doubts, table.added_up()
    if added and RATE in stacks:
        if COUNT not in stacks:
            raise context.place.error("holds rates, which cannot be added up. In place of add_up, use keep.")
        stacks = {kind: cells for kind, cells in stacks.items() if kind != RATE}
    names = {column: table.grid.name(column) for column in further} | {HEADINGS: HEADINGS}
    names = {column: name for column, name in names.items() if column not in added}
    lacking = table.lacking(needs_site=bool(stacks.keys() - {POPULATION}))
    stacks = with_known_sexes(stacks, doubts)
    for position, (kind, cells) in enumerate(stacks.items()):
        if position and (doubts.missing or kind == RATE):
            continue  # the first has asked all that there is to ask
        summed = {column: name for column, name in added.items() if column in cells.columns}
        asked = question(cells, list(summed), names, lacking, doubts)
        if table.numbers.is_unnamed and not position:
            _question_listing(table, cells.select(*key_of(cells), *summed, *asked))
        if summed and not doubts.missing:
            stacks[kind] = added_up(context, cells, summed, kind == POPULATION)
    table.ask_for(lacking)
    _question_group_numbers(table, next(iter(stacks.values()), pl.DataFrame()))
    return stacks


def _question_listing(table: Understanding, labels: pl.DataFrame) -> None:
    """Numbers under an unknown heading, with the same labels again and again, may be people's identifiers."""
    if 10 * labels.n_unique() < 9 * labels.height:
        name = table.grid.name(next(iter(table.numbers.columns)))
        table.doubts.add(
            f"rows have the same labels, and nothing says that {quoted(name)} holds counts",
            'if each row is one tumour, its identifier is "tumour_id"',
            columns={name: COUNT},
        )


def _question_group_numbers(table: Understanding, cells: pl.DataFrame) -> None:
    labels = set(cells["age_group"].drop_nulls().unique()) if "age_group" in cells.columns else set()
    usual = {str(n): f"{5 * n - 5}-{5 * n - 1}" for n in range(1, 18)} | {"18": "85+", "19": "unknown age"}
    if "18" in labels and len(labels) > 9 and labels - {"Total", "Unknown"} <= usual.keys():
        table.doubts.add(
            "its ages run from 1 to 18, so they may be the numbers of groups",
            labels={number: ages for number, ages in usual.items() if number in labels},
        )
