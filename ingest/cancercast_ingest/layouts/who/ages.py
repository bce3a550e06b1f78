"""WHO's age formats. Column 1 is all ages, 2 to 25 are ages, and 26 is unknown.

A wide group sits in the column of its first age, and the columns of its other ages are empty.
"""

from collections.abc import Sequence
from itertools import pairwise

import polars as pl

TOTAL, UNKNOWN, YOUNGEST = "All ages", "Unknown", "0-4"
NO_AGES = 9
_FIVES = [f"{age}-{age + 4}" for age in range(0, 95, 5)] + ["95+"]
COLUMNS = [TOTAL, *_FIVES, UNKNOWN]

# The first age of each group, with ages 0 to 4 as one group.
_FIRST_AGES: dict[int, Sequence[int]] = {
    0: range(0, 100, 5),
    **dict.fromkeys((1, 2), range(0, 90, 5)),
    **dict.fromkeys((3, 4), range(0, 80, 5)),
    5: range(0, 75, 5),
    6: range(0, 70, 5),
    7: (0, *range(5, 85, 10)),
    8: (0, *range(5, 75, 10)),
    NO_AGES: (),
}
FORMATS = list(_FIRST_AGES)


def _groups(first_ages: Sequence[int]) -> dict[str, list[str]]:
    closed = {
        f"{first}-{after - 1}": _FIVES[first // 5 : after // 5] for first, after in pairwise(first_ages)
    }
    return closed | {f"{first}+": _FIVES[first // 5 :] for first in first_ages[-1:]}


LABELS = pl.Enum(sorted({*COLUMNS, *(label for ages in _FIRST_AGES.values() for label in _groups(ages))}))


def _sum(columns: Sequence[str]) -> pl.Expr:
    """Null, not zero, if every column is."""
    return pl.when(pl.any_horizontal(pl.col(columns).is_not_null())).then(pl.sum_horizontal(columns))


def in_fives(columns: Sequence[str]) -> dict[str, pl.Expr]:
    """WHO's 26 columns as `COLUMNS`."""
    parts = [columns[:1], columns[1:6], *([column] for column in columns[6:])]
    return {label: _sum(part) for label, part in zip(COLUMNS, parts, strict=True)}


def shared_format(formats: pl.Expr) -> pl.Expr:
    """Aggregate: the finest format that rows of all these formats can be added up in."""
    with_ages = formats.filter(formats != NO_AGES)
    stops_earlier = (with_ages.max() == 7) & with_ages.is_in([5, 6]).any()
    return pl.when(stops_earlier).then(8).otherwise(with_ages.max()).fill_null(NO_AGES)


def by_age(rows: pl.DataFrame, labels: Sequence[str], keep: pl.Expr) -> pl.DataFrame:
    """A row with `age_group` and `value` for each group of the row's `format` that passes `keep`."""
    cells = [pl.DataFrame(schema={**rows.select(labels).schema, "age_group": LABELS, "value": pl.Float64()})]
    for (number,), part in sorted(rows.partition_by("format", as_dict=True).items()):
        groups = _groups(_FIRST_AGES[number]) | {UNKNOWN: [UNKNOWN], TOTAL: [TOTAL]}
        cells += [
            part.select(*labels, age_group=pl.lit(label, LABELS), value=_sum(columns)).filter(keep)
            for label, columns in groups.items()
        ]
    return pl.concat(cells, rechunk=False)
