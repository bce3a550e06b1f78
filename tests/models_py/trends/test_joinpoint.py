from itertools import combinations

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats

from cancercast_models.trends.join_search import best_joins
from cancercast_models.trends.joinpoint import joinpoint

YEARS = np.arange(1985, 2020)


def broken_line(x, joins):
    return np.column_stack([np.ones(len(x)), x - x[0], *(np.maximum(x - join, 0) for join in joins)])


def percent(slope):
    return 100 * np.expm1(slope)


def exhaustive_search(x, y, weights, count):
    def squares(joins):
        root = np.sqrt(weights)
        return np.linalg.lstsq(broken_line(x, x[list(joins)]) * root[:, None], y * root)[1][0]

    allowed = [joins for joins in combinations(range(2, len(x) - 2), count) if all(np.diff(joins) >= 3)]
    best = min(allowed, key=squares)
    return list(best), squares(best)


@pytest.mark.parametrize("seed", range(8))
def test_the_search_finds_what_trying_every_set_of_joins_finds(seed):
    random = np.random.default_rng(seed)
    x = np.sort(random.choice(28, 23, replace=False)).astype(float)
    weights = random.uniform(100, 900, 23)
    y = np.cumsum(np.cumsum(random.normal(0, 0.01, 23))) + random.normal(0, weights**-0.5)
    for count, found in enumerate(best_joins(x, y, weights, 4)):
        positions, squares = exhaustive_search(x, y, weights, count)
        assert found.positions.tolist() == positions
        assert found.residual_squares == pytest.approx(squares)


def test_a_straight_trend_equals_weighted_least_squares():
    random = np.random.default_rng(1)
    variance = random.uniform(1e-4, 4e-4, len(YEARS))
    y = 0.02 * (YEARS - 2000) + random.normal(0, 2 * np.sqrt(variance))
    expected = sm.WLS(y, broken_line(YEARS, []), 1 / variance).fit()
    fitted = joinpoint(YEARS, y, variance)
    assert fitted.segments == (fitted.average,)
    assert fitted.average == pytest.approx(
        (1985, 2019, *percent([expected.params[1], *expected.conf_int()[1]]))
    )


def test_slopes_come_from_the_broken_line_and_limits_from_separate_lines():
    variance = np.full(len(YEARS), 1e-5)
    y = broken_line(YEARS, [1999]) @ [0, 0.03, -0.07] + np.random.default_rng(1).normal(0, 0.006, len(YEARS))
    slopes = np.cumsum(sm.WLS(y, broken_line(YEARS, [1999]), 1 / variance).fit().params[1:])
    sides = np.column_stack([YEARS < 1999, YEARS > 1999]).astype(float)
    off_join = YEARS != 1999
    lines = np.hstack([sides * (YEARS - 1999)[:, None], sides])
    separate = sm.WLS(y[off_join], lines[off_join], 1 / variance[off_join]).fit()
    limits = stats.t.ppf(0.975, separate.df_resid) * np.array([0, -1, 1])

    fitted = joinpoint(YEARS, y, variance)
    assert fitted.segments == (
        pytest.approx((1985, 1999, *percent(slopes[0] + limits * separate.bse[0]))),
        pytest.approx((1999, 2019, *percent(slopes[1] + limits * separate.bse[1]))),
    )
    share = np.array([14, 20]) / 34
    error = separate.t_test([*share, 0, 0]).sd.item()
    assert fitted.average == pytest.approx((1985, 2019, *percent(share @ slopes + limits * error)))


def test_known_joins_are_found_across_gaps():
    years = np.setdiff1d(YEARS, [1990, 1991, 2004, 2016])
    y = broken_line(years, [1995, 2008]) @ [-8, 0.04, -0.06, 0.03]
    segments = joinpoint(years, y, np.full(len(years), 1e-4)).segments
    assert [segment[:2] for segment in segments] == [(1985, 1995), (1995, 2008), (2008, 2019)]
    assert [segment.annual_percent_change for segment in segments] == pytest.approx(
        percent([0.04, -0.02, 0.01])
    )


def test_noise_seldom_makes_a_join_and_the_average_covers_the_truth():
    random = np.random.default_rng(3)
    variance = np.full(len(YEARS), 0.05**2)
    fits = [joinpoint(YEARS, 0.01 * YEARS + random.normal(0, 0.05, len(YEARS)), variance) for _ in range(300)]
    assert np.mean([len(fit.segments) > 1 for fit in fits]) < 0.1
    assert 0.92 < np.mean([fit.average.lower < percent(0.01) < fit.average.upper for fit in fits]) < 0.99
