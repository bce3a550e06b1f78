"""The rows of time that an output reports: single years, five-year periods and a total."""

from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.block import Block
from cancercast_models.numerics.periods import PERIOD_YEARS, period_starts

SPAN_NAMES = ("year", "period", "total")


@dataclass(frozen=True)
class Spans:
    """R rows, the single years first."""

    kind: Ints  # (R,) position in SPAN_NAMES
    year_start: Ints  # (R,)
    year_end: Ints  # (R,)
    members: Floats  # (R, Y) 1 where a row sums a year of the block
    single_years: Ints  # positions in the block's years of the first rows


def spans_of(block: Block, covered: Flags, projected: Flags) -> Spans:
    """Rows for an output with a value in the `covered` years (Y,) and a projected member in `projected`."""
    single = np.flatnonzero(covered & projected)
    years = block.years[single]
    periods = np.unique(period_starts(years, block.period_start))
    totals = int((covered & (block.years >= block.total_from)).any())
    start = np.concatenate([years, periods, np.full(totals, block.total_from)])
    end = np.concatenate([years, periods + PERIOD_YEARS - 1, np.full(totals, block.years[-1])])
    members = covered & (block.years >= start[:, None]) & (block.years <= end[:, None])
    kind = np.repeat(np.arange(3), [len(years), len(periods), totals])
    return Spans(kind, start, end, members.astype(float), single)
