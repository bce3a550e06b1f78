"""One-off linear regressions, by statsmodels. The fits that every series needs are batched in `poisson.py`."""

from typing import Any

from cancercast_models.arrays import Floats


def least_squares(values: Floats, design: Floats, weights: Floats | float = 1.0) -> Any:
    """statsmodels' `RegressionResults`. `weights` are inverse variances, up to a constant."""
    # Imported here, as it costs a second that most projects need not wait.
    from statsmodels.regression.linear_model import WLS

    return WLS(values, design, weights).fit()
