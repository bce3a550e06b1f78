"""Tar exposure = smoking prevalence x cigarettes per smoker x tar per cigarette, back to 1920.

Axes: Y years, X single ages.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cancercast_models.arrays import Floats, Ints
from cancercast_models.risk_factors.observations import AGES, Caching, Observations, Past, Waves
from cancercast_models.risk_factors.prevalence import (
    ADULTS,
    AGE_PROFILE,
    former_from_current,
    rebuild_prevalence,
)

TAR, CURRENT, FORMER = "tar_exposure", "smoking_prevalence", "former_smoking_prevalence"
SALES, PER_SMOKER, YIELD = "cigarette_sales", "cigarettes_per_smoker", "tar_yield"
FIRST_YEAR = 1920
ASSUMED_PER_SMOKER = 20.0
_SEXES = ("male", "female")


@dataclass(frozen=True)
class People:
    years: Ints  # (T,) rising
    by_age: Floats  # (T, X)

    def during(self, years: Ints) -> Floats:
        """Years before the first known one have its ages."""
        return self.by_age[np.maximum(np.searchsorted(self.years, years, side="right") - 1, 0)]


@dataclass(frozen=True)
class Smoking(Caching):
    """TAR, CURRENT or FORMER for one sex, from all that a region has. `of` says whether it can be made."""

    name: str
    sex: str
    tables: Mapping[tuple[str, str], Observations]  # by covariate and sex
    people: Mapping[str, People]  # by sex

    @classmethod
    def of(
        cls, name: str, sex: str, tables: Mapping[tuple[str, str], Observations], people: Mapping[str, People]
    ) -> "Smoking | None":
        smoking = cls(name, sex, tables, people)
        return smoking if smoking._waves(CURRENT, sex) or (name == TAR and smoking._waves(SALES)) else None

    def until(self, year: int) -> "Smoking | None":
        tables = {key: known for key, table in self.tables.items() if (known := table.until(year))}
        return self.of(self.name, self.sex, tables, self.people)

    @cached_property
    def past(self) -> Past:
        sources = [self._waves(CURRENT, self.sex), self._waves(SALES) if self.name == TAR else None]
        known = [waves for waves in sources if waves]
        first, last = min(one.first_year.min() for one in known), max(one.last_year.max() for one in known)
        years = np.arange(min(first, FIRST_YEAR), last + 1)
        measured = np.any([waves.covers(years) for waves in known], axis=0)
        past = Past(years, self._prevalence(self.sex, years), measured, self._survey_assumptions())
        if self.name == CURRENT:
            return past
        return self._tar(past) if self.name == TAR else self._former(past)

    def _waves(self, covariate: str, sex: str = "persons") -> Waves | None:
        table = self.tables.get((covariate, sex)) or self.tables.get((covariate, "persons"))
        return table.waves() if table else None

    def _people(self, sex: str, years: Ints) -> Floats:
        parts = [self.people[one].during(years) for one in (sex,) if one in self.people]
        parts = parts or [one.during(years) for one in self.people.values()]
        return np.asarray(np.maximum(np.sum(parts, axis=0), 1e-9))

    def _prevalence(self, sex: str, years: Ints) -> Floats:
        surveys = self._waves(CURRENT, sex)
        if surveys is None:
            return np.tile(AGE_PROFILE, (len(years), 1))
        return rebuild_prevalence(surveys, years, self._people(sex, years))

    def _survey_assumptions(self) -> tuple[str, ...]:
        surveys = self._waves(CURRENT, self.sex)
        if surveys is None:
            return ("no surveys, so both sexes share the sales by an assumed age profile",)
        notes = () if surveys.has_ages.any() else ("no ages in the surveys, so an assumed age profile",)
        return notes + (
            () if (CURRENT, self.sex) in self.tables else ("no surveys by sex, so both are alike",)
        )

    def _former(self, current: Past) -> Past:
        derived = former_from_current(current.values)
        given = self._waves(FORMER, self.sex)
        if given is None:
            note = "no surveys of former smokers, so they are each cohort's fall from its peak"
            return replace(current, values=derived, assumptions=(*current.assumptions, note))
        # Surveys give the level, and the cohorts' own falls give the rest: nobody had quit before starting.
        people, values = self._people(self.sex, current.years), np.empty(derived.shape)
        mean = (derived * people)[:, ADULTS].sum(axis=1) / people[:, ADULTS].sum(axis=1)
        at = np.clip(np.rint(given.times).astype(int) - current.years[0], 0, len(derived) - 1)
        shaped = derived[at] * (given.overall[:, None] / np.maximum(mean[at, None], 1e-9))
        excess = np.nan_to_num(np.where(given.has_ages[:, None], given.values, shaped) - derived[at]) * ADULTS
        for age in AGES:
            values[:, age] = np.interp(
                current.years, np.r_[current.years[0], given.times], np.r_[0, excess[:, age]]
            )
        return replace(current, values=np.clip(derived + values, 0, 1 - current.values))

    def _tar(self, prevalence: Past) -> Past:
        years, notes = prevalence.years, list(prevalence.assumptions)
        cigarettes = prevalence.values * self._per_smoker(self.sex, years)
        sales, yields = self._waves(SALES), self._waves(YIELD, self.sex)
        has_both_sexes = all(self._waves(CURRENT, sex) for sex in _SEXES)
        if sales and (has_both_sexes or self.sex == "persons" or not self._waves(CURRENT, self.sex)):
            sexes = _SEXES if has_both_sexes else (self.sex,)
            people = np.array([self._people(sex, years) for sex in sexes])
            smoked = np.array([self._prevalence(sex, years) * self._per_smoker(sex, years) for sex in sexes])
            per_adult = (smoked * people).sum(axis=(0, 2)) / people[:, :, ADULTS].sum(axis=(0, 2))
            implied = np.maximum(np.interp(sales.times, years, per_adult), 1e-9)
            cigarettes *= np.interp(years, sales.times, sales.overall / implied)[:, None]
        else:
            lacking = "sales unused without surveys of both sexes" if sales else "no sales"
            reported = self._waves(PER_SMOKER, self.sex)
            stands_in = (
                "cigarettes as smokers report them"
                if reported
                else f"an assumed {ASSUMED_PER_SMOKER:g} a day"
            )
            notes.append(f"{lacking}, so {stands_in}")
        return with_tar(replace(prevalence, values=cigarettes, assumptions=tuple(notes)), yields)

    def _per_smoker(self, sex: str, years: Ints) -> Floats:
        reported = self._waves(PER_SMOKER, sex)
        return _everywhere(reported, years) if reported else np.full((len(years), 1), ASSUMED_PER_SMOKER)


@dataclass(frozen=True)
class FromHistories(Caching):
    """The same covariates from smoking histories, which give every year and age."""

    given: Past  # cigarettes a day if `name` is TAR
    name: str
    yields: Observations | None

    def until(self, year: int) -> "FromHistories | None":
        kept = self.given.years <= year
        given = Past(self.given.years[kept], self.given.values[kept], self.given.measured[kept])
        return (
            FromHistories(given, self.name, self.yields and self.yields.until(year)) if kept.any() else None
        )

    @cached_property
    def past(self) -> Past:
        return (
            with_tar(self.given, self.yields.waves() if self.yields else None)
            if self.name == TAR
            else self.given
        )


def with_tar(cigarettes: Past, yields: Waves | None) -> Past:
    if yields is None:
        return replace(
            cigarettes, assumptions=(*cigarettes.assumptions, "no tar yields, so cigarettes a day")
        )
    return replace(cigarettes, values=cigarettes.values * _everywhere(yields, cigarettes.years))


def _everywhere(waves: Waves, years: Ints) -> Floats:
    """(Y, X) straight between the given years and ages, and level beyond them."""
    seen = ~np.isnan(waves.values)
    filled = [
        np.interp(AGES, AGES[has], row[has]) for row, has in zip(waves.values, seen, strict=True) if has.any()
    ]
    times = waves.times[seen.any(axis=1)]
    return np.column_stack([np.interp(years, times, column) for column in np.transpose(filled)])
