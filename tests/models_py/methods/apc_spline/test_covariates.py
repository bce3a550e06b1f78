from dataclasses import replace

import numpy as np
import pytest
import statsmodels.api as sm

from cancercast_models.methods.apc_spline.design import design_of
from cancercast_models.methods.apc_spline.options import ApcSplineOptions
from cancercast_models.methods.apc_spline.table import table_of
from cancercast_models.risk_factors.covariate import Change
from support.covariates import measured
from support.histories import future_rates, run, simulate, steady

KNOTS = {"age_knots": [4], "period_knots": [2], "cohort_knots": [3]}


def dose(year, age):
    return (1 + np.sin(year / 2.5)) * (age // 10 % 3)


def dosed(age, year):
    return steady(age, year) * np.exp(0.2 * dose(year - 7, age))


def with_driver(history, covariate):
    return replace(history, drivers=({"dose": covariate},))


def fit(history, covariate, term, **options):
    (forecast,) = run(
        "apc_spline", with_driver(history, covariate), covariates={"dose": term}, **KNOTS | options
    )
    return forecast


@pytest.fixture(scope="module")
def covariate():
    return measured(dose, last=2044)


def test_the_coefficient_and_its_test_equal_statsmodels(covariate):
    history, options = simulate(dosed), ApcSplineOptions(form="apc", **KNOTS)
    table = table_of(history, slice(None), options)
    plain = design_of(table, options).columns(table.midpoints)[0, 1:].T
    full = np.column_stack([plain, dose(history.years[:, None] - 7, history.age_mid).ravel()])
    without, theirs = (
        sm.GLM(history.counts.ravel(), design, sm.families.Poisson(), exposure=history.exposure.ravel()).fit()
        for design in (plain, full)
    )
    ours = fit(history, covariate, {"lag": 7}, form="apc").fit.details["covariate_effects"]
    assert ours["coefficient"] + ours["standard_error"] + ours["likelihood_ratio"] == pytest.approx(
        [theirs.params[-1], theirs.bse[-1], without.deviance - theirs.deviance], rel=1e-4
    )


@pytest.mark.parametrize("options", [{}, {"period_years": 5}, {"age_strata": [65]}])
def test_a_search_finds_the_true_lag_and_future(covariate, options):
    history = simulate(dosed)
    forecast = fit(history, covariate, {"lag": "3-11"}, damping=1, **options)
    effects, profile = (forecast.fit.details[name] for name in ("covariate_effects", "lag_profiles"))
    assert set(effects["lag"]) == {7}
    assert profile["is_chosen"][:9] == [
        value == min(profile["deviance"][:9]) for value in profile["deviance"][:9]
    ]
    assert np.abs(np.log(forecast.rate / future_rates(dosed, history))).mean() < 0.08


def test_future_period_effects_follow_the_covariate():
    def level(year):
        return 1 + np.sin(year / 12)

    def rate(age, year):
        return steady(age, 2019) * np.exp(0.1 * level(year) * (age // 10 % 3) + 0.3 * level(year))

    history, covariate = simulate(rate, seed=None), measured(lambda y, a: level(y) * (a // 10 % 3), last=2044)
    errors = [
        np.abs(
            np.log(fit(history, covariate, term, form="ap", age_knots=[7]).rate / future_rates(rate, history))
        ).max()
        for term in ({"predicts": "period"}, {})
    ]
    assert errors[0] < 0.02 < 0.1 < errors[1]


def test_future_cohort_effects_follow_the_cohorts_exposure():
    def smoked(born):
        return np.exp(-(((born - 1945) / 30) ** 2))

    def rate(age, year):
        return steady(age, 2019) * np.exp(0.8 * smoked(year - age))

    history = simulate(rate, years=45, seed=None)
    covariate = measured(
        lambda y, a: np.where(a < 45, smoked(y - a) * 30 / 25, dose(y, a) * (a >= 50)), last=2080
    )
    followed, plain = (
        fit(history, covariate, term, form="ac", cohort_knots=[6]) for term in ({"predicts": "cohort"}, {})
    )
    assert followed.fit.details["covariate_effects"]["effect_slope"] == pytest.approx([0.8], rel=0.1)
    errors = [np.abs(np.log(one.rate / future_rates(rate, history))).mean() for one in (followed, plain)]
    assert errors[0] < errors[1] / 2


def test_a_scenario_changes_the_projection_by_the_coefficient_and_leaves_the_fit(covariate):
    history, halved = simulate(dosed), replace(covariate, change=Change(2000, 2000, times=0.5))
    base, other = (fit(history, one, {"lag": 7}) for one in (covariate, halved))
    assert other.fit == base.fit
    (coefficient,) = base.fit.details["covariate_effects"]["coefficient"]
    expected = -0.5 * coefficient * dose(np.arange(2013, 2038)[:, None], history.age_mid)
    assert np.log(other.rate / base.rate) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("given", "why"),
    [
        (None, "for which there are no data"),
        (measured(dose, first=1995), "which has no values for the years 1983-1994"),
        (measured(lambda year, age: age + 0 * year), "which does not change over the years 1983-2012"),
        (measured(lambda year, age: year - age), "cannot tell it from the effects of age, period and cohort"),
    ],
)
def test_a_covariate_that_cannot_be_used_leaves_the_same_model_and_says_why(given, why):
    history = simulate()
    forecast, (plain,) = fit(history, given, {"lag": 7}), run("apc_spline", history, **KNOTS)
    np.testing.assert_array_equal(forecast.rate, plain.rate)
    assert why in forecast.fit.caveat
    assert list(forecast.ignored) == ["dose"]


def test_a_period_coefficient_multiplies_the_last_period_every_five_years():
    history = simulate(seed=None)
    (forecast,) = run("apc_spline", history, form="ap", period_coefficient=0.9)
    expected = steady(history.age_mid, 2019) * 0.9 ** (np.arange(1, 26)[:, None] / 5)
    assert forecast.rate == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    "options",
    [
        {"covariates": {"a": {"lag": "1-3"}, "b": {"lag": [0, 1]}}},
        {"covariates": {"a": {"predicts": "period"}}, "period_coefficient": 0.9},
        {"covariates": {"a": {"predicts": "cohort"}}, "form": "ap"},
        {"covariates": {"a": {"lag": "35-25"}}},
    ],
)
def test_options_that_contradict_each_other_are_refused(options):
    with pytest.raises(ValueError, match=r"lag|predicts"):
        ApcSplineOptions(**options)
