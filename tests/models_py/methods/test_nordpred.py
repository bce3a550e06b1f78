from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from pydantic import ValidationError

from cancercast_models.interface import History
from cancercast_models.methods.nordpred.model import fit_nordpred
from cancercast_models.methods.nordpred.options import NordpredOptions
from cancercast_models.numerics.table_regression import table_by
from support.histories import FIVE_YEAR_AGES, log_errors, run, simulate, steady
from support.shared_data import shared_path


def reference(name):
    return pl.read_csv(shared_path(f"reference/nordpred_{name}.csv"), infer_schema_length=None)


@pytest.fixture(scope="module")
def norway():
    """The reference's periods, shared unevenly among their years."""
    table = reference("input").sort("period", "age")
    share = np.array([0.17, 0.19, 0.2, 0.21, 0.23])[:, None]
    counts, people = (
        (table[column].to_numpy().reshape(-1, 1, 18) * share).reshape(1, -1, 18)
        for column in ("count", "pop")
    )
    years = np.arange(1958, 1998)
    return History(
        FIVE_YEAR_AGES, FIVE_YEAR_AGES + 2.5, years, counts[:, :40], people[:, :40], people[:, 40:], 2000
    )


@pytest.mark.parametrize("position", range(16))
def test_equal_to_the_r_package(norway, position):
    expected = reference("runs").row(position, named=True)
    first = expected["startestage"] - 1
    options = {
        "link": {"power5": "power", "poisson": "log"}[expected["link"]],
        "periods": expected["noperiods_asked"].split(),
        "drift": {"auto": "auto", "TRUE": "recent", "FALSE": "average"}[expected["recent_asked"]],
        "drift_cuts": expected["cuttrend"].split(),
        "fit_from_age": 5 * first,
        "project_from_age": 5 * (expected["startuseage"] - 1),
    }
    (forecast,) = run("nordpred", norway, **options)
    cases = (forecast.rate * norway.future_exposure[0]).reshape(5, 5, 18).sum(axis=1)
    theirs = reference("predictions").filter(run=expected["run"]).sort("period", "age")["pred"]
    np.testing.assert_allclose(cases.ravel(), theirs, rtol=1e-5)
    assert forecast.fit.deviance == pytest.approx(expected["deviance"], rel=1e-6)
    assert forecast.fit.degrees_of_freedom == expected["df"]

    older = replace(norway, counts=norway.counts[:, :, first:], exposure=norway.exposure[:, :, first:])
    ((_, fit),) = fit_nordpred(table_by(older, 5), norway.age_mid[first:], NordpredOptions(**options))
    assert (fit.layout.periods, fit.recent) == (expected["noperiod"], expected["recent"])
    assert fit.curvature_p == pytest.approx(expected["recent_p"], rel=1e-5)
    assert fit.coefficients[18 - first] == pytest.approx(expected["drift"], rel=1e-5)
    slope = expected["recent_drift" if fit.recent else "drift"]
    assert fit.slope @ fit.coefficients == pytest.approx(slope, rel=1e-5)


def explanation(history, **options):
    return run("nordpred", history, **options)[0].fit.explanation


def test_a_period_that_fits_badly_is_left_out():
    history = simulate(seed=None)
    assert "6 periods, 1990 to 2019" in explanation(history)
    history.counts[0, :5, ::2] *= 1.5
    assert "5 periods, 1995 to 2019" in explanation(history)


def test_a_part_period_at_the_start_is_left_out():
    assert "4 periods, 2000 to 2019" in explanation(simulate(years=24))
    assert "15 years" in run("nordpred", simulate(years=14))[0].reason


@pytest.mark.parametrize(("scale", "first_age"), [(1, 50), (0.3, 60), (0.11, 60), (0.05, 50)])
def test_the_first_age_has_twenty_cases_a_period_or_the_most_that_leaves_three_ages(scale, first_age):
    history = simulate()
    history.counts[0] = scale * np.array([19, 21, 25, 50, 50, 50, 50, 50, 101]) / 5
    assert explanation(history).startswith(f"Ages from {first_age} ")


def test_annual_rates_have_no_steps_and_the_last_cut_repeats():
    history = simulate(seed=None, horizon=40)
    (forecast,) = run("nordpred", history, link="log", drift_cuts=(0,))
    assert forecast.rate[1:] / forecast.rate[:-1] == pytest.approx(0.985, abs=0.004)


def test_a_steep_fall_stops_at_zero():
    history = simulate(lambda age, year: 1e-3 * (1 - (year - 2000) / 30) ** 5 + 0 * age, seed=None)
    (forecast,) = run("nordpred", history, drift_cuts=(0,))
    assert forecast.rate.min() >= 0
    assert forecast.rate[-1].max() < 1e-30


def test_an_empty_corner_cohort_is_refused_under_the_log_link():
    history = simulate(steady)
    history.counts[0, :5, -1] = 0
    assert "no cases" in run("nordpred", history, link="log", periods=(6,))[0].reason


def test_an_empty_corner_cohort_leaves_the_error_moderate_under_the_power_link():
    history = simulate(lambda age, year: steady(age, year) / 50, horizon=10)
    history.counts[0, :5, -1] = 0
    (forecast,) = run("nordpred", history, periods=(6,))
    assert np.median(log_errors(forecast)[-1]) < 0.6


def test_projected_ages_must_be_fitted():
    with pytest.raises(ValidationError, match="project_from_age"):
        NordpredOptions(fit_from_age=40, project_from_age=30)
