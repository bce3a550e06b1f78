"""Joins each series' strata, and its ages that were too thin to model, into one forecast."""

from collections.abc import Sequence

import numpy as np

from cancercast.models_py.interface import Fit, Forecast, History, Unfit
from cancercast.models_py.methods.apc_spline.explanation import describe
from cancercast.models_py.methods.apc_spline.options import ApcSplineOptions
from cancercast.models_py.methods.apc_spline.stratum import StratumFit, fit_stratum
from cancercast.models_py.methods.apc_spline.table import strata
from cancercast.models_py.numerics.recent_rates import RecentRates, recent_loadings, recent_rates

_RECENT_YEARS = 5


def forecast(history: History, options: ApcSplineOptions) -> list[Forecast | Unfit]:
    ranges = strata(history.age_from, options)
    by_stratum = [fit_stratum(history, ages, options) for ages in ranges]
    recent = recent_rates(history, _RECENT_YEARS)
    forecasts: list[Forecast | Unfit] = []
    for series, fits in enumerate(zip(*by_stratum, strict=True)):
        if all(isinstance(fit, Unfit) for fit in fits):
            forecasts.append(fits[-1])
        else:
            description = describe(history.age_from, ranges, fits, options)
            forecasts.append(_joined(ranges, fits, recent, series, description))
    return forecasts


def _joined(
    ranges: Sequence[slice], fits: Sequence[StratumFit | Unfit], recent: RecentRates, series: int, fit: Fit
) -> Forecast:
    """Parts are fitted to separate cells, so each has columns of the loadings to itself."""
    models = [
        (slice(ages.stop - part.rate.shape[1], ages.stop), part)
        for ages, part in zip(ranges, fits, strict=True)
        if isinstance(part, StratumFit)
    ]
    horizon = len(models[0][1].rate)
    rate, centre = (
        np.tile(recent.rate[series], (horizon, 1)),
        np.tile(recent.draw_centre[series], (horizon, 1)),
    )
    held = np.ones(rate.shape[1], dtype=bool)
    loadings = []
    for ages, model in models:
        rate[:, ages] = centre[:, ages] = model.rate
        held[ages] = False
        loadings.append(np.zeros((*rate.shape, model.loadings.shape[2])))
        loadings[-1][:, ages] = model.loadings
    of_held = recent_loadings(recent, series, held)
    loadings.append(np.zeros((*rate.shape, of_held.shape[1])))
    loadings[-1][:, held] = of_held
    return Forecast(rate, np.concatenate(loadings, axis=2), fit, draw_centre=centre)
