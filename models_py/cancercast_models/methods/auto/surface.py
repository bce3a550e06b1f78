"""The surface of log rates, its prior, and how the prior carries it into the future.

    log rate(a, t) = A(a) + P(t) + C(t - a) + D(a, t),      t = 0 in the last fitted year

A, P, C and D are independent Gaussian processes. The slopes of P, C and D forget their past at a steady rate,
so a trend fades as it is carried on. P also takes lasting steps, and noise that lasts a year.
Axes: T years, A ages, H years ahead, P coefficients.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.linalg import block_diag

from cancercast_models.arrays import Floats
from cancercast_models.learned import Prior
from cancercast_models.numerics.wander import wander

YEARS_USED = 30
AGE_KNOTS = np.array([15.0, 40.0, 60.0, 85.0])
_TIME_KNOTS = np.array([-29.0, -16.0, -7.0, 0.0])
_COHORT_KNOT_YEARS = 5

# Years in which a slope's correlation with itself falls to 1/e.
_PERIOD_MEMORY, _COHORT_MEMORY, _AGE_TREND_MEMORY, _AGE_CURVE_MEMORY = 7.0, 35.0, 25.0, 15.0
# Trends of ages this far apart have a correlation of 0.6.
_AGE_REACH = 28.0
# The age curve is left almost free. Its prior only fills in ages with few cases from their neighbours.
_LEVEL_ERROR, _AGE_SLOPE_ERROR, _AGE_BEND_ERROR = 10.0, 0.1, 0.08
# C and D take yearly steps too, this many times their slope.
_STEP_PER_SLOPE = 0.5
_MIDDLE_AGE = 60.0


@dataclass(frozen=True)
class Grid:
    """The cells of a surface."""

    ages: tuple[float, ...]  # midpoints
    years: int

    @property
    def times(self) -> Floats:
        return np.arange(1.0 - self.years, 1.0)

    @property
    def cohort_knots(self) -> Floats:
        first = np.floor((1 - self.years - self.ages[-1]) / _COHORT_KNOT_YEARS)
        last = np.ceil(-self.ages[0] / _COHORT_KNOT_YEARS)
        return np.asarray(np.arange(first, last + 1) * _COHORT_KNOT_YEARS)


def interpolation(points: Floats, knots: Floats) -> Floats:
    """(..., K) weights that join values at the knots by straight lines, and hold the end values beyond."""
    return np.stack([np.interp(points, knots, unit) for unit in np.eye(len(knots))], axis=-1)


@lru_cache(maxsize=16)
def design(grid: Grid) -> Floats:
    """(T x A, P). Coefficients are the values of A and P in each group and year, and of C and D at knots."""
    ages, times = np.array(grid.ages), grid.times
    return _by_cell(
        np.eye(len(ages)),
        np.eye(len(times)),
        interpolation(times[:, None] - ages, grid.cohort_knots),
        np.asarray(np.kron(interpolation(times, _TIME_KNOTS), interpolation(ages, AGE_KNOTS))),
    ).reshape(len(times) * len(ages), -1)


def period_columns(grid: Grid) -> slice:
    """Where the values of P are among the coefficients."""
    return slice(len(grid.ages), len(grid.ages) + grid.years)


@lru_cache(maxsize=256)
def precision(grid: Grid, prior: Prior) -> tuple[Floats, float]:
    """The inverse (P, P) of the coefficients' prior covariance, and its log determinant."""
    ages = np.array(grid.ages)
    blocks = (
        _age_covariance(ages),
        _period_covariance(grid.times, grid, prior) + prior.noise**2 * np.eye(grid.years),
        _cohort_covariance(grid.cohort_knots, grid, prior),
        np.kron(_age_trend_covariance(_TIME_KNOTS, prior), _age_correlation()),
    )
    inverse = block_diag(*map(np.linalg.inv, blocks))
    return (inverse + inverse.T) / 2, -sum(float(np.linalg.slogdet(block)[1]) for block in blocks)


@lru_cache(maxsize=128)
def carry(grid: Grid, prior: Prior, ahead: tuple[int, ...]) -> Floats:
    """(H, A, P) turns coefficients into the expected log rates so many years ahead, without yearly noise."""
    ages, times = np.array(grid.ages), np.array(ahead, dtype=float)
    cohorts = times[:, None] - ages
    with_knots = interpolation(ages, AGE_KNOTS) @ _age_correlation()
    covariance = _by_cell(
        _age_covariance(ages),
        _period_covariance(times, grid, prior),
        _cohort_covariance(cohorts.ravel(), grid, prior).reshape(*cohorts.shape, -1),
        np.asarray(np.kron(_age_trend_covariance(times, prior), with_knots)),
    )
    return np.asarray(covariance @ precision(grid, prior)[0])


def _age_correlation() -> Floats:
    """Between the trends at the age knots."""
    return np.asarray(np.exp(-(((AGE_KNOTS[:, None] - AGE_KNOTS) / _AGE_REACH) ** 2) / 2))


def _by_cell(by_age: Floats, by_time: Floats, by_cohort: Floats, by_both: Floats) -> Floats:
    """The four parts' columns side by side, (times, ages, P)."""
    cells = (len(by_time), len(by_age))
    parts = (by_age, by_time[:, None], by_cohort, by_both.reshape(*cells, -1))
    return np.concatenate([np.broadcast_to(part, (*cells, part.shape[-1])) for part in parts], axis=2)


def _age_covariance(ages: Floats) -> Floats:
    centred = ages - _MIDDLE_AGE
    line = _LEVEL_ERROR**2 + _AGE_SLOPE_ERROR**2 * np.outer(centred, centred)
    return line + wander(centred, centred, _AGE_BEND_ERROR, _AGE_CURVE_MEMORY, step=_AGE_BEND_ERROR / 2)


def _period_covariance(times: Floats, grid: Grid, prior: Prior) -> Floats:
    return wander(times, grid.times, prior.slope, _PERIOD_MEMORY, prior.step)


def _cohort_covariance(cohorts: Floats, grid: Grid, prior: Prior) -> Floats:
    slope, knots = prior.cohort_slope, grid.cohort_knots
    return wander(cohorts + _MIDDLE_AGE, knots + _MIDDLE_AGE, slope, _COHORT_MEMORY, _STEP_PER_SLOPE * slope)


def _age_trend_covariance(times: Floats, prior: Prior) -> Floats:
    slope = prior.age_slope
    return wander(times, _TIME_KNOTS, slope, _AGE_TREND_MEMORY, _STEP_PER_SLOPE * slope, level=1e-6)
