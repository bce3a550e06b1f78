"""A series as one number a year."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import uniform_filter1d

from cancercast_models.arrays import Flags, Floats

# Added to counts, so that a year with none has a logarithm.
HALF_A_CASE = 0.5
# The variance of a year that was not seen.
UNSEEN = 1e4
_LOCAL_YEARS = 5


class Levels(NamedTuple):
    log_ratio: Floats  # (S, T) cases, over those at the series' own mean rates by age
    variance: Floats  # (S, T) from chance in the counts

    @property
    def seen(self) -> Flags:
        return self.variance < UNSEEN


def at_mean_rates(counts: Floats, exposure: Floats) -> Floats:
    """(T,) the cases that each year's people would have had. Both are (T, A), and zero in years not seen."""
    return np.asarray(exposure @ (counts.sum(axis=0) / np.maximum(exposure.sum(axis=0), 1e-9)))


def levels_of(cases: Floats, expected: Floats) -> Levels:
    """From yearly totals (S, T). A year was seen if any cases were expected in it."""
    seen = expected > 0
    nearby, years = (uniform_filter1d(values * seen, _LOCAL_YEARS, axis=1) for values in (cases, np.ones(1)))
    # Halfway between the count's own variance and its neighbours', or a small count's luck would set its weight.
    variance = (1 / (cases + HALF_A_CASE) + 1 / (nearby / np.maximum(years, 1e-9) + HALF_A_CASE)) / 2
    log_ratio = np.log((cases + HALF_A_CASE) / (expected + HALF_A_CASE))
    return Levels(np.where(seen, log_ratio, 0.0), np.where(seen, variance, UNSEEN))
