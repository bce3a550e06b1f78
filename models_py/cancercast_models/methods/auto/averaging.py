"""One series' own projection: the average over priors that range from calm to restless."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.linalg.lapack import dposv

from cancercast_models.arrays import Floats
from cancercast_models.learned import Prior
from cancercast_models.methods.auto.evidence import TYPICAL_RATE, Evidence
from cancercast_models.methods.auto.surface import Grid, carry, period_columns, precision

_STEP_FACTORS = (0.25, 0.5, 1.0, 2.0, 4.0)
# The part of a year's change in log level that is further than this from the median change is a jump.
_JUMP = 0.06
# A log change is eased towards this size, which allows at most a fourfold rise and a twentyfold fall.
_MOST_CHANGE = 3.0


@dataclass(frozen=True)
class Trend:
    level: Floats  # (A,) log rates in the last fitted year
    change: Floats  # (H, A) from the level
    coefficients: Floats  # (P,)
    jumps: Floats  # (T,) the part of each year's change in log level that is not carried on
    step: float  # the weighted mean of the priors' yearly steps
    best_prior: Prior


def scaled(prior: Prior, step: float, slopes: float = 1.0) -> Prior:
    """The prior with its steps and its slopes multiplied."""
    return Prior(
        noise=prior.noise * step**0.5,
        step=prior.step * step,
        slope=prior.slope * slopes,
        cohort_slope=prior.cohort_slope * slopes,
        age_slope=prior.age_slope * slopes,
    )


def candidates(prior: Prior) -> tuple[Prior, ...]:
    return tuple(scaled(prior, step) for step in _STEP_FACTORS)


def average_trend(evidence: Evidence, priors: tuple[Prior, ...], ahead: Sequence[int]) -> Trend:
    """The level comes from the counts as they are, and the change from the counts with any jumps taken out."""
    weights, coefficients = _posteriors(evidence, evidence.score, priors)
    carries = _carries(evidence.grid, priors, (0, *ahead))
    log_rates = without_jumps = carries @ (weights[:, None] * coefficients).ravel()
    mean = weights @ coefficients
    periods = period_columns(evidence.grid)
    jumps = evidence.steps + _jumps(mean[periods] - evidence.steps.cumsum())
    if jumps.any():
        _, calm = _posteriors(
            evidence, evidence.score - evidence.information[:, periods] @ jumps.cumsum(), priors
        )
        without_jumps = carries @ (weights[:, None] * calm).ravel()
    return Trend(
        level=log_rates[0] + np.log(TYPICAL_RATE),
        change=restrain(without_jumps[1:] - without_jumps[0]),
        coefficients=mean,
        jumps=jumps,
        step=float(np.exp(weights @ np.log([prior.step for prior in priors]))),
        best_prior=priors[int(weights.argmax())],
    )


def _posteriors(evidence: Evidence, score: Floats, priors: tuple[Prior, ...]) -> tuple[Floats, Floats]:
    """Each prior's share of the marginal likelihood, and its posterior mean (priors, P).

    With prior precision L, the mean is b = (information + L)^-1 score, and twice the log marginal likelihood
    is b' score + ln|L| - ln|information + L|, up to a constant.
    """
    coefficients = np.empty((len(priors), len(score)))
    likelihood = np.empty(len(priors))
    for at, prior in enumerate(priors):
        penalty, log_determinant = precision(evidence.grid, prior)
        factor, coefficients[at], failure = dposv(evidence.information + penalty, score)
        if failure:
            raise np.linalg.LinAlgError("the posterior precision is not positive")
        likelihood[at] = (coefficients[at] @ score + log_determinant) / 2 - np.log(factor.diagonal()).sum()
    weights = np.exp(likelihood - likelihood.max())
    return weights / weights.sum(), coefficients


def _jumps(period_effects: Floats) -> Floats:
    changes = np.diff(period_effects)
    unusual = changes - np.median(changes)
    return np.append(0.0, unusual - np.clip(unusual, -_JUMP, _JUMP))


def restrain(change: Floats) -> Floats:
    """Bound a log change, and let a rise add to the rate rather than compound."""
    bounded = _MOST_CHANGE * np.tanh(change / _MOST_CHANGE)
    return np.where(bounded > 0, np.log1p(np.abs(bounded)), bounded)


@lru_cache(maxsize=8)
def _carries(grid: Grid, priors: tuple[Prior, ...], ahead: tuple[int, ...]) -> Floats:
    return np.concatenate([carry(grid, prior, ahead) for prior in priors], axis=2)
