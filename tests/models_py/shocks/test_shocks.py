"""Shocks of a known size are put into simulated series, and must be found, sized and discounted."""

from dataclasses import replace

import numpy as np
import pytest

from cancercast_models.block import Output, Uncertainty
from cancercast_models.learned import SHOCKS
from cancercast_models.runner import project_blocks
from cancercast_models.shocks.pandemic_gap import pandemic_gaps
from cancercast_models.shocks.region import find_shocks
from support.blocks import POPULATION, YEARS, choose, make_block, make_series, true_rates

PAST = np.arange(1988, 2018)


def found(factor, usual=(2000,), years=PAST, pandemic=True, seed=1):
    expected = np.array(usual, dtype=float)[:, None] * np.ones(len(years))
    cases = np.random.default_rng(seed).poisson(expected * np.exp(0.01 * (years - 2000)) * factor)
    return find_shocks(cases.astype(float), expected, years, pandemic)


@pytest.mark.parametrize("year", [1988, 2005, 2016, 2017])
@pytest.mark.parametrize("factor", [0.5, 0.8, 2])
def test_one_odd_year_is_a_shock_of_its_size_and_no_other_year_is(year, factor):
    (shocks,) = found(np.where(year == PAST, factor, 1))
    np.testing.assert_allclose(shocks.passing, np.log(factor) * (year == PAST), atol=0.06)
    assert not shocks.clear_steps.any()


@pytest.mark.parametrize("year", [2000, 2016])
def test_a_second_year_makes_a_jump_a_step(year):
    (shocks,) = found(np.where(year <= PAST, 1.3, 1))
    np.testing.assert_allclose(shocks.clear_steps, np.log(1.3) * (year == PAST), atol=0.05)
    assert np.abs(shocks.passing).max() < 0.02


def test_chance_alone_is_rarely_a_shock():
    series = found(1, usual=np.geomspace(0.3, 5000, 200))
    assert np.mean([(one.chance > 0.5).any() or one.clear_steps.any() for one in series]) <= 0.02


def test_small_series_learn_of_a_short_year_from_each_other():
    short = np.where(PAST == 2017, 0.8, 1)
    assert abs(found(short, usual=[40])[0].shock[-1]) < 0.05
    together = [one.shock[-1] for one in found(short, usual=[40] * 40)]
    assert np.mean(together) == pytest.approx(np.log(0.8), abs=0.05)


def test_one_large_site_does_not_pass_its_shock_to_the_others():
    factor = np.ones((8, len(PAST)))
    factor[0, -1] = 0.5
    largest, *others = found(factor, usual=[20_000, *[200] * 7])
    assert largest.shock[-1] == pytest.approx(np.log(0.5), abs=0.04)
    assert max(abs(one.shock[-1]) for one in others) < 0.03


@pytest.mark.parametrize("effect", [(0.85, 1.08, 1.03), (0.85, 0.88, 0.9), (1, 1, 1)])
def test_the_pandemic_is_one_event_of_any_size_or_none(effect):
    years = np.arange(1993, 2023)
    factor = np.r_[np.ones(27), effect]
    (shocks,) = found(factor, usual=[10_000], years=years)
    np.testing.assert_allclose(shocks.pandemic, np.log(factor), atol=0.03)
    assert not found(factor, years=years, pandemic=False)[0].pandemic.any()


def project(factor, method="auto", **options):
    block = make_block([make_series(rates=true_rates(2e-2) * factor[:, None])])
    result = project_blocks([block], choose([block], method, **options), Uncertainty(), with_doubts=True)
    return result.summaries.filter(age_band="all", span="year"), result.details["odd_years"]


def test_intervals_carry_the_chance_that_a_last_year_lasts():
    calm, _ = project(np.ones(len(YEARS)))
    halved, doubts = project(np.where(YEARS == 2019, 0.5, 1))
    assert halved["count"][0] == pytest.approx(calm["count"][0], rel=0.03)
    assert halved["count_lower"][0] < calm["count"][0] / 2 < calm["count_lower"][0]
    assert halved["count_upper"][0] > calm["count"][0]
    assert 0.05 < SHOCKS.lasts < 0.95
    assert doubts["count_without_year"].item() == pytest.approx(halved["count"][-1])
    assert doubts["count_with_year"].item() == pytest.approx(halved["count"][-1] / 2, rel=0.05)


def test_a_jump_that_the_user_knows_to_be_real_stays_in_the_level():
    calm, _ = project(np.ones(len(YEARS)))
    kept, doubts = project(np.where(YEARS == 2019, 0.5, 1), discount_odd_years=False)
    assert kept["count"][0] < 0.65 * calm["count"][0]
    assert not doubts["is_discounted"].item()


def test_the_gap_is_the_cases_that_were_taken_away_and_its_limits_hold_them():
    factor = np.select([YEARS == 2020, YEARS == 2021], [0.8, 1.1], 1)
    rates = true_rates(2e-2, drift=0.01)
    series = [
        make_series(site, rates=rates * factor[:, None], last=2022, seed=seed)
        for seed, site in enumerate("ab")
    ]
    outputs = (Output("a", "male", (0,)), Output("b", "male", (1,)), Output("both", "male", (0, 1)))
    block = replace(make_block(series), outputs=outputs)
    gaps = pandemic_gaps([block])
    truth = (rates * POPULATION["male"]).sum(axis=1)[np.isin(YEARS, [2020, 2021, 2022])]
    one, other, both = (gaps.filter(site=site) for site in ("a", "b", "both"))
    np.testing.assert_allclose(one["expected_count"], truth, rtol=0.025)
    np.testing.assert_allclose(both["expected_count"], one["expected_count"] + other["expected_count"])
    assert ((one["expected_count"] - truth).abs() < one["margin"]).all()
    assert one["expected_count"][0] - one["count"][0] > one["margin"][0]
    assert pandemic_gaps([replace(block, pandemic=False)]).is_empty()
