"""After the Georgetown model: the observed rate regressed on the rate h that average smokers would have.

    rate = b0 + (b1 + b2 a + b3 a^2 + b4 c + b5 c^2) h + b6 c + b7 c^2

The fit is by Poisson likelihood: under least squares the oldest ages would swamp the young, whose rates
would then go below zero.
"""

from functools import lru_cache

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.methods.smoking_histories.factors import calibrate
from cancercast_models.methods.smoking_histories.lexis import Lexis, exact_risks
from cancercast_models.methods.smoking_histories.shared import LungOptions, Modelled, lung_method
from cancercast_models.numerics.loadings import parameter_loadings
from cancercast_models.smoking_histories.carcinogenesis.tsce import death_hazard
from cancercast_models.smoking_histories.generator import AGES, Smoking
from cancercast_models.smoking_histories.generator.exact import mean_histories

_SCALE_YEARS = 30.0
_PER = 1e4  # rates in this unit, like the other columns, are near one
_PRIOR_PRECISION = 4.0  # of the terms in age and cohort; it matters only with few deaths


@lru_cache(maxsize=32)
def _rate_of_average_smokers(smoking: Smoking, first: int, last: int) -> Floats:
    """(3, C, ages) each status's prevalence times the hazard of its mean history."""
    means = mean_histories(smoking.rates().born(first, last))
    smokers = death_hazard(smoking.sex, AGES + 0.5, means.start_age, means.quit_age, means.dose)[0]
    never = np.broadcast_to(death_hazard(smoking.sex, AGES + 0.5, 0.0, 0.0, 0.0)[0], (1, *smokers.shape[1:]))
    return np.asarray(exact_risks(smoking, first, last).prevalence * np.concatenate([never, smokers]))


def _design(lexis: Lexis, hazard: Floats, youngest: int) -> Floats:
    """(Y, A, P) given h (Y, X)."""
    age = np.broadcast_to((lexis.ages - lexis.ages.mean()) / _SCALE_YEARS, hazard.shape)
    cohort = (np.minimum(lexis.born, youngest) - youngest) / _SCALE_YEARS
    h = _PER * hazard
    terms = [h, h * age, h * age**2, h * cohort, h * cohort**2, cohort**0, cohort, cohort**2]
    columns = np.moveaxis(lexis.grouped(np.array(terms)), 0, 2)
    return np.concatenate([columns, columns[..., :1] * lexis.old_age_columns()], axis=2)


def model(lexis: Lexis, options: LungOptions) -> Modelled:
    baseline, scenario = (
        lexis.by_year(_rate_of_average_smokers(smoking, *lexis.cohorts))
        for smoking in (lexis.smoking.baseline, lexis.smoking)
    )
    youngest = options.youngest(lexis)
    fitted, design = (_design(lexis, rates.sum(axis=0), youngest) for rates in (baseline, scenario))
    penalty = np.diag(_PRIOR_PRECISION * (np.arange(design.shape[2]) > 0))
    fit = calibrate(lexis, np.full(design.shape[:2], 1 / _PER), fitted, penalty, "identity")
    ratio = design @ fit.coefficients / design[..., 0]
    # Quadratics run away outside the data, where a cohort seen only at 30 reaches 80.
    seen = (fitted @ fit.coefficients / fitted[..., 0])[lexis.past][lexis.counts > 0]
    bounded = np.clip(ratio, seen.min(), seen.max())
    held = np.mean((bounded != ratio)[len(lexis.counts) :])
    return Modelled(
        lexis.grouped(scenario) * bounded,
        "Observed rates are regressed on the two-stage hazard of average never, current and former smokers, "
        f"with quadratics in age and birth year. People born after {youngest} take that year's terms. "
        f"The ratio of rate to hazard is kept within its fitted range, which binds in {held:.0%} of future cells. "
        "This follows the description of the Georgetown model, and is not its program: its CPS-II parameters "
        "are not in the paper, so those of the Michigan and Yale models stand in.",
        parameter_loadings(design / (bounded * design[..., 0])[..., None], fit.covariance),
        "identity",
        fit.deviance,
        len(fit.coefficients),
    )


METHOD = lung_method(
    "tsce_regression",
    "Observed rates regressed on the two-stage hazard of average smokers, by age and cohort (after Georgetown).",
    "For a smooth calibration with few parameters and no period effect.",
    LungOptions,
    model,
)
