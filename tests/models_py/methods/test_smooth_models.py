"""gam and bayesian_apc."""

import numpy as np
import pytest

from support.histories import future_rates, log_errors, run, simulate, steady


def test_gam_follows_trends_that_bend_and_differ_by_age():
    def truth(age, year):
        return (
            50
            * steady(age, 2019)
            * np.exp((age - 65) / 1000 * (year - 2019) - 0.03 * np.logaddexp(0, year - 2002))
        )

    history = simulate(truth, horizon=10)
    (forecast,) = run("gam", history, damping=1)
    np.testing.assert_allclose(forecast.rate, future_rates(truth, history), rtol=0.07)


def test_gam_spends_parameters_only_where_the_data_bend():
    def wavy(age, year):
        return steady(age, year) * np.exp(0.2 * np.sin(year / 4))

    straight, bent = (
        np.mean([f.fit.parameters for f in run("gam", simulate(rate, series=5))]) for rate in (steady, wavy)
    )
    assert bent > straight + 3


def test_gam_damps_the_last_slope():
    (forecast,) = run("gam", simulate(seed=None), damping=0.8)
    np.testing.assert_allclose(
        np.diff(np.log(forecast.rate[:, 4])), np.log(0.985) * 0.8 ** np.arange(2, 26), rtol=0.01
    )


def test_bayesian_apc_carries_a_cohort_wave_into_older_ages():
    def truth(age, year):
        return 20 * steady(age, year) * np.exp(0.3 * np.sin((year - age) / 8))

    history = simulate(truth, horizon=10, seed=None)
    (forecast,) = run("bayesian_apc", history)
    np.testing.assert_allclose(forecast.rate[:, 3:], future_rates(truth, history)[:, 3:], rtol=0.05)


def test_bayesian_apc_intervals_cover_series_drawn_from_its_own_model():
    random = np.random.default_rng(0)
    scores = []
    for _ in range(80):
        period, cohort = random.normal(0, [[0.06], [0.04]], (2, 20)).cumsum(axis=1).cumsum(axis=1)

        def truth(age, year, period=period, cohort=cohort):
            walks = np.interp(year, 1992 + 5 * np.arange(20), period)
            walks = walks + np.interp(year - age, 1904.5 + 5 * np.arange(20), cohort)
            return steady(age, year) * np.exp(
                walks + random.normal(0, 0.04, (len(year), len(age)))[(np.arange(len(year)) // 5)]
            )

        history = simulate(truth, horizon=13, seed=random)
        (forecast,) = run("bayesian_apc", history)
        error = np.sqrt(log_errors(forecast)[-1] ** 2 + forecast.trend_variance[-1])
        scores.append(np.log(future_rates(truth, history)[-1] / forecast.rate[-1]) / error)
    assert np.std(scores) == pytest.approx(1, abs=0.2)
