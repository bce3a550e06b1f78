"""Choose among age groups that overlap. A cube lists 0-14 and 65+ beside the groups that make them up."""

from collections.abc import Collection, Iterable

import polars as pl

from cancercast_ingest.layouts.cubes.labels import OPEN_ENDED
from cancercast_ingest.shaping.ages import OPEN, age_in

Range = tuple[int, int]
# Where a year lacks the finest groups, a wider one stands in, unless it would coarsen all the other years too far.
_WIDEST, _YOUNGEST_OPEN = 15, 75


def finest_ages(rows: pl.DataFrame, series: list[str]) -> pl.DataFrame:
    """Each year of each series in groups that do not overlap. `rows` has no blank cells."""
    ranges = {
        label: (age.first, age.last)
        for label in rows["age_group"].drop_nulls().unique()
        if (age := age_in(label))
    }
    finest = _tiling(ranges.values())
    usable = {
        label: (first, last)
        for label, (first, last) in ranges.items()
        if (first, last) in finest or last - first < _WIDEST or first >= _YOUNGEST_OPEN
    }
    # Most years have the same groups, so the choice is made once for each set of them.
    rows = rows.with_columns(listed=pl.col("age_group").hash().sum().over(series))
    sets = rows.select("listed", "age_group").drop_nulls().unique().group_by("listed").agg("age_group")
    choices = [
        (listed, label, chosen)
        for listed, labels in sets.rows()
        for label, chosen in _choice(labels, ranges, usable).items()
    ]
    schema = {"listed": pl.UInt64, "age_group": pl.String, "chosen": pl.String}
    chosen = pl.DataFrame(choices, schema=schema, orient="row")
    rows = rows.join(chosen, on=["listed", "age_group"], maintain_order="left")
    return rows.with_columns(age_group="chosen").drop("listed", "chosen")


def _choice(labels: list[str], ranges: Collection[str], usable: dict[str, Range]) -> dict[str, str]:
    tiling = _tiling(usable[label] for label in labels if label in usable)
    chosen = {label: label for label in labels if label not in ranges or usable.get(label) in tiling}
    if chosen.pop(OPEN_ENDED, None) and tiling and (oldest := max(tiling)[1]) < OPEN:
        chosen[OPEN_ENDED] = f"{oldest + 1}+"
    return chosen


def _tiling(ranges: Iterable[Range]) -> set[Range]:
    """The ranges, apart from one another, that cover the most ages, and then are the most in number."""
    best: dict[int, tuple[int, int, set[Range]]] = {-1: (0, 0, set())}  # by the oldest age that is used
    for first, last in sorted(set(ranges), key=lambda ages: ages[::-1]):
        covered, number, before = max((found for end, found in best.items() if end < first), key=_worth)
        longer = (covered + last - first + 1, number + 1, before | {(first, last)})
        best[last] = max(best.get(last, longer), longer, key=_worth)
    return max(best.values(), key=_worth)[2]


def _worth(tiling: tuple[int, int, set[Range]]) -> tuple[int, int]:
    return tiling[:2]
