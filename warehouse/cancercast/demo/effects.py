"""The true effects of the covariates on the demo's rates."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cancercast.demo import exposures
from cancercast.demo.country import AGE_STARTS, SEXES, YEARS, Floats

_AGES = np.arange(90.0)
_COHORT_AGES = np.arange(20.0, 50.0)
_REFERENCE = np.s_[:, YEARS == 2015, AGE_STARTS == 65]


@dataclass(frozen=True)
class Effect:
    """log rate = ... + coefficient x (exposure at the same age, `lags` years before, for men and women).

    `by_cohort` is a further coefficient on the cohort's mean exposure at ages 20 to 49.
    """

    exposure: Callable[[str, Floats, Floats], Floats]
    coefficient: float
    lags: tuple[int, int]
    by_cohort: float = 0.0


# By the site's label and the measure.
EFFECTS = {
    ("Lung", "incidence"): Effect(exposures.tar_exposure, 0.004, (28, 30), by_cohort=0.002),
    ("Lung", "mortality"): Effect(exposures.tar_exposure, 0.004, (26, 29), by_cohort=0.002),
    ("Breast", "incidence"): Effect(exposures.screening_participation, 0.6, (0, 0)),
    ("Prostate", "incidence"): Effect(exposures.psa_rate, 1.2, (1, 1)),
}


def relative_rates(label: str, measure: str) -> Floats:
    """Shape (sexes, years, age groups), and 1 at age 65 in 2015; or just 1 for a site with no covariate."""
    effect = EFFECTS.get((label, measure))
    if effect is None:
        return np.ones(1)
    years, logs = YEARS[:, None].astype(np.float64), []
    for sex, lag in zip(SEXES, effect.lags, strict=True):
        by_age = effect.coefficient * effect.exposure(sex, years - lag, _AGES)
        if effect.by_cohort:
            young = effect.exposure(sex, (years - _AGES)[:, :, None] + _COHORT_AGES, _COHORT_AGES)
            by_age += effect.by_cohort * young.mean(axis=2)
        logs.append(by_age.reshape(len(YEARS), -1, 5).mean(axis=2))
    return np.asarray(np.exp(np.array(logs) - np.array(logs)[_REFERENCE][:, :, None]))
