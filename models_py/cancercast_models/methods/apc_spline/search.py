"""Finds the candidate with the least BIC, fitting only those that could have it.

Axes: S series, C candidates, N cells, U all columns, P a model's columns.
"""

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.methods.apc_spline.candidates import Candidates
from cancercast_models.methods.apc_spline.design import Design
from cancercast_models.methods.apc_spline.table import AgePeriodTable
from cancercast_models.numerics.linear import apply, solve_positive, weighted_gram
from cancercast_models.numerics.links import log_rate_slope, to_rate
from cancercast_models.numerics.poisson import PoissonFit, fit_poisson

_CASES_PER_PARAMETER = 10
_TOLERANCE = 1e-4  # in deviance, before a last Newton step that gains nearly all of it
_BOUND_SLACK = 1e-2  # for rounding
_FITS_AT_ONCE = 64


class Search:
    """The candidates of a batch of series, each fitted when it is first needed."""

    def __init__(
        self, table: AgePeriodTable, design: Design, candidates: Candidates, covariates: Floats | None = None
    ) -> None:
        """`covariates` is (S, K, N)."""
        size = len(table.counts)
        self._counts, self._exposure = table.counts.reshape(size, -1), table.exposure.reshape(size, -1)
        self._columns, self.present = design.columns(table.midpoints), design.present
        if covariates is not None:
            self._columns = np.concatenate([self._columns, covariates], axis=1)
            self.present = np.hstack([self.present, np.ones(covariates.shape[:2], dtype=bool)])
        self._candidates, self._link = candidates, design.options.link
        self.cells: Ints = (self._exposure > 0).sum(axis=1)
        self.parameters: Ints = self.present[:, candidates.columns].sum(axis=2)
        self._charge = self.parameters * np.log(self.cells)[:, None]
        affordable = np.minimum(self._counts.sum(axis=1) / _CASES_PER_PARAMETER, self.cells - 1)
        self._untried = self.parameters <= affordable[:, None]
        self.deviance = np.full(self.parameters.shape, np.inf)  # finite once fitted
        self.coefficients, self._least_deviance = self._first_steps()  # (S, C, P), (S, C)

    @property
    def bic(self) -> Floats:
        """(S, C) deviance + parameters x ln(cells); infinite for candidates that are not fitted."""
        return np.asarray(self.deviance + self._charge)

    def best(self, allowed: Flags) -> Ints:
        """(S,) the allowed candidate (S, C) with the least BIC, or -1 where none can be fitted."""
        least_bic = np.where(allowed & self._untried, self._least_deviance + self._charge, np.inf)
        likeliest = np.where(np.isfinite(least_bic), least_bic, np.inf).argmin(axis=1)
        self.fit(allowed & (np.arange(allowed.shape[1]) == likeliest[:, None]))
        to_beat = np.where(allowed, self.bic, np.inf).min(axis=1, keepdims=True)
        self.fit(least_bic < to_beat + _BOUND_SLACK)
        bic = np.where(allowed, self.bic, np.inf)
        # Candidates can be the same model once knots are dropped; rounding must not pick between them.
        first_best = (bic <= bic.min(axis=1, keepdims=True) + 1e-6).argmax(axis=1)
        return np.where(np.isfinite(bic.min(axis=1)), first_best, -1)

    def fit(self, wanted: Flags) -> None:
        """Fit the wanted candidates (S, C), except those already tried or too large for their series."""
        pairs = np.argwhere(wanted & self._untried)
        self._untried &= ~wanted
        for first in range(0, len(pairs), _FITS_AT_ONCE):
            series, candidate = pairs[first : first + _FITS_AT_ONCE].T
            fit = self.fit_pairs(series, candidate, self.coefficients[series, candidate])
            self.deviance[series, candidate] = np.where(fit.converged, fit.deviance, np.inf)
            self.coefficients[series, candidate] = fit.coefficients

    def fit_pairs(self, series: Ints, candidate: Ints, start: Floats | None) -> PoissonFit:
        design = self._columns[series[:, None], self._candidates.columns[candidate]].mT
        counts, exposure = self._counts[series], self._exposure[series]
        return fit_poisson(design, counts, exposure, link=self._link, start=start, tolerance=_TOLERANCE)

    def deviance_without(self, series: int, candidate: int, position: int) -> float:
        """Of the candidate less the column at a position among its own; NaN if that cannot be fitted."""
        design = self._columns[series, np.delete(self._candidates.columns[candidate], position)].T
        fit = fit_poisson(design, self._counts[[series]], self._exposure[[series]], link=self._link)
        return float(fit.deviance[0]) if fit.converged[0] else np.nan

    def _first_steps(self) -> tuple[Floats, Floats]:
        """Each candidate's coefficients one scoring step from the largest, and a floor under its deviance.

        The steps share their weights, so one cross-product of all columns serves them all.
        """
        size, count = self.parameters.shape
        own, series = self._candidates.columns, np.arange(size)
        pilot = self.fit_pairs(series, np.full(size, count - 1), None)
        used = self._exposure > 0
        predictor = np.where(used, apply(self._columns[:, own[-1]].mT, pilot.coefficients), 1.0)
        mean, slope = self._exposure * to_rate(predictor, self._link), log_rate_slope(predictor, self._link)
        weight = mean * slope**2
        gram = weighted_gram(self._columns.mT, weight)[:, own[:, :, None], own[:, None, :]]
        right = apply(self._columns, weight * predictor + (self._counts - mean) * slope)[:, own]
        width = own.shape[1]
        steps, solved = solve_positive(gram.reshape(-1, width, width), right.reshape(-1, width, 1))
        usable = solved.reshape(size, count) & pilot.converged[:, None]
        starts = np.where(usable[:, :, None], steps.reshape(size, count, width), np.nan)
        floors = np.full((size, count), -np.inf)
        if self._link == "log":
            spread = np.zeros((size, count, self._columns.shape[1]))
            spread[:, np.arange(count)[:, None], own] = starts
            for at in series:
                cells = used[at]
                linearised = mean[at, cells] * (
                    1 - predictor[at, cells] + spread[at] @ self._columns[at][:, cells]
                )
                floors[at] = _deviance_floor(self._counts[at, cells], self._exposure[at, cells], linearised)
        return starts, floors


def _deviance_floor(counts: Floats, exposure: Floats, means: Floats) -> Floats:
    """(C,) lower bounds on log-link deviances, from means m (C, N) that meet each model's X'(y - m) = 0.

    For such m, y'Xb = m'Xb whatever b is, so no log likelihood exceeds sum(m ln(m/N) - m), which is the
    greatest that counts m could have. A mean that is not positive gives no bound.
    """
    positive = means.min(axis=1) > 0
    saturated = counts @ np.log(np.where(counts > 0, counts, 1.0) / exposure) - counts.sum()
    means = np.where(positive[:, None], means, 1.0)
    greatest = np.vecdot(means, np.log(means / exposure) - 1)
    return np.where(positive, 2 * (saturated - greatest), -np.inf)
