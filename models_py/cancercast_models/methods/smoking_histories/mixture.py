"""After the Yale model: the two-stage hazard summed over every smoking history, times period and cohort factors."""

import numpy as np

from cancercast_models.methods.smoking_histories.factors import (
    cohort_starts,
    design_of,
    fit_factors,
    period_columns,
    steps,
)
from cancercast_models.methods.smoking_histories.lexis import Lexis, exact_risks
from cancercast_models.methods.smoking_histories.shared import LungOptions, Modelled, lung_method
from cancercast_models.numerics.loadings import parameter_loadings

_TREND_YEARS, _YEARS_CARRIED, _COHORTS_AVERAGED = 6, 3, 10


def model(lexis: Lexis, options: LungOptions) -> Modelled:
    baseline, scenario = (
        lexis.by_year(exact_risks(smoking, *lexis.cohorts).rate)
        for smoking in (lexis.smoking.baseline, lexis.smoking)
    )
    youngest = options.youngest(lexis)
    starts = cohort_starts(lexis, 1, youngest)
    later = steps(youngest - np.arange(_COHORTS_AVERAGED), starts).mean(axis=0)
    cohorts = np.where(lexis.born[..., None] > youngest, later, steps(lexis.born, starts))
    ahead = lexis.years[lexis.years > lexis.last_year] - lexis.last_year
    periods = period_columns(lexis, _TREND_YEARS, np.minimum(ahead, _YEARS_CARRIED))
    design = design_of(lexis, periods, lexis.averaged(cohorts, baseline.sum(axis=0)))
    fit = fit_factors(lexis, lexis.grouped(baseline).sum(axis=0), design, cohort_years=1)
    return Modelled(
        lexis.grouped(scenario) * np.exp(design @ fit.coefficients),
        "The two-stage hazard is summed over all smoking histories, and calibrated by a factor for each year "
        f"and birth year. The factors' recent trend goes on to {lexis.last_year + _YEARS_CARRIED} and then holds. "
        f"People born after {youngest} take the mean factor of {youngest - _COHORTS_AVERAGED + 1}-{youngest}. "
        "This follows the description of the Yale model, and is not its program.",
        parameter_loadings(design, fit.covariance),
        "log",
        fit.deviance,
        len(fit.coefficients),
    )


METHOD = lung_method(
    "tsce_mixture",
    "Two-stage carcinogenesis summed over all smoking histories, with period and cohort factors (after Yale).",
    "For smoking scenarios without simulation noise; the fastest of the four lung models.",
    LungOptions,
    model,
)
