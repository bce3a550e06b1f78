"""One series' own projection: the average over priors that range from calm to restless."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np
from scipy.linalg.lapack import dposv

from cancercast.models_py.arrays import Floats
from cancercast.models_py.learned import Prior
from cancercast.models_py.methods.auto.evidence import TYPICAL_RATE, Evidence
from cancercast.models_py.methods.auto.surface import Grid, carry, precision

_STEP_FACTORS, _SLOPE_FACTORS, _COHORT_FACTORS = (1 / 3, 1.0, 3.0), (0.5, 2.0), (0.6, 1.5)
# The prior that fits the past best does not always forecast best, so likelihoods count at this power.
_TEMPER = 0.5
# A log change is eased towards this size, which allows at most a fourfold rise and a twentyfold fall.
_MOST_CHANGE = 3.0


@dataclass(frozen=True)
class Trend:
    level: Floats  # (A,) log rates in the last fitted year
    change: Floats  # (H, A) from the level
    coefficients: Floats  # (P,)
    step: float  # the weighted mean of the priors' yearly steps
    best_prior: Prior


def scaled(prior: Prior, step: float, slope: float, cohort: float) -> Prior:
    """The prior with its steps, its common slope, and its slopes by cohort and by age multiplied."""
    return Prior(
        noise=prior.noise * step**0.5,
        step=prior.step * step,
        slope=prior.slope * slope,
        cohort_slope=prior.cohort_slope * cohort,
        age_slope=prior.age_slope * cohort,
    )


def candidates(prior: Prior) -> tuple[Prior, ...]:
    return tuple(
        scaled(prior, *factors) for factors in product(_STEP_FACTORS, _SLOPE_FACTORS, _COHORT_FACTORS)
    )


def average_trend(evidence: Evidence, priors: tuple[Prior, ...], ahead: Sequence[int]) -> Trend:
    """The posterior means under each prior, weighted by the square root of their marginal likelihood.

    With prior precision L, the mean is b = (information + L)^-1 score, and twice the log marginal likelihood
    is b' score + ln|L| - ln|information + L|, up to a constant.
    """
    coefficients = np.empty((len(priors), len(evidence.score)))
    likelihood = np.empty(len(priors))
    for at, prior in enumerate(priors):
        penalty, log_determinant = precision(evidence.grid, prior)
        factor, coefficients[at], failure = dposv(evidence.information + penalty, evidence.score)
        if failure:
            raise np.linalg.LinAlgError("the posterior precision is not positive")
        fit = coefficients[at] @ evidence.score + log_determinant
        likelihood[at] = fit / 2 - np.log(factor.diagonal()).sum()
    weights = np.exp(_TEMPER * (likelihood - likelihood.max()))
    weights /= weights.sum()
    weighted = weights[:, None] * coefficients
    log_rates = _carries(evidence.grid, priors, (0, *ahead)) @ weighted.ravel()
    return Trend(
        level=log_rates[0] + np.log(TYPICAL_RATE),
        change=restrain(log_rates[1:] - log_rates[0]),
        coefficients=weighted.sum(axis=0),
        step=float(np.exp(weights @ np.log([prior.step for prior in priors]))),
        best_prior=priors[int(weights.argmax())],
    )


def restrain(change: Floats) -> Floats:
    """Bound a log change, and let a rise add to the rate rather than compound."""
    bounded = _MOST_CHANGE * np.tanh(change / _MOST_CHANGE)
    return np.where(bounded > 0, np.log1p(np.abs(bounded)), bounded)


@lru_cache(maxsize=8)
def _carries(grid: Grid, priors: tuple[Prior, ...], ahead: tuple[int, ...]) -> Floats:
    return np.concatenate([carry(grid, prior, ahead) for prior in priors], axis=2)
