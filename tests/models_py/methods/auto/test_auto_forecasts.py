from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cancercast_models.block import Uncertainty
from cancercast_models.interface import Forecast, History, Unfit
from cancercast_models.methods.auto import METHOD
from cancercast_models.runner import project_blocks
from support.blocks import (
    AGE_FROM,
    AGE_MID,
    POPULATION,
    STANDARD,
    YEARS,
    choose,
    make_block,
    make_history,
    make_series,
    true_rates,
)
from support.shared_data import shared_path

FUTURE = YEARS > 2019
PEOPLE = POPULATION["male"]


def forecast(history):
    (result,) = METHOD.forecast(history, METHOD.options())
    return result


def history_of(rates=None, **settings):
    return make_history([make_series(rates=rates, **settings)])


def ratio_to_truth(result, rates):
    """Of the cases in each future year."""
    return (result.rate * PEOPLE[FUTURE]).sum(axis=1) / (rates * PEOPLE)[FUTURE].sum(axis=1)


def regroup(history, starts, widths):
    counts, exposure, future = (
        np.add.reduceat(cells, starts, axis=2)
        for cells in (history.counts, history.exposure, history.future_exposure)
    )
    age_from = AGE_FROM[starts]
    return History(age_from, age_from + np.array(widths) / 2, history.years, counts, exposure, future, 2020)


def test_steady_rates_stay_steady_at_every_age():
    rates = true_rates(level=2e-2)
    results = [forecast(history_of(rates, seed=seed)) for seed in range(20)]
    typical = np.mean([result.rate for result in results], axis=0)
    np.testing.assert_allclose(typical[:, 8:], rates[FUTURE, 8:], rtol=0.1)
    ratios = np.array([ratio_to_truth(result, rates) for result in results])
    np.testing.assert_allclose(ratios.mean(axis=0), 1, atol=0.03)
    assert ratios.std(axis=0).max() < 0.05


@pytest.mark.parametrize("drift", [-0.03, 0.03])
def test_a_clear_trend_goes_on_without_a_jump_and_then_fades(drift):
    rates = true_rates(level=2e-2, drift=drift)
    result = forecast(history_of(rates))
    assert ratio_to_truth(result, rates)[0] == pytest.approx(1, abs=0.02)
    share_of_drift = np.diff(np.log(result.rate @ STANDARD)) / drift
    assert 0.75 < share_of_drift[0] < 1.05
    assert 0.2 < share_of_drift[-1] < share_of_drift[0]


def test_cohorts_carry_their_risk_into_old_age():
    born = YEARS[:, None] - AGE_MID
    rates = true_rates(level=2e-2) * np.exp(-0.03 * np.maximum(born - 1945, 0))
    result = forecast(history_of(rates))
    # Those aged 75 to 79 have seen no fall by 2019, and those who reach that age by 2039 have 40% less risk.
    # A fit cannot be sure that the fall goes with cohorts rather than ages, so it carries on only most of it.
    start = rates[YEARS == 2019][0, 15]
    share_of_fall = np.log(result.rate[19, 15] / start) / np.log(rates[FUTURE][19, 15] / start)
    assert 0.6 < share_of_fall < 1.1


def test_ages_keep_their_own_trends():
    rates = true_rates(level=2e-2) * np.exp(
        (YEARS[:, None] - 2005) * np.interp(AGE_MID, [40, 65], [0.02, -0.02])
    )
    change = forecast(history_of(rates)).rate[9] / rates[YEARS == 2019][0]
    assert change[6] > 1.05
    assert change[16] < 0.9


def test_neither_the_batch_nor_the_horizon_changes_a_forecast():
    series = [make_series(rates=true_rates(level, 0.01), seed=1) for level in (1e-5, 2e-3, 0)]
    together = METHOD.forecast(make_history(series), METHOD.options())[1]
    alone = forecast(make_history(series[1:2], horizon=4))
    assert alone.fit == together.fit
    for name in ("rate", "loadings", "trend_variance"):
        np.testing.assert_array_equal(getattr(alone, name), getattr(together, name)[:4])
    longer = forecast(replace(make_history(series[1:2]), future_exposure=np.ones((1, 60, 18))))
    np.testing.assert_allclose(longer.rate[:25], together.rate, rtol=1e-10)


def test_five_cases_a_year_give_calm_projections():
    rates = true_rates() * 5 / (true_rates() * PEOPLE)[YEARS == 2019].sum()
    results = METHOD.forecast(
        make_history([make_series(rates=rates, seed=seed) for seed in range(40)]), METHOD.options()
    )
    ratios = np.array([ratio_to_truth(result, rates)[-1] for result in results])
    assert np.median(ratios) == pytest.approx(1, abs=0.15)
    assert 0.4 < ratios.min() < ratios.max() < 2


