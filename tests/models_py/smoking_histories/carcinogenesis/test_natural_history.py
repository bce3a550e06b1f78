import numpy as np
import pytest

from cancercast_models.smoking_histories.carcinogenesis.natural_history import (
    FIRST_ONSET_AGE,
    Cohort,
    Course,
    coefficients_like_tsce,
    cohorts_of,
    follow,
)
from support.smoking_histories import smoking_rates

COURSE = Course(preclinical_years=4, survival_years=1, cured_share=0.15)
PASSAGE = COURSE.passage(100)
ONSET = coefficients_like_tsce("male", COURSE)


def test_carrying_probabilities_equals_drawing_each_persons_disease():
    """Smokers of 40 a day from 18 to 60, with no other cause of death."""
    ages = np.arange(FIRST_ONSET_AGE, 85, dtype=np.float32)
    start, quit, dose = np.float32([18, 60, 40])[:, None, None]
    rate, _ = follow(
        Cohort(ages, start, quit, dose, np.ones((1, len(ages)), np.float32)), ONSET, 2.0, PASSAGE
    )

    random, people, middle = np.random.default_rng(1), 1_000_000, ages + 0.5
    age, smoked = (middle - 60) / 10, np.clip(middle - 18, 0, 42) / 10
    predictors = [
        age**0,
        age,
        age**2,
        smoked,
        smoked * age**2,
        2.0 * (middle > 18),
        np.maximum(middle - 60, 0) / 10,
    ]
    monthly = np.repeat(2 / (1 + np.exp(-ONSET @ predictors)), 12)
    onset = np.searchsorted(1 - np.cumprod(1 - monthly), random.random(people))
    fatal = (onset < len(monthly)) & (random.random(people) > 0.15)
    months = onset + random.geometric(1 / 48, people) + random.geometric(1 / 12, people)
    deaths = np.bincount(months[fatal] // 12)[: len(ages)]
    drawn = deaths / (people - np.cumsum(deaths) + deaths / 2)
    assert rate.sum(axis=0)[40:] == pytest.approx(drawn[40:], rel=0.06)
    assert [np.argmax(rate[:, at - FIRST_ONSET_AGE]) for at in (59, 60)] == [1, 2]


def test_slopes_equal_finite_differences():
    cohort = next(cohorts_of(smoking_rates(1940, 1940), 500, 0, np.array([84])))
    _, slopes = follow(cohort, ONSET, 1.0, PASSAGE)
    for at, step in enumerate(np.eye(len(ONSET)) * 2e-3):
        down, up = (
            np.log(follow(cohort, ONSET + sign * step, 1.0, PASSAGE)[0].sum(axis=0)) for sign in (-1, 1)
        )
        assert slopes[15:, at] == pytest.approx((up - down)[15:] / 4e-3, rel=0.02, abs=0.01)
