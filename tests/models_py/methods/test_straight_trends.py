"""constant_change, linear and log_linear."""

import numpy as np
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf

from support.histories import cells, future_rates, grid, log_errors, run, simulate, steady

AHEAD = np.arange(1, 26)


def poisson(formula, data):
    return smf.glm(formula, data, family=sm.families.Poisson(), exposure=data["people"]).fit()


@pytest.mark.parametrize(("trend", "terms"), [("common", "C(age) + time"), ("by_age", "C(age) * time")])
def test_log_linear_equals_statsmodels(trend, terms):
    history = simulate(missing=[2010])
    expected = poisson(f"cases ~ {terms}", cells(history, 16))
    predicted = expected.get_prediction(grid(history, AHEAD), which="linear")
    (forecast,) = run("log_linear", history, trend=trend)
    np.testing.assert_allclose(np.log(forecast.rate).ravel(), predicted.predicted, rtol=1e-7)
    np.testing.assert_allclose(log_errors(forecast).ravel(), predicted.se, rtol=1e-4)
    assert (forecast.fit.deviance, forecast.fit.degrees_of_freedom) == pytest.approx(
        (expected.deviance, expected.df_resid)
    )


def test_constant_change_carries_the_recent_rate_on_at_the_adjusted_slope():
    history = simulate()
    slope = poisson("cases ~ C(age) + time", cells(history, 10)).params["time"]
    recent = history.counts[0, -5:].sum(axis=0) / history.exposure[0, -5:].sum(axis=0)
    (forecast,) = run("constant_change", history)
    np.testing.assert_allclose(forecast.rate, np.outer(np.exp(slope * (AHEAD + 2)), recent), rtol=1e-6)


def test_linear_by_age_equals_weighted_least_squares():
    history = simulate()
    data = cells(history, 15)
    expected = smf.wls("I(cases / people) ~ C(age) * time", data, weights=data["people"]).fit()
    (forecast,) = run("linear", history)
    np.testing.assert_allclose(
        forecast.rate.ravel(), expected.predict(grid(history, AHEAD)).clip(0), atol=1e-12
    )


@pytest.mark.parametrize("trend", ["by_age", "common"])
def test_linear_recovers_a_line_and_stops_at_zero(trend):
    def falling(age, year):
        return steady(age, 2019) * np.maximum(2030.5 - year, 0) / 20

    history = simulate(falling, seed=None)
    (forecast,) = run("linear", history, trend=trend)
    np.testing.assert_allclose(forecast.rate, future_rates(falling, history), atol=1e-10)
    assert "From 2031" in forecast.fit.explanation
    assert forecast.draw_centre.all()
