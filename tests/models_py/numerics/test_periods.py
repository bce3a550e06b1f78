import numpy as np

from cancercast_models.numerics.periods import sum_into_periods
from support.blocks import make_history, make_series


def test_part_periods_have_their_own_totals_and_midpoints():
    history = make_history([make_series(last=2008, missing=[1994, *range(1997, 2002)])])
    periods = sum_into_periods(history, period_start=2022)
    assert periods.starts.tolist() == [1987, 1992, 1997, 2002, 2007]
    assert periods.years_fitted[0].tolist() == [2, 4, 0, 5, 2]
    assert periods.midpoints[0].tolist() == [1990.5, 1994, 1999, 2004, 2007.5]
    np.testing.assert_allclose(periods.counts[0, 1], history.counts[0, [2, 3, 5, 6]].sum(axis=0))
    np.testing.assert_allclose(periods.exposure.sum(axis=1), history.exposure.sum(axis=1))
