from dataclasses import dataclass, replace

import numpy as np
import polars as pl
import pytest

from cancercast_models.block import Uncertainty
from cancercast_models.interface import Fit, Forecast, Method, Options, Unfit
from cancercast_models.methods.registry import METHODS
from cancercast_models.runner import hold_out, project_blocks
from support.blocks import choose, make_block, make_series, true_rates

EFFECT_ERROR = 0.2


@dataclass(frozen=True)
class Dose:
    log_ratio: float
    known_to: int = 9999

    def known_at(self, year):
        return replace(self, known_to=year)


def follow_dose(history, options):
    """The true rates times exp(dose), with an error in the level and one in the dose's coefficient."""
    for drivers, people in zip(history.drivers, history.future_exposure, strict=True):
        dose = drivers.get("dose", Dose(0)).log_ratio
        rate = true_rates()[-len(people) :] * np.exp(dose)
        loadings = np.broadcast_to([0.3, EFFECT_ERROR * dose], (*rate.shape, 2))
        fit = Fit("dosed", "", details={"doses": {"dose": [float(dose)]}})
        yield Unfit("the dose is too high") if dose > 1 else Forecast(rate, loadings, fit)


def mean_of_three(history, options):
    for people in history.future_exposure:
        members = true_rates()[-len(people) :] * np.array([0.8, 0.9, 1.3])[:, None, None]
        yield Forecast(members.mean(axis=0), np.zeros((*people.shape, 0)), Fit("mean", ""), members=members)


@pytest.fixture(autouse=True)
def methods(monkeypatch):
    for name, run in (("dosed", follow_dose), ("mean", mean_of_three)):
        method = Method(name, "", "", Options, lambda *given, run=run: list(run(*given)), None)
        monkeypatch.setitem(METHODS, name, replace(method, drivers=lambda _: ["dose"]))


@pytest.fixture
def block():
    scenarios = {"lower": {"dose": Dose(-0.5)}, "huge": {"dose": Dose(2)}, "idle": {"other": Dose(1)}}
    men = replace(make_series(), drivers={"dose": Dose(0)}, scenarios=scenarios)
    return make_block([men, make_series(sex="female")])


def total(table, **where):
    return table.filter(span="total", age_band="all", **where).row(0, named=True)


def test_a_difference_has_only_the_error_that_the_two_futures_do_not_share(block):
    result = project_blocks([block], choose([block], "dosed"), Uncertainty(draws=4000), None, ["lower"])
    men, women, persons = (total(result.differences, sex=sex) for sex in ("male", "female", "persons"))
    base = total(result.summaries, sex="male", scenario="baseline")["count"]
    assert men["count_difference"] == pytest.approx(base * np.expm1(-0.5))
    limits = [men[f"count_difference_percent_{side}"] for side in ("lower", "upper")]
    assert limits == pytest.approx(
        100 * np.expm1(-0.5 + np.array([-1, 1]) * 1.96 * 0.5 * EFFECT_ERROR), abs=1
    )
    assert (women["count_difference_upper"], women["interval_kind"]) == (0, None)
    assert persons["count_difference_lower"] == pytest.approx(men["count_difference_lower"], rel=1e-4)
    assert result.details["doses"].filter(sex="male")["dose"].to_list() == [0, -0.5]


def test_a_scenario_that_touches_nothing_equals_the_baseline(block):
    result = project_blocks([block], choose([block], "dosed"), Uncertainty(), None, ["idle"])
    for table in (result.rates, result.summaries, result.fits):
        base, idle = table.partition_by("scenario", include_key=False)
        assert base.equals(idle)


def test_a_series_that_fails_only_in_a_scenario_is_left_out_with_its_sums(block):
    result = project_blocks([block], choose([block], "dosed"), Uncertainty(), None, ["huge"])
    for table in (result.rates, result.summaries, result.fits, result.differences):
        assert set(table.filter(scenario="huge")["sex"]) == {"female"}
    assert "the dose is too high" in result.left_out["reason"].item()


def test_a_mean_of_models_has_their_range_as_limits_in_every_sum(block):
    rows = project_blocks([block], choose([block], "mean"), Uncertainty()).summaries
    assert set(rows["interval_kind"]) == {"model_range"}
    for name in ("count", "asr"):
        assert np.allclose(rows.select(pl.col(f"{name}_lower") / pl.col(name)), 0.8, rtol=1e-5)
        assert np.allclose(rows.select(pl.col(f"{name}_upper") / pl.col(name)), 1.3, rtol=1e-5)


def test_a_back_test_has_no_scenarios_and_drivers_as_known_at_its_origin(block):
    men = hold_out(block, 2005, 2019).series[0]
    assert (men.drivers["dose"].known_to, men.scenarios) == (2005, {})


def test_an_observer_gets_the_draws_behind_the_limits(block):
    seen = []
    result = project_blocks([block], choose([block], "dosed"), Uncertainty("confidence"), observe=seen.append)
    men = total(result.summaries, sex="male")
    upper = np.quantile(seen[0].draws(0).sum(axis=(0, 1)), 0.975)
    assert upper == pytest.approx(men["count_upper"], rel=0.02)
