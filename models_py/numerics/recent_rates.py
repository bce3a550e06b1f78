"""The mean rate of the last few years at each age, with its sampling error."""

from dataclasses import dataclass

import numpy as np

from cancercast.models_py.arrays import Floats
from cancercast.models_py.interface import History

_NORMAL_975 = 1.959964
# Jeffreys' posterior for a Poisson mean after no cases is Gamma(1/2). These are its median and 97.5% point.
_EMPTY_MEDIAN, _EMPTY_UPPER = 0.2275, 2.512
_EMPTY_LOG_ERROR = float(np.log(_EMPTY_UPPER / _EMPTY_MEDIAN)) / _NORMAL_975


@dataclass(frozen=True)
class RecentRates:
    rate: Floats  # (S, A)
    draw_centre: Floats  # (S, A) the rate, but positive where there were no cases
    log_error: Floats  # (S, A) standard error of the log rate; ages are independent


def recent_rates(history: History, years: int) -> RecentRates:
    """Cases over person-years in each series' last `years` fitted years.

    With n cases the log rate has variance 1/(n + 1/2). Ages with no cases share one Jeffreys prior: together
    they are drawn around 0.23 cases, up to 2.5, so that the limit does not grow with the number of age groups.
    """
    fitted = (history.exposure > 0).any(axis=2)
    recent = (fitted & (np.cumsum(fitted[:, ::-1], axis=1)[:, ::-1] <= years))[:, :, None]
    cases, exposure = (history.counts * recent).sum(axis=1), (history.exposure * recent).sum(axis=1)
    empty = (cases == 0) & (exposure > 0)
    rate = np.divide(cases, exposure, out=np.zeros_like(cases), where=exposure > 0)
    empty_exposure = (exposure * empty).sum(axis=1, keepdims=True)
    centre = np.divide(_EMPTY_MEDIAN, empty_exposure, out=rate.copy(), where=empty)
    return RecentRates(rate, centre, np.where(empty, _EMPTY_LOG_ERROR, 1 / np.sqrt(cases + 0.5)))


def recent_loadings(recent: RecentRates, series: int, ages: slice = slice(None)) -> Floats:
    """(A, K) loadings of the chosen ages: a column for each age with cases, and one for all without."""
    error, empty = recent.log_error[series, ages], recent.rate[series, ages] == 0
    own = np.diag(error)[:, ~empty]
    return np.column_stack([own, error * empty]) if empty.any() else own