def test_all_zeros_fall_back_to_zero_with_an_upper_limit():
    blocks = [make_block([make_series(rates=true_rates(level=0))])]
    projection = project_blocks(blocks, choose(blocks, "auto"), Uncertainty())
    assert projection.fits["method_used"].item() == "constant_rate"
    assert "at least 10 cases" in projection.fits["fallback_reason"].item()
    assert projection.summaries["count"].max() == 0
    assert projection.summaries.filter(span="total", age_band="all")["count_upper"].min() > 0


def test_a_site_that_stops_being_recorded_stays_near_zero():
    rates = true_rates() * (YEARS[:, None] < 2012)
    assert (forecast(history_of(rates)).rate * PEOPLE[FUTURE]).sum(axis=1).max() < 0.05 * (rates * PEOPLE)[
        0
    ].sum()


@pytest.mark.parametrize("years", [5, 10])
def test_a_short_history_is_enough(years):
    rates = true_rates(level=2e-2, drift=-0.02)
    history = history_of(rates)
    result = forecast(
        replace(
            history,
            years=history.years[-years:],
            counts=history.counts[:, -years:],
            exposure=history.exposure[:, -years:],
        )
    )
    np.testing.assert_allclose(ratio_to_truth(result, rates)[:5], 1, atol=0.05)
    assert result.rate[9] @ STANDARD < 0.93 * result.rate[0] @ STANDARD


def test_four_years_are_too_few():
    result = forecast(history_of(missing=range(1991, 2017)))
    assert isinstance(result, Unfit)
    assert "at least 5" in result.reason


def test_a_gap_in_years_is_bridged():
    rates = true_rates(level=2e-2, drift=-0.02)
    gapped, whole = forecast(history_of(rates, missing=range(2010, 2017))), forecast(history_of(rates))
    np.testing.assert_allclose(gapped.rate @ STANDARD, whole.rate @ STANDARD, rtol=0.04)
    assert "23 years of 1990-2019" in gapped.fit.explanation


@pytest.mark.parametrize(
    ("starts", "widths"),
    [
        pytest.param(range(16), [5] * 16, id="to 75+"),
        pytest.param(range(6, 18), [5] * 12, id="from 30"),
        pytest.param(range(0, 18, 2), [10] * 8 + [5], id="ten-year groups"),
        pytest.param([0, 3, 9, 13], [15, 30, 20, 5], id="four broad groups"),
        pytest.param([0], [5], id="all ages together"),
    ],
)
def test_other_age_groups_give_much_the_same_cases(starts, widths):
    steady_people = np.broadcast_to(PEOPLE[0], (1, 30, 18))
    expected = steady_people * true_rates(level=2e-2, drift=-0.015)[:30]
    history = replace(
        history_of(), counts=expected, exposure=steady_people, future_exposure=steady_people[:, :10]
    )
    coarse = regroup(history, list(starts), widths)
    cases = (forecast(coarse).rate * coarse.future_exposure[0]).sum(axis=1)
    usual = (forecast(history).rate * PEOPLE[0])[:, starts[0] :].sum(axis=1)
    np.testing.assert_allclose(cases, usual, rtol=0.05)


def test_single_years_of_age():
    ages = np.arange(100)
    rates, people = 2e-3 * ((ages + 0.5) / 70) ** 4, np.full((1, 30, 100), 5e4)
    counts = np.random.default_rng(0).poisson(rates * people).astype(float)
    result = forecast(History(ages, ages + 0.5, YEARS[:30], counts, people, people[:, :10], 2020))
    np.testing.assert_allclose(result.rate[-1, 50:], rates[50:], rtol=0.1)


def test_fractional_counts_are_not_rounded():
    rates = true_rates(level=4e-6)
    history = replace(history_of(), counts=(rates * PEOPLE)[None, :30])
    assert history.counts.max() < 0.5
    assert ratio_to_truth(forecast(history), rates)[0] == pytest.approx(1, abs=0.05)


def with_spike(peak_year):
    return true_rates(level=2e-2) * (1 + np.exp(-(((YEARS[:, None] - peak_year) / 1.5) ** 2)))


@pytest.mark.parametrize("peak_year", [1995, 2005, 2013])
def test_a_past_screening_spike_leaves_no_trend(peak_year):
    result = forecast(history_of(with_spike(peak_year)))
    np.testing.assert_allclose(ratio_to_truth(result, true_rates(level=2e-2)), 1, atol=0.12)


