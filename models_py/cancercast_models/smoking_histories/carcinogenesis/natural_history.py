"""Simulated people's passage from health through onset and diagnosis to death from lung cancer.

Each person's smoking is drawn. Their disease is not: they carry the probability of each state, which gives
the expectation of drawing it without the noise of a rare event. Axes: N distinct histories, P predictors.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cancercast_models.arrays import Floats, Ints
from cancercast_models.numerics.least_squares import least_squares
from cancercast_models.smoking_histories.carcinogenesis.tsce import LAG, death_hazard
from cancercast_models.smoking_histories.generator.rates import DOSES, NEVER, SmokingRates, reaching
from cancercast_models.smoking_histories.generator.simulation import death_probabilities, simulate

Singles = NDArray[np.float32]

PREDICTORS = (
    "intercept",
    "age",
    "age squared",
    "years smoked",
    "years smoked x age squared",
    "cigarettes a day",
    "years since quitting",
)
FIRST_ONSET_AGE = 15
_CENTRAL_AGE, _DECADE, _PACK = 60.0, 10.0, 20.0
_MONTHS = 12


@dataclass(frozen=True)
class Course:
    """Mean years in each state, both exponential, and the share of those diagnosed who are cured."""

    preclinical_years: float
    survival_years: float
    cured_share: float

    def deaths_after_onset(self, years: int) -> Floats:
        """(years,) the chance of dying of the cancer in the year of age of its onset, and in each later one."""
        to_diagnosis, to_death = -np.expm1(
            -1 / _MONTHS / np.array([self.preclinical_years, self.survival_years])
        )
        monthly = np.zeros(years * _MONTHS)
        preclinical = diagnosed = 0.0
        for month in range(len(monthly)):
            preclinical += (month < _MONTHS) / _MONTHS
            monthly[month] = diagnosed * to_death
            diagnosed += preclinical * to_diagnosis * (1 - self.cured_share) - monthly[month]
            preclinical *= 1 - to_diagnosis
        return np.asarray(monthly.reshape(years, _MONTHS).sum(axis=1))

    def passage(self, years: int) -> Singles:
        """(age at onset, age at death) the same, as a matrix."""
        after = np.arange(years) - np.arange(years)[:, None]
        return np.where(after >= 0, self.deaths_after_onset(years)[after], 0).astype(np.float32)


@dataclass(frozen=True)
class Cohort:
    """People of one birth year, those with the same history taken together."""

    ages: Singles  # consecutive, from FIRST_ONSET_AGE
    start: Singles  # (N, 1)
    quit: Singles  # (N, 1)
    dose: Singles  # (N, 1)
    spared: Singles  # (N, ages) how many have not died of other causes

    def smoking(self) -> tuple[Singles, Singles, Singles]:
        """Decades smoked, packs a day and decades since quitting, each (N, ages), in mid-year."""
        middle = self.ages + np.float32(0.5)
        smoked = np.maximum(np.minimum(middle, self.quit) - self.start, 0) / np.float32(_DECADE)
        since = np.maximum(middle - self.quit, 0) / np.float32(_DECADE)
        return smoked, (smoked > 0) * self.dose / np.float32(_PACK), since


def cohorts_of(rates: SmokingRates, people: int, seed: int, last_ages: Ints) -> Iterator[Cohort]:
    """Each cohort, followed to its own last age."""
    shape = (NEVER + 1, NEVER + 1, len(DOSES))
    for at, drawn in enumerate(simulate(rates, people, seed)):
        end = int(last_ages[at]) + 1
        start, quit = (np.where(age < end, age, NEVER) for age in (drawn.start, drawn.quit))
        codes = np.ravel_multi_index((start, quit, drawn.band * (start < NEVER)), shape)
        distinct, copies = np.unique(codes, return_counts=True)
        start, quit, band = np.unravel_index(distinct, shape)
        dying = death_probabilities(rates.other_death[at], start, quit, band)[:, FIRST_ONSET_AGE:end]
        yield Cohort(
            np.arange(FIRST_ONSET_AGE, end, dtype=np.float32),
            start[:, None].astype(np.float32),
            quit[:, None].astype(np.float32),
            DOSES[band, None].astype(np.float32),
            (copies[:, None] * reaching(dying)).astype(np.float32),
        )


def follow(cohort: Cohort, coefficients: Floats, factor: float, passage: Singles) -> tuple[Floats, Floats]:
    """The death rate (3, ages) in its parts by smoking status, and the slopes (ages, P) of its logarithm in
    the coefficients. `factor` multiplies the monthly chance of onset.
    """
    b, ages = coefficients.astype(np.float32), len(cohort.ages)
    age = _decades_from_centre(cohort.ages)
    smoked, packs, since = cohort.smoking()
    logit = b[0] + b[1] * age + b[2] * age**2 + smoked * (b[3] + b[4] * age**2) + b[5] * packs + b[6] * since
    hazard = np.float32(_MONTHS * factor) / (1 + np.exp(-logit))

    # Sums over age are written as products with these matrices, which is several times faster.
    up_to = np.triu(np.ones((ages, ages), dtype=np.float32))
    to_dying = -np.diff(passage[:ages, :ages], axis=0, append=np.float32(0))  # from "onset by this age"
    to_dead = to_dying @ (up_to - np.eye(ages, dtype=np.float32) / 2)  # by the middle of the year
    had_onset = -np.expm1(-hazard @ up_to)
    deaths = cohort.spared * (had_onset @ to_dying)
    living = (cohort.spared * (1 - had_onset @ to_dead)).sum(axis=0)
    ever, former = ((deaths * (cohort.ages >= event)).sum(axis=0) for event in (cohort.start, cohort.quit))
    total = deaths.sum(axis=0)
    rate = np.maximum([total - ever, ever - former, former], 0) / living

    # A monthly chance is so small that its slope in the logit is the chance itself.
    to_log_rate, healthy = (to_dying / total + to_dead / living).T, 1 - had_onset
    slopes = [
        np.vecdot(cohort.spared.T @ (healthy * (hazard * predictor @ up_to)), to_log_rate)
        for predictor in (np.float32(1), age, age**2, smoked, smoked * age**2, packs, since)
    ]
    return rate.astype(np.float64), np.array(slopes, dtype=np.float64).T


def coefficients_like_tsce(sex: str, course: Course) -> Floats:
    """(P,) the logistic onset that comes nearest to the two-stage model, over a grid of common histories."""
    ages, start, quit, dose = np.meshgrid(
        np.arange(30.0, 80, 5), [15.0, 20, 25], [30.0, 40, 50, 60, 70, NEVER], DOSES[1:4], indexing="ij"
    )
    # Every smoker is matched by someone who never starts.
    ages, start, quit, dose = (
        np.concatenate([given.ravel(), np.broadcast_to(other, given.shape).ravel()])
        for given, other in ((ages, ages), (start, NEVER), (quit, NEVER), (dose, 0.0))
    )
    middle, age = ages + 0.5, _decades_from_centre(ages)
    smoked = np.maximum(np.minimum(middle, quit) - start, 0) / _DECADE
    since = np.maximum(middle - quit, 0) / _DECADE
    design = np.column_stack([age**0, age, age**2, smoked, smoked * age**2, dose / _PACK, since])
    chance = death_hazard(sex, middle + LAG, start, quit, dose)[0] / (1 - course.cured_share) / _MONTHS
    return np.asarray(least_squares(np.log(chance / (1 - chance)), design).params, dtype=np.float64)


def _decades_from_centre(ages: NDArray[np.floating]) -> NDArray[np.floating]:
    return (ages + 0.5 - _CENTRAL_AGE) / _DECADE
