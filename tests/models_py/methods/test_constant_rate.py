import numpy as np
import polars as pl
import pytest
from scipy.stats import gamma

from cancercast_models.block import Uncertainty
from cancercast_models.methods.constant_rate import ConstantRateOptions, forecast
from cancercast_models.runner import project_blocks
from support.blocks import POPULATION, choose, make_block, make_history, make_series, true_rates


def test_the_mean_is_of_the_last_fitted_years_and_skips_gaps():
    series = make_series(missing=[2017, 2018])
    [result] = forecast(make_history([series]), ConstantRateOptions(years=3))
    years = [25, 26, 29]
    expected = series.counts[years].sum(axis=0) / POPULATION["male"][years].sum(axis=0)
    np.testing.assert_allclose(result.rate, np.tile(expected, (25, 1)))


@pytest.mark.parametrize("level", [0, 3e-6, 2e-3])
def test_confidence_limits_are_near_jeffreys(level):
    series = make_series(rates=true_rates(level))
    blocks = [make_block([series])]
    rows = project_blocks(blocks, choose(blocks, "constant_rate"), Uncertainty("confidence", 4000)).summaries
    row = rows.filter(pl.col("year_start") == 2020, sex="male", age_band="all", span="period").row(
        0, named=True
    )
    cases = series.counts[25:30].sum()
    scale = (
        row["count"] / cases if cases else POPULATION["male"][30:35].sum() / POPULATION["male"][25:30].sum()
    )
    lower, upper = gamma.ppf([0.025, 0.975], cases + 0.5) * scale
    assert (row["count"] == 0) == (level == 0)
    assert [row["count_lower"], row["count_upper"]] == pytest.approx(
        [lower, upper], abs=0.15 * (upper - lower)
    )
