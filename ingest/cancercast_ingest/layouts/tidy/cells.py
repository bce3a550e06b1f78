"""One row for each number, sorted into counts, rates and populations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_

import polars as pl

from cancercast_ingest.errors import listing, quoted
from cancercast_ingest.layouts.tidy.captions import Captions
from cancercast_ingest.layouts.tidy.doubts import Doubts
from cancercast_ingest.layouts.tidy.facets import COUNT, RATE, STATISTIC, Facets, facets_of
from cancercast_ingest.layouts.tidy.grid import Grid
from cancercast_ingest.layouts.tidy.numbers import Numbers
from cancercast_ingest.layouts.tidy.piece import Piece
from cancercast_ingest.layouts.tidy.roles import Roles
from cancercast_ingest.shaping.headings import IGNORE
from cancercast_ingest.shaping.measures import POPULATION
from cancercast_ingest.shaping.relabelling import relabelled
from cancercast_ingest.shaping.years import day_named, usual_day
from cancercast_ingest.words import is_word


def pieces_of(
    grid: Grid, roles: Roles, numbers: Numbers, rows: pl.DataFrame, captions: Captions, doubts: Doubts
) -> list[Piece]:
    headed = numbers.columns.values()
    has_rates = any(said.quantity == RATE for said in headed)
    has_people = any(said.measure == POPULATION for said in headed)
    is_mixed = has_people and any(said.measure != POPULATION for said in headed)
    pieces = []
    for part, row in _by_statistic(grid, roles, rows, doubts):
        if row.quantity == STATISTIC:
            captions.notes.append(f"not read: {listing(filter(None, part.select(roles.statistics).row(0)))}")
        for column, said in numbers.columns.items():
            if said.measure == POPULATION:
                is_other = row.quantity == STATISTIC and not is_mixed
                said = replace(said, quantity=STATISTIC if is_other else COUNT, scale=said.scale or row.scale)
            else:
                said = replace(
                    said,
                    measure=row.measure or said.measure,
                    quantity=said.quantity if has_rates else row.quantity or said.quantity,
                    per=said.per or row.per,
                    scale=said.scale or (None if has_people else row.scale),
                    word=None if row.measure else said.word,
                )
            if said.quantity != STATISTIC:
                pieces.append(Piece(part, column, replace(said, day=said.day or row.day)))
    return captions.completed(grid, _of_usual_day(pieces), doubts)


def _by_statistic(
    grid: Grid, roles: Roles, rows: pl.DataFrame, doubts: Doubts
) -> Iterator[tuple[pl.DataFrame, Facets]]:
    """The rows that say the same in the columns of measures and units, with what they say."""
    if not roles.statistics or rows.is_empty():
        is_measured = any(_is_of_measures(grid, roles, column) for column in roles.statistics)
        yield rows, Facets(measure="incidence" if is_measured else None)
        return
    for column in roles.statistics:
        _question_labels(grid, rows, column, _is_of_measures(grid, roles, column), doubts)
    for labels, part in rows.partition_by(roles.statistics, as_dict=True).items():
        written = [str(label or "") for label in labels]
        ours = relabelled(grid.context, None, written)
        if IGNORE in ours.values():
            continue
        said = reduce(or_, (facets_of(ours.get(label, label)) for label in written))
        if not said.names_numbers and _is_of_measures(grid, roles, roles.statistics[0]):
            is_hinted = grid.context.hints.measure and (
                not written[0] or rows[roles.statistics[0]].n_unique() == 1
            )
            said = said if is_hinted else replace(said, measure=written[0] or " ")  # the gate refuses it
        yield part, said


def _question_labels(grid: Grid, rows: pl.DataFrame, column: str, are_measures: bool, doubts: Doubts) -> None:
    hints = grid.context.hints
    labels = rows[column].drop_nulls().unique(maintain_order=True).to_list()
    ours = relabelled(grid.context, None, labels)
    unknown = [
        label
        for label in labels
        if label not in ours and not facets_of(label).names_numbers and not is_word(label, "people", "unit")
    ]
    if are_measures and unknown and unknown == labels and not (hints.measure and len(labels) == 1):
        doubts.add(
            f"the measures {listing(labels)} are not understood",
            'each is "incidence", "mortality", "population" or "ignore"',
            labels=dict.fromkeys(labels[:12], "incidence or mortality?"),
        )
    elif unknown and not are_measures and not hints.scale:
        grid.context.warn(
            f"the unit {listing(unknown)} is not understood, so its numbers were taken as they are. If it is a "
            f'scale, translate it in the settings, as in labels = {{ {quoted(unknown[0])} = "thousands" }}.'
        )


def _is_of_measures(grid: Grid, roles: Roles, column: str) -> bool:
    names = [roles.given[column]] if column in roles.given else grid.headings(column)
    return any(is_word(name, "measure") for name in names)


def _of_usual_day(pieces: list[Piece]) -> list[Piece]:
    """Of populations for several days of a year, one is enough."""
    years = {piece.said.year for piece in pieces if piece.said.year}
    usual, is_mixed = usual_day(years), len({year.label for year in years}) < len(years)
    return [
        replace(piece, said=replace(piece.said, day=piece.said.day or day_named(usual)))
        for piece in pieces
        if not (is_mixed and piece.said.year and piece.said.year.day not in (usual, None))
    ]


def stacked(pieces: Sequence[Piece], labels: Sequence[str], rests: str | None) -> pl.DataFrame:
    """`line`, `cell`, the rows' `labels`, and all that the headings say, in the file's order."""

    def given(said: Facets) -> dict[str, pl.Expr]:
        texts = {
            "measure": said.measure,
            "sex": said.sex,
            "year": said.year and said.year.label,
            "age_group": said.age and said.age.label,
            "day": said.day,
            **({rests: said.rest} if rests else {}),
        }
        numbers = {"scale": said.scale, "per": said.per}
        return {
            name: pl.lit(value) for name, value in (texts | numbers).items() if value and name not in labels
        }

    cells = pl.concat(
        (piece.rows.select("line", *labels, cell=piece.column, **given(piece.said)) for piece in pieces),
        how="diagonal_relaxed",
    )
    return cells.sort("line", maintain_order=True) if len(pieces) > 1 else cells
