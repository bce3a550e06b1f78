"""Fits and projects one range of ages in a batch of series."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cancercast.models_py.arrays import Floats
from cancercast.models_py.interface import History, Unfit
from cancercast.models_py.methods.apc_spline.candidates import candidates_of
from cancercast.models_py.methods.apc_spline.design import DRIFT, SHARED_COLUMNS, design_of
from cancercast.models_py.methods.apc_spline.options import ApcSplineOptions
from cancercast.models_py.methods.apc_spline.search import Search
from cancercast.models_py.methods.apc_spline.selection import select
from cancercast.models_py.methods.apc_spline.table import Table, table_of
from cancercast.models_py.numerics.links import to_rate
from cancercast.models_py.numerics.loadings import parameter_loadings

_FEWEST_YEARS = 5
_SERIES_AT_ONCE = 32


@dataclass(frozen=True)
class StratumFit:
    """One series' model of a stratum's oldest M age groups; the younger ones had too few cases."""

    rate: Floats  # (H, M)
    loadings: Floats  # (H, M, K)
    knots: tuple[int, ...]  # really used on age, period and cohort
    dropped_at: Floats  # (3,) see Selection
    drift: float  # a year, on the link's scale
    deviance: float
    cells: int
    parameters: int
    bic: float


def fit_stratum(history: History, ages: slice, options: ApcSplineOptions) -> list[StratumFit | Unfit]:
    table = table_of(history, ages, options)
    years, periods = history.fitted.sum(axis=1), np.count_nonzero(table.used.any(axis=2), axis=1)
    fits: dict[int, StratumFit | Unfit] = {}
    for series, modelled in enumerate(table.modelled):
        if not modelled.any():
            fits[series] = Unfit(f"no age group has {max(options.minimum_cases, 1):g} or more cases in all")
        elif years[series] < _FEWEST_YEARS or periods[series] < 2:
            fits[series] = Unfit(
                f"a trend needs at least {_FEWEST_YEARS} fitted years, in two or more periods"
            )
    ready = np.setdiff1d(np.arange(len(years)), list(fits))
    future = history.years[-1] + np.arange(1.0, history.future_exposure.shape[1] + 1)
    for first in range(0, len(ready), _SERIES_AT_ONCE):
        part = ready[first : first + _SERIES_AT_ONCE]
        fits.update(zip(part.tolist(), _fit(table.take(part), future, options), strict=True))
    return [fits[series] for series in range(len(years))]


def _fit(table: Table, future_years: Floats, options: ApcSplineOptions) -> Iterator[StratumFit | Unfit]:
    design, candidates = design_of(table, options), candidates_of(options)
    search = Search(table, design, candidates)
    selection = select(search, candidates, options.form)
    everyone, chosen = np.arange(len(table.counts)), selection.candidate
    final = search.fit_pairs(everyone, chosen, search.coefficients[everyone, chosen])
    future = design.columns(np.tile(future_years, (len(everyone), 1)))
    present, bic = design.present, search.bic
    for series, candidate in enumerate(chosen):
        if candidate < 0 or not final.converged[series]:
            yield Unfit("its cases are too few or too scattered for even a straight line in age and year")
            continue
        own, coefficients = candidates.columns[candidate], final.coefficients[series]
        rows = future[series, own].T.reshape(len(future_years), -1, len(own))[:, table.modelled[series]]
        effects = candidates.effect[candidate, present[series, own]]
        yield StratumFit(
            rate=to_rate(np.vecdot(rows, coefficients), options.link),
            loadings=parameter_loadings(rows, final.covariance[series], options.link, coefficients),
            knots=tuple(np.bincount(effects[effects >= 0], minlength=3).tolist()),
            dropped_at=selection.dropped_at[series],
            drift=float(coefficients[SHARED_COLUMNS.index(DRIFT)]),
            deviance=float(search.deviance[series, candidate]),
            cells=int(search.cells[series]),
            parameters=int(search.parameters[series, candidate]),
            bic=float(bic[series, candidate]),
        )
