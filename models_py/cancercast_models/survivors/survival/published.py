"""Published survival, and the ages on which it is laid out."""

from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.numerics.normal import Z95

ALL_AGES = -1
LIFESPAN = 100  # people are counted to age 99
_LEAST_SURVIVAL = 5e-4  # what a published 0.000 may stand for
_LOG_ERROR_RANGE = (1e-3, 1.0)


@dataclass(frozen=True)
class AgeCells:
    """Ages 0 to 99, cut every five years and wherever a group of cases or of survival starts."""

    edges: Ints  # (C + 1,)

    @classmethod
    def cut_at(cls, *ages: Ints) -> "AgeCells":
        edges = np.concatenate([np.arange(0, LIFESPAN + 1, 5), *ages])
        return cls(np.unique(edges[(edges >= 0) & (edges <= LIFESPAN)]))

    @property
    def mid(self) -> Floats:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @property
    def of_age(self) -> Ints:
        """(100,) the cell of each single age."""
        return np.repeat(np.arange(len(self.edges) - 1), np.diff(self.edges))

    def within(self, first: int, last: int) -> Flags:
        return (self.edges[:-1] >= first) & (self.edges[:-1] <= last)


@dataclass(frozen=True)
class Published:
    """The cells of one site and sex, in order of years. Every array is (N,); NaN is a value not published."""

    key: str  # series with the same key share their survival, and so its errors
    by_follow_up: bool  # periods are years of follow-up, as in the period method, and not years of diagnosis
    period_from: Ints
    period_to: Ints
    age_from: Ints  # ALL_AGES for all ages together
    age_to: Ints
    years: Ints
    observed: Floats
    lower: Floats
    upper: Floats
    relative: Floats

    @property
    def period(self) -> Floats:
        return (self.period_from + self.period_to) / 2

    @property
    def is_known(self) -> Flags:
        return ~np.isnan(self.observed)

    @property
    def last_year(self) -> int:
        return int(self.period_to[self.is_known].max())

    @property
    def hazard(self) -> Floats:
        """The cumulative hazard of death from any cause."""
        return -np.log(np.maximum(self.observed, _LEAST_SURVIVAL))

    def ages_of(self, row: int, cells: AgeCells) -> Flags:
        if self.age_from[row] == ALL_AGES:
            return cells.within(0, LIFESPAN)
        return cells.within(self.age_from[row], self.age_to[row])

    def log_errors(self, cells: AgeCells, yearly_cases: Floats) -> Floats:
        """Standard errors of the log cumulative hazard: from the limits, or else binomial in the cases."""
        survival = np.exp(-self.hazard)
        error = (self.upper - self.lower) / (2 * Z95)
        for row in np.flatnonzero(np.isnan(error) & self.is_known):
            years = self.period_to[row] - self.period_from[row] + 1
            patients = max(years * yearly_cases[self.ages_of(int(row), cells)].sum(), 1.0)
            error[row] = np.sqrt(survival[row] * (1 - survival[row]) / patients)
        scale = survival * self.hazard
        relative = np.divide(error, scale, out=np.ones_like(error), where=scale > 0)
        return np.clip(relative, *_LOG_ERROR_RANGE)
