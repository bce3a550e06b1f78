"""Type a table's cells, bring them to persons, and make sure that counts are not rates."""

from dataclasses import replace

import polars as pl

from cancercast_ingest.errors import InputError
from cancercast_ingest.layouts.tidy.dimensions import key_of
from cancercast_ingest.layouts.tidy.doubts import Doubts
from cancercast_ingest.layouts.tidy.facets import COUNT, RATE
from cancercast_ingest.layouts.tidy.grid import Grid
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.measures import POPULATION
from cancercast_ingest.shaping.numbers import UnclearMarkError
from cancercast_ingest.shaping.scale import table_scale
from cancercast_ingest.shaping.values import type_values

Stacks = dict[str, pl.DataFrame]
_LOOKED_AT = 50_000


def typed(context: Context, stacks: Stacks, doubts: Doubts) -> Stacks:
    """All cells are typed together, because any may settle the decimal mark. Rates beside counts can be spared."""
    spare = [RATE] if COUNT in stacks and RATE in stacks else []
    needed = {kind: cells for kind, cells in stacks.items() if kind not in spare}
    try:
        done = _typed(context, needed)
    except UnclearMarkError as unclear:
        if not doubts.missing:
            raise
        doubts.add(unclear.missing, "the other mark, if it is a fraction", decimal=unclear.likeliest)
        try:
            done = _typed(replace(context, hints=replace(context.hints, decimal=unclear.likeliest)), needed)
        except InputError:
            raise doubts.refusal() from None
    try:
        return done | _typed(replace(context, warnings=[]), {kind: stacks[kind] for kind in spare})
    except InputError:
        return done


def _typed(context: Context, stacks: Stacks) -> Stacks:
    if not stacks:
        return {}
    values = type_values(context, pl.concat(cells.select("line", "cell") for cells in stacks.values()))
    done, start = {}, 0
    for kind, cells in stacks.items():
        done[kind] = cells.drop("cell").hstack(values.drop("line").slice(start, cells.height))
        start += cells.height
    return done


def scaled(grid: Grid, stacks: Stacks, notes: dict[str, list[str]]) -> Stacks:
    """The settings' and the title's scale is that of the populations, or of the counts where there are none."""
    main = POPULATION if POPULATION in stacks else COUNT
    done = dict(stacks)
    for kind in stacks.keys() - {RATE}:
        cells, stated = stacks[kind], None
        if kind == main and (hinted := grid.context.hints.scale):
            stated = hinted, "settings"
        elif kind == main and "scale" not in cells.columns:
            stated = table_scale(grid.context, grid.top, kind == POPULATION)
        if stated:
            cells = cells.with_columns(scale=pl.lit(stated[0]))
        if "scale" in cells.columns:
            sizes = " or ".join(f"{size:,g}" for size in cells["scale"].drop_nulls().unique().sort())
            notes[kind].append(f"multiplied by {sizes}" + (f", from the {stated[1]}" if stated else ""))
            in_persons = (pl.col("value") * pl.col("scale")).round(6)
            done[kind] = cells.with_columns(value=pl.coalesce(in_persons, "value"))
    return done


def question_counts(cells: pl.DataFrame, are_called_counts: bool, per: float | None, doubts: Doubts) -> None:
    """A total of counts is at least its largest part. That of rates is an average, and so is less."""
    cells = cells.head(_LOOKED_AT).filter(pl.col("value") > 0)
    verdicts = [_totals_are_averages(cells, *total) for total in (("age_group", "Total"), ("sex", "persons"))]
    are_fractions = 2 * (cells["value"] % 1 != 0).sum() > cells.height
    if True in verdicts and (are_fractions or not are_called_counts):
        missing = (
            "its totals are smaller than their parts, so its numbers are rates, but nothing says per how many"
        )
    elif are_fractions and not are_called_counts and False not in verdicts:
        missing = "its numbers are not whole and nothing calls them counts, so they may be rates"
    else:
        return
    doubts.add(
        missing, "or 1000, and so on; if they are counts, rate_per = false", rate_per=int(per or 100000)
    )


def _totals_are_averages(cells: pl.DataFrame, name: str, total: str) -> bool | None:
    if name not in cells.columns:
        return None
    is_total = pl.col(name).str.to_lowercase().str.contains(f"^({total.lower()}|all)")
    groups = cells.group_by(one for one in key_of(cells) if one != name)
    both = groups.agg(
        total=pl.col("value").filter(is_total).max(),
        part=pl.col("value").filter(~is_total).max(),
        parts=(~is_total).sum(),
    ).filter(pl.col("total").is_not_null(), pl.col("parts") > 1)
    return 2 * (both["total"] < both["part"]).sum() > both.height if both.height else None
