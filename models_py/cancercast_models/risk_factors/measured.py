"""A covariate that is measured directly, and only has to be put on the grid of years and ages."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cancercast_models.risk_factors.observations import AGES, Caching, Observations, Past

EARLIEST_YEAR = 1800


@dataclass(frozen=True)
class Measured(Caching):
    """Straight lines join the periods at each age, across at most `longest_gap` years without data."""

    observations: Observations
    zero_until: int | None = None  # the last year before the programme or test began
    zero_at_other_ages: bool = False  # below a period's youngest band and above its oldest
    longest_gap: int = 10

    def until(self, year: int) -> "Measured | None":
        known = self.observations.until(year)
        return replace(self, observations=known) if known else None

    @cached_property
    def past(self) -> Past:
        waves = self.observations.waves()
        times, first, last, given = waves.times, waves.first_year, waves.last_year, waves.values
        if self.zero_at_other_ages:
            seen = ~np.isnan(given)
            inside = (
                np.logical_or.accumulate(seen, axis=1)
                & np.logical_or.accumulate(seen[:, ::-1], axis=1)[:, ::-1]
            )
            given = np.where(inside, given, 0.0)
        if self.zero_until is not None and self.zero_until < first.min():
            times, first, last = (
                np.r_[self.zero_until, times],
                np.r_[EARLIEST_YEAR, first],
                np.r_[self.zero_until, last],
            )
            given = np.vstack([np.zeros(len(AGES)), given])
        years = np.arange(first.min(), last.max() + 1)
        values = np.full((len(years), len(AGES)), np.nan)
        for age in AGES:
            has = ~np.isnan(given[:, age])
            if not has.any():
                continue
            covered = years[((years[:, None] >= first[has]) & (years[:, None] <= last[has])).any(axis=1)]
            inside = (years >= covered[0]) & (years <= covered[-1])
            before = covered[np.searchsorted(covered, years[inside], side="right") - 1]
            after = covered[np.searchsorted(covered, years[inside])]
            line = np.interp(years[inside], times[has], given[has, age])
            values[inside, age] = np.where(after - before - 1 <= self.longest_gap, line, np.nan)
        return Past(years, values, waves.covers(years))