def test_a_spike_at_the_end_is_not_carried_on_and_widens_the_intervals():
    spiked, calm = forecast(history_of(with_spike(2019))), forecast(history_of(true_rates(level=2e-2)))
    assert ratio_to_truth(spiked, true_rates(level=2e-2)).max() < 2 * 1.1
    assert spiked.trend_variance[9] > 4 * calm.trend_variance[9]
    assert "shifted abruptly" in spiked.fit.explanation
    assert "shifted abruptly" not in calm.fit.explanation


def test_a_change_in_registration_is_a_step_and_not_a_trend():
    rates = true_rates(level=2e-2) * np.where(YEARS[:, None] < 2011, 0.6, 1)
    result = forecast(history_of(rates))
    np.testing.assert_allclose(ratio_to_truth(result, rates)[:10], 1, atol=0.08)
    assert "most of all in 2011" in result.fit.explanation


def test_even_an_explosive_rise_at_most_quadruples():
    rates = true_rates(level=1e-3, drift=0.2) * (YEARS[:, None] <= 2019)
    result = forecast(replace(history_of(rates), future_exposure=np.ones((1, 80, 18))))
    assert 2 < (result.rate @ STANDARD).max() / (rates[29] @ STANDARD) < 4.2


def test_the_series_that_runs_away_in_canproj_does_not():
    rows = (
        pl.read_csv(shared_path("reference/canproj_input.csv"))
        .filter(series="manitoba_oral_men")
        .sort("year", "age")
    )
    counts, people = (rows[name].cast(pl.Float64).to_numpy().reshape(1, -1, 18) for name in ("count", "pop"))
    past = ~np.isnan(counts[0, :, 0])
    years = rows["year"].unique().sort().to_numpy()[past]
    result = forecast(
        History(AGE_FROM, AGE_MID, years, counts[:, past], people[:, past], people[:, ~past], 2020)
    )
    recent = counts[0, past][-5:].sum(axis=0) / people[0, past][-5:].sum(axis=0)
    np.testing.assert_allclose(result.rate @ STANDARD, recent @ STANDARD, rtol=0.3)


def test_sampling_error_is_the_spread_over_repeated_samples():
    results = METHOD.forecast(make_history([make_series(seed=seed) for seed in range(150)]), METHOD.options())
    shares = results[0].rate[0] * PEOPLE[29] / (results[0].rate[0] @ PEOPLE[29])
    for year in (0, 9):
        spread = np.std([shares @ np.log(result.rate[year]) for result in results])
        stated = np.mean([np.linalg.norm(shares @ result.loadings[year]) for result in results])
        assert stated == pytest.approx(spread, rel=0.25)


@given(
    seed=st.integers(0, 10_000),
    size=st.floats(-3, 5),
    roughness=st.floats(0, 2),
    years=st.integers(1, 45),
    ages=st.integers(1, 20),
)
def test_any_counts_give_a_usable_forecast_or_a_reason(seed, size, roughness, years, ages):
    random = np.random.default_rng(seed)
    means = 10**size * np.exp(roughness * (random.normal(size=(years, 1)) + random.normal(size=ages)))
    counts, people = random.poisson(means)[None].astype(float), np.full((1, years, ages), 1e9)
    age_from = 5 * np.arange(ages)
    result = forecast(
        History(age_from, age_from + 2.5, np.arange(years), counts, people, np.ones((1, 25, ages)), 0)
    )
    assert isinstance(result, Forecast) == (years >= 5 and counts[0, -30:].sum() >= 10)
    if isinstance(result, Forecast):
        assert np.isfinite(result.loadings).all()
        assert (result.rate > 0).all()
        assert (np.diff(result.trend_variance) > 0).all()


def test_the_fit_states_the_years_used_and_the_change_that_was_projected():
    blocks = [make_block([make_series(rates=true_rates(level=2e-2, drift=-0.02))])]
    projection = project_blocks(blocks, choose(blocks, "auto"), Uncertainty(draws=40))
    explanation = projection.fits["explanation"].item()
    stated = int(explanation.split("change by ")[1].split("%")[0])
    projected = projection.rates.filter(year=2029)["rate"].to_numpy() @ PEOPLE[15]
    last = true_rates(level=2e-2, drift=-0.02)[29] @ PEOPLE[15]
    assert "30 years of 1990-2019" in explanation
    assert stated == pytest.approx(100 * (projected / last - 1), abs=1.5)
    assert stated < -10
