"""Single years summed into periods. Axis Q is the periods."""

from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Floats, Ints
from cancercast_models.interface import History

PERIOD_YEARS = 5


@dataclass(frozen=True)
class Periods:
    """A History by period. A part period has only the counts and person-years of its fitted years."""

    starts: Ints  # (Q,) nominal first years
    counts: Floats  # (S, Q, A)
    exposure: Floats  # (S, Q, A)
    years_fitted: Ints  # (S, Q)
    midpoints: Floats  # (S, Q) mean of the fitted years, where 2000 is the middle of 2000; nominal if none


def period_starts(years: Ints, period_start: int, width: int = PERIOD_YEARS) -> Ints:
    """The first year of the period that each year is in."""
    return years - (years - period_start) % width


def sum_into_periods(history: History, period_start: int, width: int = PERIOD_YEARS) -> Periods:
    """Sum a History into periods of `width` years, one of which starts in `period_start`."""
    starts, firsts = np.unique(period_starts(history.years, period_start, width), return_index=True)
    fitted = history.fitted.astype(np.int64)
    years_fitted = np.add.reduceat(fitted, firsts, axis=1)
    mean_year = np.add.reduceat(fitted * history.years, firsts, axis=1) / np.maximum(years_fitted, 1)
    return Periods(
        starts=starts,
        counts=np.add.reduceat(history.counts, firsts, axis=1),
        exposure=np.add.reduceat(history.exposure, firsts, axis=1),
        years_fitted=years_fitted,
        midpoints=np.where(years_fitted > 0, mean_year, starts + (width - 1) / 2),
    )
