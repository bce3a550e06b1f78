import pickle
from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from polars.testing import assert_frame_equal

from cancercast_models.block import Block, Output, Series
from cancercast_models.trends.describe import describe_trends
from cancercast_models.trends.tables import observed, standardised_rates

YEARS = np.arange(1988, 2031)
FIVE_YEAR_AGES = np.arange(0, 90, 5)
TWO_PERCENT = pytest.approx(2)


def make_block(age_from=FIVE_YEAR_AGES, level=1e-3, missing=(), first=1988):
    """Noise-free rates to 2019 that rise by 2% a year, in two equal series and their sum."""
    age_mid = age_from + np.diff(age_from, append=age_from[-1] + 5) / 2
    people = np.full((len(YEARS), len(age_from)), 1e5)
    counts = people * level * (age_mid / 70) ** 5 * 1.02 ** (YEARS[:, None] - 2000)
    counts[(YEARS > 2019) | (first > YEARS) | np.isin(YEARS, missing)] = np.nan
    fitted = ~np.isnan(counts[:, 0])
    series = tuple(
        Series("lung", sex, counts.copy(), fitted.copy(), range(len(age_from)), np.zeros_like(YEARS))
        for sex in ("male", "female")
    )
    population = {"male": people, "female": people, "persons": 2 * people}
    outputs = (Output("lung", "male", (0,)), Output("lung", "persons", (0, 1)))
    standard = np.linspace(2, 1, len(age_from))
    return Block(
        "Here", "incidence", YEARS, age_from, age_mid, standard, population, series, outputs, (), 2020, 2020
    )


def curve(trends, function, column="x", sex="male"):
    return trends.apc_functions.filter(function=function, sex=sex)[column].to_list()


def test_a_known_trend_is_described_for_a_series_and_a_sum():
    trends = pickle.loads(pickle.dumps(describe_trends([make_block()])))
    assert trends.skipped.is_empty()
    assert trends.joinpoints.select(pl.exclude("lower", "upper")).rows() == [
        ("Here", "incidence", "lung", sex, kind, 1988, 2019, TWO_PERCENT)
        for sex in ("male", "persons")
        for kind in ("segment", "average")
    ]
    assert (
        trends.apc_functions.filter(function="net_drift").select("x", "estimate").rows()
        == [(None, TWO_PERCENT)] * 2
    )
    rate_at_82 = 100 * (82.5 / 70) ** 5 * np.mean(1.02 ** np.arange(5))
    for sex in ("male", "persons"):
        assert curve(trends, "cross_sectional_age_curve", "estimate", sex)[-1] == pytest.approx(rate_at_82)
    p_values = dict(trends.apc_tests.filter(sex="male").select("test", "p_value").rows())
    assert p_values["net_drift_is_zero"] < 1e-6
    assert p_values["cohort_deviations_are_zero"] == pytest.approx(1)


def test_the_table_has_whole_periods_and_closed_age_groups_with_enough_cases():
    trends = describe_trends([make_block()])
    assert curve(trends, "period_rate_ratio") == [1992.5, 1997.5, 2002.5, 2007.5, 2012.5, 2017.5]
    assert curve(trends, "local_drift") == list(np.arange(32.5, 85, 5))


def test_one_missing_year_keeps_a_period_and_two_end_the_table():
    trends = describe_trends([make_block(missing=[2012, 1996, 1997])])
    assert curve(trends, "period_rate_ratio") == [2002.5, 2007.5, 2012.5, 2017.5]


def test_single_ages_are_merged():
    trends = describe_trends([make_block(np.arange(86))])
    assert curve(trends, "local_drift")[-2:] == [77.5, 82.5]
    assert curve(trends, "net_drift", "estimate") == [TWO_PERCENT]


def test_only_the_ages_that_a_series_covers_are_used():
    block = make_block()
    block = replace(block, series=tuple(replace(series, ages=range(8, 14)) for series in block.series))
    assert curve(describe_trends([block]), "local_drift") == list(np.arange(42.5, 70, 5))


def test_a_sum_uses_the_years_in_which_all_members_are_fitted():
    block = make_block()
    block.series[1].fitted[YEARS > 2015] = False
    ends = describe_trends([block]).joinpoints.filter(kind="average").select("sex", "year_end")
    assert ends.rows() == [("male", 2019), ("persons", 2015)]


def test_the_variance_of_the_log_rate_matches_simulation():
    block = make_block()
    data = observed(block, block.outputs[0])
    random = np.random.default_rng(0)
    draws = [
        standardised_rates(replace(data, counts=random.poisson(data.counts) * 1.0)).log_rate
        for _ in range(500)
    ]
    assert np.mean(np.var(draws, axis=0) / standardised_rates(data).variance) == pytest.approx(1, abs=0.04)


def test_a_year_without_cases_counts_as_half_a_case():
    block = make_block(level=1e-5)
    whole = standardised_rates(observed(block, block.outputs[0]))
    cases = block.series[0].counts[3].sum()
    block.series[0].counts[3] = 0
    rates = standardised_rates(observed(block, block.outputs[0]))
    assert np.exp(rates.log_rate[3] - whole.log_rate[3]) == pytest.approx(0.5 / cases)


@pytest.mark.parametrize(
    ("block", "reasons"),
    [
        (make_block(level=0), {"age_period_cohort": "at least 5 cases", "joinpoint": "32 of the 32 years"}),
        (make_block(first=2010), {"age_period_cohort": "last 3 five-year periods"}),
        (make_block(first=2017), {"age_period_cohort": "periods", "joinpoint": "there are 3"}),
        (make_block(first=2025), {"age_period_cohort": "periods", "joinpoint": "there are 0"}),
        (make_block(np.arange(0, 90, 10)), {"age_period_cohort": "age groups of five years"}),
        (make_block(np.array([0])), {"age_period_cohort": "age groups of five years"}),
    ],
)
def test_what_cannot_be_computed_is_skipped_with_its_reason(block, reasons):
    trends = describe_trends([block])
    found = dict(trends.skipped.filter(sex="male").select("description", "reason").rows())
    assert found.keys() == reasons.keys()
    assert all(reasons[description] in found[description] for description in found)
    assert trends.apc_functions.is_empty()
    assert trends.joinpoints.is_empty() == ("joinpoint" in reasons)


def test_no_blocks_give_empty_frames_with_the_same_columns():
    full = describe_trends([make_block()])
    for name, frame in vars(describe_trends([])).items():
        assert_frame_equal(frame, getattr(full, name).clear())
