"""Learns the constants behind auto's projected rates, by their absolute error on the log scale.

The log scale favours neither direction. Percentage error would reward projections that are too low.
"""

from collections.abc import Callable, Sequence

import numpy as np

from calibration.cases import Case, pooled_signals, signals_of
from calibration.fitting import ConstantsT, fit_constants
from cancercast_models.arrays import Floats
from cancercast_models.learned import Pooling, Prior
from cancercast_models.methods.auto.averaging import average_trend, candidates
from cancercast_models.methods.auto.borrowing import borrowed_trend

_MIDDLE_YEARS = (3, 8, 13, 18, 23)
_START_PRIOR = Prior(noise=0.03, step=0.03, slope=0.015, cohort_slope=0.015, age_slope=0.015)
_START_POOLING = Pooling(half_cases=1000.0, half_others=0.3, closing_years=30.0)
# The errors of small series are mostly chance. One with this many recent cases counts for half.
_HALF_IMPORTANCE = 200
# The absolute error is rounded off within this distance of zero, so that it has a slope everywhere.
_SMOOTHING = 0.02


class Periods:
    """The five-year periods after each origin, judged by standardised rate and by cases in age bands."""

    def __init__(self, cases: Sequence[Case]) -> None:
        self._weights, truths, importance, registries, is_rate = [], [], [], [], []
        for case in cases:
            block, periods = case.task.block, len(case.outcome) // 5
            counts, exposure = (
                cells[: 5 * periods].reshape(periods, 5, -1).sum(axis=1)
                for cells in (case.outcome, case.task.future_exposure)
            )
            bands = np.array([np.isin(range(counts.shape[1]), band.ages) for band in block.bands[1:]])
            # The standardised rate is scaled to about a count, so that one added case means the same in all.
            as_count = case.evidence.recent_cases / _recent_rate(case)
            rate = np.broadcast_to(as_count * block.standard, (periods, 1, counts.shape[1]))
            weights = np.concatenate([rate, bands * exposure[:, None]], axis=1)
            self._weights.append(weights)
            truths.append(_log_totals(weights, counts / exposure))
            size = case.evidence.recent_cases / (case.evidence.recent_cases + _HALF_IMPORTANCE)
            importance.append(size * np.tile([1.0, *(bands @ case.evidence.age_shares)], periods))
            is_rate.append(np.tile([True, *[False] * len(bands)], periods))
            registries.append(np.full(len(truths[-1]), block.region))
        self._truth, self._importance = np.concatenate(truths), np.concatenate(importance)
        self._registries, self._is_rate = np.concatenate(registries), np.concatenate(is_rate)

    def fit(
        self, start: ConstantsT, log_rates: Callable[[ConstantsT], list[Floats]]
    ) -> tuple[ConstantsT, str]:
        """The best constants, and their score, given each case's log rates (5, A) in mid-period."""

        def errors(constants: ConstantsT) -> Floats:
            pairs = zip(self._weights, log_rates(constants), strict=True)
            totals = [_log_totals(weights, np.exp(logs[: len(weights)])) for weights, logs in pairs]
            return np.concatenate(totals) - self._truth

        fitted = fit_constants(
            start, errors, lambda error: self._importance * np.hypot(error, _SMOOTHING), self._registries
        )
        inside, outside = (
            np.abs(error[self._is_rate]).mean() for error in (errors(fitted.constants), fitted.held_out)
        )
        return fitted.constants, (
            f"mean absolute log error of {self._is_rate.sum()} standardised rates: "
            f"{inside:.4f}; leaving out each registry {outside:.4f}"
        )


def learn_prior(cases: Sequence[Case]) -> tuple[Prior, str]:
    def log_rates(prior: Prior) -> list[Floats]:
        priors = candidates(prior)
        trends = (average_trend(case.evidence, priors, _MIDDLE_YEARS) for case in cases)
        return [trend.level + trend.change for trend in trends]

    return Periods(cases).fit(_START_PRIOR, log_rates)


def learn_pooling(cases: Sequence[Case], prior: Prior) -> tuple[Pooling, str]:
    priors, ahead = candidates(prior), np.array(_MIDDLE_YEARS, dtype=float)
    trends = [average_trend(case.evidence, priors, _MIDDLE_YEARS) for case in cases]
    signals = signals_of(cases, prior)

    def log_rates(pooling: Pooling) -> list[Floats]:
        return [
            trend.level + trend.change + borrowed_trend(pooled, case.evidence, trend, ahead, pooling).shift
            for case, trend, pooled in zip(
                cases, trends, pooled_signals(cases, signals, pooling), strict=True
            )
        ]

    return Periods(cases).fit(_START_POOLING, log_rates)


def _recent_rate(case: Case) -> float:
    counts, exposure = case.task.counts[-5:].sum(axis=0), case.task.exposure[-5:].sum(axis=0)
    return float(case.task.block.standard @ (counts / exposure))


def _log_totals(weights: Floats, rates: Floats) -> Floats:
    return np.asarray(np.log1p(np.matvec(weights, rates))).ravel()
