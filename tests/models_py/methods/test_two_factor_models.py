"""age_period and age_cohort."""

import numpy as np
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from scipy.optimize import brentq

from support.histories import cells, grid, log_errors, run, simulate, steady

pytestmark = pytest.mark.parametrize("distribution", ["poisson", "negative_binomial"])


def overdispersed():
    history = simulate(lambda age, year: 5 * steady(age, year))
    history.counts[0] *= np.random.default_rng(1).gamma(50, 1 / 50, (6, 9)).repeat(5, axis=0)
    return history


def oracle(formula, data, distribution):
    def fit(family):
        return smf.glm(formula, data, family=family, exposure=data["people"]).fit(tol=1e-12)

    def excess(alpha):
        fitted = fit(sm.families.NegativeBinomial(alpha=alpha))
        return fitted.pearson_chi2 - fitted.df_resid

    if distribution == "poisson":
        return fit(sm.families.Poisson())
    return fit(sm.families.NegativeBinomial(alpha=brentq(excess, 1e-3, 0.2, xtol=1e-9)))


def test_age_period_equals_statsmodels(distribution):
    history = overdispersed()
    expected = oracle("cases ~ 0 + C(age) + C(time)", cells(history, 20, 5), distribution)
    elapsed = 2 + sum(0.92**year for year in range(1, 26))
    rows = np.hstack([np.eye(9), np.tile([-elapsed / 10, 0, 1 + elapsed / 10], (9, 1))])
    (forecast,) = run("age_period", history, distribution=distribution)
    np.testing.assert_allclose(np.log(forecast.rate[-1]), rows @ expected.params, rtol=1e-5)
    np.testing.assert_allclose(log_errors(forecast)[-1], expected.t_test(rows).sd, rtol=1e-3)
    assert forecast.fit.deviance == pytest.approx(expected.deviance, rel=1e-4)


def test_age_cohort_equals_statsmodels_and_holds_the_youngest_cohort(distribution):
    history = overdispersed()
    data = cells(history, 20, 5)
    expected = oracle("cases ~ C(age) + C(born)", data, distribution)
    midpoints = np.array([3, 8, 13, 18, 23])
    future = grid(history, midpoints.astype(float))
    predicted = expected.get_prediction(
        future.assign(born=future["born"].clip(upper=data["born"].max())), which="linear"
    )
    (forecast,) = run("age_cohort", history, distribution=distribution)
    np.testing.assert_allclose(np.log(forecast.rate[midpoints - 1]).ravel(), predicted.predicted, rtol=1e-5)
    np.testing.assert_allclose(log_errors(forecast)[midpoints - 1].ravel(), predicted.se, rtol=1e-3)
    assert forecast.fit.degrees_of_freedom == expected.df_resid


def test_an_empty_youngest_cohort_is_pooled_and_does_not_empty_the_future(distribution):
    history = simulate(lambda age, year: 0.1 * steady(age, 2019), seed=None)
    history.counts[0, -5:, 0] = 0
    (forecast,) = run("age_cohort", history, distribution=distribution)
    share_left = forecast.rate[-1] / (0.1 * steady(history.age_mid, 2019))
    assert share_left.min() > 0.5


def test_an_empty_last_period_is_refused(distribution):
    history = simulate(lambda age, year: steady(age, year) * (year < 2015))
    assert "no cases" in run("age_period", history, distribution=distribution)[0].reason
