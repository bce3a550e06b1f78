"""Heavy tails for the yearly level: any year may have a shock that passes, or a step that lasts.

    level(t) = smooth(t) + pandemic(t) + shock(t) + the steps up to t + chance

Each is a Gaussian term, present with a small prior chance. With P the inverse covariance of the levels y, an event
along u with variance v has the log Bayes factor (a^2 v / (1 + v q) - ln(1 + v q)) / 2, where a = u'Py and q = u'Pu.
Under each hypothesis of `smooth.py` the likeliest events are added one at a time; the hypotheses are then averaged.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, softmax

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.learned import ShockPrior
from cancercast_models.shocks.levels import Levels
from cancercast_models.shocks.smooth import fit_hypotheses, hypotheses, in_pandemic

_MOST_EVENTS = 5
# A shock needs years to stand out from.
_FEWEST_YEARS = 5


@dataclass(frozen=True)
class Events:
    """Posterior means on the log scale, each (S, T)."""

    shock: Floats  # gone in the next year
    chance: Floats  # that the year has a shock
    pandemic: Floats
    step: Floats  # that starts in the year, and lasts
    step_chance: Floats
    residual: Floats  # P y: times a year's variance, the part of its level that the variance explains


def find_events(levels: Levels, years: Ints, pandemic: bool, prior: ShockPrior) -> Events:
    smooth, of_pandemic = hypotheses(int(years[0]), int(years[-1]), pandemic)
    span = len(years)
    precision, score = fit_hypotheses(smooth + of_pandemic, levels)
    y = levels.log_ratio[:, None]

    along = np.vstack([np.eye(span), np.triu(np.ones((span, span)))])  # T shocks, then T steps
    log_odds = _log_odds(levels.seen, in_pandemic(years) & pandemic, prior)[:, None]
    added = np.zeros((*score.shape, 2 * span))  # the variance of each event that is in
    for _ in range(_MOST_EVENTS):
        gain, variance, _size = _weigh(*_evidence(precision, y), prior.size)
        gain = np.where(added > 0, -np.inf, gain + log_odds)
        series, hypothesis = np.nonzero(gain.max(axis=2) > 0)
        if not len(series):
            break
        best = gain[series, hypothesis].argmax(axis=1)
        score[series, hypothesis] += gain[series, hypothesis, best]
        added[series, hypothesis, best] = v = variance[series, hypothesis, best]
        moved = np.matvec(precision[series, hypothesis], along[best])
        shrink = v / (1 + v * np.vecdot(moved, along[best]))
        precision[series, hypothesis] -= shrink[:, None, None] * moved[:, :, None] * moved[:, None, :]

    # Each event is weighed once more, with the others in and itself taken out.
    a, q = _evidence(precision, y)
    gain, _variance, size = _weigh(a / (1 - added * q), q / (1 - added * q), prior.size)
    chance = expit(gain + log_odds)
    weights = softmax(score, axis=1)
    residual = a[:, :, :span]
    chances, sizes, effect, residual = (
        np.vecmat(weights, each)
        for each in (chance, chance * size, np.matvec(of_pandemic, residual), residual)
    )
    return Events(sizes[:, :span], chances[:, :span], effect, sizes[:, span:], chances[:, span:], residual)


def _log_odds(seen: Flags, in_event: Flags, prior: ShockPrior) -> Floats:
    """(S, 2T). A step needs two years before it, and a second year to confirm it, not all in the pandemic.

    So a jump in the last year can only be a shock, and has the odds of both.
    """
    before, from_here = seen.cumsum(axis=1) - seen, seen[:, ::-1].cumsum(axis=1)[:, ::-1]
    outlives = (seen & ~in_event)[:, ::-1].cumsum(axis=1)[:, ::-1] > 0
    may_step = seen & (before >= 2) & (from_here >= 2) & outlives
    odds = np.hstack([seen * (prior.shock + prior.step * (from_here == 1)), may_step * prior.step])
    odds *= seen.sum(axis=1, keepdims=True) >= _FEWEST_YEARS
    return np.asarray(np.log(odds, out=np.full(odds.shape, -np.inf), where=odds > 0))


def _evidence(precision: Floats, y: Floats) -> tuple[Floats, Floats]:
    """a and q (S, K, 2T), of each shock and then each step."""
    residual = np.matvec(precision, y)
    later = precision[..., ::-1, ::-1].cumsum(axis=-1).cumsum(axis=-2)
    a = np.concatenate([residual, residual[..., ::-1].cumsum(axis=-1)[..., ::-1]], axis=-1)
    q = np.concatenate([precision.diagonal(0, -2, -1), later.diagonal(0, -2, -1)[..., ::-1]], axis=-1)
    return a, q


def _weigh(a: Floats, q: Floats, usual_size: float) -> tuple[Floats, Floats, Floats]:
    """An event's log Bayes factor, variance and size. One that is larger than usual gets a variance to fit."""
    variance = np.maximum(usual_size**2, (a / q) ** 2 - 1 / q)
    size = a * variance / (1 + variance * q)
    return (a * size - np.log1p(variance * q)) / 2, variance, size
