"""The hazard of death by year of diagnosis, age at diagnosis and year since."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.survivors.survival.background import Background, fit_background
from cancercast_models.survivors.survival.curves import curves_by_age, extended, mixture, yearly_hazards
from cancercast_models.survivors.survival.periods import Trend, at_one_case_mix, fit_trend, period_ratios
from cancercast_models.survivors.survival.published import ALL_AGES, AgeCells, Published

_FEWEST_CASES = 1e-6  # so that an age group with no cases still has a mean


@dataclass(frozen=True)
class Rules:
    """The assumptions, which docs/prevalence.md explains."""

    other_mortality: float  # at age 70, where relative survival does not give it
    trend_years: int = 15
    late_excess: float = 1.0
    late_error: float = 0.1


@dataclass(frozen=True)
class Surface:
    published: Published
    cells: AgeCells
    cases: Floats  # (C,) a year's cases in the reference period
    reference: float  # the midpoint of that period
    periods: Floats  # (P,) midpoints, rising
    by_period: Floats  # (P, C, K) yearly hazards
    background: Background
    trend: Trend
    years_by_age: int  # the years since diagnosis that are published by age
    years_published: int
    source: Ints  # (C,) the published row that each age rests on
    age_errors: Floats  # (C,) of the log hazard, as are the next two
    period_errors: Floats  # (P,)
    late_error: float

    @property
    def other_causes(self) -> Floats:
        """(C, K)"""
        return self.background.hazards(self.cells.mid, self.by_period.shape[2])

    @property
    def improvement(self) -> float:
        """The slope that is carried on. A worsening is not, since it mostly reflects older patients."""
        return min(self.trend.slope, 0.0)

    def hazards(self, diagnosed: Ints, improves_to: float) -> Floats:
        """(J, C, K) linear between the periods' midpoints, level before them, and on the trend after them."""
        time = self._time(diagnosed)
        place = np.interp(time, self.periods, np.arange(len(self.periods)))
        before, year = place.astype(np.int64), np.arange(time.shape[1])
        after, part = np.minimum(before + 1, len(self.periods) - 1), (place - before)[:, :, None]
        known = (1 - part) * self.by_period[before, :, year] + part * self.by_period[after, :, year]
        known = known.transpose(0, 2, 1)
        improved = known * np.exp(self.improvement * self._ahead(time, improves_to))[:, None, :]
        return np.asarray(np.maximum(improved, np.minimum(known, self.other_causes)))

    def age_factors(self) -> tuple[list[str], Floats]:
        """Names (F,) and loadings (F, C) of the log hazard's errors that go with an age group."""
        rows = np.unique(self.source)
        names = [f"{self.published.key} age {self.published.age_from[row]}" for row in rows]
        return names, (self.source == rows[:, None]) * self.age_errors

    def time_factors(self, diagnosed: Ints, improves_to: float) -> Iterator[tuple[str, Floats]]:
        """Names and loadings (J, K) of the errors that are common to all ages."""
        time, key = self._time(diagnosed), self.published.key
        # One assumption serves every series, so its error is shared by all of them.
        yield (
            "late",
            np.broadcast_to(self.late_error * (np.arange(time.shape[1]) >= self.years_published), time.shape),
        )
        yield f"{key} trend", self.trend.error * self._ahead(time, improves_to)
        for period, error in zip(self.periods, self.period_errors, strict=True):
            if error:
                yield f"{key} period {period}", error * np.interp(time, self.periods, self.periods == period)

    def survival_of(self, row: int) -> float:
        """What stands in for a published cell."""
        published = self.published
        weights = [
            np.interp(published.period[row], self.periods, self.periods == one) for one in self.periods
        ]
        hazards = np.tensordot(weights, self.by_period[:, :, : published.years[row]], 1)
        return float(np.exp(-mixture(hazards, self.cases * published.ages_of(row, self.cells))[-1]))

    def _time(self, diagnosed: Ints) -> Floats:
        """(J, K) the calendar time whose hazard applies."""
        return diagnosed[:, None] + self.published.by_follow_up * (np.arange(self.by_period.shape[2]) + 0.5)

    def _ahead(self, time: Floats, improves_to: float) -> Floats:
        return np.asarray(np.maximum(np.minimum(time, improves_to) - self.periods[-1], 0))


def fit_surface(
    published: Published, cells: AgeCells, diagnosed: Ints, cases: Floats, years: int, rules: Rules
) -> Surface:
    """Hazards for at least `years` since diagnosis. `cases` (J, C) of the years `diagnosed` weight the ages."""
    known = published.is_known
    is_overall, is_by_age = known & (published.age_from == ALL_AGES), known & (published.age_from != ALL_AGES)
    reference = _fullest_period(published, is_by_age if is_by_age.any() else is_overall)
    mixes = {period: _case_mix(diagnosed, cases, period) for period in np.unique(published.period[known])}
    mix = mixes[reference]
    errors = published.log_errors(cells, mix)
    years = max(years, int(published.years.max()))
    background = fit_background(published, reference, rules.other_mortality)
    other_causes = background.hazards(cells.mid, years)
    curves = curves_by_age(published, reference, cells, mix, background)
    longest = _fullest_period(published, is_overall) if is_overall.any() else reference
    late = yearly_hazards(published, is_overall & (published.period == longest))
    hazards = extended(curves, late, mix, other_causes, rules.late_excess)

    alike = at_one_case_mix(published, hazards, mixes, mix)
    own = is_overall & (published.period == reference)
    overall = np.cumsum(yearly_hazards(alike, own)) if own.any() else mixture(curves.hazards, mix)
    compared = {
        period: period_ratios(alike, errors, period, cells, curves.hazards.cumsum(axis=1), overall, years)
        for period in mixes
    } | {reference: (np.ones((len(mix), years)), 0.0)}
    compared = {period: found for period, found in compared.items() if not np.isnan(found[0]).any()}
    if longest != reference and longest in compared:
        # Its later years must be brought to the reference's level.
        late = late / np.average(compared[longest][0][:, -1], weights=mix)
        hazards = extended(curves, late, mix, other_causes, rules.late_excess)
    ratios = np.array([ratio for ratio, _ in compared.values()])
    cumulative = np.maximum.accumulate(hazards.cumsum(axis=1) * ratios, axis=2)
    return Surface(
        published=published,
        cells=cells,
        cases=mix,
        reference=reference,
        periods=np.array(list(compared)),
        by_period=np.diff(cumulative, axis=2, prepend=0),
        background=background,
        trend=fit_trend(alike, errors, rules.trend_years),
        years_by_age=curves.hazards.shape[1],
        years_published=max(curves.hazards.shape[1], len(late)),
        source=curves.source,
        age_errors=errors[curves.source],
        period_errors=np.array([error for _, error in compared.values()]),
        late_error=rules.late_error,
    )


def _fullest_period(published: Published, rows: Flags) -> float:
    """The latest of the periods with the longest follow-up."""
    return float(published.period[rows & (published.years == published.years[rows].max())].max())


def _case_mix(diagnosed: Ints, cases: Floats, period: float) -> Floats:
    """(C,) the mean cases of the years around a period's midpoint, or of the nearest years that have any."""
    distance = np.abs(diagnosed - period)
    return np.asarray(cases[distance <= distance.min() + 2].mean(axis=0) + _FEWEST_CASES)
