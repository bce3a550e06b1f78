"""Smoking prevalence in every year, from scattered surveys. Axes: W surveys, Y years, X single ages."""

import numpy as np

from cancercast_models.arrays import Floats, Ints
from cancercast_models.risk_factors.observations import AGES, Waves

ADULTS = AGES >= 15
# Assumed: smoking at each age, relative to its peak. People start in their teens and give up from middle age.
AGE_PROFILE = np.interp(AGES, (12, 20, 45, 65, 85), (0, 1, 1, 0.65, 0.3))
_MOST_PREVALENCE = 0.95


def rebuild_prevalence(surveys: Waves, years: Ints, people: Floats) -> Floats:
    """(Y, X) given the people (Y, X) of the surveys' sex.

    Surveys by age are joined along birth cohorts; with none, every year has the assumed age profile. The
    result is then scaled so that its mean over adults passes through the surveys that give no ages.
    """
    by_age = surveys.has_ages
    shape = np.tile(AGE_PROFILE, (len(years), 1))
    if by_age.any():
        shape = shape * _along_cohorts(surveys.times[by_age], surveys.values[by_age], years)
    mean = (shape * people)[:, ADULTS].sum(axis=1) / people[:, ADULTS].sum(axis=1)
    implied = np.maximum(np.interp(surveys.times, years, mean), 1e-9)
    scale = np.where(by_age, 1.0, surveys.overall / implied)
    rebuilt = shape * np.interp(years, surveys.times, scale)[:, None]
    return np.asarray(np.minimum(rebuilt, max(_MOST_PREVALENCE, np.nanmax(surveys.values))))


def former_from_current(current: Floats) -> Floats:
    """(Y, X) the fall from each cohort's highest prevalence so far, which leaves out smokers' higher deaths."""
    highest = current.copy()
    highest[0] = np.maximum.accumulate(current[0])
    for year in range(1, len(current)):
        highest[year, 1:] = np.maximum(current[year, 1:], highest[year - 1, :-1])
    return highest - current


def _along_cohorts(times: Floats, values: Floats, years: Ints) -> Floats:
    """(Y, X) prevalence over the age profile: straight between a cohort's surveys, and level outside them.

    A cohort that no survey saw takes the level of the nearest that one did.
    """
    born = np.arange(years[0] - AGES[-1], years[-1] + 1)
    levels = np.full((len(times), len(born)), np.nan)
    for wave, (time, given) in enumerate(zip(times, values, strict=True)):
        seen = ~np.isnan(given) & ADULTS
        if seen.any():
            level = given[seen] / _band_means(given[seen], AGE_PROFILE[seen])
            levels[wave] = np.interp(time - born, AGES[seen], level, left=np.nan, right=np.nan)
    surveyed = np.flatnonzero(~np.isnan(levels).all(axis=0))
    if not surveyed.size:
        return np.full((len(years), len(AGES)), np.nan)
    paths = np.empty((len(surveyed), len(years)))
    for row, cohort in enumerate(surveyed):
        has = ~np.isnan(levels[:, cohort])
        paths[row] = np.interp(years, times[has], levels[has, cohort])
    return np.array([np.interp(year - AGES, born[surveyed], paths[:, at]) for at, year in enumerate(years)])


def _band_means(given: Floats, profile: Floats) -> Floats:
    """The profile's mean over each run of ages with one value, so that a band keeps its surveyed mean."""
    band = np.cumsum(np.diff(given, prepend=np.nan) != 0) - 1
    return np.asarray((np.bincount(band, profile) / np.bincount(band))[band])
