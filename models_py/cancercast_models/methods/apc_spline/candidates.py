"""The grid of models that a series chooses from. Axes: C candidates, P a model's columns."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from cancercast_models.arrays import Flags, Ints
from cancercast_models.methods.apc_spline.design import PADDING, SHARED_COLUMNS
from cancercast_models.methods.apc_spline.options import ApcSplineOptions

AGE, PERIOD, COHORT = range(3)


@dataclass(frozen=True)
class Candidates:
    """Every mix of the options' knots, with or without each of the period and cohort curves.

    Candidate 0 has no curve at all, and the last is the largest.
    """

    knots: Ints  # (C, 3) asked for on age, period and cohort; zero leaves the curve out
    columns: Ints  # (C, P) positions in the Design's columns
    effect: Ints  # (C, P) AGE, PERIOD or COHORT for a curve's columns, else -1
    without: Ints  # (C, 3) the candidate that is left when the period or the cohort curve is dropped

    def with_curves(self, period: Flags, cohort: Flags) -> Flags:
        """(S, C) the candidates with an age curve, and with just the other curves that each series wants."""
        has = self.knots > 0
        return np.asarray(
            has[:, AGE] & (has[:, PERIOD] == period[:, None]) & (has[:, COHORT] == cohort[:, None])
        )


def candidates_of(options: ApcSplineOptions, covariates: int = 0) -> Candidates:
    """Covariates' columns follow the Design's, and are in every candidate, straight after the shared ones."""
    return _candidates((options.age_knots, options.period_knots, options.cohort_knots), covariates)


@lru_cache(maxsize=32)
def _candidates(lists: tuple[tuple[int, ...], ...], covariates: int) -> Candidates:
    first_column, position = {}, len(SHARED_COLUMNS) + 1
    for curve, counts in enumerate(lists):
        for count in counts:
            first_column[curve, count], position = position, position + count

    shared = [*SHARED_COLUMNS, *range(position, position + covariates)]
    grid = [(0, 0, 0), *product(lists[AGE], (0, *lists[PERIOD]), (0, *lists[COHORT]))]
    shape = len(grid), len(shared) + sum(grid[-1])
    columns, effect = np.full(shape, PADDING), np.full(shape, -1)
    for row, knots in enumerate(grid):
        own = [
            (curve, first_column[curve, count] + i) for curve, count in enumerate(knots) for i in range(count)
        ]
        used = len(shared) + len(own)
        columns[row, :used] = [*shared, *(column for _, column in own)]
        effect[row, len(shared) : used] = [curve for curve, _ in own]
    without = [
        [0, grid.index((age, 0, cohort)), grid.index((age, period, 0))] for age, period, cohort in grid
    ]
    return Candidates(np.array(grid), columns, effect, np.array(without))
