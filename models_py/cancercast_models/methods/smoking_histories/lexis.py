"""One series' table of years by age groups, and how birth cohorts and single ages fall into it."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.interface import History
from cancercast_models.smoking_histories.carcinogenesis.tsce import hazard_table
from cancercast_models.smoking_histories.generator import AGES, Smoking
from cancercast_models.smoking_histories.generator.exact import exact_tally
from cancercast_models.smoking_histories.generator.tally import Tally

FIRST_AGE = 30  # younger deaths are few, and have little to do with smoking
_EARLIEST_AGE = 20  # of a wide group that reaches well past FIRST_AGE
_OLD_AGE = 85  # from here on recorded rates level off, which the hazards do not
_OPEN_GROUP_YEARS = 15


@dataclass(frozen=True, eq=False)
class Lexis:
    smoking: Smoking
    years: Ints  # (Y,)
    modelled: Flags  # of the History's age groups
    ages: Ints  # (X,)
    grouping: Floats  # (X, A) ones and zeros
    is_old: Flags  # (A,) groups that get a factor of their own
    counts: Floats  # (T, A)
    exposure: Floats  # (T, A)

    @classmethod
    def of(cls, history: History, series: int, smoking: Smoking) -> "Lexis":
        modelled = (history.age_mid >= FIRST_AGE) & (history.age_from <= AGES[-1])
        first, middle = history.age_from[modelled], history.age_mid[modelled]
        is_open = first == smoking.open_age
        end = np.where(is_open, first + _OPEN_GROUP_YEARS, 2 * middle - first)
        inside = (AGES[:, None] >= np.maximum(first, _EARLIEST_AGE)) & (AGES[:, None] < end)
        ages = np.flatnonzero(inside.any(axis=1))
        years = np.concatenate([history.years, history.future_years])
        is_old = (is_open | (first >= _OLD_AGE)) & (np.arange(len(first)) > 0)
        counts, exposure = history.counts[series][:, modelled], history.exposure[series][:, modelled]
        return cls(smoking, years, modelled, ages, inside[ages].astype(float), is_old, counts, exposure)

    @property
    def past(self) -> slice:
        return slice(len(self.counts))

    @property
    def last_year(self) -> int:
        """The last one fitted."""
        return int(self.years[len(self.counts) - 1])

    @cached_property
    def born(self) -> Ints:
        """(Y, X)"""
        return self.years[:, None] - self.ages

    @property
    def cohorts(self) -> tuple[int, int]:
        return int(self.born.min()), int(self.born.max())

    @property
    def youngest_seen(self) -> int:
        return self.last_year - int(self.ages[0])

    @cached_property
    def weights(self) -> Floats:
        """(Y, X) each single age's share of its group, from the survival of the cohorts."""
        alive = self.by_year(exact_risks(self.smoking.baseline, *self.cohorts).alive.sum(axis=0))
        return np.asarray(alive / (alive @ self.grouping @ self.grouping.T))

    def by_year(self, by_cohort: Floats) -> Floats:
        """(..., cohort, age from 0) to (..., Y, X)."""
        return by_cohort[..., self.born - self.cohorts[0], self.ages]

    def grouped(self, rates: Floats) -> Floats:
        """(..., Y, X) to (..., Y, A). An age that no simulated person reached is left out of its group."""
        weights = self.weights * ~np.isnan(rates)
        return _ratio((np.nan_to_num(rates) * weights) @ self.grouping, weights @ self.grouping)

    def averaged(self, columns: Floats, rates: Floats) -> Floats:
        """(Y, X, P) to (Y, A, P): the mean over each group's deaths, given the rates (Y, X)."""
        deaths = self.weights * np.nan_to_num(rates)
        sums = self.grouping.T @ (np.nan_to_num(columns) * deaths[..., None])
        return _ratio(sums, (deaths @ self.grouping)[..., None])

    def old_age_columns(self) -> Floats:
        """(Y, A, groups that are old)"""
        own = np.eye(len(self.is_old))[:, self.is_old]
        return np.broadcast_to(own, (len(self.years), *own.shape))


@lru_cache(maxsize=32)
def exact_risks(smoking: Smoking, first: int, last: int) -> Tally:
    return exact_tally(smoking.rates().born(first, last), hazard_table(smoking.sex))


def _ratio(sums: Floats, weights: Floats) -> Floats:
    return np.asarray(np.divide(sums, weights, out=np.full(sums.shape, np.nan), where=weights > 0))
