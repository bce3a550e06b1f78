"""The mean rate of the last few years at each age, with its sampling error."""

from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Flags, Floats
from cancercast_models.interface import History
from cancercast_models.numerics.normal import Z95

# Jeffreys' posterior for a Poisson mean after no cases is Gamma(1/2). These are its median and 97.5% point.
_EMPTY_MEDIAN, _EMPTY_UPPER = 0.2275, 2.512
_EMPTY_LOG_ERROR = float(np.log(_EMPTY_UPPER / _EMPTY_MEDIAN)) / Z95


@dataclass(frozen=True)
class RecentRates:
    rate: Floats  # (S, A)
    draw_centre: Floats  # (S, A) median of the draws; positive even where there were no cases
    log_error: Floats  # (S, A) standard error of the log rate; ages are independent


def recent_rates(history: History, years: int) -> RecentRates:
    """Cases over person-years in each series' last `years` fitted years.

    With n cases, draws are log-normal with mean n and variance n, so that sums over ages keep Poisson's
    moments. Ages with no cases share one Jeffreys prior: together they are drawn around 0.23 cases, up to
    2.5, so that the limit does not grow with the number of age groups.
    """
    cases, exposure = recent_totals(history, years)
    rate = np.divide(cases, exposure, out=np.zeros_like(cases), where=exposure > 0)
    log_variance = np.log1p(1 / np.maximum(cases, 0.5))
    empty = (cases == 0) & (exposure > 0)
    empty_exposure = (exposure * empty).sum(axis=1, keepdims=True)
    centre = np.divide(_EMPTY_MEDIAN, empty_exposure, out=rate * np.exp(-log_variance / 2), where=empty)
    return RecentRates(rate, centre, np.where(cases == 0, _EMPTY_LOG_ERROR, np.sqrt(log_variance)))


def recent_totals(history: History, years: int) -> tuple[Floats, Floats]:
    """Cases and person-years, each (S, A), in each series' last `years` fitted years."""
    fitted = history.fitted
    recent = (fitted & (np.cumsum(fitted[:, ::-1], axis=1)[:, ::-1] <= years))[:, :, None]
    return (history.counts * recent).sum(axis=1), (history.exposure * recent).sum(axis=1)


def recent_loadings(recent: RecentRates, series: int, ages: slice | Flags = slice(None)) -> Floats:
    """(A, K) loadings of the chosen ages: a column for each age with cases, and one for all without."""
    error, empty = recent.log_error[series, ages], recent.rate[series, ages] == 0
    own = np.diag(error)[:, ~empty]
    return np.column_stack([own, error * empty]) if empty.any() else own
