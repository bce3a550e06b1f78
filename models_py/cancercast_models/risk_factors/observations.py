"""A covariate as the files give it. Axes: N values, W periods that have any, Y years, X single ages."""

from dataclasses import dataclass, fields
from typing import Any, Protocol

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints

AGES = np.arange(100)
_ADULT_BY = 21


@dataclass(frozen=True, eq=False)
class Caching:
    """Pickles without its cached properties, so that equal inputs have equal checksums."""

    def __getstate__(self) -> dict[str, Any]:
        return {one.name: getattr(self, one.name) for one in fields(self)}


@dataclass(frozen=True)
class Waves:
    """In order of time. A value stands at the middle of its period, so 2019-20 stands at 2019.5."""

    first_year: Ints  # (W,)
    last_year: Ints  # (W,)
    values: Floats  # (W, X) a band's value at each of its ages; NaN at ages in no band
    has_ages: Flags  # (W,) false where one value is given for all adults, as for 18+

    @property
    def times(self) -> Floats:
        return (self.first_year + self.last_year) / 2

    @property
    def overall(self) -> Floats:
        """(W,) the one value of a period without ages."""
        return np.asarray(np.fmax.reduce(self.values, axis=1))

    def covers(self, years: Ints) -> Flags:
        return np.asarray(
            ((years[:, None] >= self.first_year) & (years[:, None] <= self.last_year)).any(axis=1)
        )


@dataclass(frozen=True)
class Observations:
    """One covariate for one sex: (N,) each."""

    first_year: Ints
    last_year: Ints
    age_from: Ints
    age_to: Ints
    value: Floats

    def until(self, year: int) -> "Observations | None":
        known = self.last_year <= year
        return Observations(*(values[known] for values in vars(self).values())) if known.any() else None

    def waves(self) -> Waves:
        """Where bands overlap, the narrowest gives the value."""
        times, wave = np.unique(self.first_year + self.last_year, return_inverse=True)
        first_year = np.full(len(times), self.first_year.max())
        np.minimum.at(first_year, wave, self.first_year)
        width = self.age_to - self.age_from + 1
        values = np.full((len(times), len(AGES)), np.nan)
        for size in np.unique(width)[::-1]:
            rows = np.flatnonzero(width == size)
            row, age = np.nonzero((self.age_from[rows, None] <= AGES) & (self.age_to[rows, None] >= AGES))
            values[wave[rows[row]], age] = self.value[rows[row]]
        has_ages = np.bincount(wave, (self.age_from > _ADULT_BY) | (self.age_to < AGES[-1])) > 0
        return Waves(first_year, times - first_year, values, has_ages)


@dataclass(frozen=True)
class Past:
    """A covariate up to the last year that the data tell of."""

    years: Ints  # (Y,) consecutive
    values: Floats  # (Y, X) NaN where it is not known
    measured: Flags  # (Y,) the years that have data of their own
    assumptions: tuple[str, ...] = ()  # what stood in for missing inputs


class Source(Protocol):
    @property
    def past(self) -> Past: ...

    def until(self, year: int) -> "Source | None":
        """From only the data of periods that had ended by then."""
