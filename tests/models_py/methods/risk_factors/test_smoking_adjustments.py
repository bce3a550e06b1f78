from dataclasses import replace

import numpy as np
import pytest
import statsmodels.api as sm

from cancercast_models.risk_factors.attribution import RISKS, RelativeRisks
from cancercast_models.risk_factors.covariate import Change
from cancercast_models.risk_factors.smoking import CURRENT, FORMER, SALES
from support.covariates import measured
from support.histories import future_rates, run, simulate, steady


def smoking(year, age=0):
    return np.interp(year + 0 * age, [1960, 1995, 2005, 2020], [0.5, 0.45, 0.2, 0.1])


DRIVERS = {
    CURRENT: measured(smoking, last=2044),
    FORMER: measured(lambda year, age: 0.5 - smoking(year, age), last=2044),
    RISKS: RelativeRisks(np.full(100, 20.0), np.full(100, 5.0)),
}


def multiple(current):
    return 1 + 19 * current + 4 * (0.5 - current)


@pytest.mark.parametrize(
    ("method", "options", "drift"),
    [("relative_risk", {}, 1.0), ("attributable_fraction", {"base": "log_linear"}, 0.99)],
)
def test_rates_follow_lagged_prevalence_and_relative_risks(method, options, drift):
    def rate(age, year):
        return steady(age, 2019) * drift ** (year - 2019) * multiple(smoking(year - 20)) / 10

    history = replace(simulate(rate, seed=None), drivers=(DRIVERS,))
    (forecast,) = run(method, history, **options)
    assert forecast.rate == pytest.approx(future_rates(rate, history), rel=1e-4)


def test_smokers_whom_a_scenario_stops_keep_a_former_smokers_risk():
    quitting = DRIVERS | {CURRENT: replace(DRIVERS[CURRENT], change=Change(2020, 2020, to=0))}
    base, other = (
        run("relative_risk", replace(simulate(), drivers=(one,)), lag=5)[0] for one in (DRIVERS, quitting)
    )
    assert (other.rate / base.rate)[[3, 5], 0] == pytest.approx([1, multiple(0) / multiple(0.1)])


def test_without_relative_risks_the_base_method_stands_in():
    history = replace(simulate(), drivers=({CURRENT: DRIVERS[CURRENT]},))
    (forecast,), (plain,) = run("attributable_fraction", history), run("apc_spline", history)
    np.testing.assert_array_equal(forecast.rate, plain.rate)
    assert "relative risks" in forecast.fit.caveat


def test_lagged_consumption_finds_the_lag_and_equals_least_squares():
    def sales(year, age=0):
        return 6 + 3 * np.sin(year / 5) + 0 * age

    def rate(age, year):
        return steady(age, 2019) * (0.4 + 0.1 * sales(year - 28))

    history = replace(simulate(rate), drivers=({SALES: measured(sales)},))
    (forecast,) = run("lagged_consumption", history)
    weights = history.exposure[0, -5:].sum(axis=0)
    standardised = history.counts[0] / history.exposure[0] @ weights / history.counts[0, -5:].sum()
    theirs = sm.OLS(standardised, sm.add_constant(sales(history.years - 28))).fit()
    ours = forecast.fit.details["covariate_effects"]
    assert ours["lag"] == [28]
    assert ours["coefficient"] + ours["coefficient_upper"] == pytest.approx(
        [theirs.params[1], theirs.conf_int()[1, 1]]
    )
    assert forecast.rate == pytest.approx(future_rates(rate, history), rel=0.1)
    (late,) = run("lagged_consumption", replace(history, drivers=({SALES: measured(sales, first=1970)},)))
    assert "the years 1955-1969" in late.reason
