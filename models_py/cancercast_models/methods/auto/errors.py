"""The errors of a projection: from chance in the counts, in the pattern over ages, and in the trend."""

import numpy as np
from scipy.linalg import solve_triangular

from cancercast_models.arrays import Floats
from cancercast_models.learned import AutoError
from cancercast_models.methods.auto.averaging import Trend
from cancercast_models.methods.auto.borrowing import BorrowedTrend
from cancercast_models.methods.auto.evidence import Evidence
from cancercast_models.methods.auto.surface import AGE_KNOTS, carry, interpolation, precision
from cancercast_models.numerics.linear import invert_positive

_ANCHOR_YEARS = (8, 25)
# Variance grows as this power of the horizon: between a random walk's 1 and a wrong slope's 2.
_GROWTH = 1.5


def sampling_error(
    evidence: Evidence, trend: Trend, borrowed: BorrowedTrend, ahead: tuple[int, ...]
) -> tuple[Floats, float]:
    """Loadings (H, A, K) of chance in the counts, and the effective parameters, under the best prior.

    Coefficients have the sandwich covariance V = S information S, with S = (information + precision)^-1.
    To keep K small, only the part is kept that shows in the level at each age and in the rates at a few
    anchor ages and years: with anchors G, the coefficients' loadings are V G' chol(G V G')'^-1.
    """
    grid, prior = evidence.grid, trend.best_prior
    posterior = invert_positive((evidence.information + precision(grid, prior)[0])[None])[0]
    influence = posterior @ evidence.information
    level, *later = carry(grid, prior, (0, *_ANCHOR_YEARS))
    to_knots = interpolation(AGE_KNOTS, np.array(grid.ages))
    anchors = np.vstack([level, *(to_knots @ rows for rows in later)])
    shared = anchors @ influence @ posterior
    root = np.linalg.cholesky(shared @ anchors.T + 1e-8 * np.eye(len(anchors)))
    factors = solve_triangular(root, shared, lower=True, check_finite=False).T
    of_level = level @ factors
    of_change = carry(grid, prior, ahead) @ factors - of_level
    loadings = (1 - borrowed.gap_closed)[:, :, None] * of_level + (1 - borrowed.trend_weight)[
        :, None
    ] * of_change
    return loadings, float(np.trace(influence))


def age_pattern_loadings(evidence: Evidence, ahead: Floats) -> Floats:
    """(H, A, K) of unit size after a decade: parts of the age range drift apart, and the total stays put."""
    parts = interpolation(np.array(evidence.grid.ages), AGE_KNOTS)
    return np.asarray((ahead[:, None, None] / 10) ** (_GROWTH / 2) * (parts - evidence.age_shares @ parts))


def trend_drivers(evidence: Evidence, trend: Trend, borrowed: BorrowedTrend, ahead: Floats) -> Floats:
    """(5, H) the four terms that `trend_variance` adds up, and the weight on other regions."""
    decades = ahead / 10
    return np.stack(
        [
            decades**2,
            decades**_GROWTH / np.sqrt(evidence.counts.sum()),
            trend.step**2 * (ahead + 1),
            # The largest shift so far, so that the variance does not shrink where a projection turns back.
            np.maximum.accumulate((borrowed.shift @ evidence.age_shares) ** 2),
            np.full(len(ahead), borrowed.trend_weight @ evidence.age_shares),
        ]
    )


def trend_variance(drivers: Floats, error: AutoError) -> Floats:
    """Errors are larger with few cases, after jumps in level, and where borrowing moved a projection far."""
    turning, smallness, steps, shift, borrowed = drivers
    unforeseen = error.base * turning + error.small_series * smallness + error.steps * steps
    return np.asarray(unforeseen / (1 + error.borrowing_gain * borrowed) + error.shift * shift)
